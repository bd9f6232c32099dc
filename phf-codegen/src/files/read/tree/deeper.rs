//! Detects that the table is nested deeper than where it is being read, and suggests paths for
//! `--at`.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::node::{Member, NodeKind, Tree};
use crate::files::messages::{Advice, Error, shell_word};
use crate::files::options::{Flag, Options};
use crate::files::read::dotted::DottedPath;
use crate::files::read::sheet::Deeper;

/// An object with more members than this is taken for a table, not for a file's sections.
const MOST_SECTIONS: usize = 16;

/// The most paths that a message suggests.
const MOST_PATHS: usize = 4;
/// The most levels that a suggested path goes down.
const MOST_LEVELS: usize = 6;

/// A member whose value is a non-empty array or object, and so may be the table.
struct Section<Node> {
    name: Node,
    value: Node,
    /// The number of its items or members.
    len: usize,
    /// Whether it is an array of objects.
    has_records: bool,
}

/// Looks for tables among the `members` of the object that `at` leads to.
pub(super) fn in_object<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
    at: Option<&DottedPath>,
    options: &Options,
) -> Result<Option<Deeper>, Error> {
    let sections = sections(tree, members)?;
    let is_likely = is_wrapper(tree, members, &sections)?;
    if !is_likely && sections.iter().all(|section| section.len <= members.len()) {
        return Ok(None);
    }
    let advice = advice(tree, sections, at, options)?;
    Ok(Some(Deeper { advice, is_likely }))
}

/// Looks for arrays of records within `record`, the first item of an array.
pub(super) fn in_record<'a, T: Tree<'a>>(
    tree: &T,
    record: T::Node,
    at: Option<&DottedPath>,
    options: &Options,
) -> Result<Option<Deeper>, Error> {
    let members = tree.members(record)?;
    let mut sections = sections(tree, &members)?;
    sections.retain(|section| section.has_records || members.len() == 1);
    if sections.is_empty() {
        return Ok(None);
    }
    let (advice, is_likely) = (advice(tree, sections, at, options)?, false);
    Ok(Some(Deeper { advice, is_likely }))
}

fn sections<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
) -> Result<Vec<Section<T::Node>>, Error> {
    let mut sections = Vec::new();
    if members.len() > MOST_SECTIONS {
        return Ok(sections);
    }
    for &(name, value) in members {
        let (len, has_records) = match tree.kind(value) {
            NodeKind::Object => (tree.members(value)?.len(), false),
            NodeKind::Array => {
                let items = tree.items(value)?;
                let is_object = |&item: &T::Node| tree.kind(item) == NodeKind::Object;
                (items.len(), items.first().is_some_and(is_object))
            }
            _ => (0, false),
        };
        if len > 0 {
            sections.push(Section {
                name,
                value,
                len,
                has_records,
            });
        }
    }
    Ok(sections)
}

/// Whether an object seems only to group tables, so that its member names are unlikely to be the
/// keys.
fn is_wrapper<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
    sections: &[Section<T::Node>],
) -> Result<bool, Error> {
    let Some(first) = sections.first().map(|first| tree.kind(first.value)) else {
        return Ok(false);
    };
    if (members.len() == 1 && first == NodeKind::Object)
        || sections.iter().any(|section| section.has_records)
    {
        return Ok(true);
    }
    // Members of mixed kinds suggest a table beside some metadata, such as a version.
    let mut kinds = members.iter().map(|member| tree.kind(member.1));
    if kinds.any(|kind| kind != first && kind != NodeKind::Null) {
        let is_table =
            |it: &Section<_>| it.len > members.len() || tree.kind(it.value) == NodeKind::Object;
        return Ok(sections.iter().any(is_table));
    }
    if first == NodeKind::Array || sections.len() == 1 {
        return Ok(false);
    }
    // Records have members in common, and the sections of a file do not.
    let mut seen = HashSet::new();
    for section in sections {
        for (name, _) in tree.members(section.value)? {
            if !seen.insert(tree.text(name).unwrap_or_default()) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// Advice to use `--at` with the paths of the largest tables within `sections`.
fn advice<'a, T: Tree<'a>>(
    tree: &T,
    sections: Vec<Section<T::Node>>,
    at: Option<&DottedPath>,
    options: &Options,
) -> Result<Advice, Error> {
    let mut tables = Vec::new();
    collect(tree, sections, at, MOST_LEVELS, &mut tables)?;
    tables.sort_by_key(|(_, len)| Reverse(*len));
    let paths = tables
        .iter()
        .take(MOST_PATHS)
        .map(|(path, _)| path.to_string());
    Ok(match options.at {
        // Name the flag as plain text: advice that lists it in `flags` is dropped, since `--at` was
        // already given.
        Some(_) => {
            let paths: Vec<String> = paths.map(|path| shell_word(&path)).collect();
            format!("change {} to {}", Flag::At, paths.join(" or ")).into()
        }
        None => {
            let choices = paths.map(|path| vec![(Flag::At.name(), Some(path))]);
            Advice::one_of(choices.collect()).between("use ", "")
        }
    })
}

/// Adds the path and the size of each table in `within` to `tables`.
fn collect<'a, T: Tree<'a>>(
    tree: &T,
    within: Vec<Section<T::Node>>,
    parent: Option<&DottedPath>,
    levels: usize,
    tables: &mut Vec<(DottedPath, usize)>,
) -> Result<(), Error> {
    for section in within {
        let name = tree.text(section.name).unwrap_or_default();
        let path = DottedPath::within(parent, &name);
        if levels > 0 && tree.kind(section.value) == NodeKind::Object {
            let members = tree.members(section.value)?;
            let inner = sections(tree, &members)?;
            // Go down only through an object with a single section. One with several, such as a
            // translation, may be wanted whole.
            if inner.len() == 1 && (members.len() == 1 || inner[0].has_records) {
                collect(tree, inner, Some(&path), levels - 1, tables)?;
                continue;
            }
        }
        tables.push((path, section.len));
    }
    Ok(())
}
