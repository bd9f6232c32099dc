//! Decides how to read a tree as rows. Where its shape allows several readings, the columns that
//! the options ask for decide.

use super::node::{Document, Member, NodeKind, Tree, field};
use super::strays::Strays;
use super::{flatten, path};
use crate::files::messages::Error;
use crate::files::options::{Column, Options, ValueType};
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::{Deeper, Heading, Sheet};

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
    let document = Document { tree, at, options };
    if are_rows {
        return document.open_items(roots);
    }
    if !roots.is_empty() && roots.iter().all(|&root| document.tree.is_object(root)) {
        return document.open_objects(roots);
    }
    let mut items = Vec::new();
    for root in roots {
        match document.tree.kind(root) {
            NodeKind::Array => items.extend(document.tree.items(root)?),
            _ => items.push(root),
        }
    }
    document.open_items(items)
}

impl<'a, T: Tree<'a>> Document<'_, T> {
    /// Opens `objects`, whose members are joined, unless the options read each object as a record.
    fn open_objects(mut self, objects: Vec<T::Node>) -> Result<Sheet<'a>, Error> {
        let (options, mut members) = (self.options, Vec::new());
        for &object in &objects {
            members.extend(self.tree.members(object)?);
        }
        let inner = || options.columns().filter(|column| !column.is_outer());
        let wants_outer = options.columns().any(Column::is_outer);
        let wants_lists =
            options.value_type.is_some_and(ValueType::is_list) && inner().next().is_none();
        let inner_key = options.key.as_ref().filter(|key| !key.is_outer());
        let is_member = |key: &Column| self.has_member(&members, key.as_str());
        if objects.len() > 1 && inner_key.is_some_and(is_member) {
            return self.open_items(objects);
        }
        let first = self.usual_kind(&members);
        let has_records = match first {
            Some(NodeKind::Array) if members.len() == 1 && !wants_outer && !wants_lists => {
                let name = self.tree.text(members[0].0).unwrap_or_default();
                let items = self.tree.items(members[0].1)?;
                self.at = Some(DottedPath::within(self.at.as_ref(), &name));
                return self.open_items(items);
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
        let kind = first.filter(|_| has_records);
        let strays = kind.and_then(|kind| self.remove_members(&mut members, kind));
        let deeper = self.deeper_in_object(&members)?;
        let sheet = if has_records {
            let (names, values) = members.into_iter().unzip();
            self.open_records(values, Some(names))
        } else if is_record {
            self.open_records(objects, None)
        } else {
            Ok(self.open_pairs(members))
        };
        with_notes(sheet, deeper, strays)
    }

    fn has_member(&self, members: &[Member<T::Node>], name: &str) -> bool {
        let mut names = members.iter().filter_map(|it| self.tree.text(it.0).ok());
        names.any(|other| other.eq_ignore_ascii_case(name))
    }

    /// The kind of value that the rows among the `members` have. It is the kind of the first value,
    /// unless objects come later and the options only make sense for those.
    fn usual_kind(&self, members: &[Member<T::Node>]) -> Option<NodeKind> {
        let Self { tree, options, .. } = self;
        let mut kinds = members.iter().map(|member| tree.kind(member.1));
        let first = kinds.find(|&kind| kind != NodeKind::Null);
        if first == Some(NodeKind::Object) || kinds.all(|kind| kind != NodeKind::Object) {
            return first;
        }
        let is_in_records = |column: &Column| {
            let path = DottedPath::parse(column.as_str());
            !is_of_pair(column)
                && !self.has_member(members, column.as_str())
                && !path.is_some_and(|path| self.has_member(members, &path.names()[0]))
        };
        let mut inner = options.columns().filter(|it| !it.is_outer()).peekable();
        let are_notes = || self.are_all_notes(members);
        let has_records = match inner.peek() {
            Some(_) => inner.any(is_in_records) && (first != Some(NodeKind::Array) || are_notes()),
            None => !options.ignores_values() && are_notes(),
        };
        has_records.then_some(NodeKind::Object).or(first)
    }

    /// Opens a sequence of keys, or of records.
    fn open_items(self, mut items: Vec<T::Node>) -> Result<Sheet<'a>, Error> {
        let strays = self.remove_items(&mut items);
        let deeper = match items.first() {
            Some(&first) if self.tree.is_object(first) => self.deeper_in_record(first)?,
            _ => None,
        };
        with_notes(self.open_records(items, None), deeper, strays)
    }

    /// Opens the members of an object as two columns.
    fn open_pairs(self, members: Vec<Member<T::Node>>) -> Sheet<'a> {
        let Self { tree, options, .. } = self;
        let reads_values = !options.ignores_values() || options.columns().any(|it| !it.is_outer());
        let mut heading = Heading::of_pairs(tree.origin(false));
        heading.rows = Some(members.len());
        let mut members = members.into_iter();
        Sheet::new(heading, move |row, _| {
            let Some((name, value)) = members.next() else {
                return Ok(false);
            };
            row.line = tree.line(name);
            row.fields.push(field(&tree, name, 0, true)?);
            if reads_values {
                row.fields.push(field(&tree, value, 1, true)?);
            }
            Ok(true)
        })
    }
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
