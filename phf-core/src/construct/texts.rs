//! String keys stored back to back, and the choice of a [`Sample`] for them.

use alloc::{vec, vec::Vec};

use super::report::Expect;
use crate::plan::{INLINE, Sample, TextPlan};

/// With more keys than this, a sample rejects few misses: most strings share one with some key.
const MAX_SAMPLED: usize = 1 << 14;

/// Up to this many keys, a filter takes at most 4 KiB. A larger filter is worth its cache misses
/// only if it saves hashing long strings.
const MAX_FILTERED: usize = 1 << 11;

/// A list of strings, of under 4 GiB together.
#[derive(Clone, Debug, Default)]
pub struct TextList {
    pub bytes: Vec<u8>,
    /// Where each string ends in `bytes`.
    pub ends: Vec<u32>,
}

/// A [`TextList`] as slices, which unoptimised code indexes without a call.
#[derive(Clone, Copy)]
pub struct Texts<'a> {
    pub bytes: &'a [u8],
    pub ends: &'a [u32],
}

impl TextList {
    #[inline]
    pub fn view(&self) -> Texts<'_> {
        Texts {
            bytes: &self.bytes,
            ends: &self.ends,
        }
    }
}

impl<'a> Texts<'a> {
    #[inline(always)]
    pub fn start(&self, key: usize) -> usize {
        if key == 0 {
            0
        } else {
            self.ends[key - 1] as usize
        }
    }

    #[inline(always)]
    pub fn len_of(&self, key: usize) -> usize {
        self.ends[key] as usize - self.start(key)
    }

    #[inline(always)]
    pub fn get(&self, key: usize) -> &'a [u8] {
        &self.bytes[self.start(key)..self.ends[key] as usize]
    }

    /// The [`TextPlan`] of these keys, with no sample.
    #[inline]
    pub fn unsampled(&self, caseless: bool) -> TextPlan {
        let count = self.ends.len();
        let (mut shortest, mut longest, mut key) = (usize::MAX, 0, 0);
        while key < count {
            let len = self.len_of(key);
            shortest = if len < shortest { len } else { shortest };
            longest = if len > longest { len } else { longest };
            key += 1;
        }
        TextPlan {
            shortest: shortest.min(longest),
            longest,
            caseless,
            ..TextPlan::ANY
        }
    }

    /// Whether two of the keys are equal.
    #[inline]
    pub fn same(&self, a: usize, b: usize, caseless: bool) -> bool {
        match caseless {
            true => self.get(a).eq_ignore_ascii_case(self.get(b)),
            false => self.get(a) == self.get(b),
        }
    }

    /// The sample for a filter, if a filter makes lookups quicker. Set `at_any_size` for a table in
    /// which comparing a key is slow, so that a large filter is worth having too.
    #[inline]
    pub fn filter_sample(
        &self,
        text: TextPlan,
        at_any_size: bool,
        expect: Option<Expect>,
    ) -> Option<Sample> {
        let count = self.ends.len();
        let pays = match expect {
            Some(Expect::Hits) => false,
            Some(Expect::Misses) => true,
            None => at_any_size || count <= MAX_FILTERED || 16 * self.long_keys().0 >= count,
        };
        let sample = (Sample::ALL.into_iter()).find(|sample| sample.shortest() <= text.shortest)?;
        // If many keys share a sample, many queries will share one with a key, and pass the filter.
        (pays && self.samples_repeat_within(sample, text, count / 2)).then_some(sample)
    }

    /// How many keys are too long for an inline cell, and their total length.
    #[inline]
    pub fn long_keys(&self) -> (usize, usize) {
        let (mut count, mut bytes, mut key) = (0, 0, 0);
        while key < self.ends.len() {
            let len = self.len_of(key);
            if len > INLINE {
                (count, bytes) = (count + 1, bytes + len);
            }
            key += 1;
        }
        (count, bytes)
    }

    /// Whether every key is long enough for `sample`, and at most `most` keys have the same sample
    /// as an earlier key.
    #[inline]
    pub fn samples_repeat_within(&self, sample: Sample, text: TextPlan, most: usize) -> bool {
        let count = self.ends.len();
        let read = |key| sample.read(self.get(key), text.caseless);
        sample.shortest() <= text.shortest
            && count <= MAX_SAMPLED
            && repeats_within(count, &read, most)
    }
}

/// Whether at most `most` of the `count` numbers that `number` gives repeat an earlier one.
#[inline]
pub fn repeats_within(count: usize, number: &dyn Fn(usize) -> u64, most: usize) -> bool {
    // A hash set with linear probing, since std's is not available without the feature `std`.
    let bits = (2 * count).next_power_of_two().ilog2();
    let seen = &mut vec![None; 1 << bits][..];
    let (mut repeats, mut key) = (0, 0);
    while key < count && repeats <= most {
        let read = number(key);
        let mut at = (read.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as usize;
        while matches!(seen[at], Some(other) if other != read) {
            at = (at + 1) & (seen.len() - 1);
        }
        repeats += seen[at].replace(read).is_some() as usize;
        key += 1;
    }
    repeats <= most
}
