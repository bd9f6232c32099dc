//! The polynomial pre-hash, which turns any key into an integer.

use core::hash::{BuildHasher, Hasher};

/// The polynomial pre-hash: the bytes of a string are digits in some base, modulo 2³².
///
/// The default base is 31, which gives Java's `String.hashCode` for ASCII. An unsigned integer of
/// up to 64 bits is one digit, and so hashes to itself. Collisions are easy to make: `"Aa"` and
/// `"BB"` have the same hash.
///
/// ```
/// use phf_fks_core::dict::Polynomial;
/// use std::hash::BuildHasher;
///
/// assert_eq!(Polynomial::default().hash_one("Anna"), 2045632);
/// assert_eq!(Polynomial::default().hash_one(55_u32), 55);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Polynomial {
    base: u32,
}

impl Polynomial {
    /// The pre-hash with this base. With an even base, only the last 32 bytes or fewer affect the
    /// hash.
    pub const fn new(base: u32) -> Self {
        Self { base }
    }
}

impl Default for Polynomial {
    fn default() -> Self {
        Self::new(31)
    }
}

impl BuildHasher for Polynomial {
    type Hasher = PolynomialHasher;

    #[inline]
    fn build_hasher(&self) -> PolynomialHasher {
        PolynomialHasher {
            base: self.base,
            sum: 0,
            after_bytes: false,
        }
    }
}

/// The [`Hasher`] that [`Polynomial`] builds.
#[derive(Clone, Debug)]
pub struct PolynomialHasher {
    base: u32,
    sum: u64,
    after_bytes: bool,
}

impl Hasher for PolynomialHasher {
    #[inline]
    fn finish(&self) -> u64 {
        self.sum
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let horner = |sum: u32, &byte: &u8| sum.wrapping_mul(self.base).wrapping_add(byte.into());
        self.sum = bytes.iter().fold(self.sum as u32, horner).into();
        self.after_bytes = true;
    }

    #[inline]
    fn write_u8(&mut self, digit: u8) {
        // `str` ends its bytes with 0xff, which is no part of the polynomial.
        if !(self.after_bytes && digit == 0xff) {
            self.write_u64(digit.into());
        }
        self.after_bytes = false;
    }

    #[inline]
    fn write_u16(&mut self, digit: u16) {
        self.write_u64(digit.into());
    }

    #[inline]
    fn write_u32(&mut self, digit: u32) {
        self.write_u64(digit.into());
    }

    #[inline]
    fn write_u64(&mut self, digit: u64) {
        self.sum = self.sum.wrapping_mul(self.base.into()).wrapping_add(digit);
        self.after_bytes = false;
    }

    #[inline]
    fn write_u128(&mut self, digits: u128) {
        self.write_u64((digits >> 64) as u64);
        self.write_u64(digits as u64);
    }

    #[inline]
    fn write_usize(&mut self, digit: usize) {
        self.write_u64(digit as u64);
    }
}
