//! The multiply-and-fold step, from which the hash of table files is built.

/// The two random numbers that choose a hash function.
pub type Seed = [u64; 2];

/// Multiplies to 128 bits, and folds the halves together.
#[inline(always)]
pub const fn fold(a: u64, b: u64) -> u64 {
    let product = (a as u128).wrapping_mul(b as u128);
    product as u64 ^ (product >> 64) as u64
}

/// Hashes an integer of up to 128 bits.
#[inline(always)]
pub const fn hash_number(seed: Seed, number: u128) -> u64 {
    fold(number as u64 ^ seed[0], (number >> 64) as u64 ^ seed[1])
}
