//! Finishes an index once the compiler has evaluated the keys and applied `#[cfg]`.
//!
//! [`positions`] takes the entries that remain, in order. Each comes with its position in the
//! macro's input, for error messages.

use core::marker::PhantomData;

use crate::construct::solve::buckets_for;
use crate::plan::{Seed, bucket_of, place_in_window};
use crate::table::index::Index;
use crate::table::locator::{Hashing, Locator};
use crate::table::stored::{PREFIX, Stored, filter_place, hash_text};

/// The most keys in a table that the compiler builds. The solver takes them as a single part.
pub const MAX_COMPUTED: usize = 1 << 14;

/// The positions in the macro's input of two entries with the same key.
#[derive(Clone, Copy, Debug)]
pub struct Duplicate {
    /// The earlier entry.
    pub first: u32,
    /// The later entry.
    pub second: u32,
}

/// For each of `N` slots, the position of its entry, given each entry's slot. A slot whose entry
/// was removed gets a position past the end.
pub const fn positions<const N: usize>(entries: &[(u32, usize)]) -> Result<[u32; N], Duplicate> {
    const NOWHERE: u32 = u32::MAX;
    let mut positions = [NOWHERE; N];
    let (mut position, mut rest) = (0, entries);
    while let [(second, slot), after @ ..] = rest {
        if positions[*slot] != NOWHERE {
            let (first, second) = (entries[positions[*slot] as usize].0, *second);
            return Err(Duplicate { first, second });
        }
        positions[*slot] = position;
        (position, rest) = (position + 1, after);
    }
    Ok(positions)
}

/// The `BYTES` of a [`Solution`] for up to `keys` keys: the prefix, four bytes for each bucket, and
/// as many again for the filter of a table of strings.
#[inline]
pub const fn solution_bytes(keys: usize) -> usize {
    PREFIX + 8 * buckets_for(keys)
}

/// A two-level function for up to `N` keys of type `K`.
pub struct Solution<K, const N: usize, const BYTES: usize> {
    pub(super) len: usize,
    pub(super) hashing: Hashing,
    pub(super) seed: Seed,
    pub(super) bytes: [u8; BYTES],
    pub(super) positions: [u32; N],
    pub(super) key: PhantomData<fn() -> K>,
}

impl<K, const N: usize, const BYTES: usize> Solution<K, N, BYTES> {
    /// As [`super::keyed`].
    pub const fn keyed(_key: Option<&K>, solution: Self) -> Self {
        solution
    }

    /// The index of the entries, in the order in which they were given.
    pub const fn index<V>(&'static self) -> Index<K, V> {
        let len = match self.hashing {
            Hashing::Text(_) => solution_bytes(self.len),
            Hashing::Calls | Hashing::Version1 => PREFIX + 4 * buckets_for(self.len),
        };
        let stored = Stored {
            bytes: self.bytes.split_at(len).0,
            positions: self.positions.split_at(self.len).0,
        };
        Index::with(Locator::stored(stored, self.hashing))
    }

    /// The only position that can hold `text`, if the keys are strings. It is what the
    /// [`index`](Self::index) finds, without the function pointers that a `const fn` cannot call.
    #[inline(always)]
    pub(super) const fn position_of(&self, text: &[u8], ignore_case: bool) -> Option<usize> {
        let (bytes, count) = (&self.bytes, buckets_for(self.len));
        let (byte, bit) = filter_place(text, ignore_case, 4 * count);
        if self.len == 0 || bytes[PREFIX + 4 * count + byte] & bit == 0 {
            return None;
        }
        let hash = hash_text(self.seed, text, ignore_case);
        let at = PREFIX + 4 * bucket_of(hash, count as u32);
        let window = i16::from_le_bytes([bytes[at + 2], bytes[at + 3]]) as usize;
        match window.wrapping_add(place_in_window(hash, bytes[at + 1], bytes[at])) {
            slot if slot < self.len => Some(self.positions[slot] as usize),
            _ => None,
        }
    }
}
