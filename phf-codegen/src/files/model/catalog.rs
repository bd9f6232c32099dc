//! Compound values (records, lists, options and enums), and the extra indexes over them.

use super::datum::Datum;
use super::list::{DatumList, Runs};
use crate::files::options::ValueType;

/// The result of a lookup, for any type of value.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FileValue<'a> {
    /// A plain value, or the text that a variant of an `enum` value stands for.
    Plain(Datum<'a>),
    /// The `None` of an optional value.
    Absent,
    /// The items of a list, or all the values of a key that occurs several times.
    List(Vec<FileValue<'a>>),
    /// The names and values of a record's fields.
    Record(Vec<(&'a str, FileValue<'a>)>),
}

/// A typed column, with any number of items in each row.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// The field's name in generated code. It may be a keyword, which is then written with `r#`.
    pub name: String,
    /// The column's name in the file.
    pub title: String,
    pub ty: ValueType,
    pub items: DatumList,
    /// Which of `items` belong to each row.
    pub rows: Runs,
    pub variants: Option<Variants>,
}

/// The generated enum of a field whose type is `enum`.
#[derive(Clone, Debug)]
pub(crate) struct Variants {
    pub name: String,
    /// The distinct texts, in the order of the file.
    pub texts: DatumList,
    /// For each item of the field, its position in `texts`.
    pub numbers: Vec<u32>,
}

impl Field {
    /// The value of this field in `row`.
    fn answer(&self, row: usize) -> FileValue<'_> {
        let plain = |item| FileValue::Plain(self.items.get(item));
        let mut items = self.rows.get(row).map(plain);
        if self.ty.list && !(self.ty.optional && items.len() == 0) {
            FileValue::List(items.collect())
        } else {
            items.next().unwrap_or(FileValue::Absent)
        }
    }
}

/// Maps each distinct key to its rows. For `key_of`, it maps each value to the positions of its
/// keys.
#[derive(Clone, Debug, Default)]
pub(crate) struct Targets {
    /// The rows or positions of all the keys, back to back.
    pub members: Vec<u32>,
    /// Which of `members` belong to each key: exactly one, except with `--duplicates all`.
    pub runs: Runs,
}

impl Targets {
    /// Adds the next key, which leads to `members`.
    pub(crate) fn push(&mut self, members: impl Iterator<Item = u32>) {
        self.members.extend(members);
        self.runs.push(self.members.len());
    }

    pub(crate) fn of(&self, key: usize) -> &[u32] {
        &self.members[self.runs.get(key)]
    }
}

/// The values of a file, when they are records, lists, options, enums, or the slices of
/// `--duplicates all`. Plain values are a [`DatumList`] instead.
#[derive(Clone, Debug)]
pub(crate) struct Catalog {
    /// The name of the struct of `--record`. Without it, `fields` has one item, which is the value.
    pub record: Option<String>,
    pub fields: Vec<Field>,
    pub rows: usize,
    /// Whether a lookup gives all of a key's rows.
    pub all: bool,
    /// The rows of each key.
    pub targets: Targets,
}

impl Catalog {
    /// The result of looking up a key that maps to `rows`.
    pub(crate) fn answer(&self, rows: &[u32]) -> FileValue<'_> {
        let mut rows = rows.iter().map(|&row| self.row(row as usize));
        if self.all {
            FileValue::List(rows.collect())
        } else {
            rows.next().unwrap_or(FileValue::Absent)
        }
    }

    fn row(&self, row: usize) -> FileValue<'_> {
        let fields = self.fields.iter().map(|it| (&*it.name, it.answer(row)));
        match self.record {
            Some(_) => FileValue::Record(fields.collect()),
            None => self.fields[0].answer(row),
        }
    }
}

/// An extra lookup: `by_<field>` for `--index`, or `key_of` for `--reverse`.
#[derive(Clone, Debug)]
pub(crate) struct FieldIndex {
    /// The name of the field.
    pub name: String,
    /// The name of the field's column in the file.
    pub title: String,
    /// The name of the enum, if the keys are the texts of its variants.
    pub enum_name: Option<String>,
    pub keys: DatumList,
    /// The base that the keys were written in.
    pub radix: Option<u32>,
    pub ignore_case: bool,
    /// For each key of the index, the rows of its records, or for `key_of` the positions of the
    /// table's keys.
    pub targets: Targets,
}
