//! Reads a sequence of objects, arrays or scalars as rows.

use std::borrow::Cow;

use super::members::MemberColumns;
use super::node::{Document, Member, NodeKind, Tree, field};
use super::path::follow;
use crate::files::limits;
use crate::files::messages::{Error, Warnings};
use crate::files::options::advice;
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::{FieldForm, Heading, RawField, Row, Sheet};
use crate::files::read::sheet::{matching, too_many_columns};

impl<'a, T: Tree<'a>> Document<'_, T> {
    /// Opens `records`, which must be all objects, all arrays or all scalars. For `{"a": {...}}`,
    /// `outer` has the name of each.
    pub(super) fn open_records(
        self,
        records: Vec<T::Node>,
        outer: Option<Vec<T::Node>>,
    ) -> Result<Sheet<'a>, Error> {
        let (mut heading, columns) = self.survey(&records, outer.is_some())?;
        let members = heading.origin.has_members();
        heading.outer = outer.is_some().then_some(heading.width);
        heading.rows = Some(records.len());
        let paths = match members {
            true => self.path_columns(&records, &mut heading)?,
            false => Vec::new(),
        };

        let (tree, outer_column, mut position) = (self.tree, heading.width, 0);
        let mut next_row = move |row: &mut Row<'a>, _: &mut Warnings| {
            let Some(&record) = records.get(position) else {
                return Ok(false);
            };
            let name = match &outer {
                Some(names) => Some(field(&tree, names[position], outer_column, false)?),
                None => None,
            };
            position += 1;
            row.line = name
                .as_ref()
                .map_or_else(|| tree.line(record), |name| name.line);
            if name.is_none() || tree.kind(record) != NodeKind::Null {
                fill(&tree, record, &columns, row)?;
            }
            row.fields.extend(name);
            for path in (outer_column + 1..).zip(&paths) {
                fill_path(&tree, record, path, row)?;
            }
            Ok(true)
        };
        let mut header = Row::default();
        let has_header = self.options.header == Some(true) && !members && heading.outer.is_none();
        if has_header && next_row(&mut header, &mut Warnings::default())? {
            heading.names = header.names();
        }
        Ok(Sheet::new(heading, next_row))
    }

    /// The columns of the `records`, which must be of one kind. `are_named` is for `{"a": {...}}`.
    fn survey(
        &self,
        records: &[T::Node],
        are_named: bool,
    ) -> Result<(Heading, MemberColumns), Error> {
        let tree = &self.tree;
        // A name whose value is `null` counts as an empty record.
        let is_record = |node: &&T::Node| !are_named || tree.kind(**node) != NodeKind::Null;
        let first = records.iter().find(is_record).copied();
        let kind = first.map_or(NodeKind::Null, |first| tree.kind(first));
        let mut heading = Heading::new(tree.origin(kind == NodeKind::Object), Vec::new(), 0);
        heading.line = first.map(|first| tree.line(first));

        let mut columns = MemberColumns::default();
        for &record in records.iter().filter(is_record) {
            let width = match (tree.kind(record), first) {
                (other, Some(first))
                    if other != kind && (other.is_nested() || kind.is_nested()) =>
                {
                    let name = |node| field(tree, node, 0, false).map(|field| field.form.name());
                    let (this, first) = (name(record)?, name(first)?);
                    let message = format!("this item is {this}, but the first is {first}");
                    let skip = advice!(
                        "use {} to pass over the items that lack the key or value",
                        SkipEmpty
                    );
                    return Err(Error::at(tree.line(record), message).advising(skip));
                }
                (NodeKind::Object, _) => columns.learn(&names(tree, &tree.members(record)?)?),
                (NodeKind::Array, _) => tree.items(record)?.len(),
                _ => 1,
            };
            if width > limits::COLUMNS {
                return Err(too_many_columns(tree.line(record)));
            }
            heading.width = heading.width.max(width).max(1);
            heading.first_width.get_or_insert(width);
        }
        heading.names = columns.names().to_vec();
        Ok((heading, columns))
    }

    /// Finds the columns in the options that are dotted paths: no member has that name, and the path
    /// exists in some record. Adds them to `heading`.
    fn path_columns(
        &self,
        records: &[T::Node],
        heading: &mut Heading,
    ) -> Result<Vec<DottedPath>, Error> {
        let mut paths = Vec::new();
        for name in self.options.columns().map(|column| column.as_str()) {
            let is_known = heading.paths.iter().any(|path| path == name);
            let is_new = !is_known && matching(name, &heading.names).is_empty();
            let path = DottedPath::parse(name).filter(|path| is_new && path.names() != [name]);
            let Some(path) = path else { continue };
            for &record in records {
                let found = follow(&self.tree, &[record], path.names())?;
                if !found.nodes.is_empty() {
                    heading.paths.push(name.to_owned());
                    paths.push(path);
                    break;
                }
            }
        }
        Ok(paths)
    }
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
    match tree.kind(record) {
        NodeKind::Object => {
            let members = tree.members(record)?;
            for (name, (_, value)) in names(tree, &members)?.iter().zip(members) {
                let column = columns.find(name, row.fields.len()).unwrap_or_default();
                row.fields.push(field(tree, value, column, true)?);
            }
            row.fields.sort_by_key(|field| field.column);
        }
        NodeKind::Array => {
            for (column, item) in tree.items(record)?.into_iter().enumerate() {
                row.fields.push(field(tree, item, column, true)?);
            }
        }
        _ => row.fields.push(field(tree, record, 0, false)?),
    }
    Ok(())
}

/// Puts what `path` finds in `record` into `column`. Through an array, it finds a list.
fn fill_path<'a, T: Tree<'a>>(
    tree: &T,
    record: T::Node,
    (column, path): (usize, &DottedPath),
    row: &mut Row<'a>,
) -> Result<(), Error> {
    let found = follow(tree, &[record], path.names())?;
    let mut items = Vec::new();
    for node in found.nodes {
        match field(tree, node, column, true)? {
            whole if !found.crossed_array => row.fields.push(whole),
            item => match item.form {
                FieldForm::List(inner) => items.extend(inner),
                FieldForm::Null => {}
                _ => items.push(item),
            },
        }
    }
    if found.crossed_array {
        let list = RawField::new(column, row.line, Cow::default(), FieldForm::List(items));
        row.fields.push(list);
    }
    Ok(())
}
