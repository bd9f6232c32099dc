//! Finds the keys that are written more than once.

use std::collections::HashMap;

use phf_fks_core::__constant::Atom;
use syn::{Error, Result};

use crate::parse::key::{Content, Key, Leaf};
use crate::parse::{error, stream};

/// What a part of a key hashes as, unless only the compiler can tell.
pub fn atom(content: &Content) -> Option<Atom<'_>> {
    Some(match *content {
        Content::Text(ref bytes) | Content::Array { ref bytes, .. } => Atom::Bytes(bytes),
        Content::Folded(ref text) => Atom::Caseless(text),
        Content::Code(code) => Atom::Number(code.into()),
        Content::Integer(integer) => Atom::Number(integer.bits()),
        Content::Computed(_) | Content::ComputedCaseless { .. } => return None,
    })
}

/// Numbers byte strings from 0, in the order of their first use.
#[derive(Default)]
pub struct Numbering(HashMap<Vec<u8>, usize>);

impl Numbering {
    pub fn number(&mut self, bytes: Vec<u8>) -> usize {
        let next = self.0.len();
        *self.0.entry(bytes).or_insert(next)
    }
}

/// The keys that a macro can evaluate, each once, numbered in the order of their first use.
pub struct Distinct<'a> {
    /// The atoms of each distinct key.
    pub keys: Vec<Vec<Atom<'a>>>,
    /// For each key as it was written, its number in `keys`. `None` if the macro cannot evaluate
    /// it.
    pub numbers: Vec<Option<usize>>,
    /// Whether strings that differ only in ASCII case count as one key.
    ignore_case: bool,
}

impl<'a> Distinct<'a> {
    pub fn new(written: &[&'a Key], ignore_case: bool) -> Self {
        let (mut known, mut keys, mut numbers) = (Numbering::default(), Vec::new(), Vec::new());
        for key in written {
            let mut atoms = Vec::with_capacity(key.leaves.len());
            for leaf in &key.leaves {
                let Some(atom) = atom(&leaf.content) else {
                    break;
                };
                atoms.push(atom);
            }
            let is_known = atoms.len() == key.leaves.len();
            let number = is_known.then(|| known.number(identity(&atoms, ignore_case)));
            if number == Some(keys.len()) {
                keys.push(atoms);
            }
            numbers.push(number);
        }
        Self {
            keys,
            numbers,
            ignore_case,
        }
    }

    /// Numbers the keys that the macro cannot evaluate too, by their spelling. They have no atoms.
    pub fn number_the_rest(&mut self, written: &[&Key]) {
        let (first, mut spellings) = (self.keys.len(), Numbering::default());
        for (number, key) in self.numbers.iter_mut().zip(written) {
            if number.is_none() {
                let next = first + spellings.number(stream(&key.tokens).to_string().into());
                self.keys.resize(self.keys.len().max(next + 1), Vec::new());
                *number = Some(next);
            }
        }
    }

    /// The number of the key that is written at this position, which must have one.
    pub fn number(&self, position: usize) -> usize {
        self.numbers[position].expect("the key is not computed, or has been numbered")
    }

    /// Reports equal keys, with an error at each of them. It considers only the positions for which
    /// `certain` is true, since a `#[cfg]` or a guard makes a repeated key acceptable.
    pub fn refuse_duplicates(
        &self,
        written: &[&Key],
        certain: impl Fn(usize) -> bool,
    ) -> Result<()> {
        if self.keys.len() == written.len() {
            return Ok(());
        }
        let mut firsts = vec![None; self.keys.len()];
        let mut errors: Option<Error> = None;
        let mut report = |error| match &mut errors {
            Some(earlier) => earlier.combine(error),
            None => errors = Some(error),
        };
        for (position, number) in self.numbers.iter().enumerate() {
            let Some(number) = number.filter(|_| certain(position)) else {
                continue;
            };
            let (first, reported) = firsts[number].get_or_insert((position, false));
            if let Some(mismatch) = mismatch(written[position], written[*first]) {
                report(mismatch);
            } else if *first != position {
                report(repeat(written[position], written[*first], self.ignore_case));
                if !std::mem::replace(reported, true) {
                    let first = written[*first];
                    let message = format!("duplicate key {} is first given here", first.spelling());
                    report(error(&first.tokens, message));
                }
            }
        }
        errors.map_or(Ok(()), Err)
    }

    /// The positions of the keys that repeat another. If the macro cannot evaluate some key, it is
    /// all the positions.
    pub fn possible_duplicates(&self) -> Vec<usize> {
        let mut uses = vec![0_usize; self.keys.len()];
        for number in self.numbers.iter().flatten() {
            uses[*number] += 1;
        }
        let computed = self.numbers.contains(&None);
        let repeated = |at: &usize| self.numbers[*at].is_some_and(|number| uses[number] > 1);
        let positions = 0..self.numbers.len();
        positions.filter(|at| computed || repeated(at)).collect()
    }
}

/// Refuses the first key that cannot be a plain string, in a table with `ignore_ascii_case`.
pub fn refuse_non_text(written: &[&Key]) -> Result<()> {
    let may_be_text = |leaf: &Leaf| {
        use Content::{Array, Computed, Text};
        leaf.path.is_empty() && matches!(leaf.content, Text(_) | Array { .. } | Computed(_))
    };
    match written.iter().find(|key| !may_be_text(&key.leaves[0])) {
        Some(key) => Err(error(
            &key.tokens,
            "`ignore_ascii_case` takes keys that are plain strings or byte strings; `phf_items!` can ignore the case of a tuple's strings",
        )),
        None => Ok(()),
    }
}

/// Encodes a key as bytes, such that equal keys, and only those, have equal bytes.
fn identity(atoms: &[Atom<'_>], ignore_case: bool) -> Vec<u8> {
    let mut identity = Vec::new();
    for atom in atoms {
        match atom {
            Atom::Number(number) => identity.extend_from_slice(&number.to_le_bytes()),
            Atom::Bytes(bytes) | Atom::Caseless(bytes) => {
                identity.extend_from_slice(&bytes.len().to_le_bytes());
                let start = identity.len();
                identity.extend_from_slice(bytes);
                if ignore_case {
                    identity[start..].make_ascii_lowercase();
                }
            }
            Atom::Numbers(_) => unreachable!("a literal array counts as bytes"),
        }
    }
    identity
}

/// The error for two keys that hash alike only because they are of different types.
fn mismatch(key: &Key, first: &Key) -> Option<Error> {
    let is_integer = |ty: &str| ty.starts_with(['u', 'i', '{']);
    let differ = |(ours, theirs): &(&str, &str)| match (*ours, *theirs) {
        ("{integer}", other) | (other, "{integer}") => !is_integer(other),
        _ => ours != theirs,
    };
    let types = key.leaves.iter().zip(&first.leaves);
    let (ours, theirs) = types.filter_map(|(a, b)| a.ty.zip(b.ty)).find(differ)?;
    let message = format!(
        "mismatched types: this key has `{ours}` where the earlier key {} has `{theirs}`",
        first.spelling()
    );
    Some(error(&key.tokens, message))
}

fn repeat(key: &Key, first: &Key, ignore_case: bool) -> Error {
    let (spelling, earlier) = (key.spelling(), first.spelling());
    let folded = |leaf: &Leaf| matches!(leaf.content, Content::Folded(_));
    let ignores_case = ignore_case || key.leaves.iter().any(folded);
    let why = match (spelling == earlier, ignores_case) {
        (true, _) => String::new(),
        (false, true) => format!(": it equals {earlier} when case is ignored"),
        (false, false) => format!(": it equals {earlier}"),
    };
    error(&key.tokens, format!("duplicate key {spelling}{why}"))
}
