//! Decides a table's plan: what is hashed, and which function finds the slots.

use alloc::{vec, vec::Vec};

use super::levels::{Construction, KeySet, PerfectHash, construct_with};
use super::report::{BuildError, BuildOptions, Expect, Stats};
use super::shortcut::{self, Shortcut};
use super::solve::buckets_for;
use super::texts::Texts;
use super::threads::map_jobs;
use crate::plan::{Method, Placement, Plan, Sample, Seed, TextPlan, filter_bit, hash_number};

/// The keys that one thread takes at a time.
pub const JOB: usize = 1 << 14;

/// How much a table may spend on finding slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// Whatever is quickest.
    Ample,
    /// Little beside the entries of a `Map`.
    Modest,
    /// As little as still serves.
    Tight,
}

impl Budget {
    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn buckets(self, keys: usize, numbers: bool) -> usize {
        let buckets = buckets_for(keys);
        // Entries of numbers are small, so four bytes for each would show.
        let is_many = match self {
            Self::Ample => false,
            Self::Modest => numbers && buckets > keys / 4 * 3,
            Self::Tight => true,
        };
        if is_many && keys > 64 {
            keys.div_ceil(2)
        } else {
            buckets
        }
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn single_level_bytes(self) -> usize {
        match self {
            Self::Ample => 4096,
            Self::Modest => 1024,
            Self::Tight => 512,
        }
    }

    /// The least bits for each key. Rounding makes it up to twice as many.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn filter_bits(self) -> usize {
        match self {
            Self::Ample | Self::Modest => 16,
            Self::Tight => 4,
        }
    }

    /// Gaps need a list of slots, which has 16 bits a step.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn direct_steps(self, keys: usize) -> usize {
        match self {
            _ if keys > 1 << 14 => keys,
            Self::Ample => 256.max(4 * keys),
            Self::Modest | Self::Tight => 256.max(keys + keys / 2),
        }
    }
}

/// A plan with its arrays, and the key in each of its slots.
pub struct Planned {
    pub(crate) layout: Construction,
    text: TextPlan,
    filter: Vec<u8>,
}

impl Planned {
    /// For entries in the order in which they were given, under a textbook function. Of its counts,
    /// only those of keys and buckets are set.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub fn textbook(len: usize, text: TextPlan, point: u64, words: Vec<u8>) -> Self {
        let stats = Stats {
            keys: len,
            buckets: len,
            slots: 0,
            sum_of_squares: 0,
            max_bucket: 0,
            bucket_sizes: Vec::new(),
            first_level_tries: 0,
            second_level_tries: 0,
            method: Method::Textbook,
            bytes: 0,
        };
        let function = PerfectHash {
            seed: [point, 0],
            placement: Placement::Textbook,
            len,
            words,
        };
        let order = (0..len as u32).collect();
        Self {
            layout: Construction {
                function,
                order,
                stats,
            },
            text,
            filter: Vec::new(),
        }
    }

    /// What a lookup follows.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub fn plan(&self) -> Plan<'_> {
        Plan {
            seed: self.layout.function.seed,
            text: self.text,
            filter: &self.filter,
            levels: self.layout.function.levels(),
        }
    }
}

/// The plan for string keys.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn plan_texts(
    texts: Texts<'_>,
    caseless: bool,
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    let (mut text, count) = (
        texts.plan(caseless, budget != Budget::Ample),
        texts.ends.len(),
    );
    if options.expect == Some(Expect::Hits) && !text.sample_decides {
        text.sample = None;
    }
    let deciding = text.sample.filter(|_| text.sample_decides);
    let hash = |seed, key, placement| match deciding {
        Some(sample) => Sample::hash(sample.product(seed, texts.get(key), caseless), placement),
        None => text.hash_whole(seed, texts.get(key)),
    };
    let two_level = Placement::two_level(0, 0);
    let keys = Hashed {
        count,
        threads: options.threads,
        hash: |seed, key| hash(seed, key, two_level),
        same: &|a, b| match caseless {
            true => texts.get(a).eq_ignore_ascii_case(texts.get(b)),
            false => texts.get(a) == texts.get(b),
        },
    };
    let mut layout = construct_with(&keys, budget.buckets(count, false), options)?;
    let (tagged, bytes) = (text.sample_decides, budget.single_level_bytes());
    let single = Placement::SingleLevel { bits: 0, tagged };
    layout.take_shortcut(options, || {
        let hash = |seed, key| hash(seed, key, single);
        shortcut::single_level(count, &hash, tagged, bytes, options.seed)
    });

    let mut filter = Vec::new();
    let function = &layout.function;
    let has_tags = matches!(
        function.placement,
        Placement::SingleLevel { tagged: true, .. }
    );
    if let (Some(sample), false) = (text.sample, has_tags) {
        filter = vec![
            0;
            (count * budget.filter_bits())
                .div_ceil(8)
                .next_power_of_two()
        ];
        for key in 0..count {
            let [low, _] = sample.product(function.seed, texts.get(key), caseless);
            let bit = filter_bit(low, filter.len());
            filter[(bit >> 3) as usize] |= 1 << (bit & 7);
        }
    }
    Ok(Planned {
        layout,
        text,
        filter,
    })
}

/// The plan for `count` integers, each of which `number` gives as it is to be hashed.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn plan_numbers(
    count: usize,
    number: &(dyn Fn(usize) -> u128 + Sync),
    budget: Budget,
    options: BuildOptions,
) -> Result<Planned, BuildError> {
    let hash = |seed, key| hash_number(seed, number(key));
    let keys = Hashed {
        count,
        threads: options.threads,
        hash,
        same: &|a, b| number(a) == number(b),
    };
    let mut layout = construct_with(&keys, budget.buckets(count, true), options)?;
    layout.take_shortcut(options, || {
        let (steps, bytes) = (budget.direct_steps(count), budget.single_level_bytes());
        shortcut::direct(count, &|key| number(key) as u64, steps)
            .or_else(|| shortcut::single_level(count, &hash, false, bytes, options.seed))
    });
    Ok(Planned {
        layout,
        text: TextPlan::ANY,
        filter: Vec::new(),
    })
}

impl Construction {
    fn take_shortcut(&mut self, options: BuildOptions, find: impl FnOnce() -> Option<Shortcut>) {
        if let Some((function, order)) = (!options.force_fks).then(find).flatten() {
            self.stats.method = function.placement.method();
            (self.function, self.order) = (function, order);
        }
    }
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
