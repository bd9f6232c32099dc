//! Notices when the table seems to lie deeper in a tree than where it is being read.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::node::{Member, Sort, Tree};
use crate::files::dotted::DottedPath;
use crate::files::error::{Advice, Error, shell_word};
use crate::files::options::{Flag, Options};
use crate::files::read::sheet::Deeper;

/// An object with more members than this is taken for a table, not for a file's sections.
const MOST_SECTIONS: usize = 16;

/// How many paths a message offers, and how many levels down they may go.
const MOST_PATHS: usize = 4;
const MOST_LEVELS: usize = 6;

/// A member whose value is an array or an object with something in it.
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
        let (len, has_records) = match tree.sort(value) {
            Sort::Object => (tree.members(value)?.len(), false),
            Sort::Array => {
                let items = tree.items(value)?;
                let is_object = |&item: &T::Node| tree.sort(item) == Sort::Object;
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

/// Whether an object only groups tables, so that its own names are hardly meant as keys.
fn is_wrapper<'a, T: Tree<'a>>(
    tree: &T,
    members: &[Member<T::Node>],
    sections: &[Section<T::Node>],
) -> Result<bool, Error> {
    let Some(first) = sections.first().map(|first| tree.sort(first.value)) else {
        return Ok(false);
    };
    if (members.len() == 1 && first == Sort::Object)
        || sections.iter().any(|section| section.has_records)
    {
        return Ok(true);
    }
    // A table beside a few facts about it, such as its version.
    let mut sorts = members.iter().map(|member| tree.sort(member.1));
    if sorts.any(|sort| sort != first && sort != Sort::Null) {
        let is_table =
            |it: &Section<_>| it.len > members.len() || tree.sort(it.value) == Sort::Object;
        return Ok(sections.iter().any(is_table));
    }
    if first == Sort::Array || sections.len() == 1 {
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

/// Names the largest tables within `sections`, looking through those that only wrap others.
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
        // As plain text, since advice to give an option is dropped once that was given.
        Some(_) => {
            let paths: Vec<String> = paths.map(|path| shell_word(&path)).collect();
            format!("change {} to {}", Flag::At, paths.join(" or ")).into()
        }
        None => {
            let flags: Vec<String> = paths
                .map(|path| Advice::flag(Flag::At.name(), &path).text)
                .collect();
            Advice {
                text: format!("use {}", flags.join(" or ")),
                flags: vec![Flag::At.name()],
            }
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
        if levels > 0 && tree.sort(section.value) == Sort::Object {
            let members = tree.members(section.value)?;
            let inner = sections(tree, &members)?;
            // With several sections, such as those of a translation, the whole may be wanted.
            if inner.len() == 1 && (members.len() == 1 || inner[0].has_records) {
                collect(tree, inner, Some(&path), levels - 1, tables)?;
                continue;
            }
        }
        tables.push((path, section.len));
    }
    Ok(())
}
