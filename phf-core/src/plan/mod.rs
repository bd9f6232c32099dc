//! What the builder decides about a table, and the arithmetic that follows from it.
//!
//! The builder and the interpreter run this code. The emitter in `phf-fks-codegen` writes the same
//! arithmetic as source, with one table's constants in it. Every result here is part of format
//! version 2.

mod calls;
mod mix;
mod sample;
mod slot;
mod text;
pub mod textbook;

pub use calls::CallHasher;
pub(crate) use calls::by_value;
pub use mix::{Seed, hash_number};
pub use sample::{Sample, filter_bit};
#[cfg(feature = "alloc")]
pub use slot::step_of;
pub use slot::{Levels, Method, Placement, STRETCH, bucket_of, cell_of, origin_of};
pub use text::{INLINE, TextPlan, same_text};

/// How one table finds the only slot that can hold a key.
#[derive(Clone, Copy)]
pub struct Plan<'a> {
    /// Chooses the hash.
    pub seed: Seed,
    /// How string keys are read. [`TextPlan::ANY`] for numbers.
    pub text: TextPlan,
    /// A bit for each key's sample, among a power of two of bits. Empty if there is no filter.
    pub filter: &'a [u8],
    /// From the hash to the slot.
    pub levels: Levels<'a>,
}

impl Plan<'_> {
    /// The hash of a string, unless its length or its sample rules it out.
    #[inline(always)]
    pub fn hash_text(&self, text: TextPlan, key: &[u8]) -> Option<u64> {
        let by_sample = self.sift(text, key)?;
        Some(by_sample.unwrap_or_else(|| text.hash_whole(self.seed, key)))
    }

    /// `None` if a string's length or its sample rules it out. Within that, its hash if the sample
    /// decides.
    #[inline(always)]
    pub fn sift(&self, text: TextPlan, key: &[u8]) -> Option<Option<u64>> {
        if key.len() < text.shortest || key.len() > text.longest {
            return None;
        }
        if let Some(sample) = text.sample {
            let [low, high] = sample.product(self.seed, key, text.caseless);
            if !self.filter.is_empty() {
                let bit = filter_bit(low, self.filter.len());
                if self.filter.get((bit >> 3) as usize)? >> (bit & 7) & 1 == 0 {
                    return None;
                }
            }
            if text.sample_decides {
                return Some(Some(Sample::hash([low, high], self.levels.placement)));
            }
        }
        Some(None)
    }
}
