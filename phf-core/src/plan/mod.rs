//! A table's *plan*: what the builder decided about its hash and index, and the arithmetic that
//! finds a key's slot from that.
//!
//! The builder and the interpreter run this code. The emitter in `phf-fks-codegen` writes the same
//! arithmetic as source, with one table's constants in it. Every result here is part of a stored
//! format, so none may change.

mod calls;
mod case;
mod compare;
mod file;
mod mix;
mod sample;
mod slot;
mod source;
mod text;
pub mod textbook;

pub use calls::CallHasher;
pub use case::lower;
pub use compare::{same_by_words, same_text};
pub use file::FilePlan;
pub use mix::{Seed, fold, hash_number};
pub use sample::Sample;
#[cfg(feature = "alloc")]
pub use sample::filter_bit;
pub use slot::{
    Levels, Method, Placement, STRETCH, bucket_of, origin_of, place_in_window, spacing_of, step_of,
    two_level_slot,
};
pub use source::{Precheck, SourceHash, SourcePlan, Sum, block_rotation, factors};
pub use text::{INLINE, TextPlan};
pub use textbook::TextbookPlan;

/// How one table finds the only slot that can hold a key.
#[derive(Clone, Copy)]
pub enum Plan<'a> {
    /// For a table file, or for source in format version 2.
    File(FilePlan<'a>),
    /// For generated source.
    Source(SourcePlan<'a>),
    /// For the textbook form of FKS.
    Textbook(TextbookPlan<'a>),
}

/// What a table that has levels is made for.
#[derive(Clone, Copy)]
pub enum Target {
    /// A table file.
    File,
    /// Generated source, with this hash and this test before it.
    Source(SourceHash, Precheck),
}

impl<'a> Plan<'a> {
    /// The plan of a table that has `levels`.
    #[inline(always)]
    pub const fn new(
        seed: Seed,
        text: TextPlan,
        filter: &'a [u8],
        levels: Levels<'a>,
        target: Target,
    ) -> Self {
        match target {
            Target::File => Self::File(FilePlan {
                seed,
                text,
                filter,
                levels,
            }),
            Target::Source(hash, precheck) => Self::Source(SourcePlan {
                seed,
                hash,
                text,
                precheck,
                filter,
                levels,
            }),
        }
    }

    /// The range of the string keys' lengths, and whether their case is ignored.
    #[inline(always)]
    pub const fn text(&self) -> TextPlan {
        match self {
            Self::File(FilePlan { text, .. })
            | Self::Source(SourcePlan { text, .. })
            | Self::Textbook(TextbookPlan { text, .. }) => *text,
        }
    }

    /// The number of keys.
    #[inline]
    pub const fn keys(&self) -> usize {
        match self {
            Self::File(FilePlan { levels, .. }) | Self::Source(SourcePlan { levels, .. }) => {
                levels.len
            }
            Self::Textbook(plan) => plan.len,
        }
    }

    /// The two arrays that lead to a slot: the index, and the filter, which may be empty.
    #[inline]
    pub const fn arrays(&self) -> [&'a [u8]; 2] {
        match self {
            Self::File(FilePlan { levels, filter, .. })
            | Self::Source(SourcePlan { levels, filter, .. }) => [levels.index, filter],
            Self::Textbook(plan) => [plan.index, &[]],
        }
    }

    /// How it finds a slot from a hash, as [`Stats`](crate::Stats) reports it.
    #[inline]
    pub const fn method(&self) -> Method {
        match self {
            Self::File(FilePlan { levels, .. }) | Self::Source(SourcePlan { levels, .. }) => {
                levels.placement.method()
            }
            Self::Textbook(_) => Method::Textbook,
        }
    }

    /// The only slot that can hold a string.
    #[inline]
    pub fn text_slot(&self, key: &[u8]) -> Option<usize> {
        if key.len() > self.text().longest {
            return None;
        }
        match self {
            Self::File(plan) => plan.levels.slot(plan.hash_text(plan.text, key)?, None),
            Self::Source(plan) => plan.levels.slot(plan.hash_text(key)?, None),
            Self::Textbook(plan) => plan.slot(key),
        }
    }

    /// The only slot that can hold an integer whose type has `size` bytes.
    #[inline]
    pub fn number_slot(&self, key: u128, size: usize) -> Option<usize> {
        let (low, key) = (Some(key as u64), hashed_bits(key, size));
        match self {
            Self::File(plan) => plan.levels.slot(hash_number(plan.seed, key), low),
            Self::Source(plan) => plan.levels.slot(plan.hash.of_number(plan.seed, key), low),
            Self::Textbook(plan) => plan.slot(&key.to_le_bytes()[..size.max(8)]),
        }
    }
}

/// The bits to hash of a sign-extended integer whose type has `size` bytes: the low 64, or all 128.
#[inline(always)]
pub const fn hashed_bits(key: u128, size: usize) -> u128 {
    if size > 8 { key } else { key as u64 as u128 }
}
