//! The options of the construction, and its statistics.

use alloc::vec::Vec;

use crate::plan::Method;

/// What most of a table's queries are. It changes how fast lookups are, and never their answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expect {
    /// At least three queries in four are keys, so a lookup spends no time on rejecting others early.
    Hits,
    /// Many queries are not keys, so a lookup rejects them as early as it can.
    Misses,
}

/// Settings for the construction. The defaults suit nearly every table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BuildOptions {
    #[doc(hidden)]
    pub seed: u64,
    #[doc(hidden)]
    pub threads: usize,
    pub(crate) force_fks: bool,
    #[doc(hidden)]
    pub expect: Option<Expect>,
}

impl BuildOptions {
    /// The defaults: seed 0, all cores, and a shortcut where one is faster.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the sequence of hash functions to try. The same keys and seed give the same bytes.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Limits the threads for large tables; 0 means one for each core. The table is the same.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Uses two-level FKS even for a tiny or dense set.
    #[must_use]
    pub fn force_fks(self, force_fks: bool) -> Self {
        Self { force_fks, ..self }
    }

    /// Says what most queries are. Without it, a table suits a mix of hits and misses.
    #[must_use]
    pub fn expect(self, expect: Expect) -> Self {
        let expect = Some(expect);
        Self { expect, ..self }
    }

    /// These options, with the expectation of `earlier` if they have none. A builder's `options`
    /// uses it, so that it does not undo the builder's `expect`.
    #[doc(hidden)]
    #[must_use]
    pub fn __after(self, earlier: Self) -> Self {
        let expect = self.expect.or(earlier.expect);
        Self { expect, ..self }
    }
}

/// Statistics of the two-level construction. It always runs, even if a shortcut then replaces it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The number of keys, n.
    pub keys: usize,
    /// The number of buckets: from n/2 to n, or up to 2n for 16 keys or fewer. It need not be a
    /// power of two. The textbook form has n.
    pub buckets: usize,
    /// The number of slots: n, and in the textbook form Σ l².
    pub slots: usize,
    /// Σ l² over the buckets' sizes: at most 4n.
    pub sum_of_squares: u64,
    /// The number of keys in the fullest bucket.
    pub max_bucket: usize,
    /// How many buckets hold 0, 1, ... `max_bucket` keys.
    pub bucket_sizes: Vec<usize>,
    /// How many first-level functions were tried.
    pub first_level_tries: u32,
    /// How many second-level functions were tried under the last first-level function: at least one
    /// for each bucket that has keys.
    pub second_level_tries: u64,
    /// How lookups find a slot.
    pub method: Method,
    /// The bytes of a packed table, or of the index beside a `Map`'s entries.
    pub bytes: usize,
}

impl Stats {
    /// The counts of a construction in which `bucket_sizes[l]` buckets have l keys. `bytes` is 0
    /// until the table is laid out.
    #[doc(hidden)]
    #[inline]
    pub fn __of(
        method: Method,
        mut bucket_sizes: Vec<usize>,
        first_level_tries: u32,
        second_level_tries: u64,
    ) -> Self {
        let max_bucket = bucket_sizes.iter().rposition(|&it| it > 0).unwrap_or(0);
        bucket_sizes.resize(max_bucket + 1, 0);
        let (mut buckets, mut keys, mut sum_of_squares) = (0, 0, 0);
        for (size, &count) in bucket_sizes.iter().enumerate() {
            buckets += count;
            keys += count * size;
            sum_of_squares += count as u64 * (size * size) as u64;
        }
        let slots = match method {
            Method::Textbook => sum_of_squares as usize,
            Method::TwoLevel | Method::SingleLevel | Method::Direct => keys,
        };
        Self {
            keys,
            buckets,
            slots,
            sum_of_squares,
            max_bucket,
            bucket_sizes,
            first_level_tries,
            second_level_tries,
            method,
            bytes: 0,
        }
    }
}
