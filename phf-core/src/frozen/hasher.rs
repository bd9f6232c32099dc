//! The hash of the tables that are made at run time: the frozen ones and the dictionaries.
//!
//! It chains the hash of table files over the calls of a `Hash`. No table stores its results.

use core::hash::Hasher;

use crate::plan::{INLINE, Seed, TextPlan, fold};

/// ⌊2⁶⁴/φ⌋, which is odd.
pub const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// Takes one multiplication for each integer, and one for each 16 bytes of a string.
///
/// With `SHORT_ONLY`, it sets `gave_up` on a string of more than 16 bytes and does not hash it.
/// That form compiles to code with no calls.
#[derive(Clone)]
pub struct FoldingHasher<const SHORT_ONLY: bool = false> {
    state: u64,
    factor: u64,
    after_bytes: bool,
    pub gave_up: bool,
}

impl<const SHORT_ONLY: bool> FoldingHasher<SHORT_ONLY> {
    #[inline(always)]
    pub const fn new([state, factor]: Seed) -> Self {
        Self {
            state,
            factor,
            after_bytes: false,
            gave_up: false,
        }
    }

    /// The hash without the final mixing of `finish`. It is enough for a table that can try another
    /// seed if this one spreads its keys badly.
    #[inline(always)]
    pub const fn state(&self) -> u64 {
        self.state
    }
}

macro_rules! widened {
    ($($write:ident $type:ty)*) => {$(
        #[inline(always)]
        fn $write(&mut self, number: $type) {
            self.write_u128(number as u128);
        }
    )*};
}

impl<const SHORT_ONLY: bool> Hasher for FoldingHasher<SHORT_ONLY> {
    /// Mixes the state. Otherwise a `Hash` that writes this result back would cancel the state.
    #[inline(always)]
    fn finish(&self) -> u64 {
        fold(self.state, GOLDEN_RATIO)
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if SHORT_ONLY && bytes.len() > INLINE {
            self.gave_up = true;
        } else {
            self.state = TextPlan::ANY.hash_whole([self.state, self.factor], bytes);
        }
        self.after_bytes = true;
    }

    #[inline(always)]
    fn write_u8(&mut self, number: u8) {
        // The `Hash` of `str` ends with this byte, which is not worth a multiplication.
        if self.after_bytes && number == 0xff {
            (self.state, self.after_bytes) = (!self.state, false);
        } else {
            self.write_u128(number.into());
        }
    }

    #[inline(always)]
    fn write_u128(&mut self, number: u128) {
        let (low, high) = (number as u64, (number >> 64) as u64);
        self.state = fold(low ^ self.state, high ^ self.factor);
        self.after_bytes = false;
    }

    widened!(write_u16 u16 write_u32 u32 write_u64 u64 write_usize usize);
}
