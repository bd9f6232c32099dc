//! Detects that the table is nested deeper than where it is being read, and suggests paths for
//! `--at`.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::node::{Document, Member, NodeKind, Tree};
use crate::files::messages::{Advice, Error, joined, shell_word};
use crate::files::options::Flag;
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

/// The path and the size of each table that was found.
type Tables = Vec<(DottedPath, usize)>;

impl<'a, T: Tree<'a>> Document<'_, T> {
    /// Looks for tables among the `members` of the object that `at` leads to.
    pub(super) fn deeper_in_object(
        &self,
        members: &[Member<T::Node>],
    ) -> Result<Option<Deeper>, Error> {
        let sections = self.sections(members)?;
        let is_likely = self.is_wrapper(members, &sections)?;
        if !is_likely && sections.iter().all(|section| section.len <= members.len()) {
            return Ok(None);
        }
        self.deeper(sections, is_likely).map(Some)
    }

    /// Looks for arrays of records within `record`, the first item of an array.
    pub(super) fn deeper_in_record(&self, record: T::Node) -> Result<Option<Deeper>, Error> {
        let members = self.tree.members(record)?;
        let mut sections = self.sections(&members)?;
        sections.retain(|section| section.has_records || members.len() == 1);
        if sections.is_empty() {
            return Ok(None);
        }
        self.deeper(sections, false).map(Some)
    }

    fn sections(&self, members: &[Member<T::Node>]) -> Result<Vec<Section<T::Node>>, Error> {
        let (tree, mut sections) = (&self.tree, Vec::new());
        if members.len() > MOST_SECTIONS {
            return Ok(sections);
        }
        for &(name, value) in members {
            let (len, has_records) = match tree.kind(value) {
                NodeKind::Object => (tree.members(value)?.len(), false),
                NodeKind::Array => match tree.items(value)?[..] {
                    [first, ref others @ ..] => (1 + others.len(), tree.is_object(first)),
                    [] => (0, false),
                },
                _ => (0, false),
            };
            sections.push(Section {
                name,
                value,
                len,
                has_records,
            });
        }
        sections.retain(|section| section.len > 0);
        Ok(sections)
    }

    /// Whether an object seems only to group tables, so that its member names are unlikely to be the
    /// keys.
    fn is_wrapper(
        &self,
        members: &[Member<T::Node>],
        sections: &[Section<T::Node>],
    ) -> Result<bool, Error> {
        let tree = &self.tree;
        let Some(first) = sections.first().map(|first| tree.kind(first.value)) else {
            return Ok(false);
        };
        let is_lone_object = members.len() == 1 && first == NodeKind::Object;
        if is_lone_object || sections.iter().any(|section| section.has_records) {
            return Ok(true);
        }
        // Members of mixed kinds suggest a table beside some metadata, such as a version.
        let mut kinds = members.iter().map(|member| tree.kind(member.1));
        if kinds.any(|kind| kind != first && kind != NodeKind::Null) {
            let is_table = |it: &Section<_>| it.len > members.len() || tree.is_object(it.value);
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

    /// The hint to use `--at` with the paths of the largest tables within `sections`.
    fn deeper(&self, sections: Vec<Section<T::Node>>, is_likely: bool) -> Result<Deeper, Error> {
        let mut tables = self.tables(sections, self.at.as_ref(), MOST_LEVELS)?;
        tables.sort_by_key(|(_, len)| Reverse(*len));
        tables.truncate(MOST_PATHS);
        let paths = tables.iter().map(|(path, _)| path.to_string());
        let advice = match self.options.at {
            // Name the flag as plain text: advice that lists it in `flags` is dropped, since `--at`
            // was already given.
            Some(_) => {
                let paths = joined(paths.map(|path| shell_word(&path)), " or ");
                format!("change {} to {paths}", Flag::At).into()
            }
            None => {
                let choices = paths.map(|path| vec![(Flag::At.name(), Some(path))]);
                Advice::one_of(choices.collect()).between("use ", "")
            }
        };
        Ok(Deeper { advice, is_likely })
    }

    /// The tables in the sections `within` the object at `parent`, up to `levels` further down.
    fn tables(
        &self,
        within: Vec<Section<T::Node>>,
        parent: Option<&DottedPath>,
        levels: usize,
    ) -> Result<Tables, Error> {
        let (tree, mut tables) = (&self.tree, Vec::new());
        for section in within {
            let path = DottedPath::within(parent, &tree.text(section.name).unwrap_or_default());
            if levels > 0 && tree.is_object(section.value) {
                let members = tree.members(section.value)?;
                let inner = self.sections(&members)?;
                // Go down only through an object with a single section. One with several, such as a
                // translation, may be wanted whole.
                if inner.len() == 1 && (members.len() == 1 || inner[0].has_records) {
                    tables.extend(self.tables(inner, Some(&path), levels - 1)?);
                    continue;
                }
            }
            tables.push((path, section.len));
        }
        Ok(tables)
    }
}
