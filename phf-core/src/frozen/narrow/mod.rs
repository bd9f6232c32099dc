//! The index of a large frozen table: two-level FKS in under 6 bits a key.
//!
//! A lookup in a large table waits for memory twice, for its bucket and then for its entry. An index
//! this small stays in the cache, which leaves one wait.
//!
//! The buckets are cut into *parts*, each of which owns a run of exactly its keys' slots. A bucket has
//! two bytes: 5 bits choose its second-level function, and 11 say where its window starts in the part.

mod solve;

use alloc::vec::Vec;

use super::hasher::GOLDEN_RATIO;
use crate::construct::draw;

/// The buckets in a part.
const PART: usize = 512;

/// The slots in a window. That is at least l² for up to 8 keys, and one size spares a bucket its mask.
const WINDOW: usize = 64;

/// A window may start this many slots before its part, so that a key at any place in the window can
/// take the part's first slot.
const OVERHANG: usize = WINDOW - 1;

const FUNCTION_BITS: u32 = 5;

/// The factor of each second-level function. Rotations of the hash, which small tables use, are too
/// alike for buckets as full as these.
const FACTORS: [u64; 1 << FUNCTION_BITS] = {
    let (mut factors, mut at) = ([0; 1 << FUNCTION_BITS], 0);
    while at < factors.len() {
        factors[at] = draw(0, at as u32)[0] | 1;
        at += 1;
    }
    factors
};

#[derive(Clone)]
pub struct NarrowIndex {
    /// A whole number of parts.
    buckets: Vec<u16>,
    /// For each part, the slot from which its windows' offsets count: [`OVERHANG`] before its first.
    origins: Vec<u32>,
}

/// Mixes a hash once more. By itself it spreads a run of integers too evenly, which leaves no buckets of
/// one key with which to fill the last slots.
#[inline(always)]
fn mix(hash: u64) -> u64 {
    hash.wrapping_mul(GOLDEN_RATIO)
}

/// The first level: which of `count` buckets holds a mixed hash.
#[inline(always)]
fn bucket_of(mixed: u64, count: usize) -> usize {
    if usize::BITS < 64 {
        return ((mixed >> 32).wrapping_mul(count as u64) >> 32) as usize;
    }
    ((mixed as u128).wrapping_mul(count as u128) >> 64) as usize
}

/// The second level: the place of a mixed hash in its window, under the function with this number.
#[inline(always)]
fn place_of(mixed: u64, function: usize) -> usize {
    (mixed.wrapping_mul(FACTORS[function % FACTORS.len()]) >> (64 - WINDOW.ilog2())) as usize
}

impl NarrowIndex {
    pub const NONE: Self = Self {
        buckets: Vec::new(),
        origins: Vec::new(),
    };

    /// The bucket that [`Self::slot`] will read.
    #[inline(always)]
    pub fn get(&self, hash: u64) -> Option<&u16> {
        self.buckets.get(bucket_of(mix(hash), self.buckets.len()))
    }

    /// The only slot that can hold `hash`, unless there are no buckets. For a miss it may be past the
    /// last.
    #[inline(always)]
    pub fn slot(&self, hash: u64) -> Option<usize> {
        let mixed = mix(hash);
        let number = bucket_of(mixed, self.buckets.len());
        let (Some(&bucket), Some(origin)) =
            (self.buckets.get(number), self.origins.get(number / PART))
        else {
            return None;
        };
        let offset = (bucket >> FUNCTION_BITS) as u32 + place_of(mixed, bucket as usize) as u32;
        Some(origin.wrapping_add(offset) as usize)
    }
}
