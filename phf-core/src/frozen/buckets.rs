//! A two-level function, read in as few steps as a table of unknown size allows.
//!
//! The construction scales a hash to a bucket with a multiplication. With a power of two of buckets
//! that selects some bits, so it is given hashes turned to make those the lowest, and a lookup
//! takes them with a mask.

use alloc::vec::Vec;

use crate::construct::levels::PerfectHash;
use crate::plan::{Placement, cell_of, origin_of};

/// The buckets for this many keys: half as many as a SwissTable has, so that they weigh no more
/// than its spare room. The fewest keys get more, since a window must fit among their slots.
pub fn bucket_count(keys: usize) -> usize {
    match keys {
        0 => 0,
        1..=16 => keys.next_power_of_two(),
        _ => (4 * keys as u64).div_ceil(7).next_power_of_two() as usize,
    }
}

/// How far to rotate a hash to the left, before the construction sees it.
pub fn turn(buckets: usize) -> u32 {
    32_u32.saturating_sub(buckets.trailing_zeros())
}

/// The words of a function of turned hashes, changed to serve the hashes themselves.
#[derive(Clone)]
pub struct Buckets {
    words: Vec<[u8; 4]>,
    spacing: u32,
}

impl Buckets {
    pub const NONE: Self = Self {
        words: Vec::new(),
        spacing: 0,
    };

    pub fn new(function: &PerfectHash) -> Self {
        let Placement::TwoLevel { buckets, spacing } = function.placement else {
            unreachable!("the construction gives two levels")
        };
        let turn = turn(buckets as usize) as u8;
        let words = function.words.chunks_exact(4);
        let words = words.map(|word| [word[0], word[1].wrapping_sub(turn), word[2], word[3]]);
        Self {
            words: words.collect(),
            spacing,
        }
    }

    /// The word that [`Self::slot`] will read.
    #[inline(always)]
    pub fn word(&self, hash: u64) -> Option<&[u8; 4]> {
        self.words.get(self.bucket(hash))
    }

    /// The only slot that can hold `hash`, unless there are no buckets.
    #[inline(always)]
    pub fn slot(&self, hash: u64) -> Option<usize> {
        let Some(&[mask, rotation, low, high]) = self.word(hash) else {
            rare();
            return None;
        };
        let mut window = i16::from_le_bytes([low, high]) as usize;
        if self.spacing != 0 {
            // A table so large waits for memory, which hides a jump.
            rare();
            window = window.wrapping_add(origin_of(self.bucket(hash), self.spacing));
        }
        Some(window.wrapping_add(cell_of(hash, rotation, mask)))
    }

    #[inline(always)]
    fn bucket(&self, hash: u64) -> usize {
        hash as usize & self.words.len().wrapping_sub(1)
    }
}

/// Moves the branch that calls it out of the straight path.
#[cold]
#[inline(always)]
pub fn rare() {}
