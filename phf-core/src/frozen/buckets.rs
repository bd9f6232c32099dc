//! The bucket array of a small frozen table, arranged for the quickest lookup at run time.
//!
//! The construction picks a bucket by multiplying the hash by the number of buckets. For a power of
//! two, that selects the bits just below bit 32. So the construction is given hashes rotated to put
//! their lowest bits there, and a lookup needs only a mask.

use alloc::vec::Vec;

use crate::construct::levels::PerfectHash;
use crate::plan::{Placement, origin_of, place_in_window};

/// The most keys for which a bucket's 16-bit offset reaches every slot.
pub const MOST_KEYS: usize = u16::MAX as usize;

/// The number of buckets for this many keys. It is half as many as a SwissTable would have, so they
/// take no more memory than that table's empty entries would. Tiny tables get more, since a
/// bucket's window must fit within their slots.
#[inline]
pub fn bucket_count(keys: usize) -> usize {
    match keys {
        0 => 0,
        1..=16 => keys.next_power_of_two(),
        _ => (4 * keys as u64).div_ceil(7).next_power_of_two() as usize,
    }
}

/// How far to rotate a hash to the left, before the construction sees it.
#[inline]
pub fn hash_rotation(buckets: usize) -> u32 {
    32_u32.saturating_sub(buckets.trailing_zeros())
}

/// The bucket array. The construction saw rotated hashes; that rotation is folded into each
/// bucket's own, so a lookup does not repeat it. Each offset counts from slot 0.
#[derive(Clone)]
pub struct Buckets {
    index: Vec<[u8; 4]>,
}

impl Buckets {
    pub const NONE: Self = Self { index: Vec::new() };

    #[inline]
    pub fn new(function: &PerfectHash) -> Self {
        let Placement::TwoLevel { buckets, spacing } = function.placement else {
            unreachable!("the construction gives two levels")
        };
        let rotated = hash_rotation(buckets as usize) as u8;
        let entry = |(bucket, it): (usize, &[u8])| {
            let origin = origin_of(bucket, spacing) as u16;
            let [low, high] = u16::from_le_bytes([it[2], it[3]])
                .wrapping_add(origin)
                .to_le_bytes();
            [it[0], it[1].wrapping_sub(rotated), low, high]
        };
        let index = Vec::from_iter(function.index.chunks_exact(4).enumerate().map(entry));
        Self { index }
    }

    /// The only slot that can hold `hash`, unless there are no buckets.
    #[inline(always)]
    pub fn slot(&self, hash: u64) -> Option<usize> {
        let bucket = hash as usize & self.index.len().wrapping_sub(1);
        let &[mask, rotation, low, high] = self.index.get(bucket)?;
        Some(u16::from_le_bytes([low, high]) as usize + place_in_window(hash, rotation, mask))
    }
}
