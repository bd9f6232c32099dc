//! Finishes an index once the compiler has evaluated the keys and applied `#[cfg]`.
//!
//! [`positions`] and [`Solution::new`] take the entries that remain, in order. Each comes with its
//! position in the macro's input, for error messages.

use core::marker::PhantomData;

use crate::construct::error::BuildError;
use crate::construct::seeds::{MAX_TRIES, try_seeds};
use crate::construct::solve::{BucketList, Part, Solver, bitmap_len, buckets_for};
use crate::key::{Atom, Atoms};
use crate::plan::Seed;
use crate::table::index::Index;
use crate::table::locator::{Case, Hashing, Locator};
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
    len: usize,
    hashing: Hashing,
    bytes: [u8; BYTES],
    positions: [u32; N],
    key: PhantomData<fn() -> K>,
}

impl<K, const N: usize, const BYTES: usize> Solution<K, N, BYTES> {
    /// Runs the construction, or finds a duplicate key.
    pub const fn new(entries: &[(u32, Atoms<'_>)], ignore_case: bool) -> Result<Self, Duplicate> {
        let (len, hashing) = (entries.len(), hashing(entries, ignore_case));
        let count = buckets_for(len);
        let (mut bytes, mut positions, mut hashes) = ([0; BYTES], [0; N], [0; N]);
        let Some((prefix, arrays)) = bytes.split_first_chunk_mut() else {
            unreachable!()
        };
        let (index, filter) = arrays.split_at_mut(4 * count);
        let found = try_seeds!(
            0,
            MAX_TRIES,
            |seed| {
                hash_all(seed, hashing, entries, &mut hashes);
                let (mut buckets, mut taken) = ([BucketList::EMPTY; BYTES], [0; BYTES]);
                let mut next_key = [0; N];
                let mut solver = Solver {
                    part: Part {
                        buckets: count as u32,
                        spacing: 0,
                        first_bucket: 0,
                        first_slot: 0,
                        hashes: hashes.split_at(len).0,
                    },
                    buckets: buckets.split_at_mut(count).0,
                    next_key: next_key.split_at_mut(len).0,
                    taken: taken.split_at_mut(bitmap_len(len)).0,
                    index,
                    order: positions.split_at_mut(len).0,
                };
                solver.solve()
            },
            |a, b| entries[a].1.same(entries[b].1, ignore_case)
        );
        match found {
            Ok((_, seed, _)) => *prefix = Stored::prefix(seed, 0),
            Err(BuildError::Duplicate { first, second }) => {
                let (first, second) = (entries[first].0, entries[second].0);
                return Err(Duplicate { first, second });
            }
            Err(_) => {
                panic!("no hash function fits these keys: use a build script, with another seed")
            }
        }
        if let Hashing::Text(case) = hashing {
            fill_filter(filter.split_at_mut(4 * count).0, entries, case);
        }
        Ok(Self {
            len,
            hashing,
            bytes,
            positions,
            key: PhantomData,
        })
    }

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
}

/// How to hash the keys: as whole strings if each is one string, and otherwise call by call.
#[inline]
const fn hashing(mut entries: &[(u32, Atoms<'_>)], ignore_case: bool) -> Hashing {
    let mut caseless = false;
    while let [(_, key), later @ ..] = entries {
        let [atom @ (Atom::Bytes(_) | Atom::Caseless(_))] = key.0 else {
            return Hashing::Calls;
        };
        caseless = matches!(atom, Atom::Caseless(_));
        entries = later;
    }
    Hashing::Text(if ignore_case {
        Case::IgnoredByTable
    } else {
        Case::of_keys(caseless)
    })
}

#[inline]
const fn fill_filter(filter: &mut [u8], mut entries: &[(u32, Atoms<'_>)], case: Case) {
    while let [
        (_, Atoms([Atom::Bytes(text) | Atom::Caseless(text)])),
        later @ ..,
    ] = entries
    {
        let (byte, bit) = filter_place(text, case.is_ignored(), filter.len());
        filter[byte] |= bit;
        entries = later;
    }
}

#[inline]
const fn hash_all(
    seed: Seed,
    hashing: Hashing,
    mut entries: &[(u32, Atoms<'_>)],
    hashes: &mut [u64],
) {
    let mut position = 0;
    while let [(_, key), later @ ..] = entries {
        let (mut hash, mut atoms) = (seed[0], key.0);
        while let [atom, rest @ ..] = atoms {
            hash = match (hashing, *atom) {
                (Hashing::Text(case), Atom::Bytes(text) | Atom::Caseless(text)) => {
                    hash_text(seed, text, case.is_ignored())
                }
                _ => atom.hash([hash, seed[1]]),
            };
            atoms = rest;
        }
        hashes[position] = hash;
        (position, entries) = (position + 1, later);
    }
}
