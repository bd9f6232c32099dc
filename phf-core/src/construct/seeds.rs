//! The sequence of seeds.

use crate::plan::Seed;

/// The most seeds to try. Tables of very few keys are the worst case, and need about five.
pub const MAX_TRIES: u32 = 256;

/// The seed for one try, from the SplitMix64 sequence that `seed` starts.
///
/// The generator is written out here because it must run in constant evaluation, and because its
/// output must never change.
#[inline]
pub const fn draw(seed: u64, attempt: u32) -> Seed {
    #[inline]
    const fn nth(seed: u64, n: u64) -> u64 {
        let bits = seed.wrapping_add(n.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }
    let n = 2 * attempt as u64;
    [nth(seed, n + 1), nth(seed, n + 2)]
}
