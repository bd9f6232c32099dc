//! FKS as the textbook proves it: a polynomial pre-hash, and Carter–Wegman functions at both levels.
//!
//! Its index has three parts: the first level's *a* and *b*; for each bucket its own *a* and *b*,
//! its first slot and its number of slots; and for each slot the position of its entry, or a number
//! past the last entry if it is empty.

use super::text::TextPlan;
use crate::bytes::read_word;

/// The Mersenne prime 2⁶¹ − 1.
pub const PRIME: u64 = (1 << 61) - 1;

/// How many bytes of a key make one coefficient. Seven always give a number below the prime.
pub const DIGIT: usize = 7;

/// The bytes of the first level's function.
pub const FIRST_LEVEL: usize = 16;

/// The bytes of a bucket.
pub const BUCKET: usize = 24;

/// The bytes of a slot.
pub const SLOT: usize = 4;

/// (*a* · *x* + *b*) mod the prime, for operands below it.
#[inline]
pub fn affine(a: u64, x: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(x) + u128::from(b)) % u128::from(PRIME)) as u64
}

/// The value at `point` of the polynomial whose coefficients are the key's length, and then its bytes.
#[inline]
pub fn prehash(point: u64, key: &[u8], caseless: bool) -> u64 {
    let fold = |byte: &u8| {
        if caseless {
            byte.to_ascii_lowercase()
        } else {
            *byte
        }
    };
    key.chunks(DIGIT).fold(key.len() as u64, |hash, bytes| {
        let digit = (bytes.iter()).fold(0, |digit, byte| digit << 8 | u64::from(fold(byte)));
        affine(hash, point, digit)
    })
}

/// How a textbook table finds a key's entry. Its entries are in the order in which they were given.
#[derive(Clone, Copy)]
pub struct TextbookPlan<'a> {
    /// Where the pre-hash evaluates its polynomial.
    pub point: u64,
    /// The lengths and case of string keys.
    pub text: TextPlan,
    /// The number of keys, and of buckets.
    pub len: usize,
    /// Both levels' functions, and the slots.
    pub index: &'a [u8],
}

impl TextbookPlan<'_> {
    /// The position of the only entry that can have the key with these bytes.
    #[inline]
    pub fn slot(&self, key: &[u8]) -> Option<usize> {
        let (hash, len) = (prehash(self.point, key, self.text.caseless), self.len);
        let pick = |function: &[u8], count: u64| {
            affine(read_word(function, 0), hash, read_word(function, 8)).checked_rem(count)
        };
        let (first, rest) = self.index.split_at_checked(FIRST_LEVEL)?;
        let (buckets, slots) = rest.split_at_checked(len.checked_mul(BUCKET)?)?;
        let bucket = &buckets[BUCKET * pick(first, len as u64)? as usize..];
        let window = read_word(bucket, 16);
        let slot = u64::from(window as u32) + pick(bucket, window >> 32)?;
        let entry = slots.get(usize::try_from(slot * SLOT as u64).ok()?..)?;
        let position = u32::from_le_bytes(*entry.first_chunk()?);
        usize::try_from(position).ok().filter(|at| *at < len)
    }
}
