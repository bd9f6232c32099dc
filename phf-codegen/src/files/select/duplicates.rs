//! Finds keys that occur twice, and applies the rule for them.

use std::borrow::Cow;
use std::collections::HashMap;

use phf_fks_core::__private::{TextPlan, draw};

use super::spellings::{Spellings, other_table};
use crate::files::messages::{Blame, Error, Topic, Warnings, counted, quoted};
use crate::files::model::{DatumList, Runs, Targets};
use crate::files::options::{Duplicates, Emit, Options, Type, advice};
use crate::files::read::{Origin, comment_marker, skipping};

/// Every occurrence of a key, before duplicates are resolved. The three lists have the same length.
pub(super) struct Keyed {
    pub keys: DatumList,
    /// What each key maps to, in ascending order: its row, or for `key_of` the position of a key of
    /// the table.
    pub targets: Vec<u32>,
    pub lines: Vec<u32>,
}

impl Keyed {
    pub(super) fn new(ty: Type) -> Self {
        Self {
            keys: DatumList::new(ty),
            targets: Vec::new(),
            lines: Vec::new(),
        }
    }

    /// Adds a key of a fixed-width type.
    pub(super) fn push_bits(&mut self, bits: u128, target: u32, line: u32) {
        self.keys.push_bits(bits);
        self.targets.push(target);
        self.lines.push(line);
    }
}

/// Distinct keys, each with its line and the rows that it maps to.
pub(super) struct Deduplicated {
    pub keys: DatumList,
    pub lines: Vec<u32>,
    pub targets: Targets,
    pub ignore_case: bool,
}

/// Which lookup the keys are for, so that a message can name it.
pub(super) enum KeyRole {
    Key(Origin),
    Field(String),
    Value,
}

/// Applies the rule for duplicates to each of a file's lookups.
pub(super) struct Resolver<'a> {
    /// Whether text keys that differ only in case are equal.
    pub ignore_case: bool,
    pub options: &'a Options,
    pub warnings: &'a mut Warnings,
}

impl Resolver<'_> {
    /// A key that repeats within one row is no duplicate. The keys of an enum always keep their case.
    pub(super) fn resolve(
        &mut self,
        keyed: Keyed,
        spellings: &Spellings,
        role: KeyRole,
        is_enum: bool,
    ) -> Result<Deduplicated, Error> {
        let ignore_case = self.ignore_case && keyed.keys.has_text() && !is_enum;
        let Some(firsts) = firsts(&keyed.keys, ignore_case) else {
            let (runs, members) = (Runs::singles(keyed.targets.len()), keyed.targets);
            return Ok(Deduplicated {
                keys: keyed.keys,
                lines: keyed.lines,
                targets: Targets { members, runs },
                ignore_case,
            });
        };
        // Group the occurrences of each key, and keep one for each row.
        let mut order: Vec<usize> = (0..firsts.len()).collect();
        order.sort_by_key(|&index| firsts[index]);
        order.dedup_by_key(|index| (firsts[*index], keyed.targets[*index]));
        let mut groups = Vec::from_iter(order.chunk_by(|&a, &b| firsts[a] == firsts[b]));

        let repeated = groups.iter().filter(|group| group.len() > 1);
        let repeated = repeated.min_by_key(|group| group[1]);
        let rule = self.options.duplicates;
        if let (Some(&&[first, second, ..]), false) = (repeated, rule == Duplicates::All) {
            let dropped = order.len() - groups.len();
            self.report(&keyed, spellings, &role, [first, second], dropped)?;
            for group in &mut groups {
                let kept = usize::from(rule == Duplicates::Last) * (group.len() - 1);
                *group = &group[kept..=kept];
            }
            groups.sort_by_key(|group| group[0]);
        }
        let mut targets = Targets::default();
        for group in &groups {
            targets.push(group.iter().map(|&index| keyed.targets[index]));
        }
        Ok(Deduplicated {
            keys: keyed.keys.picked(groups.iter().map(|group| group[0])),
            lines: groups.iter().map(|group| keyed.lines[group[0]]).collect(),
            targets,
            ignore_case,
        })
    }

    /// Refuses the first `pair` of equal keys, or warns of the rows that the rule has `dropped`.
    fn report(
        &mut self,
        keyed: &Keyed,
        spellings: &Spellings,
        role: &KeyRole,
        pair: [usize; 2],
        dropped: usize,
    ) -> Result<(), Error> {
        let (options, lines) = (self.options, pair.map(|at| keyed.lines[at]));
        let (texts, ty) = (spellings.pair(&keyed.keys, pair, lines), keyed.keys.ty());
        if options.duplicates == Duplicates::Error {
            let error = self.duplicate(&texts, lines, ty, role);
            let column = match ty.is_text() {
                true => &keyed.keys,
                false => &spellings.texts,
            };
            let advice = other_table(column, &spellings.title, texts[1].as_bytes());
            return Err(match (advice, role) {
                (Some(advice), KeyRole::Key(_)) => error.advising(advice),
                _ => self.advise(error, &keyed.keys, pair[0], role),
            });
        }
        self.warnings.add(Topic::Count, lines[1], || {
            let is_range = options.keep_ranges && matches!(role, KeyRole::Key(_));
            let rows = counted(dropped, if is_range { "overlap" } else { "row" });
            let loss = match (role, &options.record) {
                (KeyRole::Key(_), None) => "for a key".to_owned(),
                (KeyRole::Key(_), Some(_)) => "from `get` for a key".to_owned(),
                (KeyRole::Field(name), _) => format!("from `by_{name}` for a key"),
                (KeyRole::Value, _) => "from `key_of` for a value".to_owned(),
            };
            let (key, rule) = (quoted(&texts[0]), options.duplicates);
            format!(
                "dropped {rows} {loss} that repeats, such as {key}, and kept the {rule} of each"
            )
        });
        Ok(())
    }

    /// The error for two equal keys of type `ty`, given as the file spells them.
    fn duplicate(&self, texts: &[String; 2], lines: [u32; 2], ty: Type, role: &KeyRole) -> Error {
        let [(first_file, there), (file, here)] = lines.map(|line| self.warnings.place(Some(line)));
        let [here, there] = [here, there].map(Option::unwrap_or_default);
        let [first, key] = [&texts[0], &texts[1]].map(quoted);
        let what = match role {
            KeyRole::Key(_) => format!("key {key}"),
            KeyRole::Field(name) => format!("key {key} in the index over {name}"),
            KeyRole::Value => format!("value {key}, which `key_of` looks up,"),
        };
        let mut message = format!("duplicate {what} on line {here}, first seen on line {there}");
        if let Some(label) = first_file.filter(|_| first_file != file) {
            message += &format!(" of {label}");
        }
        if texts[0] != texts[1] {
            let why = if ty.is_text() { ", ignoring case" } else { "" };
            message += &format!(" as {first}{why}");
        }
        Error::at(lines[1], message).blaming(Blame::Choice)
    }

    /// Adds advice to the error about the key at `position`, which is a duplicate. A key that is empty,
    /// looks like a comment or may be indented suggests a misread file, and advising `--duplicates`
    /// would only hide that.
    fn advise(&self, error: Error, keys: &DatumList, position: usize, role: &KeyRole) -> Error {
        let (options, key) = (self.options, keys.bytes(position));
        if matches!(role, KeyRole::Key(_)) && self.warnings.has(Topic::Indent) {
            return error.advising(advice!(
                "some rows are indented below others, and {} leaves those out",
                SkipIndented
            ));
        }
        if let (KeyRole::Key(origin), true) = (role, keys.ty().is_text()) {
            if key.is_empty() {
                let skip = advice!("use {} to pass over the rows without a key", SkipEmpty);
                return error.advising(skip);
            }
            let may_have_comments = origin.is_list_or_table() || *origin == Origin::Pairs;
            let marker = comment_marker(key, self.warnings.has(Topic::KeptComment));
            if let Some(marker) =
                marker.filter(|_| may_have_comments && options.comment != Some(false))
            {
                let flag = skipping(marker, key, keys.texts());
                return error.advising(
                    flag.between("it looks like a comment, so use ", " to skip such lines"),
                );
            }
        }
        let can_keep_all = !options.enumerates_keys()
            && matches!(options.emit, Emit::Standalone | Emit::Table | Emit::C);
        error
            .advising(advice!("use {0} first or {0} last to keep one", Duplicates))
            .advising_if(can_keep_all, advice!("{} all to keep all", Duplicates))
    }
}

/// The distinct items in the order in which they first occur, and each item's position among them.
pub(crate) fn number(column: &DatumList, ignore_case: bool) -> (DatumList, Vec<u32>) {
    let mut numbers =
        firsts(column, ignore_case).unwrap_or_else(|| (0..column.len() as u32).collect());
    let mut distinct = DatumList::new(column.ty());
    for index in 0..numbers.len() {
        numbers[index] = match numbers[index] as usize {
            first if first < index => numbers[first],
            _ => {
                distinct.push(column.bytes(index));
                distinct.len() as u32 - 1
            }
        };
    }
    (distinct, numbers)
}

/// For each key, the position of the first that equals it. `None` if all are distinct.
fn firsts(keys: &DatumList, ignore_case: bool) -> Option<Vec<u32>> {
    let (mut seen, mut firsts) = (HashMap::new(), None);
    for index in suspects(keys, ignore_case) {
        let key = match keys.bytes(index as usize) {
            key if ignore_case => Cow::Owned(key.to_ascii_lowercase()),
            key => Cow::Borrowed(key),
        };
        let first = *seen.entry(key).or_insert(index);
        if first != index {
            firsts.get_or_insert_with(|| (0..keys.len() as u32).collect::<Vec<_>>())
                [index as usize] = first;
        }
    }
    firsts
}

/// The positions of the keys that may be duplicates, because they share a short hash with another
/// key. These are all the real duplicates, and about a sixteenth of the other keys.
///
/// This filter exists because build scripts run unoptimised, where a `HashMap` of every key would
/// take longer than all the rest of the reading. A poor hash here costs only time.
fn suspects(keys: &DatumList, caseless: bool) -> Vec<u32> {
    let (len, seed) = (keys.len(), draw(0, 0));
    let shape = TextPlan {
        caseless,
        ..TextPlan::ANY
    };
    // Two bits for each short hash: seen once, and seen again.
    let mut marks = vec![0_u32; len + 1];
    let (mut hashes, mut suspects) = (Vec::with_capacity(len), Vec::new());
    let place = |hash: u32| {
        let word = ((hash >> 4) as u64 * (len as u64 + 1)) >> 28;
        (word, 2 * (hash & 15))
    };
    for index in 0..len {
        let hash = shape.hash_whole(seed, keys.bytes(index));
        hashes.push(((hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32);
    }
    for &hash in &hashes {
        let (word, shift) = place(hash);
        let word = &mut marks[word as usize];
        *word |= (1 | (*word >> shift & 1) << 1) << shift;
    }
    for (index, &hash) in hashes.iter().enumerate() {
        let (word, shift) = place(hash);
        if marks[word as usize] >> shift & 2 != 0 {
            suspects.push(index as u32);
        }
    }
    suspects
}
