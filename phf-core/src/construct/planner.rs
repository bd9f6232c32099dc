//! What the planners for files and for source share: their memory budget, and their result.

use alloc::vec::Vec;

use super::error::BuildError;
use super::levels::Construction;
use super::report::{BuildOptions, Stats};
use super::shortcut::Limits;
use super::solve::buckets_for;
use super::texts::Texts;
use crate::plan::{FilePlan, Levels, Placement, Plan, Precheck, Seed, SourceHash, SourcePlan};
use crate::plan::{TextPlan, TextbookPlan};

/// A planner's `plan_texts`. The `bool` says whether ASCII case is ignored.
pub type TextPlanner = fn(Texts<'_>, bool, Budget, BuildOptions) -> Result<Planned, BuildError>;

/// A planner's `plan_numbers`. It takes the number of keys, and the key at each position.
pub type NumberPlanner =
    fn(usize, &(dyn Fn(usize) -> u128 + Sync), Budget, BuildOptions) -> Result<Planned, BuildError>;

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
    pub(crate) fn of_packed(compact: bool) -> Self {
        if compact { Self::Tight } else { Self::Ample }
    }

    #[inline]
    pub(super) fn buckets(self, keys: usize, numbers: bool) -> usize {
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

    #[inline]
    pub(super) fn single_level_bytes(self) -> usize {
        match self {
            Self::Ample => 4096,
            Self::Modest => 1024,
            Self::Tight => 512,
        }
    }

    /// Whether a filter is worth having for any number of keys. That is so where comparing a key
    /// has to follow a pointer.
    #[inline]
    pub(super) fn always_filters(self) -> bool {
        self != Self::Ample
    }

    /// The bytes of a filter: 16 to 32 bits a key, or 4 to 8 on a tight budget.
    #[inline]
    pub(super) fn filter_bytes(self, keys: usize) -> usize {
        let bits = match self {
            Self::Ample | Self::Modest => 16,
            Self::Tight => 4,
        };
        (keys * bits).div_ceil(8).next_power_of_two()
    }

    /// The limits on a shortcut for this many integers.
    #[inline]
    pub(super) fn limits(self, keys: usize) -> Limits {
        // A range with gaps needs a 16-bit slot for each step, so a large set may have no gaps.
        let steps = match self {
            _ if keys > 1 << 14 => keys,
            Self::Ample => 256.max(4 * keys),
            Self::Modest | Self::Tight => 256.max(keys + keys / 2),
        };
        let bytes = self.single_level_bytes();
        Limits { steps, bytes }
    }
}

/// Which kind of [`Plan`] a two-level construction, or its shortcut, was made for.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    File,
    Source {
        hash: SourceHash,
        precheck: Precheck,
    },
}

/// A [`Plan`] that owns its arrays, and the key in each of its slots.
pub struct Planned {
    /// For each slot, the position of its key in the input.
    pub(crate) order: Vec<u32>,
    pub(crate) stats: Stats,
    /// `None` for the textbook form, which keeps its polynomial's point in `seed[0]`.
    levels: Option<(Shape, Placement)>,
    seed: Seed,
    text: TextPlan,
    index: Vec<u8>,
    filter: Vec<u8>,
}

impl Planned {
    #[inline]
    pub(super) fn new(layout: Construction, shape: Shape, text: TextPlan, filter: Vec<u8>) -> Self {
        let function = layout.function;
        Self {
            order: layout.order,
            stats: layout.stats,
            levels: Some((shape, function.placement)),
            seed: function.seed,
            text,
            index: function.index,
            filter,
        }
    }

    /// The plan of the textbook form, in which the entries stay in input order.
    #[inline]
    pub(crate) fn textbook(text: TextPlan, point: u64, index: Vec<u8>, stats: Stats) -> Self {
        Self {
            order: (0..stats.keys as u32).collect(),
            stats,
            levels: None,
            seed: [point, 0],
            text,
            index,
            filter: Vec::new(),
        }
    }

    /// The plan, borrowing these arrays.
    #[inline]
    pub fn plan(&self) -> Plan<'_> {
        let (seed, text, len) = (self.seed, self.text, self.stats.keys);
        let (index, filter) = (&self.index[..], &self.filter[..]);
        let Some((shape, placement)) = self.levels else {
            let point = seed[0];
            return Plan::Textbook(TextbookPlan {
                point,
                text,
                len,
                index,
            });
        };
        let levels = Levels {
            placement,
            len,
            index,
        };
        match shape {
            Shape::File => Plan::File(FilePlan {
                seed,
                text,
                filter,
                levels,
            }),
            Shape::Source { hash, precheck } => Plan::Source(SourcePlan {
                seed,
                hash,
                text,
                precheck,
                filter,
                levels,
            }),
        }
    }
}
