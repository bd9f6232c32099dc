//! Reads and hashes whole strings. A key's *words* are the 64-bit numbers that it is read as.

use super::case::lower;
use super::mix::{Seed, fold};
use super::sample::Sample;
use crate::bytes::read_word;

/// The length of the longest string that fits in two words.
pub const INLINE: usize = 16;

/// How a table reads string keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextPlan {
    /// No key is shorter.
    pub shortest: usize,
    /// No key is longer.
    pub longest: usize,
    /// `A` to `Z` read as `a` to `z`.
    pub caseless: bool,
    /// The bytes that are read first, for the filter or for the hash.
    pub sample: Option<Sample>,
    /// Whether the sample tells the keys apart, so that nothing else is hashed.
    pub sample_decides: bool,
    /// Whether [`words`](Self::words) are those of format version 3, and not those of version 2.
    pub version_3: bool,
}

impl TextPlan {
    /// The plan for keys of any length, with no sample.
    pub const ANY: Self = Self {
        shortest: 0,
        longest: usize::MAX,
        caseless: false,
        sample: None,
        sample_decides: false,
        version_3: false,
    };

    /// The same plan, with the words of generated source.
    #[inline]
    pub const fn for_source(mut self) -> Self {
        self.version_3 = true;
        self
    }

    /// Whether one word holds every key.
    #[inline(always)]
    pub const fn is_narrow(self) -> bool {
        self.longest <= 8
    }

    /// The size of the length prefix before each key of a packed table.
    #[inline(always)]
    pub const fn len_size(self) -> usize {
        crate::bytes::width_of(self.longest as u128)
    }

    /// The two words of a key of up to [`INLINE`] bytes. They and its length determine the key.
    #[inline(always)]
    pub const fn words(self, key: &[u8]) -> [u64; 2] {
        let words = match *key {
            [_, _, _, _, ..] if self.is_narrow() => [ends(key), 0],
            [_, _, _, _, ..] if self.version_3 => match key.len() {
                ..=8 => [ends(key), 0],
                len => [read_word(key, 0), read_word(key, len - 8)],
            },
            [_, _, _, _, ..] => {
                let (front, back) = inner_slices(key);
                [ends(key), join_halves(front, back)]
            }
            [_, ..] => [three_bytes(key), 0],
            [] => [0, 0],
        };
        match self.caseless {
            true => [lower(words[0]), lower(words[1])],
            false => words,
        }
    }

    /// Hashes every byte of a key, and its length.
    #[inline(always)]
    pub const fn hash_whole(self, seed: Seed, key: &[u8]) -> u64 {
        match key.len() {
            len @ ..=INLINE => Self::hash_words(seed, len, self.words(key)),
            len => hash_long(seed[0], salt(seed, len), self.caseless, key),
        }
    }

    /// [`hash_whole`](Self::hash_whole) for a key of up to [`INLINE`] bytes that is already read.
    #[inline(always)]
    pub const fn hash_words(seed: Seed, len: usize, [ends, inside]: [u64; 2]) -> u64 {
        fold(ends ^ seed[0], inside ^ salt(seed, len))
    }
}

/// Mixes the length with the seed, so that no choice of bytes can cancel a difference in length
/// under every seed. Adding 2 avoids the factor 0, and the factor 1, which integers use.
#[inline(always)]
const fn salt(seed: Seed, len: usize) -> u64 {
    seed[1].wrapping_mul((len as u64).wrapping_add(2))
}

/// Hashes 16 bytes at a time. The last block ends with the key, so it may overlap the one before.
#[inline]
const fn hash_long(mut hash: u64, salt: u64, caseless: bool, key: &[u8]) -> u64 {
    let mut rest = key;
    loop {
        let is_last = rest.len() <= INLINE;
        let block = if is_last {
            key.last_chunk()
        } else {
            rest.first_chunk()
        };
        let [mut low, mut high] = halves(block);
        if caseless {
            (low, high) = (lower(low), lower(high));
        }
        hash = fold(low ^ hash, high ^ salt);
        if is_last {
            return hash;
        }
        rest = rest.split_at(INLINE).1;
    }
}

/// The first, the middle and the last byte.
#[inline(always)]
pub(super) const fn three_bytes(key: &[u8]) -> u64 {
    key[0] as u64 | (key[key.len() / 2] as u64) << 8 | (key[key.len() - 1] as u64) << 16
}

/// The key without its first four bytes, and the key without its last four. For a key of under
/// eight bytes, both are the whole key.
#[inline(always)]
const fn inner_slices(key: &[u8]) -> (&[u8], &[u8]) {
    match (key, key) {
        ([_, _, _, _, front @ ..], [back @ .., _, _, _, _]) if key.len() >= 8 => (front, back),
        _ => (key, key),
    }
}

#[inline(always)]
const fn join_halves(front: &[u8], back: &[u8]) -> u64 {
    first_four(front) as u64 | (last_four(back) as u64) << 32
}

#[inline(always)]
pub(super) const fn ends(key: &[u8]) -> u64 {
    head(key) as u64 | (tail(key) as u64) << 32
}

/// [`first_four`] as one load. The optimiser would not merge four byte loads, if the sample has
/// already read some of those bytes.
#[inline(always)]
pub(super) const fn head(key: &[u8]) -> u32 {
    if cfg!(debug_assertions) {
        return first_four(key);
    }
    let Some(head) = key.first_chunk() else {
        return 0;
    };
    u32::from_le_bytes(*head)
}

/// [`last_four`] as one load, for the same reason as [`head`].
#[inline(always)]
pub(super) const fn tail(key: &[u8]) -> u32 {
    if cfg!(debug_assertions) {
        return last_four(key);
    }
    // `last_chunk` may stay a call in a build for size.
    let Some((_, tail)) = key.split_at_checked(key.len().wrapping_sub(4)) else {
        return 0;
    };
    let Some(tail) = tail.first_chunk() else {
        return 0;
    };
    u32::from_le_bytes(*tail)
}

/// A slice pattern is quick in every profile, where `first_chunk` may be a call.
#[inline(always)]
const fn first_four(bytes: &[u8]) -> u32 {
    let [a, b, c, d, ..] = *bytes else { return 0 };
    a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
}

#[inline(always)]
const fn last_four(bytes: &[u8]) -> u32 {
    let [.., a, b, c, d] = *bytes else { return 0 };
    a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
}

#[inline(always)]
const fn halves(block: Option<&[u8; INLINE]>) -> [u64; 2] {
    let Some(block) = block else { return [0, 0] };
    let block = u128::from_le_bytes(*block);
    [block as u64, (block >> 64) as u64]
}

/// The two words of the 16 bytes at `at`, lowered if `caseless`.
#[inline(always)]
pub(super) const fn block_at(key: &[u8], at: usize, caseless: bool) -> [u64; 2] {
    let [low, high] = halves(key.split_at(at).1.first_chunk());
    match caseless {
        true => [lower(low), lower(high)],
        false => [low, high],
    }
}
