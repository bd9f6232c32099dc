//! Reads YAML 1.2, in which `NO`, `on` and `1:30` are text.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Parser, ScalarStyle, Tag};

use super::arena::{Arena, as_text};
use super::node::{Sort, too_deep};
use super::shape::{self, Document};
use crate::files::error::{Error, one_line, quoted};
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
        most: limits::written_out(text.len()),
        merge_keys: HashSet::new(),
    };
    let line = |number: usize| cursor.line + number.saturating_sub(1) as u32;
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            // The scanner reads ahead, so it may meet its own limit before the builder meets ours.
            if error.info().contains("recursion") {
                return too_deep(line(error.marker().line()), limits::NESTING);
            }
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
    let are_rows = match roots[..] {
        [root] if arena.nodes[root].sort.is_nested() => false,
        // Plain lines are one long string to YAML.
        [root] => {
            let message = "the YAML is a single text, neither a list nor a mapping";
            return Err(Error::at(arena.nodes[root].line, message)
                .advising("start each key with \"- \"")
                .advising(advice!("give the file's {}", Format)));
        }
        _ => true,
    };
    let size = text.len();
    shape::open(
        arena,
        Document {
            roots,
            are_rows,
            size,
        },
        options,
    )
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
    /// The nodes that are a plain `<<`. In quotes, it is a name like any other.
    merge_keys: HashSet<usize>,
}

impl<'a> YamlBuilder<'a> {
    fn take(&mut self, event: Event<'a>, line: u32) -> Result<(), Error> {
        let (node, anchor, start) = match event {
            Event::Scalar(text, style, anchor, tag) => {
                let start = self.grow(text.len() + 1, line)?;
                let tag = tag.as_deref().and_then(core_tag);
                let is_plain = style == ScalarStyle::Plain;
                if text == "<<" && tag.map_or(is_plain, |tag| tag == "merge") {
                    self.merge_keys.insert(self.arena.nodes.len());
                }
                let (sort, text) = match tag {
                    Some(tag) => tagged(text, tag).map_err(|why| Error::at(line, why))?,
                    None if is_plain => (plain_sort(&text), text),
                    None => (Sort::String, text),
                };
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
            return Err(too_deep(line, limits::NESTING));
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
        let is_merge = |member: &[usize]| {
            self.merge_keys.contains(&member[0]) && nodes[member[1]].sort.is_nested()
        };
        if !members(object).any(is_merge) {
            return Ok(());
        }
        let mut taken: HashSet<&str> = members(object)
            .filter(|member| !is_merge(member))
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

/// The name of a tag of YAML's own, such as `int`, however it is spelled.
fn core_tag(tag: &Tag) -> Option<&'static str> {
    let name = format!("{}{}", tag.handle, tag.suffix);
    // A lone `!` turns off the reading of a plain scalar as another type.
    if matches!(&*name, "!" | "!str") {
        return Some("str");
    }
    let name = name.strip_prefix("tag:yaml.org,2002:")?;
    ["str", "int", "float", "bool", "null", "merge"]
        .into_iter()
        .find(|known| *known == name)
}

/// The sort and the spelling of a scalar that has a [`core_tag`].
fn tagged<'a>(text: Cow<'a, str>, tag: &str) -> Result<(Sort, Cow<'a, str>), String> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let is_decimal = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let has_base = text.starts_with("0x") || text.starts_with("0o");
    let is_fraction = digits.starts_with('0') && text.parse::<f64>().is_ok();
    Ok(match (tag, plain_sort(&text)) {
        ("str" | "merge", _) => (Sort::String, text),
        ("bool", sort @ Sort::Bool) | ("null", sort @ Sort::Null) => (sort, text),
        ("int", sort) if is_decimal || (has_base && sort == Sort::Number) => (Sort::Number, text),
        // A column is of floats only if one of its numbers is spelled as one.
        ("float", _) if is_decimal => (Sort::Number, format!("{text}.0").into()),
        ("float", sort) if is_fraction || (sort == Sort::Number && !has_base) => {
            (Sort::Number, text)
        }
        _ => {
            return Err(format!(
                "the value {} is not what its tag !!{tag} says",
                quoted(&*text)
            ));
        }
    })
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
