//! Builds the hash function, and puts the keywords in its order.

use std::collections::HashMap;

use phf_fks_codegen::__private::{c, plan_bytes};

use super::input::Keyword;
use super::options::{Id, Options};
use super::{Message, quoted};

pub struct Table<'a> {
    /// The word array. It has no gaps, and equal keywords stand together.
    pub entries: Vec<&'a Keyword<'a>>,
    /// For each slot, where its keyword's entries start.
    pub starts: Vec<usize>,
    /// Defines `PREFIX_find` and `PREFIX_compare`.
    pub source: String,
}

impl<'a> Table<'a> {
    /// `prefix` starts the names in `source`.
    pub fn new(
        keywords: &'a [Keyword<'a>],
        options: &Options,
        prefix: &str,
    ) -> Result<Self, Message> {
        let groups = group_equal(keywords, options)?;
        let keys = Vec::from_iter(groups.iter().map(|group| &*group[0].key));
        let planned = plan_bytes(&keys, options.has(Id::IgnoreCase))
            .map_err(|error| Message::general(error.to_string()))?;
        let (mut entries, mut starts) = (Vec::new(), Vec::new());
        for group in planned.order.iter().map(|&group| group as usize) {
            starts.push(entries.len());
            // gperf's order: the first of equal keywords, then the others from the last.
            entries.push(groups[group][0]);
            entries.extend(groups[group][1..].iter().rev());
        }
        Ok(Self {
            entries,
            starts,
            source: c::slot_finder(planned.plan(), prefix),
        })
    }

    pub fn has_duplicates(&self) -> bool {
        self.entries.len() > self.starts.len()
    }
}

/// The keywords in groups of equal ones. Without `-D`, a second one in a group is an error.
fn group_equal<'a>(
    keywords: &'a [Keyword<'a>],
    options: &Options,
) -> Result<Vec<Vec<&'a Keyword<'a>>>, Message> {
    let mut groups: Vec<Vec<&Keyword<'_>>> = Vec::new();
    let mut group_of = HashMap::with_capacity(keywords.len());
    for keyword in keywords {
        let mut key = keyword.key.clone();
        if options.has(Id::IgnoreCase) {
            key.to_mut().make_ascii_lowercase();
        }
        let at = *group_of.entry(key).or_insert(groups.len());
        match groups.get_mut(at) {
            None => groups.push(vec![keyword]),
            Some(group) if options.has(Id::Duplicates) => group.push(keyword),
            Some(group) => {
                let (key, first) = (quoted(&keyword.key), group[0].line);
                let why = format!("{key} repeats the keyword of line {first}; -D allows that");
                return Err(Message::at(keyword.line, why));
            }
        }
    }
    Ok(groups)
}
