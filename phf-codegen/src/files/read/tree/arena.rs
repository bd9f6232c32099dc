//! A document tree held in one vector, for TOML and YAML. JSON needs none, since its nodes are
//! slices of the file.

use std::borrow::Cow;

use super::node::{NodeKind, Tree};
use crate::files::messages::Error;
use crate::files::options::advice;
use crate::files::read::cursor::Cursor;
use crate::files::read::text::line_breaks;

pub(super) struct ArenaNode<'a> {
    pub kind: NodeKind,
    pub line: u32,
    pub text: Cow<'a, str>,
    /// The items of an array, or the names and values of an object in turn.
    pub children: Vec<usize>,
}

/// The nodes of a document, which refer to each other by their index in `nodes`.
#[derive(Default)]
pub(super) struct Arena<'a> {
    pub nodes: Vec<ArenaNode<'a>>,
    pub unquoted_text: bool,
}

impl<'a> Arena<'a> {
    /// Adds a node with no children yet.
    pub(super) fn add(&mut self, kind: NodeKind, line: u32, text: Cow<'a, str>) -> usize {
        self.nodes.push(ArenaNode {
            kind,
            line,
            text,
            children: Vec::new(),
        });
        self.nodes.len() - 1
    }
}

/// The rest of the file as a `str`. With byte keys it has not been checked for UTF-8 yet.
pub(super) fn as_text<'a>(cursor: &Cursor<'a>) -> Result<&'a str, Error> {
    std::str::from_utf8(cursor.rest).map_err(|error| {
        let line = cursor.line + line_breaks(&cursor.rest[..error.valid_up_to()]);
        Error::at(line, "the text is not valid UTF-8").advising(advice!("name its {}", Encoding))
    })
}

impl<'a> Tree<'a> for Arena<'a> {
    type Node = usize;

    fn has_unquoted_text(&self) -> bool {
        self.unquoted_text
    }

    fn kind(&self, node: usize) -> NodeKind {
        self.nodes[node].kind
    }

    fn line(&self, node: usize) -> u32 {
        self.nodes[node].line
    }

    fn text(&self, node: usize) -> Result<Cow<'a, str>, Error> {
        Ok(self.nodes[node].text.clone())
    }

    /// TOML and YAML spell numbers alike, apart from `_` and the dot in `.inf`.
    fn respelled(&self, node: usize) -> Option<String> {
        let spelling = &self.nodes[node].text;
        let unsigned = spelling.trim_start_matches('+');
        let text = unsigned.replace('_', "").to_ascii_lowercase();
        let radix = match text.as_bytes() {
            [b'0', b'x', ..] => 16,
            [b'0', b'o', ..] => 8,
            [b'0', b'b', ..] => 2,
            _ if text.ends_with("inf") || text.ends_with("nan") => {
                return Some(text.replace('.', ""));
            }
            _ => return (text != *spelling).then_some(text),
        };
        Some(u128::from_str_radix(&text[2..], radix).ok()?.to_string())
    }

    fn items(&self, array: usize) -> Result<Vec<usize>, Error> {
        Ok(self.nodes[array].children.clone())
    }

    fn members(&self, object: usize) -> Result<Vec<(usize, usize)>, Error> {
        let pairs = self.nodes[object].children.chunks_exact(2);
        Ok(pairs.map(|pair| (pair[0], pair[1])).collect())
    }
}
