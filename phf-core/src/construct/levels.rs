//! Draws first-level functions until one serves.

use alloc::{vec, vec::Vec};

use super::parts::{self, Solved};
use super::report::{BuildError, BuildOptions, Stats};
use super::solve::{MAX_BUCKET, Setback, buckets_for};
use super::{MAX_TRIES, draw};
use crate::format::MAX_KEYS;
use crate::plan::{Levels, Method, Placement, Seed};

/// A pair that collides under this many seeds in a row is taken to collide under all.
const MAX_REPEATS: u32 = 8;

/// What the construction needs to know of the keys, which it names by position.
pub trait KeySet {
    fn count(&self) -> usize;

    /// The hash of every key.
    fn hashes(&self, seed: Seed) -> Vec<u64>;

    fn same(&self, a: usize, b: usize) -> bool;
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
            words: &self.words,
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
    if keys.count() > MAX_KEYS {
        return Err(BuildError::TooManyKeys);
    }
    let placement = Placement::two_level(keys.count(), buckets);
    let Placement::TwoLevel { buckets, spacing } = placement else {
        unreachable!()
    };
    let (mut previous, mut repeats) = (Setback::Unlucky, 0);
    for attempt in 0..MAX_TRIES {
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
    let max_bucket = bucket_sizes.iter().rposition(|count| *count > 0);
    let max_bucket = max_bucket.unwrap_or(0);
    bucket_sizes.truncate(max_bucket + 1);
    let squares = bucket_sizes.iter().zip(0..).map(|(&n, l)| n as u64 * l * l);
    let stats = Stats {
        keys: len,
        buckets: solved.words.len() / 4,
        slots: len,
        sum_of_squares: squares.sum(),
        max_bucket,
        bucket_sizes,
        first_level_tries,
        second_level_tries: solved.tallies.iter().map(|tally| tally.draws).sum(),
        method: Method::TwoLevel,
        bytes: solved.words.len(),
    };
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
