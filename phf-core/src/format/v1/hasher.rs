//! How version 1 hashes a key of any type.

use core::hash::Hasher;

use super::header;
use super::text::Shape;
use crate::plan::{Seed, hash_number};

/// Chains the calls: the hash so far is the first half of the seed for the next call.
pub struct ShapedHasher {
    seed: Seed,
    shape: Shape,
    /// The low 64 bits of the last integer, which direct indexing uses.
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

    crate::__by_value!(write_u8 u8 write_usize usize write_isize isize);
}
