//! Reads YAML 1.2, in which `NO`, `on` and `1:30` are text.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use saphyr_parser::{Event, Parser, ScalarStyle, ScanError, Tag};

use super::arena::{Arena, as_text};
use super::node::{NodeKind, too_deep};
use super::shape;
use crate::files::limits;
use crate::files::messages::{Error, one_line, quoted};
use crate::files::options::{Options, advice};
use crate::files::read::cursor::Cursor;
use crate::files::read::sheet::Sheet;
use crate::files::read::text::line_breaks;

pub fn open<'a>(cursor: &Cursor<'a>, options: &Options) -> Result<Sheet<'a>, Error> {
    let text = as_text(cursor)?;
    // The parser would take a NUL for the end of the file, and silently ignore the rest.
    if let Some(at) = text.find('\0') {
        let line = cursor.line + line_breaks(&cursor.rest[..at]);
        return Err(Error::at(line, "invalid YAML: it holds a NUL byte"));
    }
    let mut builder = YamlBuilder::default();
    builder.arena.unquoted_text = true;
    builder.most = limits::max_expanded_size(text.len());
    let line = |number: usize| cursor.line + number.saturating_sub(1) as u32;
    for event in Parser::new_from_str(text) {
        let (event, span) = event
            .map_err(|error| syntax_error(&error, text).on_line(line(error.marker().line())))?;
        builder.take(event, line(span.start.line()))?;
    }
    let (arena, mut roots) = (builder.arena, builder.roots);
    roots.retain(|&root| arena.nodes[root].kind != NodeKind::Null);
    let are_rows = match roots[..] {
        [root] if arena.nodes[root].kind.is_nested() => false,
        // YAML reads a plain list of lines as one long string.
        [root] => {
            let message = "the YAML is a single text, neither a list nor a mapping";
            return Err(Error::at(arena.nodes[root].line, message)
                .advising("start each key with \"- \"")
                .advising(advice!("give the file's {}", Format)));
        }
        _ => true,
    };
    shape::open(arena, roots, are_rows, text.len(), options)
}

/// The error for what the parser found in `text`. The caller adds the line.
fn syntax_error(error: &ScanError, text: &str) -> Error {
    // The scanner reads ahead, so it may meet its own limit before the builder meets ours.
    if error.info().contains("recursion") {
        return too_deep(None, limits::NESTING);
    }
    let mut rest = text.lines().skip(error.marker().line().saturating_sub(1));
    let pair = error
        .info()
        .contains("invalid Unicode")
        .then(|| rest.find_map(surrogate_pair));
    pair.flatten().unwrap_or_else(|| {
        Error::new(format!("invalid YAML: {}", one_line(error.info())))
            .advising(advice!("if the file is not YAML, give its {}", Format))
    })
}

/// The error for the first escape such as `\ud83d\ude00` in `line`, which JSON has and YAML lacks.
fn surrogate_pair(line: &str) -> Option<Error> {
    line.match_indices("\\u").find_map(|(at, _)| {
        let pair = line.get(at..at + 12)?;
        let unit = |escape: &str| u16::from_str_radix(escape.strip_prefix("\\u")?, 16).ok();
        let (high, low) = pair.split_at_checked(6)?;
        let decoded = char::decode_utf16([unit(high)?, unit(low)?]).next()?.ok();
        let code = u32::from(decoded.filter(|c| c.len_utf16() == 2)?);
        let message = format!("invalid YAML: {pair} is a surrogate pair, which only JSON has");
        let error = Error::new(message).advising(format!("write it as \\U{code:08X}"));
        Some(error.advising(advice!("if the file is JSON, give its {}", Format)))
    })
}

/// Builds the tree from the parser's events.
#[derive(Default)]
struct YamlBuilder<'a> {
    arena: Arena<'a>,
    /// The stack of unfinished arrays and objects: each one's node, its anchor, and the value of
    /// `size` when it started.
    open: Vec<(usize, usize, usize)>,
    /// The top node of each document.
    roots: Vec<usize>,
    /// For each anchor, its node and its expanded size.
    anchors: HashMap<usize, (usize, usize)>,
    /// The size so far with every alias expanded, in nodes plus bytes of text.
    size: usize,
    /// The limit on `size`, which stops a few aliases from expanding exponentially.
    most: usize,
    /// The nodes that are an unquoted `<<`, which merges. In quotes it is an ordinary name.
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
                let (kind, text) = match tag {
                    Some(tag) => tagged(text, tag).map_err(|why| Error::at(line, why))?,
                    None if is_plain => (plain_kind(&text), text),
                    None => (NodeKind::String, text),
                };
                (self.arena.add(kind, line, text), anchor, start)
            }
            Event::SequenceStart(anchor, _) => return self.start(NodeKind::Array, anchor, line),
            Event::MappingStart(anchor, _) => return self.start(NodeKind::Object, anchor, line),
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
        if self.arena.nodes[node].kind == NodeKind::Object {
            self.merge(node)?;
        }
        if anchor != 0 {
            self.anchors.insert(anchor, (node, self.size - start));
        }
        self.attach(node, line)
    }

    /// Adds to `size`, and returns its previous value.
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

    fn start(&mut self, kind: NodeKind, anchor: usize, line: u32) -> Result<(), Error> {
        if self.open.len() == limits::NESTING {
            return Err(too_deep(line, limits::NESTING));
        }
        let start = self.grow(1, line)?;
        let node = self.arena.add(kind, line, Cow::default());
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
        if nodes[parent].kind == NodeKind::Object && nodes[parent].children.len() % 2 == 0 {
            let kind = nodes[node].kind;
            if kind.is_nested() {
                return Err(Error::at(line, "the name of a member is not text"));
            }
            if kind != NodeKind::String {
                let text = nodes[node].text.clone();
                node = self.arena.add(NodeKind::String, line, text);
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
            self.merge_keys.contains(&member[0]) && nodes[member[1]].kind.is_nested()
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
                list if list.kind == NodeKind::Array => &list.children[..],
                _ => &member[1..],
            };
            for &base in bases {
                if nodes[base].kind != NodeKind::Object {
                    let line = nodes[member[0]].line;
                    return Err(Error::at(line, "only mappings can be merged with <<"));
                }
                let new = members(base).filter(|member| taken.insert(&nodes[member[0]].text));
                merged.extend(new.flatten());
            }
        }
        self.arena.nodes[object].children = merged;
        Ok(())
    }
}

/// The short name of a core-schema tag, such as `int` for `!!int`.
fn core_tag(tag: &Tag) -> Option<&'static str> {
    let name = format!("{}{}", tag.handle, tag.suffix);
    // A lone `!` makes a scalar a string.
    if matches!(&*name, "!" | "!str") {
        return Some("str");
    }
    let name = name.strip_prefix("tag:yaml.org,2002:")?;
    ["str", "int", "float", "bool", "null", "merge"]
        .into_iter()
        .find(|known| *known == name)
}

/// The kind and the text of a scalar that has a [`core_tag`].
fn tagged<'a>(text: Cow<'a, str>, tag: &str) -> Result<(NodeKind, Cow<'a, str>), String> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let is_decimal = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let has_base = text.starts_with("0x") || text.starts_with("0o");
    let is_fraction = digits.starts_with('0') && text.parse::<f64>().is_ok();
    Ok(match (tag, plain_kind(&text)) {
        ("str" | "merge", _) => (NodeKind::String, text),
        ("bool", kind @ NodeKind::Bool) | ("null", kind @ NodeKind::Null) => (kind, text),
        ("int", kind) if is_decimal || (has_base && kind == NodeKind::Number) => {
            (NodeKind::Number, text)
        }
        // Add `.0`, since type inference picks `f64` only if a number is written with a fraction.
        ("float", _) if is_decimal => (NodeKind::Number, format!("{text}.0").into()),
        ("float", kind) if is_fraction || (kind == NodeKind::Number && !has_base) => {
            (NodeKind::Number, text)
        }
        _ => {
            let text = quoted(&*text);
            return Err(format!("the value {text} is not what its tag !!{tag} says"));
        }
    })
}

/// The kind of an unquoted scalar by the core schema, except that `004` stays text.
fn plain_kind(text: &str) -> NodeKind {
    let digits = |text: &str, radix| !text.is_empty() && text.chars().all(|c| c.is_digit(radix));
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_number = match (text, unsigned.as_bytes()) {
        ("" | "~" | "null" | "Null" | "NULL", _) => return NodeKind::Null,
        ("true" | "True" | "TRUE" | "false" | "False" | "FALSE", _) => return NodeKind::Bool,
        (".nan" | ".NaN" | ".NAN", _) | (_, b".inf" | b".Inf" | b".INF") => true,
        (_, [b'0', b'x', ..]) => digits(&text[2..], 16),
        (_, [b'0', b'o', ..]) => digits(&text[2..], 8),
        (_, [b'0', b'0'..=b'9', ..]) => false,
        (_, [b'0'..=b'9' | b'.', ..]) => text.parse::<f64>().is_ok(),
        _ => false,
    };
    if is_number {
        NodeKind::Number
    } else {
        NodeKind::String
    }
}
