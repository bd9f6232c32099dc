//! The hasher behind keys of any type.

use core::hash::Hasher;

use crate::kernel::{Levels, Seed, Shape, hash_number};

/// Hashes each write with the hash so far as its seed, so one write gives the kernel's own hash.
#[derive(Clone, Copy, Debug)]
pub struct KeyHasher {
    seed: Seed,
    shape: Shape,
    number: Option<u64>,
}

impl KeyHasher {
    /// Starts a hash.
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

    /// Takes in a string.
    #[inline(always)]
    pub const fn add_bytes(&mut self, bytes: &[u8]) {
        self.seed[0] = self.shape.hash(self.seed, bytes);
    }

    /// Takes in an integer, extended to 128 bits.
    #[inline(always)]
    pub const fn add_number(&mut self, number: u128) {
        self.seed[0] = hash_number(self.seed, number);
        self.number = Some(number as u64);
    }

    /// The hash of what was taken in.
    #[inline(always)]
    pub const fn value(&self) -> u64 {
        self.seed[0]
    }

    /// The low half of the last integer taken in, which is what direct indexing goes by.
    #[inline(always)]
    #[cfg(feature = "alloc")]
    pub const fn number(&self) -> Option<u64> {
        self.number
    }

    /// The only slot that can hold what was taken in.
    #[inline(always)]
    pub(crate) fn slot(&self, levels: &Levels<'_>) -> Option<usize> {
        levels.slot(self.value(), self.number)
    }
}

macro_rules! by_value {
    ($($write:ident $type:ty)*) => {$(
        #[inline(always)]
        fn $write(&mut self, number: $type) {
            self.add_number(number as u128);
        }
    )*};
}

impl Hasher for KeyHasher {
    #[inline(always)]
    fn finish(&self) -> u64 {
        self.value()
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.add_bytes(bytes);
    }

    by_value! {
        write_u8 u8 write_u16 u16 write_u32 u32 write_u64 u64 write_u128 u128 write_usize usize
        write_i8 i8 write_i16 i16 write_i32 i32 write_i64 i64 write_i128 i128 write_isize isize
    }
}
