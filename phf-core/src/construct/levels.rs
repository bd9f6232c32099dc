//! The two-level construction: tries seeds until every key has a slot of its own.

use alloc::{vec, vec::Vec};

use super::error::BuildError;
use super::parts;
use super::report::{BuildOptions, Stats};
use super::seeds::{MAX_TRIES, draw};
use super::solve::{SeedFailure, Windows, buckets_for};
use super::threads::for_each_job;
use crate::format::MAX_KEYS;
use crate::plan::{Levels, Method, Placement, Seed, spacing_of};

/// How many keys one thread takes at a time.
pub const JOB: usize = 1 << 14;

/// Two keys that have equal hashes under this many seeds in a row are taken to have them under all.
pub const MAX_REPEATS: u32 = 8;

/// The keys, as the construction sees them. A key is identified by its position in the input.
pub trait KeySet {
    fn count(&self) -> usize;

    /// The hash of every key.
    fn hashes(&self, seed: Seed) -> Vec<u64>;

    fn same(&self, a: usize, b: usize) -> bool;
}

/// A [`KeySet`] that is hashed on several threads. `hash` takes a seed and a key's position.
pub struct ThreadedKeys<'a, H> {
    pub count: usize,
    pub threads: usize,
    pub hash: H,
    pub same: &'a dyn Fn(usize, usize) -> bool,
}

impl<H: Fn(Seed, usize) -> u64 + Sync> KeySet for ThreadedKeys<'_, H> {
    fn count(&self) -> usize {
        self.count
    }

    fn hashes(&self, seed: Seed) -> Vec<u64> {
        let (mut hashes, hash) = (vec![0; self.count], &self.hash);
        in_jobs(&mut hashes, self.threads, &|first, hashes| {
            let mut i = 0;
            while i < hashes.len() {
                hashes[i] = hash(seed, first + i);
                i += 1;
            }
        });
        hashes
    }

    fn same(&self, a: usize, b: usize) -> bool {
        (self.same)(a, b)
    }
}

/// Has `fill` compute the hashes in chunks, given each chunk's first position. It is not generic,
/// so that it is compiled once.
#[inline]
fn in_jobs(hashes: &mut [u64], threads: usize, fill: &(dyn Fn(usize, &mut [u64]) + Sync)) {
    let jobs = hashes.chunks_mut(JOB).enumerate();
    for_each_job(jobs, threads, |(), (job, hashes)| fill(job * JOB, hashes));
}

/// A perfect hash function that owns its index: the seed of its hash, and the fields of [`Levels`].
#[derive(Clone)]
pub struct PerfectHash {
    pub seed: Seed,
    pub placement: Placement,
    pub len: usize,
    pub index: Vec<u8>,
}

impl PerfectHash {
    #[inline(always)]
    pub fn levels(&self) -> Levels<'_> {
        Levels {
            placement: self.placement,
            len: self.len,
            index: &self.index,
        }
    }
}

/// A finished construction.
pub struct Construction {
    pub function: PerfectHash,
    /// For each slot, the position of its key in the input.
    pub order: Vec<u32>,
    pub stats: Stats,
}

impl Construction {
    /// Replaces the two levels with the quicker function that `find` gives, if there is one and the
    /// options allow it. Returns whether it did.
    #[inline]
    pub fn take_shortcut(
        &mut self,
        options: BuildOptions,
        find: &dyn Fn() -> Option<(PerfectHash, Vec<u32>)>,
    ) -> bool {
        let Some((function, order)) = (if options.force_fks { None } else { find() }) else {
            return false;
        };
        self.stats.method = function.placement.method();
        (self.function, self.order) = (function, order);
        true
    }
}

/// Finds a two-level function for `keys`, in expected linear time.
#[inline]
pub fn construct(keys: &dyn KeySet, options: BuildOptions) -> Result<Construction, BuildError> {
    let buckets = buckets_for(keys.count().min(MAX_KEYS));
    construct_with(keys, buckets, Windows::Exact, options, MAX_TRIES)
}

/// [`construct`] with the given number of buckets, which must be at least half that of the keys.
/// It gives up after `tries` seeds.
#[inline]
pub fn construct_with(
    keys: &dyn KeySet,
    buckets: usize,
    windows: Windows,
    options: BuildOptions,
    tries: u32,
) -> Result<Construction, BuildError> {
    if keys.count() > MAX_KEYS {
        return Err(BuildError::TooManyKeys);
    }
    let placement = Placement::two_level(keys.count(), buckets);
    let (spacing, threads) = (spacing_of(keys.count(), buckets), options.threads);
    let solve = |seed| parts::solve(keys.hashes(seed), buckets as u32, spacing, windows, threads);
    let (solved, seed, tries) = try_seeds(keys, options.seed, tries, solve)?;
    let (index, order, counts) = (solved.index, solved.order, solved.counts);
    let mut stats = Stats::__of(Method::TwoLevel, counts.sizes.to_vec(), tries, counts.draws);
    stats.bytes = index.len();
    let function = PerfectHash {
        seed,
        placement,
        len: order.len(),
        index,
    };
    Ok(Construction {
        function,
        order,
        stats,
    })
}

/// Tries up to `tries` seeds from the sequence that `start` begins, until `solve` succeeds. Gives its
/// result, the seed, and the number of seeds tried.
#[inline]
pub fn try_seeds<T>(
    keys: &dyn KeySet,
    start: u64,
    tries: u32,
    mut solve: impl FnMut(Seed) -> Result<T, SeedFailure>,
) -> Result<(T, Seed, u32), BuildError> {
    let (mut last_pair, mut repeats) = ((0, 0), 0);
    for attempt in 0..tries {
        let seed = draw(start, attempt);
        let (first, second) = match solve(seed) {
            Ok(solved) => return Ok((solved, seed, attempt + 1)),
            Err(SeedFailure::EqualHashes(a, b)) => (a as usize, b as usize),
            Err(SeedFailure::NoFit) => {
                repeats = 0;
                continue;
            }
        };
        let is_same_pair = last_pair == (first, second);
        repeats = if is_same_pair { repeats + 1 } else { 1 };
        last_pair = (first, second);
        if keys.same(first, second) {
            return Err(BuildError::Duplicate { first, second });
        } else if repeats == MAX_REPEATS {
            return Err(BuildError::SameHash { first, second });
        }
    }
    Err(BuildError::NoSeed)
}
