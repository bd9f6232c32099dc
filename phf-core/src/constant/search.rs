//! The construction as the compiler runs it, in stages.
//!
//! rustc refuses a constant whose evaluation makes two million calls and loop iterations, which a
//! few thousand keys take. Only an `allow` lifts that limit, and an `allow` is an error under a
//! user's `forbid`. But each `const` block has a count of its own. So the macros nest several
//! blocks, and each calls [`Search::advance`] on the result of the block within it.

use core::marker::PhantomData;

use super::keys::Keys;
use super::solution::{Duplicate, Solution};
use crate::construct::seeds::{MAX_TRIES, draw};
use crate::construct::solve::{
    BucketList, Part, SeedFailure, Solver, Windows, bitmap_len, buckets_for,
};
use crate::key::{Atom, Atoms};
use crate::plan::Seed;
use crate::table::locator::{Case, Hashing};
use crate::table::stored::{PREFIX, Stored, filter_place, hash_text};

/// The work that one stage may do. This and the costs below are in rustc's steps, and the costs
/// are a fifth or more above those measured.
const STAGE: u64 = 1_900_000;
/// The cost of hashing one number or string, apart from its bytes.
const HASH_ATOM: u64 = 40;
/// The cost of hashing 16 bytes of a plain string.
const HASH_BLOCK: u64 = 52;
/// The cost of hashing a byte of a `UniCase` or `UncasedStr` within a tuple.
const HASH_CASELESS_BYTE: u64 = 10;
/// The cost of placing one key in a slot.
const PLACE_KEY: u64 = 80;

/// A search for the [`Solution`] of up to `N` keys, which can stop and go on.
pub struct Search<K, L, const W: usize, const N: usize, const BYTES: usize> {
    /// Emptied once the search has succeeded, since rustc checks every reference in each block's
    /// result.
    rows: &'static [[Atom<'static>; W]],
    /// The number of atoms in a key.
    width: usize,
    pub(super) may_be_negative: bool,
    pub(super) list: L,
    ignore_case: bool,
    /// The number of seeds that have failed.
    failures: u32,
    /// The first `hashed` of `hashes` are those of the keys under the next seed.
    hashes: [u64; N],
    hashed: usize,
    pub(super) solution: Solution<K, N, BYTES>,
    outcome: Option<Result<(), Duplicate>>,
}

/// The sizes of a [`Search`] that a macro states. It cannot state them on `Search` itself, because
/// Rust 1.85 takes no `_` for the constant `W`, which must be inferred.
pub struct Sizes<const N: usize, const BYTES: usize>;

impl<K, L: Copy, const W: usize, const N: usize, const BYTES: usize> Search<K, L, W, N, BYTES> {
    /// Starts the search.
    pub const fn new(
        _sizes: Sizes<N, BYTES>,
        keys: &'static Keys<K, L, W, N>,
        ignore_case: bool,
    ) -> Self {
        let (rows, width) = (keys.rows.split_at(keys.len).0, keys.width);
        let only_atom = match rows {
            [first, ..] if width == 1 => Some(first[0]),
            _ => None,
        };
        let hashing = match only_atom {
            Some(Atom::Bytes(_)) if ignore_case => Hashing::Text(Case::IgnoredByTable),
            Some(Atom::Bytes(_)) => Hashing::Text(Case::Sensitive),
            Some(Atom::Caseless(_)) => Hashing::Text(Case::IgnoredByKeys),
            _ => Hashing::Calls,
        };
        let mut solution = Solution {
            len: keys.len,
            hashing,
            seed: [0; 2],
            bytes: [0; BYTES],
            positions: [0; N],
            key: PhantomData,
        };
        if let Hashing::Text(case) = hashing {
            fill_filter(solution.sections().2, rows, case);
        }
        Self {
            rows,
            width,
            may_be_negative: keys.may_be_negative,
            list: keys.list,
            ignore_case,
            failures: 0,
            hashes: [0; N],
            hashed: 0,
            solution,
            outcome: None,
        }
    }

    /// Does one stage's worth of what is left.
    pub const fn advance(mut self) -> Self {
        self.run();
        self
    }

    /// Finishes the search, and gives the numbers of two keys if they are equal.
    pub(super) const fn outcome(&mut self) -> Result<(), Duplicate> {
        loop {
            match self.outcome {
                None => self.run(),
                Some(outcome) => return outcome,
            }
        }
    }

    /// Hashes keys and tries seeds, until the next step would take it past the cost of a stage. It
    /// takes the first step at any cost.
    const fn run(&mut self) {
        let (len, hashing, mut spent) = (self.solution.len, self.solution.hashing, 0);
        while self.outcome.is_none() {
            let (seed, width) = (draw(0, self.failures), self.width);
            while self.hashed < len {
                let (mut hash, mut at) = (seed[0], 0);
                let (row, is_first) = (&self.rows[self.hashed], spent == 0);
                while at < width {
                    spent += hash_cost(hashing, row[at]);
                    if spent > STAGE && !is_first {
                        return;
                    }
                    hash = match (hashing, row[at]) {
                        (Hashing::Text(case), Atom::Bytes(text) | Atom::Caseless(text)) => {
                            hash_text(seed, text, case.is_ignored())
                        }
                        (_, atom) => atom.hash([hash, seed[1]]),
                    };
                    at += 1;
                }
                self.hashes[self.hashed] = hash;
                self.hashed += 1;
            }
            if spent > 0 && spent + PLACE_KEY * len as u64 > STAGE {
                return;
            }
            spent += PLACE_KEY * len as u64;
            self.place(seed);
        }
    }

    /// Tries to give every hash a slot. That ends the search, or moves it on to the next seed.
    const fn place(&mut self, seed: Seed) {
        match self.solution.solve(seed, &self.hashes) {
            Ok(()) => (self.outcome, self.rows) = (Some(Ok(())), &[]),
            Err(SeedFailure::EqualHashes(first, second))
                if self.key(first).same(self.key(second), self.ignore_case) =>
            {
                self.outcome = Some(Err(Duplicate { first, second }));
            }
            Err(_) => {
                (self.failures, self.hashed) = (self.failures + 1, 0);
                assert!(
                    self.failures < MAX_TRIES,
                    "no hash function fits these keys: use a build script, with another seed"
                );
            }
        }
    }

    pub(super) const fn key(&self, number: u32) -> Atoms<'static> {
        Atoms(self.rows[number as usize].split_at(self.width).0)
    }
}

impl<K, T, const W: usize, const N: usize, const BYTES: usize>
    Search<K, &'static [(T, u32)], W, N, BYTES>
{
    /// Finishes the search, for a procedural macro. Its list has the position of each key in its
    /// input, by which a duplicate is reported.
    pub const fn finish(
        _key: Option<&K>,
        mut search: Self,
    ) -> Result<Solution<K, N, BYTES>, Duplicate> {
        match search.outcome() {
            Ok(()) => Ok(search.solution),
            Err(Duplicate { first, second }) => Err(Duplicate {
                first: search.list[first as usize].1,
                second: search.list[second as usize].1,
            }),
        }
    }
}

impl<K, const N: usize, const BYTES: usize> Solution<K, N, BYTES> {
    /// The prefix, the buckets and the filter, within `bytes`.
    const fn sections(&mut self) -> (&mut [u8; PREFIX], &mut [u8], &mut [u8]) {
        let Some((prefix, arrays)) = self.bytes.split_first_chunk_mut() else {
            unreachable!()
        };
        let (index, rest) = arrays.split_at_mut(4 * buckets_for(self.len));
        let filter = rest.split_at_mut(index.len()).0;
        (prefix, index, filter)
    }

    const fn solve(&mut self, seed: Seed, hashes: &[u64; N]) -> Result<(), SeedFailure> {
        let (len, count) = (self.len, buckets_for(self.len));
        let (mut buckets, mut taken) = ([BucketList::EMPTY; BYTES], [0; BYTES]);
        let (mut next_key, mut positions) = ([0; N], [0; N]);
        let (prefix, index, _) = self.sections();
        *prefix = Stored::prefix(seed, 0);
        let mut solver = Solver {
            part: Part {
                windows: Windows::Exact,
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
        if let Err(failure) = solver.solve() {
            return Err(failure);
        }
        (self.seed, self.positions) = (seed, positions);
        Ok(())
    }
}

#[inline]
const fn fill_filter<const W: usize>(filter: &mut [u8], mut rows: &[[Atom<'_>; W]], case: Case) {
    let (caseless, len) = (case.is_ignored(), filter.len());
    while let [row, later @ ..] = rows {
        if let Atom::Bytes(text) | Atom::Caseless(text) = row[0] {
            let (byte, bit) = filter_place(text, caseless, len);
            filter[byte] |= bit;
        }
        rows = later;
    }
}

#[inline]
const fn hash_cost(hashing: Hashing, atom: Atom<'_>) -> u64 {
    HASH_ATOM
        + match (hashing, atom) {
            (_, Atom::Number(_)) => 0,
            (_, Atom::Numbers(numbers)) => HASH_ATOM * numbers.len() as u64,
            (Hashing::Calls, Atom::Caseless(text)) => HASH_CASELESS_BYTE * text.len() as u64,
            (_, Atom::Bytes(text) | Atom::Caseless(text)) => {
                HASH_BLOCK * ((text.len() as u64 + 15) >> 4)
            }
        }
}
