//! JSON values as slices of the file, so that each knows its line, numbers keep their digits, and
//! objects keep their order and their repeated members.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::files::error::Error;
use crate::files::limits;
use crate::files::read::{lines::line_breaks, too_many};

/// The text of one well-formed JSON value.
#[derive(Clone, Copy)]
pub(super) struct Node<'a>(pub &'a str);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Null,
    Bool,
    Number,
    String,
    Array,
    Object,
}

impl Kind {
    /// Whether it can be a key or a value of a table.
    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Bool | Self::Number | Self::String)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool => "a boolean",
            Self::Number => "a number",
            Self::String => "a string",
            Self::Array => "an array",
            Self::Object => "an object",
        }
    }
}

impl Node<'_> {
    pub(super) fn kind(self) -> Kind {
        match self.0.as_bytes() {
            [b'"', ..] => Kind::String,
            [b'[', ..] => Kind::Array,
            [b'{', ..] => Kind::Object,
            [b't' | b'f', ..] => Kind::Bool,
            [b'n', ..] => Kind::Null,
            _ => Kind::Number,
        }
    }
}

/// A member of an object: its name, still in quotes, and its value.
pub(super) type Member<'a> = (Node<'a>, Node<'a>);

pub(super) struct Document<'a> {
    text: &'a [u8],
    first_line: u32,
    /// The last offset asked about, and its line, from which the next is counted.
    place: Cell<(usize, u32)>,
}

impl<'a> Document<'a> {
    pub(super) fn new(text: &'a [u8], first_line: u32) -> Self {
        Self {
            text,
            first_line,
            place: Cell::new((0, first_line)),
        }
    }

    /// Checks the syntax, and returns the values at the top: one, or one a line.
    pub(super) fn roots(&self) -> Result<Vec<Node<'a>>, Error> {
        self.check_limits()?;
        let values = serde_json::Deserializer::from_slice(self.text).into_iter::<&RawValue>();
        values
            .map(|value| {
                value
                    .map(|value| Node(value.get()))
                    .map_err(|error| self.syntax_error(&error))
            })
            .collect()
    }

    fn syntax_error(&self, error: &serde_json::Error) -> Error {
        let line_start: usize = self
            .text
            .split(|&byte| byte == b'\n')
            .take(error.line().saturating_sub(1))
            .map(|line| line.len() + 1)
            .sum();
        let offset = (line_start + error.column())
            .saturating_sub(1)
            .min(self.text.len());
        let (before, after) = self.text.split_at(offset);
        let cause = match (before.trim_ascii_end().last(), after) {
            (_, [b'/' | b'#', ..]) => {
                "comments are not allowed; remove them, or use --skip N for lines at the top"
                    .to_owned()
            }
            (Some(b','), [b']' | b'}', ..]) => "a trailing comma follows the last item".to_owned(),
            _ if !before.iter().any(|byte| b"[{\"".contains(byte)) && !error.is_eof() => {
                "the file does not open with a value; give its --format, or use --skip N for a title".to_owned()
            }
            _ => format!(
                "{} at column {}; if the file is not JSON, give its --format",
                cause(error),
                error.column()
            ),
        };
        Error::at(
            self.first_line + line_breaks(before),
            format!("invalid JSON: {cause}"),
        )
    }

    fn check_limits(&self) -> Result<(), Error> {
        let (text, end) = (self.text, self.text.len());
        let (mut depth, mut values, mut in_string, mut at) = (0, 0, false, 0);
        while at < end {
            match (text[at], in_string) {
                (b'"', _) => in_string = !in_string,
                (b'\\', true) => at += 1,
                (b'[' | b'{', false) if depth == limits::NESTING => {
                    let message =
                        format!("the JSON has deeper nesting than the limit of {depth} levels");
                    return Err(Error::at(
                        self.first_line + line_breaks(&text[..at]),
                        message,
                    ));
                }
                (b'[' | b'{', false) => depth += 1,
                (b']' | b'}', false) if depth > 0 => depth -= 1,
                (b',', false) if values == limits::KEYS => return Err(too_many("values")),
                (b',', false) => values += 1,
                _ => {}
            }
            at += 1;
        }
        Ok(())
    }

    pub(super) fn line(&self, node: Node<'a>) -> u32 {
        let offset = node.0.as_ptr().addr() - self.text.as_ptr().addr();
        let (last, line) = self.place.get();
        let line = if offset < last {
            line - line_breaks(&self.text[offset..last])
        } else {
            line + line_breaks(&self.text[last..offset])
        };
        self.place.set((offset, line));
        line
    }

    pub(super) fn error(&self, node: Node<'a>, message: impl Into<String>) -> Error {
        Error::at(self.line(node), message)
    }

    fn invalid(&self, node: Node<'a>, error: &serde_json::Error) -> Error {
        self.error(node, format!("invalid JSON: {}", cause(error)))
    }

    /// The content of a string, or the spelling of any other value.
    pub(super) fn text(&self, node: Node<'a>) -> Result<Cow<'a, str>, Error> {
        match node.kind() {
            Kind::String if node.0.as_bytes().contains(&b'\\') => {
                let lone = |_| {
                    self.error(
                        node,
                        "the string has half of a surrogate pair, which is not a character",
                    )
                };
                serde_json::from_str(node.0).map(Cow::Owned).map_err(lone)
            }
            Kind::String => Ok(Cow::Borrowed(&node.0[1..node.0.len() - 1])),
            _ => Ok(Cow::Borrowed(node.0)),
        }
    }

    pub(super) fn items(&self, array: Node<'a>) -> Result<Vec<Node<'a>>, Error> {
        let items: Vec<&RawValue> =
            serde_json::from_str(array.0).map_err(|error| self.invalid(array, &error))?;
        Ok(items.into_iter().map(|item| Node(item.get())).collect())
    }

    pub(super) fn members(&self, object: Node<'a>) -> Result<Vec<Member<'a>>, Error> {
        let mut parser = serde_json::Deserializer::from_str(object.0);
        parser
            .deserialize_map(Members)
            .map_err(|error| self.invalid(object, &error))
    }
}

/// serde_json's message without its position, which it counts from the start of a slice.
fn cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message
        .split(" at line ")
        .next()
        .unwrap_or_default()
        .to_owned()
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<Member<'a>>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((name, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            members.push((Node(name.get()), Node(value.get())));
        }
        Ok(members)
    }
}
