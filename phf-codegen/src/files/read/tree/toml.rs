//! Reads TOML.

use std::borrow::Cow;

use toml::Spanned;
use toml::de::DeValue;

use super::arena::{Arena, ArenaNode, as_text};
use super::node::{NodeKind, too_deep};
use super::shape;
use crate::files::limits;
use crate::files::messages::{Error, one_line};
use crate::files::options::{Options, advice};
use crate::files::read::cursor::Cursor;
use crate::files::read::sheet::Sheet;

pub fn open<'a>(cursor: &Cursor<'a>, options: &Options) -> Result<Sheet<'a>, Error> {
    let text = as_text(cursor)?;
    let mut converter = Converter {
        text,
        first_line: cursor.line,
        line_ends: text.match_indices('\n').map(|(at, _)| at).collect(),
        arena: Arena::default(),
    };
    let table = toml::de::DeTable::parse(text).map_err(|error| {
        let line = error.span().map(|span| converter.line(span.start));
        // The parser has no error kinds, so its recursion limit is recognised by the message.
        if error.message().contains("recursion") {
            return too_deep(line, limits::TOML_NESTING);
        }
        let cause = match text.contains('\r') && !text.contains('\n') {
            true => "its lines end with CR alone, where TOML has LF or CRLF".to_owned(),
            false => one_line(error.message()),
        };
        Error::new(format!("invalid TOML: {cause}"))
            .on_line(line)
            .advising(advice!("if the file is not TOML, give its {}", Format))
    })?;
    let table = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
    let root = converter.add(table);
    // The parser accepts a base's prefix with no digit after it.
    let is_bare_prefix = |node: &&ArenaNode<'_>| {
        node.kind == NodeKind::Number && matches!(&*node.text, "0x" | "0o" | "0b")
    };
    if let Some(node) = converter.arena.nodes.iter().find(is_bare_prefix) {
        let message = format!("invalid TOML: the number {} has no digits", node.text);
        return Err(Error::at(node.line, message));
    }
    shape::open(converter.arena, vec![root], false, text.len(), options)
}

struct Converter<'a> {
    text: &'a str,
    first_line: u32,
    line_ends: Vec<usize>,
    arena: Arena<'a>,
}

impl<'a> Converter<'a> {
    fn line(&self, offset: usize) -> u32 {
        self.first_line + self.line_ends.partition_point(|&end| end < offset) as u32
    }

    /// Adds `value` and its descendants to the arena. The parser's depth limit bounds this
    /// recursion.
    fn add(&mut self, value: Spanned<DeValue<'a>>) -> usize {
        let (line, mut children) = (self.line(value.span().start), Vec::new());
        let spelling = Cow::Borrowed(self.text.get(value.span()).unwrap_or_default());
        let (kind, text) = match value.into_inner() {
            DeValue::String(text) => (NodeKind::String, text),
            DeValue::Integer(_) | DeValue::Float(_) => (NodeKind::Number, spelling),
            DeValue::Boolean(_) => (NodeKind::Bool, spelling),
            DeValue::Datetime(_) => (NodeKind::String, spelling),
            DeValue::Array(items) => {
                children.extend(items.into_iter().map(|item| self.add(item)));
                (NodeKind::Array, Cow::default())
            }
            DeValue::Table(table) => {
                let mut members: Vec<_> = table.into_iter().collect();
                members.sort_by_key(|(name, _)| name.span().start);
                for (name, value) in members {
                    let name = Spanned::new(name.span(), DeValue::String(name.into_inner()));
                    children.extend([self.add(name), self.add(value)]);
                }
                (NodeKind::Object, Cow::default())
            }
        };
        let node = self.arena.add(kind, line, text);
        self.arena.nodes[node].children = children;
        node
    }
}
