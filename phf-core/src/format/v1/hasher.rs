//! How version 1 hashes a key of any type.

use core::hash::Hasher;

use super::header;
use super::text::{Shape, hash_number};
use crate::plan::Seed;
use crate::plan::by_value;

/// Hashes each call with the hash so far as the first word of its seed.
pub struct ShapedHasher {
    seed: Seed,
    shape: Shape,
    /// The low half of the last integer, which is what direct indexing goes by.
    number: Option<u64>,
}

/// The only slot of the index `bytes` that can hold the key that `feed` gives to a hasher.
#[inline(never)]
pub fn slot(bytes: &[u8], feed: impl FnOnce(&mut ShapedHasher)) -> Option<usize> {
    let (shape, levels) = header::function(bytes);
    let mut hasher = ShapedHasher::new(levels.seed, shape);
    feed(&mut hasher);
    levels.slot(hasher.finish(), hasher.number)
}

impl ShapedHasher {
    #[inline(always)]
    const fn new(seed: Seed, shape: Shape) -> Self {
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
