//! How version 1 hashes a key of any type.

use core::hash::Hasher;

use super::slot::StoredLevels;
use super::text::{Shape, hash_number};
use crate::key::by_value;
use crate::plan::Seed;

/// Hashes each call with the hash so far as the first word of its seed.
pub struct ShapedHasher {
    seed: Seed,
    shape: Shape,
    /// The low half of the last integer, which is what direct indexing goes by.
    number: Option<u64>,
}

impl ShapedHasher {
    #[inline(always)]
    pub const fn new(seed: Seed, shape: Shape) -> Self {
        Self {
            seed,
            // Case-insensitive keys fold themselves before they write.
            shape: Shape {
                caseless: false,
                ..shape
            },
            number: None,
        }
    }

    #[inline(always)]
    fn add_number(&mut self, number: u128) {
        self.seed[0] = hash_number(self.seed, number);
        self.number = Some(number as u64);
    }

    /// The only slot that can hold what was taken in.
    #[inline(always)]
    pub fn slot(&self, levels: &StoredLevels<'_>) -> Option<usize> {
        levels.slot(self.finish(), self.number)
    }
}

impl Hasher for ShapedHasher {
    #[inline(always)]
    fn finish(&self) -> u64 {
        self.seed[0]
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.seed[0] = self.shape.hash(self.seed, bytes);
    }

    by_value!(write_u8 u8 write_usize usize write_isize isize);
}
