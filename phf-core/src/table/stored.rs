//! A perfect hash function that is stored as data, and not generated as code. It is for compound
//! keys, very long strings, and keys that only the compiler can evaluate.

use crate::plan::{Levels, Placement, Sample, Seed, TextPlan, bucket_of};

/// A position that no entry has.
pub const NOWHERE: usize = usize::MAX;

/// The bytes before the buckets: the seed, and the spacing of the two levels.
pub const PREFIX: usize = 20;

/// [`hash_text`] takes a string in blocks of this many bytes.
pub const BLOCK: usize = 256;

/// A two-level function, and the positions of the entries in its slots.
#[derive(Clone, Copy)]
pub struct Stored {
    /// The prefix and the buckets, or a whole version 1 index. In a table of strings, a filter of as
    /// many bytes as the buckets follows them.
    pub bytes: &'static [u8],
    /// The position for each slot; empty if the entries are in slot order.
    pub positions: &'static [u32],
}

impl Stored {
    /// Encodes the [`PREFIX`].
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

    /// Splits a table of strings into its function and its filter.
    #[inline(always)]
    pub(super) fn split_filter(self) -> (Self, &'static [u8]) {
        let filter_len = self.bytes.len().saturating_sub(PREFIX) / 2;
        let (bytes, filter) = self.bytes.split_at(self.bytes.len() - filter_len);
        (Self { bytes, ..self }, filter)
    }

    /// The only position that can hold a query. `hash` gives the query's hash under a seed.
    #[inline(always)]
    pub(super) fn find(&self, hash: impl FnOnce(Seed) -> u64) -> usize {
        let Some((prefix, index)) = self.bytes.split_first_chunk::<PREFIX>() else {
            return NOWHERE;
        };
        let [seed @ .., a, b, c, d] = *prefix;
        let seed = u128::from_le_bytes(seed);
        let levels = Levels {
            placement: Placement::TwoLevel {
                buckets: (index.len() / 4) as u32,
                spacing: u32::from_le_bytes([a, b, c, d]),
            },
            len: NOWHERE,
            index,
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

/// A string's place in a filter of `len` bytes: the number of a byte, and a mask of one bit in it.
///
/// It depends only on the length and three bytes, so most misses leave before they are hashed.
#[inline(always)]
pub const fn filter_place(text: &[u8], caseless: bool, len: usize) -> (usize, u8) {
    let sample = match text {
        [] => 0,
        _ => Sample::Three.read(text, caseless),
    };
    let mixed = (sample as u32).wrapping_mul(0x9e37_79b1);
    (bucket_of(mixed as u64, len as u32), 1 << (mixed >> 13 & 7))
}

/// The hash of a string key. Each block gives the seed of the next, so a query that arrives in
/// pieces needs a buffer of one block, however long it is.
#[inline(always)]
pub const fn hash_text(seed: Seed, text: &[u8], caseless: bool) -> u64 {
    #[cold]
    #[inline]
    const fn hash_blocks(mut seed: Seed, mut text: &[u8], caseless: bool) -> u64 {
        loop {
            let len = if text.len() < BLOCK {
                text.len()
            } else {
                BLOCK
            };
            let (block, rest) = text.split_at(len);
            (seed[0], text) = (hash_block(seed, block, caseless), rest);
            if text.is_empty() {
                return seed[0];
            }
        }
    }
    if text.len() <= BLOCK {
        hash_block(seed, text, caseless)
    } else {
        hash_blocks(seed, text, caseless)
    }
}

/// One step of [`hash_text`]. The result is the first half of the next step's seed.
#[inline(always)]
pub const fn hash_block(seed: Seed, block: &[u8], caseless: bool) -> u64 {
    let plan = TextPlan {
        caseless,
        ..TextPlan::ANY
    };
    plan.hash_whole(seed, block)
}
