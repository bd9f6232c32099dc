//! The hash families: division, multiplication and Carter–Wegman.

use core::hash::{BuildHasher, Hash};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, RngExt, SeedableRng};

use super::prime::is_prime;
use super::{ParameterError, Polynomial};
use crate::frozen::hasher::GOLDEN_RATIO;

/// A hash function that a [`Table`](super::Table) can use: one member of a family.
///
/// Every [`BuildHasher`] is one, and so are [`Division`], [`MultiplyShift`] and [`CarterWegman`].
/// A table keeps the low 63 bits of each key's hash, and derives the slot from them at each size.
///
/// ```
/// use phf_fks_core::dict::{CarterWegman, ChainedMap};
///
/// let mut map = ChainedMap::with_hasher(CarterWegman::from_seed(7));
/// map.insert(u64::MAX, "largest");
/// assert_eq!(map[&u64::MAX], "largest");
/// ```
pub trait HashFamily {
    /// How a hash becomes a slot.
    const REDUCTION: Reduction = Reduction::Remainder;

    /// The hash of `key`, before it is reduced to the size of a table.
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64;
}

impl<S: BuildHasher> HashFamily for S {
    #[inline]
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        self.hash_one(key)
    }
}

/// How a 63-bit hash h becomes one of m slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reduction {
    /// h mod m.
    Remainder,
    /// ⌊h·m / 2⁶³⌋: the high bits of h, when m is a power of two.
    HighBits,
}

/// `⌊fraction · size / 2⁶⁴⌋`, which is below `size` unless that is 0.
#[inline]
pub(super) fn scale(fraction: u64, size: usize) -> usize {
    ((u128::from(fraction) * size as u128) >> 64) as usize
}

/// The division method: h(x) = x mod m, where x is the key's pre-hash.
///
/// It suits prime sizes, which `QuadraticMap` and `DoubleHashMap` always have. At a power of two
/// it sees only the low bits of x. A table drops bit 63 of x first.
#[derive(Clone, Copy, Debug, Default)]
pub struct Division<P = Polynomial> {
    prehash: P,
}

impl Division {
    /// The division method over the default [`Polynomial`] pre-hash.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same method over another pre-hash.
    pub fn with_prehash<P: BuildHasher>(self, prehash: P) -> Division<P> {
        Division { prehash }
    }
}

impl<P: BuildHasher> HashFamily for Division<P> {
    #[inline]
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        self.prehash.hash_one(key)
    }
}

/// The multiplication method: h(x) is the top log₂ m bits of a·x mod 2⁶⁴, for an odd a.
///
/// With a random a, and m a power of two, two different pre-hashes collide with probability at
/// most 2/m. The default member is [`golden_ratio`](Self::golden_ratio).
#[derive(Clone, Copy, Debug)]
pub struct MultiplyShift<P = Polynomial> {
    multiplier: u64,
    prehash: P,
}

impl MultiplyShift {
    /// The member with this multiplier.
    ///
    /// # Errors
    /// If the multiplier is even, since it would discard bits of the key.
    pub fn new(multiplier: u64) -> Result<Self, ParameterError> {
        if multiplier % 2 == 0 {
            return Err(ParameterError::new("the multiplier", multiplier, "odd"));
        }
        Ok(Self::odd(multiplier))
    }

    /// Fibonacci hashing: a = ⌊2⁶⁴/φ⌋, which spreads consecutive keys evenly.
    pub fn golden_ratio() -> Self {
        Self::odd(GOLDEN_RATIO)
    }

    /// A member drawn uniformly with `rng`.
    pub fn from_rng<R: Rng + ?Sized>(rng: &mut R) -> Self {
        Self::odd(rng.next_u64() | 1)
    }

    /// The member that rand's portable `Xoshiro256PlusPlus` draws from `seed`.
    pub fn from_seed(seed: u64) -> Self {
        Self::from_rng(&mut Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The same member over another pre-hash.
    pub fn with_prehash<P: BuildHasher>(self, prehash: P) -> MultiplyShift<P> {
        MultiplyShift {
            multiplier: self.multiplier,
            prehash,
        }
    }

    fn odd(multiplier: u64) -> Self {
        Self {
            multiplier,
            prehash: Polynomial::default(),
        }
    }
}

impl Default for MultiplyShift {
    fn default() -> Self {
        Self::golden_ratio()
    }
}

impl<P: BuildHasher> HashFamily for MultiplyShift<P> {
    const REDUCTION: Reduction = Reduction::HighBits;

    #[inline]
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        self.multiplier.wrapping_mul(self.prehash.hash_one(key)) >> 1
    }
}

/// The Carter–Wegman family: h(x) = ((a·x + b) mod p) mod m.
///
/// With random a and b, two different pre-hashes below p collide with probability at most 1/m.
/// A table keeps 63 bits of the residue, which changes nothing when m is a power of two, and
/// otherwise adds less than 2⁻⁶² to that bound.
#[derive(Clone, Copy, Debug)]
pub struct CarterWegman<P = Polynomial> {
    a: u128,
    b: u128,
    prime: u128,
    prehash: P,
}

impl CarterWegman {
    /// The usual p, the Mersenne prime 2⁸⁹ − 1, which is above every 64-bit key.
    pub const PRIME: u128 = (1 << 89) - 1;

    /// The member with these coefficients, modulo [`PRIME`](Self::PRIME).
    ///
    /// # Errors
    /// Unless 0 < a < p and b < p.
    pub fn new(a: u128, b: u128) -> Result<Self, ParameterError> {
        Self::checked(a, b, Self::PRIME)
    }

    /// The member with these coefficients, modulo a small prime. Keys that differ by a multiple of
    /// it always collide, so choose one above every key.
    ///
    /// # Errors
    /// Unless `prime` is a prime p, 0 < a < p and b < p.
    pub fn with_prime(a: u32, b: u32, prime: u32) -> Result<Self, ParameterError> {
        if !is_prime(prime as usize) {
            return Err(ParameterError::new("the modulus", prime, "prime"));
        }
        Self::checked(a.into(), b.into(), prime.into())
    }

    /// A member drawn uniformly with `rng`, modulo [`PRIME`](Self::PRIME).
    pub fn from_rng<R: Rng + ?Sized>(rng: &mut R) -> Self {
        let a = rng.random_range(1..Self::PRIME);
        Self::unchecked(a, rng.random_range(0..Self::PRIME), Self::PRIME)
    }

    /// The member that rand's portable `Xoshiro256PlusPlus` draws from `seed`.
    pub fn from_seed(seed: u64) -> Self {
        Self::from_rng(&mut Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The same member over another pre-hash.
    pub fn with_prehash<P: BuildHasher>(self, prehash: P) -> CarterWegman<P> {
        let Self { a, b, prime, .. } = self;
        CarterWegman {
            a,
            b,
            prime,
            prehash,
        }
    }

    fn checked(a: u128, b: u128, prime: u128) -> Result<Self, ParameterError> {
        for (name, value, min) in [("the coefficient a", a, 1), ("the coefficient b", b, 0)] {
            if !(min..prime).contains(&value) {
                let allowed = alloc::format!("from {min} to {}", prime - 1);
                return Err(ParameterError::new(name, value, allowed));
            }
        }
        Ok(Self::unchecked(a, b, prime))
    }

    fn unchecked(a: u128, b: u128, prime: u128) -> Self {
        Self {
            a,
            b,
            prime,
            prehash: Polynomial::default(),
        }
    }
}

impl<P> CarterWegman<P> {
    /// (a·x + b) mod p, exactly.
    #[inline]
    pub fn residue(&self, x: u64) -> u128 {
        // Taking x in halves keeps every sum below 2¹²³.
        let high = self.reduce(self.a * u128::from(x >> 32));
        self.reduce((high << 32) + self.a * u128::from(x as u32) + self.b)
    }

    #[inline]
    fn reduce(&self, n: u128) -> u128 {
        if self.prime != CarterWegman::PRIME {
            return n % self.prime;
        }
        // 2⁸⁹ ≡ 1 (mod p), so the bits from 89 up can be added to the low bits.
        let sum = (n & CarterWegman::PRIME) + (n >> 89);
        sum.checked_sub(CarterWegman::PRIME).unwrap_or(sum)
    }
}

impl<P: BuildHasher> HashFamily for CarterWegman<P> {
    #[inline]
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        self.residue(self.prehash.hash_one(key)) as u64
    }
}
