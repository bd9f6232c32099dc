//! What the two planners share: the budget that they are given, and the plan that they give.

use alloc::vec::Vec;

use super::levels::Construction;
use super::report::Stats;
use super::shortcut::Limits;
use super::solve::buckets_for;
use crate::plan::{FilePlan, Levels, Placement, Plan, Precheck, Seed, SourceHash, SourcePlan};
use crate::plan::{TextPlan, TextbookPlan};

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
    pub(super) fn buckets(self, keys: usize, numbers: bool) -> usize {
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
    pub(super) fn single_level_bytes(self) -> usize {
        match self {
            Self::Ample => 4096,
            Self::Modest => 1024,
            Self::Tight => 512,
        }
    }

    /// Whether a filter pays at any size. It does where comparing a key follows a pointer.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub(super) fn always_filters(self) -> bool {
        self != Self::Ample
    }

    /// The size of a filter: 16 to 32 bits a key, or 4 to 8 on a tight budget.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub(super) fn filter_bytes(self, keys: usize) -> usize {
        let bits = match self {
            Self::Ample | Self::Modest => 16,
            Self::Tight => 4,
        };
        (keys * bits).div_ceil(8).next_power_of_two()
    }

    /// The limits on a shortcut for this many integers.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub(super) fn limits(self, keys: usize) -> Limits {
        // Gaps need a list of slots, which has 16 bits a step.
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
    /// The position in the input of the key in each slot.
    pub(crate) order: Vec<u32>,
    pub(crate) stats: Stats,
    /// `None` for the textbook form, whose point is the first word of `seed`.
    levels: Option<(Shape, Placement)>,
    seed: Seed,
    text: TextPlan,
    index: Vec<u8>,
    filter: Vec<u8>,
}

impl Planned {
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub(super) fn new(layout: Construction, shape: Shape, text: TextPlan, filter: Vec<u8>) -> Self {
        let function = layout.function;
        Self {
            order: layout.order,
            stats: layout.stats,
            levels: Some((shape, function.placement)),
            seed: function.seed,
            text,
            index: function.words,
            filter,
        }
    }

    /// A textbook function, under which the entries stay in the order in which they were given.
    #[cfg_attr(not(feature = "__codegen"), inline)]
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

    /// What a lookup follows.
    #[cfg_attr(not(feature = "__codegen"), inline)]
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
