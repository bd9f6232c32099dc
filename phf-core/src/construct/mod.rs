//! The FKS construction: check the keys, find a perfect hash function, and lay the table out.
//!
//! Most programs never run it. So outside the code generator its functions are `inline`, which leaves
//! them uncompiled until one is called, and spares a clean release build about two seconds of work.

#[cfg(feature = "alloc")]
pub mod file_planner;
#[cfg(feature = "alloc")]
pub mod image;
#[cfg(feature = "alloc")]
pub mod index;
#[cfg(feature = "alloc")]
pub mod levels;
#[cfg(feature = "alloc")]
mod parts;
#[cfg(feature = "alloc")]
pub mod planner;
#[cfg(feature = "alloc")]
pub mod report;
#[cfg(feature = "alloc")]
mod shortcut;
pub mod solve;
#[cfg(feature = "alloc")]
pub mod source_planner;
#[cfg(feature = "alloc")]
pub mod texts;
#[cfg(feature = "alloc")]
pub mod threads;

use crate::plan::Seed;

/// The most first-level functions to draw. The fewest keys, the worst case, need about five.
pub const MAX_TRIES: u32 = 256;

/// The seed for one try, from the SplitMix64 sequence that `seed` starts.
///
/// It is written out here because the compiler must be able to run it, and because what it gives
/// must never change.
pub const fn draw(seed: u64, attempt: u32) -> Seed {
    const fn nth(seed: u64, n: u64) -> u64 {
        let word = seed.wrapping_add(n.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
    }
    let n = 2 * attempt as u64;
    [nth(seed, n + 1), nth(seed, n + 2)]
}
