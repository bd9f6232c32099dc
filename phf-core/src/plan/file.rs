//! The plan of format version 2, which table files use.

use super::mix::Seed;
use super::sample::{Sample, filter_bit};
use super::slot::Levels;
use super::text::TextPlan;

/// How a table file finds a key's slot. Its hash needs a 128-bit product.
#[derive(Clone, Copy)]
pub struct FilePlan<'a> {
    /// Chooses the hash.
    pub seed: Seed,
    /// How string keys are read. [`TextPlan::ANY`] for numbers.
    pub text: TextPlan,
    /// A bitmap, whose size is a power of two, in which each key's sample sets a bit. Empty if
    /// there is no filter.
    pub filter: &'a [u8],
    /// Maps the hash to the slot.
    pub levels: Levels<'a>,
}

impl FilePlan<'_> {
    /// The hash of a string, unless its length or its sample rules it out.
    #[inline(always)]
    pub fn hash_text(&self, text: TextPlan, key: &[u8]) -> Option<u64> {
        let by_sample = self.check_sample(text, key)?;
        Some(by_sample.unwrap_or_else(|| text.hash_whole(self.seed, key)))
    }

    /// Tests a string's length and sample, and gives `None` if they show that it is no key.
    /// Otherwise the inner `Option` is its hash, if this table hashes only the sample.
    #[inline(always)]
    pub fn check_sample(&self, text: TextPlan, key: &[u8]) -> Option<Option<u64>> {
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
