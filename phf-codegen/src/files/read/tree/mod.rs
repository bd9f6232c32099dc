//! Finds the rows in a tree of arrays and objects: JSON, TOML or YAML.

#[cfg(any(feature = "toml", feature = "yaml"))]
mod arena;
#[cfg(feature = "json")]
pub mod json;
mod members;
#[cfg(feature = "toml")]
pub mod toml;
#[cfg(feature = "yaml")]
pub mod yaml;

use std::borrow::Cow;

use self::members::MemberColumns;
use super::sheet::{FieldForm, Heading, Origin, RawField, Row, Sheet, too_many_columns};
use crate::files::choices::Column;
use crate::files::error::{Error, Warnings};
use crate::files::limits;
use crate::files::options::Options;
use crate::files::specs::ValueType;

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl Sort {
    fn is_nested(self) -> bool {
        matches!(self, Self::Array | Self::Object)
    }
}

/// The name and the value of an object's member.
type Member<Node> = (Node, Node);

/// A parsed document.
trait Tree<'a>: 'a {
    type Node: Copy + 'a;

    /// Whether text needs no quotes, so that a word may pass for a number or a boolean.
    fn is_loose(&self) -> bool {
        false
    }

    fn sort(&self, node: Self::Node) -> Sort;

    fn line(&self, node: Self::Node) -> u32;

    /// The content of a string, or the spelling of another scalar.
    fn text(&self, node: Self::Node) -> Result<Cow<'a, str>, Error>;

    /// A number as Rust would parse it, if it is not spelled so.
    fn respelled(&self, _: Self::Node) -> Option<String> {
        None
    }

    fn items(&self, array: Self::Node) -> Result<Vec<Self::Node>, Error>;

    /// The names and values in the order of the file, with those that repeat.
    fn members(&self, object: Self::Node) -> Result<Vec<Member<Self::Node>>, Error>;
}

#[cfg(any(feature = "json", feature = "yaml"))]
fn too_deep(line: u32) -> Error {
    let message = format!(
        "the file has deeper nesting than the limit of {} levels",
        limits::NESTING
    );
    Error::at(line, message)
}

/// Opens a document with one value at the top. Where its shape allows several readings, the
/// columns that the options ask for decide.
fn open<'a, T: Tree<'a>>(tree: T, root: T::Node, options: &Options) -> Result<Sheet<'a>, Error> {
    let members = match tree.sort(root) {
        Sort::Object => tree.members(root)?,
        Sort::Array => {
            let items = tree.items(root)?;
            return open_items(tree, items, options);
        }
        _ => return open_items(tree, vec![root], options),
    };
    let sorts = members.iter().map(|member| tree.sort(member.1));
    let first = sorts.clone().find(|&sort| sort != Sort::Null);
    let inner = || options.columns().filter(|column| !column.is_outer());
    let wants_outer = options.columns().any(Column::is_outer);
    let wants_lists =
        options.value_type.is_some_and(ValueType::is_list) && inner().next().is_none();
    let has_inner_key = options.key.as_ref().is_some_and(|key| !key.is_outer());
    let has_records = match first {
        Some(Sort::Array) if members.len() == 1 && !wants_outer && !wants_lists => {
            let items = tree.items(members[0].1)?;
            return open_items(tree, items, options);
        }
        // Columns 1 and 2 are the name and the array, unless the options read the items as columns.
        Some(Sort::Array) => inner().any(|column| {
            !is_of_pair(column) || (column.position().is_some() && (has_inner_key || wants_outer))
        }),
        Some(Sort::Object) => !options.ignores_values() || inner().next().is_some(),
        _ => false,
    };
    if has_records {
        let (names, records) = members.into_iter().unzip();
        return open_records(tree, records, Some(names), options);
    }
    // JSON Lines of a single line.
    let names_member = |key: &Column| {
        let is_member = |member: &Member<T::Node>| {
            tree.text(member.0)
                .is_ok_and(|name| name.eq_ignore_ascii_case(key.as_str()))
        };
        key.header_name().is_some() && (!is_of_pair(key) || members.iter().any(is_member))
    };
    if has_inner_key && options.key.as_ref().is_some_and(names_member) {
        return open_items(tree, vec![root], options);
    }
    Ok(open_pairs(tree, members, options))
}

/// Whether `column` is one that a name and its value have.
fn is_of_pair(column: &Column) -> bool {
    matches!(column.as_str(), "1" | "2" | "key" | "value")
}

/// Opens the members of an object as two columns.
fn open_pairs<'a, T: Tree<'a>>(
    tree: T,
    members: Vec<Member<T::Node>>,
    options: &Options,
) -> Sheet<'a> {
    let loose = tree.is_loose();
    let reads_values =
        !options.ignores_values() || options.columns().any(|column| !column.is_outer());
    let mut members = members.into_iter();
    Sheet {
        heading: Heading::of_pairs(Origin::Tree {
            members: false,
            loose,
        }),
        next_row: Box::new(move |row, _| {
            let Some((name, value)) = members.next() else {
                return Ok(false);
            };
            row.line = tree.line(name);
            row.fields.push(field(&tree, name, 0, true)?);
            if reads_values {
                row.fields.push(field(&tree, value, 1, true)?);
            }
            Ok(true)
        }),
    }
}

/// Opens a sequence of keys, or of records.
fn open_items<'a, T: Tree<'a>>(
    tree: T,
    items: Vec<T::Node>,
    options: &Options,
) -> Result<Sheet<'a>, Error> {
    open_records(tree, items, None, options)
}

/// Opens records of one sort, which may each stand under a name in `outer`.
fn open_records<'a, T: Tree<'a>>(
    tree: T,
    records: Vec<T::Node>,
    outer: Option<Vec<T::Node>>,
    options: &Options,
) -> Result<Sheet<'a>, Error> {
    // A name with nothing after it has an empty record.
    let is_record = |node: &&T::Node| outer.is_none() || tree.sort(**node) != Sort::Null;
    let first = records.iter().find(is_record).copied();
    let sort = first.map_or(Sort::Null, |first| tree.sort(first));
    let (members, loose) = (sort == Sort::Object, tree.is_loose());
    let mut heading = Heading::new(Origin::Tree { members, loose }, Vec::new(), 0);
    heading.line = first.map(|first| tree.line(first));

    let mut columns = MemberColumns::default();
    for &record in records.iter().filter(is_record) {
        let width = match (tree.sort(record), first) {
            (other, Some(first)) if other != sort && (other.is_nested() || sort.is_nested()) => {
                let name = |node| field(&tree, node, 0, false).map(|field| field.form.name());
                let message = format!(
                    "this item is {}, but the first is {}",
                    name(record)?,
                    name(first)?
                );
                return Err(Error::at(tree.line(record), message));
            }
            (Sort::Object, _) => columns.learn(&names(&tree, &tree.members(record)?)?),
            (Sort::Array, _) => tree.items(record)?.len(),
            _ => 1,
        };
        if width > limits::COLUMNS {
            return Err(too_many_columns(tree.line(record)));
        }
        heading.width = heading.width.max(width).max(1);
        heading.first_width.get_or_insert(width);
    }
    heading.names = columns.names().to_vec();
    heading.outer = outer.is_some().then_some(heading.width);

    let (outer_column, mut position) = (heading.width, 0);
    let mut next_row = move |row: &mut Row<'a>, _: &mut Warnings| {
        let Some(&record) = records.get(position) else {
            return Ok(false);
        };
        let name = outer.as_ref().map(|names| names[position]);
        let name = name
            .map(|name| field(&tree, name, outer_column, false))
            .transpose()?;
        position += 1;
        row.line = name
            .as_ref()
            .map_or_else(|| tree.line(record), |name| name.line);
        if name.is_none() || tree.sort(record) != Sort::Null {
            fill(&tree, record, &columns, row)?;
        }
        row.fields.extend(name);
        Ok(true)
    };
    let mut header = Row::default();
    let has_header = options.header == Some(true) && !members && heading.outer.is_none();
    if has_header && next_row(&mut header, &mut Warnings::default())? {
        heading.names = header.names();
    }
    let next_row = Box::new(next_row);
    Ok(Sheet { heading, next_row })
}

fn names<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
) -> Result<Vec<Cow<'a, str>>, Error> {
    members.iter().map(|member| tree.text(member.0)).collect()
}

/// Puts the members or items of `record` into their columns. A scalar is a record of one.
fn fill<'a, T: Tree<'a>>(
    tree: &T,
    record: T::Node,
    columns: &MemberColumns,
    row: &mut Row<'a>,
) -> Result<(), Error> {
    match tree.sort(record) {
        Sort::Object => {
            let members = tree.members(record)?;
            for (name, (_, value)) in names(tree, &members)?.iter().zip(members) {
                let column = columns.find(name, row.fields.len());
                row.fields
                    .push(field(tree, value, column.unwrap_or_default(), true)?);
            }
            row.fields.sort_by_key(|field| field.column);
        }
        Sort::Array => {
            for (column, item) in tree.items(record)?.into_iter().enumerate() {
                row.fields.push(field(tree, item, column, true)?);
            }
        }
        _ => row.fields.push(field(tree, record, 0, false)?),
    }
    Ok(())
}

/// No option reaches the arrays within an array, so only a `deep` field has its items.
fn field<'a, T: Tree<'a>>(
    tree: &T,
    node: T::Node,
    column: usize,
    deep: bool,
) -> Result<RawField<'a>, Error> {
    let (sort, line) = (tree.sort(node), tree.line(node));
    let form = match sort {
        Sort::Null => FieldForm::Null,
        Sort::Bool => FieldForm::Bool,
        Sort::Number => FieldForm::Number(tree.respelled(node)),
        Sort::String => FieldForm::Exact,
        Sort::Object => FieldForm::Object,
        Sort::Array if deep => {
            let items = tree.items(node)?.into_iter();
            FieldForm::List(
                items
                    .map(|item| field(tree, item, column, false))
                    .collect::<Result<_, _>>()?,
            )
        }
        Sort::Array => FieldForm::List(Vec::new()),
    };
    let text = match (!sort.is_nested()).then(|| tree.text(node)) {
        None => Cow::Borrowed(&[][..]),
        Some(Ok(Cow::Borrowed(text))) => Cow::Borrowed(text.as_bytes()),
        Some(Ok(Cow::Owned(text))) => Cow::Owned(text.into_bytes()),
        // It is an error only if the field is used.
        Some(Err(error)) => {
            let (text, form) = (
                Cow::Borrowed(&[][..]),
                FieldForm::Malformed(Box::new(error)),
            );
            return Ok(RawField {
                column,
                line,
                text,
                form,
            });
        }
    };
    Ok(RawField {
        column,
        line,
        text,
        form,
    })
}
