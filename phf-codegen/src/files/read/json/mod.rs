//! Reads JSON and JSON Lines.

mod kinds;
mod node;

use std::borrow::Cow;
use std::collections::HashSet;

use self::kinds::Kinds;
use self::node::{Document, Kind, Member, Node};
use super::Records;
use super::columns::{self, Selection};
use super::lines::Cursor;
use crate::files::cells::Cells;
use crate::files::choices::{Duplicates, Format};
use crate::files::error::{Error, Topic, quoted};
use crate::files::limits;
use crate::files::options::Options;

pub(super) fn read(
    cursor: &Cursor<'_>,
    format: Format,
    options: &Options,
    records: &mut Records,
) -> Result<(), Error> {
    let document = Document::new(cursor.rest, cursor.line);
    let roots = document.roots()?;
    let mut reader = Reader {
        document,
        options,
        records,
        keys: Kinds::default(),
        values: Kinds::default(),
    };
    match (format, &roots[..]) {
        (Format::Json, []) => return Err(Error::new("the file is empty, which is not valid JSON")),
        (Format::Json, &[root]) if root.kind() == Kind::Object => reader.read_object(root)?,
        (_, &[root])
            if root.kind() == Kind::Array && (format == Format::Json || root.0.contains('{')) =>
        {
            reader.read_items(&reader.document.items(root)?)?;
        }
        _ => reader.read_items(&roots)?,
    }
    (records.key_type, records.value_type) = (reader.keys.ty(), reader.values.ty());
    Ok(())
}

struct Reader<'a, 'r> {
    document: Document<'a>,
    options: &'r Options,
    records: &'r mut Records,
    keys: Kinds,
    values: Kinds,
}

/// An object or array with a key and a value among its members, or a key by itself.
struct Record<'a> {
    node: Node<'a>,
    /// The names of the fields, if it is an object.
    names: Vec<Cow<'a, str>>,
    fields: Vec<Node<'a>>,
}

/// The columns, as the first record has them.
struct Columns {
    kind: Kind,
    /// The distinct members of an object, or the cells of a header.
    names: Vec<String>,
    width: usize,
    line: u32,
}

impl<'a> Reader<'a, '_> {
    fn read_object(&mut self, object: Node<'a>) -> Result<(), Error> {
        let members = self.document.members(object)?;
        let options = self.options;
        match members[..] {
            [(_, only)] if only.kind() == Kind::Array => {
                self.read_items(&self.document.items(only)?)
            }
            [(_, first), ..]
                if matches!(first.kind(), Kind::Object | Kind::Array) && options.key.is_some() =>
            {
                self.read_items(&members.iter().map(|member| member.1).collect::<Vec<_>>())
            }
            [(_, first), ..] if first.kind() == Kind::Object && !options.ignores_values() => {
                self.read_named_records(&members)
            }
            // JSON Lines of a single line.
            _ if options
                .key
                .as_ref()
                .is_some_and(|key| key.position().is_none()) =>
            {
                self.read_items(&[object])
            }
            _ => {
                let selection = columns::select(&[], 2, options)?;
                self.expect(selection);
                members.into_iter().try_for_each(|(name, value)| {
                    let pair = [name, value];
                    self.push(
                        pair[selection.key],
                        selection.value.map(|value| pair[value]),
                    )
                })
            }
        }
    }

    /// Reads `{"key": {...}, ...}`, where each value is a member of the inner object.
    fn read_named_records(&mut self, members: &[Member<'a>]) -> Result<(), Error> {
        let first = self.columns(members[0].1)?;
        let position = match &self.options.value {
            Some(column) => columns::find(column, "--value", &first.names, first.width),
            None => Err(Error::new(format!(
                "the values are objects, so choose a member with --value COL, or use --keys-only; {}",
                columns::listing(&first.names, first.width)
            ))),
        };
        let position = position.map_err(|error| error.on_line(first.line))?;
        for &(name, node) in members {
            let value = self.field(&self.record_like(node, &first)?, &first, position)?;
            self.push(name, Some(value))?;
        }
        Ok(())
    }

    /// Reads keys or records. The first gives the columns.
    fn read_items(&mut self, items: &[Node<'a>]) -> Result<(), Error> {
        let Some(&first) = items.first() else {
            return Ok(());
        };
        let mut first = self.columns(first)?;
        let has_header = self.options.header == Some(true) && first.kind != Kind::Object;
        if has_header {
            let cells = self.record(items[0])?.fields.into_iter();
            let names = cells.map(|cell| self.document.text(cell).map(Cow::into_owned));
            first.names = names.collect::<Result<_, _>>()?;
        }
        let Columns {
            ref names,
            width,
            line,
            ..
        } = first;
        let options = self.options;
        let selection =
            columns::select(names, width, options).map_err(|error| error.on_line(line))?;
        self.expect(selection);

        let by_default = options.key.is_none() && options.value.is_none();
        let is_object = first.kind == Kind::Object;
        if by_default && is_object && width > 1 && !names[selection.key].eq_ignore_ascii_case("key")
        {
            self.records.warnings.add(Topic::Columns, line, || {
                format!(
                    "took the member {} as the key; --key settles it",
                    quoted(&names[selection.key])
                )
            });
        }
        let reads_all = options.value.is_none() && !options.ignores_values();
        for &item in &items[usize::from(has_header)..] {
            let record = self.record_like(item, &first)?;
            let key = self.field(&record, &first, selection.key)?;
            let value = selection
                .value
                .map(|value| self.field(&record, &first, value))
                .transpose()?;
            let is_extra = |name: &Cow<'_, str>| columns::matching(name, names).is_empty();
            if reads_all
                && record.fields.len() > width
                && (!is_object || record.names.iter().any(is_extra))
            {
                return Err(self.document.error(
                    item,
                    "the record has more members than the first; \
                     choose with --key COL and --value COL, or --keys-only",
                ));
            }
            self.push(key, value)?;
        }
        Ok(())
    }

    fn expect(&mut self, selection: Selection) {
        if selection.value.is_some() {
            self.records.expect_values();
        }
    }

    fn record(&self, node: Node<'a>) -> Result<Record<'a>, Error> {
        let (names, fields): (Vec<Node<'a>>, _) = match node.kind() {
            Kind::Object => self.document.members(node)?.into_iter().unzip(),
            Kind::Array => (Vec::new(), self.document.items(node)?),
            _ => (Vec::new(), vec![node]),
        };
        let names = names
            .into_iter()
            .map(|name| self.document.text(name))
            .collect::<Result<_, _>>()?;
        Ok(Record {
            node,
            names,
            fields,
        })
    }

    fn columns(&self, first: Node<'a>) -> Result<Columns, Error> {
        let record = self.record(first)?;
        let mut seen = HashSet::new();
        let distinct = record.names.iter().filter(|&name| seen.insert(name));
        let names: Vec<String> = distinct.map(|name| name.to_string()).collect();
        let width = if names.is_empty() {
            record.fields.len()
        } else {
            names.len()
        };
        Ok(Columns {
            kind: first.kind(),
            names,
            width,
            line: self.document.line(first),
        })
    }

    /// Reads a record that must be of the same sort as the first.
    fn record_like(&self, node: Node<'a>, first: &Columns) -> Result<Record<'a>, Error> {
        let (kind, expected) = (node.kind(), first.kind);
        if kind != expected
            && [kind, expected]
                .iter()
                .any(|kind| matches!(kind, Kind::Object | Kind::Array))
        {
            let message = format!(
                "this item is {}, but the first is {}",
                kind.name(),
                expected.name()
            );
            return Err(self.document.error(node, message));
        }
        self.record(node)
    }

    /// The field of `record` that stands at `position` in `first`. Objects may differ in order.
    fn field(
        &self,
        record: &Record<'a>,
        first: &Columns,
        position: usize,
    ) -> Result<Node<'a>, Error> {
        let missing = |what: String| {
            self.document
                .error(record.node, format!("the record has no {what}"))
        };
        let name = first.names.get(position);
        let Some(name) = name.filter(|_| first.kind == Kind::Object) else {
            let item = record.fields.get(position).copied();
            return item.ok_or_else(|| missing(format!("item {}", position + 1)));
        };
        match (
            &columns::matching(name, &record.names)[..],
            self.options.duplicates,
        ) {
            ([], _) => Err(missing(format!(
                "member {}; add it, or choose another --key or --value",
                quoted(&**name)
            ))),
            (&[found], _)
            | (&[found, ..], Duplicates::First)
            | (&[.., found], Duplicates::Last) => Ok(record.fields[found]),
            (&[one, other, ..], Duplicates::Error) => {
                let earlier = self.document.line(record.fields[one]);
                Err(self.document.error(
                    record.fields[other],
                    format!(
                        "duplicate member {}, first seen on line {earlier}; \
                         use --duplicates first or --duplicates last to keep one",
                        quoted(&**name)
                    ),
                ))
            }
        }
    }

    /// Adds an entry, or one for each key if `key` is an array of them.
    fn push(&mut self, key: Node<'a>, value: Option<Node<'a>>) -> Result<(), Error> {
        if key.kind() != Kind::Array {
            return self.push_one(key, value);
        }
        let keys = self.document.items(key)?;
        if keys.is_empty() {
            let line = self.document.line(key);
            self.records.warnings.add(Topic::EmptyKey, line, || {
                "skipped a record whose array of keys is empty".to_owned()
            });
        }
        // Each key gets a copy of the value, so a small file could fill the memory.
        let copies = keys
            .len()
            .saturating_mul(value.map_or(0, |value| value.0.len()));
        if copies.saturating_add(self.records.values.as_ref().map_or(0, Cells::size))
            > limits::FILE_BYTES
        {
            let message = "with a copy for each of these keys, the values pass the limit on the size of a file";
            return Err(self.document.error(key, message));
        }
        keys.into_iter()
            .try_for_each(|key| self.push_one(key, value))
    }

    fn push_one(&mut self, key: Node<'a>, value: Option<Node<'a>>) -> Result<(), Error> {
        let (document, options) = (&self.document, self.options);
        if !key.kind().is_plain() {
            let message = format!(
                "the key is {}; choose a member that holds text with --key",
                key.kind().name()
            );
            return Err(document.error(key, message));
        }
        if options.key_type.is_none() && options.enum_name.is_none() {
            self.keys
                .add(key, "key")
                .map_err(|why| document.error(key, why))?;
        }
        let text = document.text(key)?;
        self.records.push_key(document.line(key), text.as_bytes())?;

        let Some(value) = value else { return Ok(()) };
        if !value.kind().is_plain() {
            let message = format!(
                "the value of {} is {}, which a table cannot hold; \
                 choose another --value, or use --keys-only",
                quoted(&*text),
                value.kind().name()
            );
            return Err(document.error(value, message));
        }
        if options.value_type.is_none() && options.value_expr.is_none() {
            self.values
                .add(value, "value")
                .map_err(|why| document.error(value, why))?;
        }
        self.records.push_value(document.text(value)?.as_bytes());
        Ok(())
    }
}
