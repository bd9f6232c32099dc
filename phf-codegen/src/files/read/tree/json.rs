//! Reads JSON. Each value is kept as a slice of the file, so that its line is known, numbers keep
//! their digits, and objects keep their order and repeated members.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::node::{NodeKind, Tree, too_deep};
use super::shape;
use crate::files::limits;
use crate::files::messages::Error;
use crate::files::options::{Format, Options, advice};
use crate::files::read::cursor::Cursor;
use crate::files::read::sheet::{Sheet, too_many};
use crate::files::read::text::line_breaks;

pub fn open<'a>(
    cursor: &Cursor<'a>,
    format: Format,
    options: &'a Options,
) -> Result<Sheet<'a>, Error> {
    let document = Json {
        text: cursor.rest,
        first_line: cursor.line,
        place: Cell::new((0, cursor.line)),
    };
    let roots = document.roots()?;
    let are_rows = match (format, &roots[..]) {
        (Format::Json, []) => return Err(Error::new("the file is empty, which is not valid JSON")),
        (Format::Json, [_]) => false,
        (_, [root]) => !(root.starts_with('[') && root.contains('{')),
        _ => true,
    };
    shape::open(document, roots, are_rows, cursor.rest.len(), options)
}

/// A JSON document. Each node is the source text of one well-formed value.
struct Json<'a> {
    text: &'a [u8],
    first_line: u32,
    /// The offset and line of the last call to `line`. The next call counts on from there, which
    /// keeps the total time linear.
    place: Cell<(usize, u32)>,
}

impl<'a> Json<'a> {
    /// Checks the syntax, and returns the values at the top: one, or one a line.
    fn roots(&self) -> Result<Vec<&'a str>, Error> {
        self.check_limits()?;
        let values = serde_json::Deserializer::from_slice(self.text).into_iter::<&RawValue>();
        let roots: Result<_, _> = values.map(|value| value.map(RawValue::get)).collect();
        roots.map_err(|error| self.syntax_error(&error))
    }

    fn syntax_error(&self, error: &serde_json::Error) -> Error {
        let lines = self.text.split(|&byte| byte == b'\n');
        let earlier = lines.take(error.line().saturating_sub(1));
        let offset = earlier.fold(error.column(), |offset, line| offset + line.len() + 1);
        let offset = offset.saturating_sub(1).min(self.text.len());
        let (before, after) = self.text.split_at(offset);
        let line = self.first_line + line_breaks(before);
        let invalid = |cause: &str| Error::at(line, format!("invalid JSON: {cause}"));
        match (before.trim_ascii_end().last(), after) {
            (_, [marker @ (b'/' | b'#'), ..]) => {
                let error = invalid("comments are not allowed").advising("remove them");
                error.advising(match marker {
                    b'/' => advice!("use {} // {}", CommentPrefix, InlineComments),
                    _ => advice!("use {}", InlineComments),
                })
            }
            (Some(b','), [b']' | b'}', ..]) => invalid("a trailing comma follows the last item"),
            _ if !before.iter().any(|byte| b"[{\"".contains(byte)) && !error.is_eof() => {
                invalid("the file does not open with a value")
                    .advising(advice!("give its {}", Format))
                    .advising(advice!("use {} N for a title", Skip))
            }
            _ => invalid(&format!("{} at column {}", cause(error), error.column()))
                .advising(advice!("if the file is not JSON, give its {}", Format)),
        }
    }

    /// Checks the nesting and the number of values before parsing stores any. It counts one value
    /// for each at the top level, and one for each comma.
    fn check_limits(&self) -> Result<(), Error> {
        let (text, end) = (self.text, self.text.len());
        let (mut depth, mut values, mut in_word, mut at) = (0, 0, false, 0);
        while at < end && values <= limits::KEYS {
            let byte = text[at];
            if depth == 0 {
                let opens = matches!(byte, b'"' | b'[' | b'{');
                let is_word = !opens && byte > b' ' && byte != b',';
                values += (opens || (is_word && !in_word)) as usize;
                in_word = is_word;
            }
            at += 1;
            match byte {
                b',' => values += 1,
                b'"' => {
                    while at < end && text[at] != b'"' {
                        at += if text[at] == b'\\' { 2 } else { 1 };
                    }
                    at += 1;
                }
                b'[' | b'{' if depth == limits::NESTING => {
                    let line = self.first_line + line_breaks(&text[..at]);
                    return Err(too_deep(line, limits::NESTING));
                }
                b'[' | b'{' => depth += 1,
                b']' | b'}' if depth > 0 => depth -= 1,
                _ => {}
            }
        }
        if values > limits::KEYS {
            return Err(too_many("values"));
        }
        Ok(())
    }

    fn invalid(&self, node: &'a str, error: &serde_json::Error) -> Error {
        Error::at(self.line(node), format!("invalid JSON: {}", cause(error)))
    }
}

impl<'a> Tree<'a> for Json<'a> {
    type Node = &'a str;

    fn kind(&self, node: &'a str) -> NodeKind {
        match node.as_bytes() {
            [b'"', ..] => NodeKind::String,
            [b'[', ..] => NodeKind::Array,
            [b'{', ..] => NodeKind::Object,
            [b't' | b'f', ..] => NodeKind::Bool,
            [b'n', ..] => NodeKind::Null,
            _ => NodeKind::Number,
        }
    }

    fn line(&self, node: &'a str) -> u32 {
        let offset = node.as_ptr().addr() - self.text.as_ptr().addr();
        let (last, line) = self.place.get();
        let line = if offset < last {
            line - line_breaks(&self.text[offset..last])
        } else {
            line + line_breaks(&self.text[last..offset])
        };
        self.place.set((offset, line));
        line
    }

    fn text(&self, node: &'a str) -> Result<Cow<'a, str>, Error> {
        match self.kind(node) {
            NodeKind::String if node.as_bytes().contains(&b'\\') => {
                let lone = "the string has half of a surrogate pair, which is not a character";
                let text = serde_json::from_str(node).map(Cow::Owned);
                text.map_err(|_| Error::at(self.line(node), lone))
            }
            NodeKind::String => Ok(Cow::Borrowed(&node[1..node.len() - 1])),
            _ => Ok(Cow::Borrowed(node)),
        }
    }

    fn items(&self, array: &'a str) -> Result<Vec<&'a str>, Error> {
        let items: Vec<&RawValue> =
            serde_json::from_str(array).map_err(|error| self.invalid(array, &error))?;
        Ok(items.into_iter().map(RawValue::get).collect())
    }

    fn members(&self, object: &'a str) -> Result<Vec<(&'a str, &'a str)>, Error> {
        let members = serde_json::Deserializer::from_str(object).deserialize_map(Members);
        members.map_err(|error| self.invalid(object, &error))
    }
}

/// serde_json's message without its position, which it counts from the start of a slice.
fn cause(error: &serde_json::Error) -> String {
    let mut message = error.to_string();
    message.truncate(message.find(" at line ").unwrap_or(message.len()));
    message
}

struct Members;

impl<'a> Visitor<'a> for Members {
    type Value = Vec<(&'a str, &'a str)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some((name, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            members.push((name.get(), value.get()));
        }
        Ok(members)
    }
}
