//! An index that is data: for compound keys, and for keys that only the compiler can evaluate.

use super::index::{Index, NOWHERE, TextStyle};
use crate::key::Atom;
use crate::plan::{Levels, Placement, Seed, TextPlan};

/// The bytes before the buckets: the seed, and the spacing of the two levels.
pub const PREFIX: usize = 20;

/// A two-level function, and where its slots lead.
#[derive(Clone, Copy)]
pub struct Stored {
    /// The prefix and the buckets, or a whole version 1 index.
    pub bytes: &'static [u8],
    /// The position for each slot; empty if the entries are in slot order.
    pub positions: &'static [u32],
}

/// From a string, or else a number, to its position. The two are apart so that they go in registers.
pub type StoredFind = fn(&Stored, Option<&[u8]>, u128) -> usize;

/// What the keys were hashed as.
#[derive(Clone, Copy)]
pub(crate) enum Hashing {
    /// One whole string each.
    Text(TextStyle),
    /// Their calls on a [`CallHasher`](crate::plan::CallHasher).
    Calls,
    /// Their calls on the hasher of format version 1.
    Version1,
}

impl Stored {
    /// What stands before the buckets of a function.
    pub const fn prefix(seed: Seed, spacing: u32) -> [u8; PREFIX] {
        let mut prefix = [0; PREFIX];
        let mut at = 0;
        while at < PREFIX {
            let word = if at < 16 {
                seed[at / 8]
            } else {
                spacing as u64
            };
            prefix[at] = (word >> (at % 8 * 8)) as u8;
            at += 1;
        }
        prefix
    }

    pub(crate) const fn index<K, V>(self, hashing: Hashing) -> Index<K, V> {
        let find = match hashing {
            Hashing::Text(TextStyle { caseless: true, .. }) => find_text::<true>,
            Hashing::Text(_) => find_text::<false>,
            _ => find_atom,
        };
        Index::stored(self, hashing, find)
    }

    /// The position of the key that `hash` hashes under the seed.
    #[inline(always)]
    pub(super) fn find(&self, hash: impl FnOnce(Seed) -> u64) -> usize {
        let Some((prefix, words)) = self.bytes.split_first_chunk::<PREFIX>() else {
            return NOWHERE;
        };
        let [seed @ .., a, b, c, d] = *prefix;
        let seed = u128::from_le_bytes(seed);
        let levels = Levels {
            placement: Placement::TwoLevel {
                buckets: (words.len() / 4) as u32,
                spacing: u32::from_le_bytes([a, b, c, d]),
            },
            len: NOWHERE,
            words,
        };
        self.position(levels.slot(hash([seed as u64, (seed >> 64) as u64]), None))
    }

    #[inline(always)]
    pub(crate) fn position(&self, slot: Option<usize>) -> usize {
        match slot {
            Some(slot) if slot < self.positions.len() => self.positions[slot] as usize,
            Some(slot) if self.positions.is_empty() => slot,
            _ => NOWHERE,
        }
    }
}

/// The hash of a key under [`Hashing::Text`].
#[inline(always)]
pub const fn hash_text(seed: Seed, text: &[u8], caseless: bool) -> u64 {
    let plan = TextPlan {
        caseless,
        ..TextPlan::ANY
    };
    plan.hash_whole(seed, text)
}

#[inline(always)]
fn find_text<const CASELESS: bool>(stored: &Stored, text: Option<&[u8]>, _: u128) -> usize {
    let Some(text) = text else { return NOWHERE };
    stored.find(
        #[inline(always)]
        |seed| hash_text(seed, text, CASELESS),
    )
}

#[inline(always)]
fn find_atom(stored: &Stored, text: Option<&[u8]>, number: u128) -> usize {
    stored.find(
        #[inline(always)]
        |seed| Atom::either(text, number).hash(seed),
    )
}
