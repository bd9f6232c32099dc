//! The columns of a sequence of objects: every member that any of them has.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::files::read::sheet::normalized;

/// The columns found so far. Two spellings of a name, such as `id` and `ID`, are one column unless
/// a record has both.
#[derive(Default)]
pub(super) struct MemberColumns {
    names: Vec<String>,
    exact: HashMap<String, usize>,
    normalized: HashMap<String, usize>,
    /// For each column, the number of the last record that had it.
    last_seen: Vec<usize>,
    records: usize,
}

impl MemberColumns {
    pub(super) fn names(&self) -> &[String] {
        &self.names
    }

    /// Takes note of the members of one record, and returns the number of columns so far.
    pub(super) fn learn(&mut self, members: &[Cow<'_, str>]) -> usize {
        self.records += 1;
        let mut unknown = Vec::new();
        for (position, name) in members.iter().enumerate() {
            match self.find_exact(name, position) {
                Some(column) => self.last_seen[column] = self.records,
                None => unknown.push(&**name),
            }
        }
        for name in unknown {
            let next = self.names.len();
            let similar = *self.normalized.entry(normalized(name)).or_insert(next);
            match self.last_seen.get_mut(similar) {
                Some(seen) if *seen < self.records => *seen = self.records,
                _ if self.exact.contains_key(name) => {}
                _ => {
                    self.exact.insert(name.to_owned(), next);
                    self.names.push(name.to_owned());
                    self.last_seen.push(self.records);
                }
            }
        }
        self.names.len()
    }

    /// The column of the member `name`, which stands at `position` in its record.
    pub(super) fn find(&self, name: &str, position: usize) -> Option<usize> {
        self.find_exact(name, position)
            .or_else(|| self.normalized.get(&normalized(name)).copied())
    }

    fn find_exact(&self, name: &str, position: usize) -> Option<usize> {
        // Most records have the same members in the same order.
        match self.names.get(position) {
            Some(usual) if usual == name => Some(position),
            _ => self.exact.get(name).copied(),
        }
    }
}
