//! Finishes an index once the compiler has evaluated the keys and applied `#[cfg]`.
//!
//! Both functions take the entries that remain, in order, each with the macro's number for it.

use core::marker::PhantomData;

use super::atom::Atoms;
use crate::build::solve::{Bucket, Failure, Part, Solver, bitmap_words};
use crate::build::{MAX_TRIES, draw};
use crate::hash::KeyHasher;
use crate::kernel::{Seed, Shape};
use crate::table::index::Index;

/// The most keys in a table that the compiler solves. They are one part to the solver.
pub const MAX_COMPUTED: usize = 1 << 14;

/// The macro's numbers for two entries with one key.
#[derive(Clone, Copy, Debug)]
pub struct Duplicate {
    /// The earlier entry.
    pub first: u32,
    /// The later entry.
    pub second: u32,
}

/// The position for each of `N` slots, given each entry's slot. The other slots lead nowhere.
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

/// A two-level function for up to `N` keys of type `K`. `BYTES` is 4`N` + 4.
pub struct Solution<K, const N: usize, const BYTES: usize> {
    len: usize,
    seed: Seed,
    words: [u8; BYTES],
    positions: [u32; N],
    key: PhantomData<fn() -> K>,
}

impl<K, const N: usize, const BYTES: usize> Solution<K, N, BYTES> {
    /// Draws first-level functions until one serves.
    pub const fn new(entries: &[(u32, Atoms<'_>)]) -> Result<Self, Duplicate> {
        let len = entries.len();
        let (mut words, mut positions, mut hashes) = ([0; BYTES], [0; N], [0; N]);
        let mut attempt = 0;
        while attempt < MAX_TRIES {
            let seed = draw(0, attempt);
            hash_all(seed, entries, &mut hashes);
            let (mut buckets, mut next_key, mut taken) = ([Bucket::EMPTY; N], [0; N], [0; BYTES]);
            let mut solver = Solver {
                part: Part {
                    total: len as u32,
                    first_bucket: 0,
                    first_slot: 0,
                    hashes: hashes.split_at(len).0,
                },
                buckets: buckets.split_at_mut(len).0,
                next_key: next_key.split_at_mut(len).0,
                taken: taken.split_at_mut(bitmap_words(len)).0,
                words: words.split_at_mut(4 * len).0,
                order: positions.split_at_mut(len).0,
            };
            match solver.solve() {
                Ok(_) => {
                    return Ok(Self {
                        len,
                        seed,
                        words,
                        positions,
                        key: PhantomData,
                    });
                }
                Err(Failure::Twins(first, second)) => {
                    let (first, ours) = entries[first as usize];
                    let (second, theirs) = entries[second as usize];
                    if ours.same(theirs) {
                        return Err(Duplicate { first, second });
                    }
                }
                Err(Failure::Unlucky) => {}
            }
            attempt += 1;
        }
        panic!("no hash function fits these keys: use a build script, with another seed")
    }

    /// As [`super::keyed`].
    pub const fn keyed(_key: Option<&K>, solution: Self) -> Self {
        solution
    }

    /// The index of the entries, in the order in which they were given.
    pub const fn index<V>(&'static self) -> Index<K, V> {
        let words = self.words.split_at(4 * self.len).0;
        Index::two_level(self.seed, words, self.positions.split_at(self.len).0)
    }
}

#[inline]
const fn hash_all(seed: Seed, mut entries: &[(u32, Atoms<'_>)], hashes: &mut [u64]) {
    let (start, mut position) = (KeyHasher::new(seed, Shape::PLAIN), 0);
    while let [(_, key), later @ ..] = entries {
        let (mut hasher, mut atoms) = (start, key.0);
        while let [atom, rest @ ..] = atoms {
            atom.feed(&mut hasher);
            atoms = rest;
        }
        hashes[position] = hasher.value();
        (position, entries) = (position + 1, later);
    }
}
