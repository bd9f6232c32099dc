//! The hash of the tables that are made at run time: the frozen ones and the dictionaries.
//!
//! No table stores its results, so unlike the static tables' hash it may change in any release.

use core::hash::Hasher;

use crate::plan::fold;

/// The two random numbers that choose a hash function.
pub type Secret = [u64; 2];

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
    pub const fn new([state, factor]: Secret) -> Self {
        Self {
            state,
            factor,
            after_bytes: false,
            gave_up: false,
        }
    }

    /// The hash without the final mixing of `finish`. It is enough for a table that can try another
    /// secret if this one spreads its keys badly.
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
        // Mix the length with the secret, so that no choice of bytes cancels it under every secret.
        let factor = self.factor.wrapping_mul(2 * bytes.len() as u64 + 1);
        self.state = if bytes.len() <= 16 {
            let [front, back] = read_short(bytes);
            fold(front ^ self.state, back ^ factor)
        } else if SHORT_ONLY {
            self.gave_up = true;
            0
        } else {
            hash_blocks(self.state, factor, bytes)
        };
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

/// Two words that tell apart the strings of one length, up to 16.
#[inline(always)]
fn read_short(bytes: &[u8]) -> [u64; 2] {
    let len = bytes.len();
    if len >= 4 {
        let half = len.min(8);
        [ends(&bytes[..half]), ends(&bytes[len - half..])]
    } else if len > 0 {
        let three = [bytes[0], bytes[len / 2], bytes[len - 1], 0];
        [u32::from_le_bytes(three).into(), 0]
    } else {
        [0; 2]
    }
}

/// The first and the last four bytes.
#[inline(always)]
fn ends(bytes: &[u8]) -> u64 {
    let quad = |quad: Option<&[u8; 4]>| quad.map_or(0, |quad| u64::from(u32::from_le_bytes(*quad)));
    quad(bytes.first_chunk()) | quad(bytes.last_chunk()) << 32
}

/// Hashes more than 16 bytes. The last block overlaps the one before it.
#[inline]
fn hash_blocks(mut state: u64, factor: u64, bytes: &[u8]) -> u64 {
    let mut absorb = |block: &[u8; 16]| {
        let block = u128::from_le_bytes(*block);
        state = fold(block as u64 ^ state, (block >> 64) as u64 ^ factor);
    };
    let mut rest = &bytes[..bytes.len() - 1];
    while let Some((block, tail)) = rest.split_first_chunk() {
        absorb(block);
        rest = tail;
    }
    bytes.last_chunk().map(absorb);
    state
}
