//! Values that are more than one plain datum, and the indexes over them.

use super::datum::Datum;
use super::list::{DatumList, Runs};
use super::specs::ValueType;

/// What a lookup gives, whatever the type of the values.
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
pub(super) struct Field {
    /// A word that may be a keyword.
    pub name: String,
    /// How the file calls the column.
    pub title: String,
    pub ty: ValueType,
    pub items: DatumList,
    /// The items of each row.
    pub rows: Runs,
    pub variants: Option<Variants>,
}

/// The enum of a field.
#[derive(Clone, Debug)]
pub(super) struct Variants {
    pub name: String,
    /// The distinct texts, in the order of the file.
    pub texts: DatumList,
    /// For each item of the field, its position in `texts`.
    pub numbers: Vec<u32>,
}

impl Field {
    fn answer(&self, row: usize) -> FileValue<'_> {
        let mut items = self
            .rows
            .get(row)
            .map(|item| FileValue::Plain(self.items.get(item)));
        if self.ty.list && !(self.ty.optional && items.len() == 0) {
            FileValue::List(items.collect())
        } else {
            items.next().unwrap_or(FileValue::Absent)
        }
    }
}

/// What each of the distinct keys of a lookup leads to.
#[derive(Clone, Debug)]
pub(super) struct Targets {
    pub members: Vec<u32>,
    /// The members of each key. There is one, unless all duplicates are kept.
    pub runs: Runs,
}

impl Targets {
    pub(super) fn of(&self, key: usize) -> &[u32] {
        &self.members[self.runs.get(key)]
    }
}

/// The rows of a file whose values are records, lists, options, enums, or all duplicates.
#[derive(Clone, Debug)]
pub(super) struct Catalog {
    /// The name of the struct. Without one, the only field is the value.
    pub record: Option<String>,
    pub fields: Vec<Field>,
    pub rows: usize,
    /// Whether a lookup gives all of a key's rows.
    pub all: bool,
    /// The rows of each key.
    pub targets: Targets,
}

impl Catalog {
    /// What a key that leads to `rows` gives.
    pub(super) fn answer(&self, rows: &[u32]) -> FileValue<'_> {
        let mut rows = rows.iter().map(|&row| self.row(row as usize));
        if self.all {
            FileValue::List(rows.collect())
        } else {
            rows.next().unwrap_or(FileValue::Absent)
        }
    }

    fn row(&self, row: usize) -> FileValue<'_> {
        let fields = self.fields.iter();
        match self.record {
            Some(_) => FileValue::Record(
                fields
                    .map(|field| (&*field.name, field.answer(row)))
                    .collect(),
            ),
            None => self.fields[0].answer(row),
        }
    }
}

/// A further lookup: of records by a field, or of keys by their value.
#[derive(Clone, Debug)]
pub(super) struct FieldIndex {
    /// The name of the field.
    pub name: String,
    /// How the file calls its column.
    pub title: String,
    /// The name of the enum, if the keys are the texts of its variants.
    pub enum_name: Option<String>,
    pub keys: DatumList,
    /// The base that the keys were written in.
    pub radix: Option<u32>,
    pub ignore_case: bool,
    /// The rows of records, or else the positions of keys.
    pub targets: Targets,
}
