//! What the planners for files and for source share: their input, its memory budget, and their result.

use alloc::vec::Vec;

use super::error::BuildError;
use super::levels::{Construction, PerfectHash, ThreadedKeys, construct_with};
use super::report::{BuildOptions, Stats};
use super::shortcut::{self, Shortcut};
use super::solve::{Windows, buckets_for};
use super::texts::Texts;
use crate::plan::{Plan, Seed, Target, TextPlan, TextbookPlan};

/// Decides how a table finds its keys.
pub type Planner = fn(&Request<'_>) -> Result<Planned, BuildError>;

/// The keys of a table, each known by its position in the input.
#[derive(Clone, Copy)]
pub enum Keys<'a> {
    /// Strings, and whether their ASCII case is ignored.
    Texts(Texts<'a>, bool),
    /// How many integers there are, and the bits to hash of each.
    Numbers(usize, &'a (dyn Fn(usize) -> u128 + Sync)),
}

/// What a [`Planner`] is asked for.
pub struct Request<'a> {
    pub keys: Keys<'a>,
    pub budget: Budget,
    pub options: BuildOptions,
}

impl<'a> Request<'a> {
    #[inline]
    pub fn new(keys: Keys<'a>, budget: Budget, options: BuildOptions) -> Self {
        Self {
            keys,
            budget,
            options,
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        match self.keys {
            Keys::Texts(texts, _) => texts.ends.len(),
            Keys::Numbers(count, _) => count,
        }
    }

    /// Runs the two-level construction under `hash`, with up to `tries` seeds.
    pub fn two_levels(
        &self,
        hash: impl Fn(Seed, usize) -> u64 + Sync,
        windows: Windows,
        tries: u32,
    ) -> Result<Construction, BuildError> {
        let same = &|a, b| match self.keys {
            Keys::Texts(texts, caseless) => texts.same(a, b, caseless),
            Keys::Numbers(_, number) => number(a) == number(b),
        };
        let (count, threads) = (self.count(), self.options.threads);
        let keys = ThreadedKeys {
            count,
            threads,
            hash,
            same,
        };
        let buckets = (self.budget).buckets(count, matches!(self.keys, Keys::Numbers(..)));
        construct_with(&keys, buckets, windows, self.options, tries)
    }

    /// A single level under `hash`, if the budget has room for one.
    #[inline]
    pub fn single_level(
        &self,
        hash: &dyn Fn(Seed, usize) -> u64,
        tagged: bool,
    ) -> Option<Shortcut> {
        let bytes = match self.budget {
            Budget::Ample => 4096,
            Budget::Modest => 1024,
            Budget::Tight => 512,
        };
        shortcut::single_level(self.count(), hash, tagged, bytes, self.options.seed)
    }

    /// Direct indexing, if the keys are integers that lie close enough together for the budget.
    #[inline]
    pub fn direct(&self) -> Option<Shortcut> {
        let Keys::Numbers(count, number) = self.keys else {
            return None;
        };
        // A range with gaps needs a 16-bit slot for each step, so a large set may have no gaps.
        let steps = match self.budget {
            _ if count > 1 << 14 => count,
            Budget::Ample => 256.max(4 * count),
            Budget::Modest | Budget::Tight => 256.max(count + count / 2),
        };
        shortcut::direct(count, &|key| number(key) as u64, steps)
    }
}

/// How much memory a table may spend on its index and filter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// As much as makes lookups quickest: for packed and standalone tables.
    Ample,
    /// Little in comparison with the entries: for a `Map` or `Set`.
    Modest,
    /// As little as possible: for compact tables.
    Tight,
}

impl Budget {
    /// The budget of a table that has cells.
    #[inline]
    pub fn of_packed(compact: bool) -> Self {
        if compact { Self::Tight } else { Self::Ample }
    }

    #[inline]
    fn buckets(self, keys: usize, numbers: bool) -> usize {
        let buckets = buckets_for(keys);
        // Saving buckets matters for a `Map` of numbers, whose entries are small. A table that
        // saves has n/2 buckets, which need not be a power of two.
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

    /// Whether a filter is worth having for any number of keys. That is so where comparing a key
    /// has to follow a pointer.
    #[inline]
    pub fn always_filters(self) -> bool {
        self != Self::Ample
    }

    /// The bytes of a filter: 16 to 32 bits a key, or 4 to 8 on a tight budget.
    #[inline]
    pub fn filter_bytes(self, keys: usize) -> usize {
        let bits = match self {
            Self::Ample | Self::Modest => 16,
            Self::Tight => 4,
        };
        (keys * bits).div_ceil(8).next_power_of_two()
    }
}

/// A [`Plan`] that owns its arrays, and the key in each of its slots.
pub struct Planned {
    /// For each slot, the position of its key in the input.
    pub order: Vec<u32>,
    pub stats: Stats,
    text: TextPlan,
    function: Function,
}

/// How a [`Planned`] table finds a slot.
enum Function {
    /// The function, its filter, and what it is for.
    Levels(PerfectHash, Vec<u8>, Target),
    /// The point at which the polynomial is evaluated, and the index.
    Textbook(u64, Vec<u8>),
}

impl Planned {
    #[inline]
    pub fn new(layout: Construction, text: TextPlan, filter: Vec<u8>, target: Target) -> Self {
        Self {
            order: layout.order,
            stats: layout.stats,
            text,
            function: Function::Levels(layout.function, filter, target),
        }
    }

    /// The plan of the textbook form, in which the entries stay in input order.
    #[inline]
    pub fn textbook(text: TextPlan, point: u64, index: Vec<u8>, stats: Stats) -> Self {
        Self {
            order: (0..stats.keys as u32).collect(),
            stats,
            text,
            function: Function::Textbook(point, index),
        }
    }

    /// The plan, borrowing these arrays.
    #[inline]
    pub fn plan(&self) -> Plan<'_> {
        let (text, len) = (self.text, self.stats.keys);
        match self.function {
            Function::Levels(ref function, ref filter, target) => {
                Plan::new(function.seed, text, filter, function.levels(), target)
            }
            Function::Textbook(point, ref index) => Plan::Textbook(TextbookPlan {
                point,
                text,
                len,
                index,
            }),
        }
    }
}
