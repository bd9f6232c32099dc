//! Reads YAML 1.2, in which `NO`, `on` and `1:30` are text.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::arena::{Arena, as_text};
use super::{Sort, too_deep};
use crate::files::error::{Error, one_line};
use crate::files::limits;
use crate::files::options::{Options, advice};
use crate::files::read::cursor::Cursor;
use crate::files::read::sheet::Sheet;
use crate::files::read::text::line_breaks;

pub fn open<'a>(cursor: &Cursor<'a>, options: &Options) -> Result<Sheet<'a>, Error> {
    let text = as_text(cursor)?;
    // The parser would take it for the end of the file.
    if let Some(at) = text.find('\0') {
        let line = cursor.line + line_breaks(&cursor.rest[..at]);
        return Err(Error::at(line, "invalid YAML: it holds a NUL byte"));
    }
    let mut builder = YamlBuilder {
        arena: Arena {
            nodes: Vec::new(),
            loose: true,
        },
        open: Vec::new(),
        roots: Vec::new(),
        anchors: HashMap::new(),
        size: 0,
        most: text
            .len()
            .saturating_mul(limits::ALIAS_GROWTH)
            .clamp(1 << 24, 2 * limits::FILE_BYTES),
    };
    let line = |number: usize| cursor.line + number.saturating_sub(1) as u32;
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            Error::at(
                line(error.marker().line()),
                format!("invalid YAML: {}", one_line(error.info())),
            )
            .advising(advice!("if the file is not YAML, give its {}", Format))
        })?;
        builder.take(event, line(span.start.line()))?;
    }
    let YamlBuilder {
        arena, mut roots, ..
    } = builder;
    roots.retain(|&root| arena.nodes[root].sort != Sort::Null);
    match roots[..] {
        [root] if arena.nodes[root].sort.is_nested() => super::open(arena, root, options),
        // Plain lines are one long string to YAML.
        [root] => Err(Error::at(
            arena.nodes[root].line,
            "the YAML is a single text, neither a list nor a mapping",
        )
        .advising("start each key with \"- \"")
        .advising(advice!("give the file's {}", Format))),
        _ => super::open_items(arena, roots, options),
    }
}

struct YamlBuilder<'a> {
    arena: Arena<'a>,
    /// The arrays and objects that have not ended: each node, its anchor, and `size` at its start.
    open: Vec<(usize, usize, usize)>,
    /// One for each document.
    roots: Vec<usize>,
    /// The node and the size of each anchor.
    anchors: HashMap<usize, (usize, usize)>,
    /// The nodes and bytes so far, with the aliases written out, and their limit.
    size: usize,
    most: usize,
}

impl<'a> YamlBuilder<'a> {
    fn take(&mut self, event: Event<'a>, line: u32) -> Result<(), Error> {
        let (node, anchor, start) = match event {
            Event::Scalar(text, style, anchor, tag) => {
                let is_text = tag.is_some_and(|tag| tag.suffix == "str" || tag.suffix == "!");
                let sort = match style {
                    ScalarStyle::Plain if !is_text => plain_sort(&text),
                    _ => Sort::String,
                };
                let start = self.grow(text.len() + 1, line)?;
                (self.arena.add(sort, line, text, Vec::new()), anchor, start)
            }
            Event::SequenceStart(anchor, _) => return self.start(Sort::Array, anchor, line),
            Event::MappingStart(anchor, _) => return self.start(Sort::Object, anchor, line),
            Event::SequenceEnd | Event::MappingEnd => match self.open.pop() {
                Some(ended) => ended,
                None => return Ok(()),
            },
            Event::Alias(anchor) => {
                let within = || Error::at(line, "the alias stands within the node that it names");
                let &(node, size) = self.anchors.get(&anchor).ok_or_else(within)?;
                self.grow(size, line)?;
                return self.attach(node, line);
            }
            _ => return Ok(()),
        };
        if self.arena.nodes[node].sort == Sort::Object {
            self.merge(node)?;
        }
        if anchor != 0 {
            self.anchors.insert(anchor, (node, self.size - start));
        }
        self.attach(node, line)
    }

    /// Adds to the size, and returns what it was.
    fn grow(&mut self, by: usize, line: u32) -> Result<usize, Error> {
        let before = self.size;
        self.size = before.saturating_add(by);
        if self.size > self.most {
            let message = format!(
                "with its aliases written out, the file passes the limit of {} times its size",
                limits::ALIAS_GROWTH
            );
            return Err(Error::at(line, message));
        }
        Ok(before)
    }

    fn start(&mut self, sort: Sort, anchor: usize, line: u32) -> Result<(), Error> {
        if self.open.len() == limits::NESTING {
            return Err(too_deep(line));
        }
        let (start, node) = (
            self.grow(1, line)?,
            self.arena.add(sort, line, Cow::default(), Vec::new()),
        );
        self.open.push((node, anchor, start));
        Ok(())
    }

    fn attach(&mut self, mut node: usize, line: u32) -> Result<(), Error> {
        let Some(&(parent, ..)) = self.open.last() else {
            self.roots.push(node);
            return Ok(());
        };
        let nodes = &self.arena.nodes;
        // The name of a member is text, as in JSON, whatever it looks like.
        if nodes[parent].sort == Sort::Object && nodes[parent].children.len() % 2 == 0 {
            match nodes[node].sort {
                Sort::Array | Sort::Object => {
                    return Err(Error::at(line, "the name of a member is not text"));
                }
                Sort::String => {}
                _ => {
                    node = self
                        .arena
                        .add(Sort::String, line, nodes[node].text.clone(), Vec::new())
                }
            }
        }
        self.arena.nodes[parent].children.push(node);
        Ok(())
    }

    /// Replaces each `<<: *base` in `object` by the members of `base` that it does not have itself.
    fn merge(&mut self, object: usize) -> Result<(), Error> {
        let nodes = &self.arena.nodes;
        let members = |object: usize| nodes[object].children.chunks_exact(2);
        let is_merge =
            |member: &[usize]| nodes[member[0]].text == "<<" && nodes[member[1]].sort.is_nested();
        if !members(object).any(is_merge) {
            return Ok(());
        }
        let mut taken: HashSet<&str> = members(object)
            .map(|member| &*nodes[member[0]].text)
            .collect();
        let mut merged = Vec::new();
        for member in members(object) {
            let bases = match &nodes[member[1]] {
                _ if !is_merge(member) => {
                    merged.extend(member);
                    continue;
                }
                list if list.sort == Sort::Array => &list.children[..],
                _ => &member[1..],
            };
            for &base in bases {
                if nodes[base].sort != Sort::Object {
                    return Err(Error::at(
                        nodes[member[0]].line,
                        "only mappings can be merged with <<",
                    ));
                }
                merged.extend(
                    members(base)
                        .filter(|member| taken.insert(&nodes[member[0]].text))
                        .flatten(),
                );
            }
        }
        self.arena.nodes[object].children = merged;
        Ok(())
    }
}

/// The sort of an unquoted scalar by the core schema, except that `004` stays text.
fn plain_sort(text: &str) -> Sort {
    let digits = |text: &str, radix| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_number = match (text, unsigned.as_bytes()) {
        ("" | "~" | "null" | "Null" | "NULL", _) => return Sort::Null,
        ("true" | "True" | "TRUE" | "false" | "False" | "FALSE", _) => return Sort::Bool,
        (".nan" | ".NaN" | ".NAN", _) | (_, b".inf" | b".Inf" | b".INF") => true,
        (_, [b'0', b'x', ..]) => digits(&text[2..], 16),
        (_, [b'0', b'o', ..]) => digits(&text[2..], 8),
        (_, [b'0', b'0'..=b'9', ..]) => false,
        (_, [b'0'..=b'9' | b'.', ..]) => text.parse::<f64>().is_ok(),
        _ => false,
    };
    if is_number {
        Sort::Number
    } else {
        Sort::String
    }
}
