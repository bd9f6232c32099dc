//! Decides how to read a tree as rows. Where its shape allows several readings, the columns that
//! the options ask for decide.

use super::node::{Member, NodeKind, Tree, field};
use super::strays::{self, Strays};
use super::{deeper, flatten, path, records};
use crate::files::messages::Error;
use crate::files::options::Options;
use crate::files::options::values::{Column, ValueType};
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::{Deeper, Heading, Origin, Sheet};

/// Opens the table of a document, or the one that `--at` picks.
///
/// `roots` are the top-level values. With `are_rows` each is a row, as in JSON Lines, and otherwise
/// a single root holds the rows. `file_size` is in bytes.
pub(super) fn open<'a, T: Tree<'a>>(
    tree: T,
    mut roots: Vec<T::Node>,
    mut are_rows: bool,
    file_size: usize,
    options: &Options,
) -> Result<Sheet<'a>, Error> {
    let at = options.at.as_deref().and_then(DottedPath::parse);
    if let Some(at) = &at {
        (roots, are_rows) = (path::pick(&tree, &roots, at)?, false);
    }
    if options.flatten {
        return flatten::open(tree, &roots, file_size);
    }
    if are_rows {
        return open_items(tree, roots, at.as_ref(), options);
    }
    if !roots.is_empty()
        && roots
            .iter()
            .all(|&root| tree.kind(root) == NodeKind::Object)
    {
        return open_objects(tree, roots, at.as_ref(), options);
    }
    let mut items = Vec::new();
    for root in roots {
        match tree.kind(root) {
            NodeKind::Array => items.extend(tree.items(root)?),
            _ => items.push(root),
        }
    }
    open_items(tree, items, at.as_ref(), options)
}

/// Opens `objects`, whose members are joined, unless the options read each object as a record.
fn open_objects<'a, T: Tree<'a>>(
    tree: T,
    objects: Vec<T::Node>,
    at: Option<&DottedPath>,
    options: &Options,
) -> Result<Sheet<'a>, Error> {
    let mut members = Vec::new();
    for &object in &objects {
        members.extend(tree.members(object)?);
    }
    let inner = || options.columns().filter(|column| !column.is_outer());
    let wants_outer = options.columns().any(Column::is_outer);
    let wants_lists =
        options.value_type.is_some_and(ValueType::is_list) && inner().next().is_none();
    let inner_key = options.key.as_ref().filter(|key| !key.is_outer());
    let is_member = |key: &Column| has_member(&tree, &members, key.as_str());
    if objects.len() > 1 && inner_key.is_some_and(is_member) {
        return open_items(tree, objects, at, options);
    }
    let first = usual_kind(&tree, &members, options);
    let has_records = match first {
        Some(NodeKind::Array) if members.len() == 1 && !wants_outer && !wants_lists => {
            let name = tree.text(members[0].0).unwrap_or_default();
            let items = tree.items(members[0].1)?;
            return open_items(tree, items, Some(&DottedPath::within(at, &name)), options);
        }
        // Columns 1 and 2 are the name and the array, unless the options read the items as columns.
        Some(NodeKind::Array) => inner().any(|column| {
            !is_of_pair(column)
                || (column.position().is_some() && (inner_key.is_some() || wants_outer))
        }),
        Some(NodeKind::Object) => !options.ignores_values() || inner().next().is_some(),
        _ => false,
    };
    // `--key` names a member, so the object is itself a record, as in a JSON Lines file of one
    // line.
    let is_record = inner_key
        .is_some_and(|key| key.header_name().is_some() && (!is_of_pair(key) || is_member(key)));
    let strays = match first.filter(|_| has_records) {
        Some(kind) => strays::remove_members(&tree, &mut members, kind, options),
        None => None,
    };
    let deeper = deeper::in_object(&tree, &members, at, options)?;
    let sheet = if has_records {
        let (names, values) = members.into_iter().unzip();
        records::open(tree, values, Some(names), options)
    } else if is_record {
        records::open(tree, objects, None, options)
    } else {
        Ok(open_pairs(tree, members, options))
    };
    with_notes(sheet, deeper, strays)
}

fn has_member<'a, T: Tree<'a>>(tree: &T, members: &[Member<T::Node>], name: &str) -> bool {
    let mut names = members.iter().filter_map(|member| tree.text(member.0).ok());
    names.any(|other| other.eq_ignore_ascii_case(name))
}

/// The kind of value that the rows among the `members` have. It is the kind of the first value,
/// unless objects come later and the options only make sense for those.
fn usual_kind<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
    options: &Options,
) -> Option<NodeKind> {
    let mut kinds = members.iter().map(|member| tree.kind(member.1));
    let first = kinds.find(|&kind| kind != NodeKind::Null);
    if first == Some(NodeKind::Object) || kinds.all(|kind| kind != NodeKind::Object) {
        return first;
    }
    let is_in_records = |column: &Column| {
        let path = DottedPath::parse(column.as_str());
        let start = path.as_ref().and_then(|path| path.names().first());
        !is_of_pair(column)
            && !has_member(tree, members, column.as_str())
            && !start.is_some_and(|name| has_member(tree, members, name))
    };
    let mut inner = options.columns().filter(|it| !it.is_outer()).peekable();
    let are_notes = || strays::are_all_notes(tree, members);
    let has_records = match inner.peek() {
        Some(_) => inner.any(is_in_records) && (first != Some(NodeKind::Array) || are_notes()),
        None => !options.ignores_values() && are_notes(),
    };
    has_records.then_some(NodeKind::Object).or(first)
}

/// Opens a sequence of keys, or of records.
fn open_items<'a, T: Tree<'a>>(
    tree: T,
    mut items: Vec<T::Node>,
    at: Option<&DottedPath>,
    options: &Options,
) -> Result<Sheet<'a>, Error> {
    let strays = strays::remove_items(&tree, &mut items, options);
    let deeper = match items.first() {
        Some(&first) if tree.kind(first) == NodeKind::Object => {
            deeper::in_record(&tree, first, at, options)?
        }
        _ => None,
    };
    with_notes(records::open(tree, items, None, options), deeper, strays)
}

/// Attaches the skipped rows and the hint about a deeper table to the sheet. If opening it failed,
/// the error gets the hint.
fn with_notes(
    sheet: Result<Sheet<'_>, Error>,
    deeper: Option<Deeper>,
    strays: Strays,
) -> Result<Sheet<'_>, Error> {
    match (sheet, deeper) {
        (Ok(mut sheet), deeper) => {
            (sheet.heading.deeper, sheet.heading.strays) = (deeper, strays);
            Ok(sheet)
        }
        (Err(error), Some(deeper)) => Err(deeper.advise(error)),
        (error, None) => error,
    }
}

/// Whether `column` is one of the two columns of an object that is read as pairs.
fn is_of_pair(column: &Column) -> bool {
    matches!(column.as_str(), "1" | "2" | "key" | "value")
}

/// Opens the members of an object as two columns.
fn open_pairs<'a, T: Tree<'a>>(
    tree: T,
    members: Vec<Member<T::Node>>,
    options: &Options,
) -> Sheet<'a> {
    let unquoted_text = tree.has_unquoted_text();
    let reads_values =
        !options.ignores_values() || options.columns().any(|column| !column.is_outer());
    let mut heading = Heading::of_pairs(Origin::Tree {
        members: false,
        unquoted_text,
    });
    heading.rows = Some(members.len());
    let mut members = members.into_iter();
    Sheet {
        heading,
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
