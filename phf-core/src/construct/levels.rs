//! Draws first-level functions until one serves.

use alloc::{vec, vec::Vec};

use super::parts::{self, Solved};
use super::report::{BuildError, BuildOptions, Stats};
use super::solve::{MAX_BUCKET, Setback, buckets_for};
use super::threads::map_jobs;
use super::{MAX_TRIES, draw};
use crate::format::MAX_KEYS;
use crate::plan::{Levels, Method, Placement, Seed};

/// The keys that one thread takes at a time.
pub const JOB: usize = 1 << 14;

/// A pair that collides under this many seeds in a row is taken to collide under all.
const MAX_REPEATS: u32 = 8;

/// What the construction needs to know of the keys, which it names by position.
pub trait KeySet {
    fn count(&self) -> usize;

    /// The hash of every key.
    fn hashes(&self, seed: Seed) -> Vec<u64>;

    fn same(&self, a: usize, b: usize) -> bool;
}

/// Keys that any thread can hash.
pub struct Hashed<'a, H> {
    pub count: usize,
    pub threads: usize,
    pub hash: H,
    pub same: &'a dyn Fn(usize, usize) -> bool,
}

impl<H: Fn(Seed, usize) -> u64 + Sync> KeySet for Hashed<'_, H> {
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

/// Not generic, so that the threads' code is compiled once.
#[cfg_attr(not(feature = "__codegen"), inline)]
fn in_jobs(hashes: &mut [u64], threads: usize, fill: &(dyn Fn(usize, &mut [u64]) + Sync)) {
    let jobs = hashes.chunks_mut(JOB).enumerate().collect();
    map_jobs(jobs, threads, |(), (job, hashes)| fill(job * JOB, hashes));
}

/// A perfect hash function, owned: the seed of its hash, and the fields of [`Levels`].
#[derive(Clone)]
pub struct PerfectHash {
    pub seed: Seed,
    pub placement: Placement,
    pub len: usize,
    pub words: Vec<u8>,
}

impl PerfectHash {
    #[inline(always)]
    pub fn levels(&self) -> Levels<'_> {
        Levels {
            placement: self.placement,
            len: self.len,
            index: &self.words,
        }
    }
}

/// A finished construction.
pub struct Construction {
    pub function: PerfectHash,
    /// The key in each slot.
    pub order: Vec<u32>,
    pub stats: Stats,
}

impl Construction {
    /// Replaces the two levels with the quicker function that `find` gives, unless the options forbid
    /// that. Tells whether it did.
    pub fn take_shortcut(
        &mut self,
        options: BuildOptions,
        find: impl FnOnce() -> Option<(PerfectHash, Vec<u32>)>,
    ) -> bool {
        let Some((function, order)) = (!options.force_fks).then(find).flatten() else {
            return false;
        };
        self.stats.method = function.placement.method();
        (self.function, self.order) = (function, order);
        true
    }
}

/// Finds a two-level function for `keys`, in expected linear time.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn construct(keys: &dyn KeySet, options: BuildOptions) -> Result<Construction, BuildError> {
    construct_with(keys, buckets_for(keys.count().min(MAX_KEYS)), options)
}

/// [`construct`] with this many buckets: at least half as many as keys.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn construct_with(
    keys: &dyn KeySet,
    buckets: usize,
    options: BuildOptions,
) -> Result<Construction, BuildError> {
    construct_within(keys, buckets, options, MAX_TRIES)
}

/// [`construct_with`], which gives up after this many seeds.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn construct_within(
    keys: &dyn KeySet,
    buckets: usize,
    options: BuildOptions,
    tries: u32,
) -> Result<Construction, BuildError> {
    if keys.count() > MAX_KEYS {
        return Err(BuildError::TooManyKeys);
    }
    let placement = Placement::two_level(keys.count(), buckets);
    let Placement::TwoLevel { buckets, spacing } = placement else {
        unreachable!()
    };
    let (mut previous, mut repeats) = (Setback::Unlucky, 0);
    for attempt in 0..tries {
        let seed = draw(options.seed, attempt);
        let failure = match parts::solve(keys.hashes(seed), buckets, spacing, options.threads) {
            Ok(solved) => return Ok(layout(solved, seed, placement, attempt + 1)),
            Err(failure) => failure,
        };
        repeats = if failure == previous { repeats + 1 } else { 1 };
        previous = failure;
        if let Setback::Twins(first, second) = failure {
            let (first, second) = (first as usize, second as usize);
            if keys.same(first, second) {
                return Err(BuildError::Duplicate { first, second });
            } else if repeats == MAX_REPEATS {
                return Err(BuildError::SameHash { first, second });
            }
        }
    }
    Err(BuildError::NoSeed)
}

#[cfg_attr(not(feature = "__codegen"), inline)]
fn layout(
    solved: Solved,
    seed: Seed,
    placement: Placement,
    first_level_tries: u32,
) -> Construction {
    let len = solved.order.len();
    let mut bucket_sizes = vec![0; MAX_BUCKET + 1];
    for tally in &solved.tallies {
        for (total, count) in bucket_sizes.iter_mut().zip(tally.sizes) {
            *total += count as usize;
        }
    }
    let draws = solved.tallies.iter().map(|tally| tally.draws).sum();
    let mut stats = Stats::__of(Method::TwoLevel, bucket_sizes, first_level_tries, draws);
    stats.bytes = solved.words.len();
    let function = PerfectHash {
        seed,
        placement,
        len,
        words: solved.words,
    };
    let order = solved.order;
    Construction {
        function,
        order,
        stats,
    }
}
