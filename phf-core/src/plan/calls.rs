//! Hashes a key that is neither one string nor one number.

use core::cell::Cell;
use core::hash::Hasher;

use super::mix::{Seed, hash_number};
use super::text::TextPlan;

/// Implements a hasher's `write_*` methods for integers by calling its `add_number`. It covers the
/// fixed widths other than `u8`, and any further methods that are listed.
#[doc(hidden)]
#[macro_export]
macro_rules! __by_value {
    ($($write:ident $type:ident)*) => {
        $crate::__by_value! {
            @each $($write $type)*
            write_u16 u16 write_u32 u32 write_u64 u64 write_u128 u128
            write_i8 i8 write_i16 i16 write_i32 i32 write_i64 i64 write_i128 i128
        }
    };
    (@each $($write:ident $type:ident)*) => {$(
        #[inline(always)]
        fn $write(&mut self, number: $type) {
            self.add_number(number as u128);
        }
    )*};
}

/// Chains the calls: the hash so far is the first half of the seed for the next call.
#[derive(Debug)]
pub struct CallHasher {
    hash: Cell<u64>,
    salt: u64,
}

impl CallHasher {
    /// Starts a hash.
    #[inline(always)]
    pub const fn new([hash, salt]: Seed) -> Self {
        let hash = Cell::new(hash);
        Self { hash, salt }
    }

    /// The hash of all the calls.
    #[inline(always)]
    pub fn value(&self) -> u64 {
        self.hash.get()
    }

    /// The hash after a call of `write`.
    #[inline(always)]
    pub const fn after_bytes(seed: Seed, bytes: &[u8]) -> u64 {
        TextPlan::ANY.hash_whole(seed, bytes)
    }

    /// The hash after a call of [`Hasher::finish`]. A key calls that between two `write`s to say
    /// that they are pieces of one string.
    #[inline(always)]
    pub const fn after_pause(hash: u64) -> u64 {
        !hash.rotate_left(1)
    }

    #[inline(always)]
    fn add_number(&mut self, number: u128) {
        *self.hash.get_mut() = hash_number([self.value(), self.salt], number);
    }
}

impl Hasher for CallHasher {
    #[inline(always)]
    fn finish(&self) -> u64 {
        self.hash.replace(Self::after_pause(self.value()))
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        *self.hash.get_mut() = Self::after_bytes([self.value(), self.salt], bytes);
    }

    __by_value!(write_u8 u8 write_usize usize write_isize isize);
}
