//! The sequence of seeds, and the loop that tries one after another.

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

/// Two keys that have equal hashes under this many seeds in a row are taken to have them under all.
pub const MAX_REPEATS: u32 = 8;

/// Tries up to `$tries` seeds from the sequence that `$start` begins, until `$solve` succeeds.
///
/// `$solve` gives a `Result<T, SeedFailure>`, and `$same` tells whether the keys at two positions
/// are equal. The result is `Ok((T, seed, tries used))`, or else a `BuildError`. This is a macro
/// because a `const fn` cannot call a closure.
macro_rules! try_seeds {
    ($start:expr, $tries:expr, |$seed:ident| $solve:expr, |$a:ident, $b:ident| $same:expr) => {{
        use $crate::construct::error::BuildError;
        use $crate::construct::seeds::{MAX_REPEATS, draw};
        use $crate::construct::solve::SeedFailure;

        let (mut tries, mut last_pair, mut repeats) = (0, (0, 0), 0);
        loop {
            if tries == $tries {
                break Err(BuildError::NoSeed);
            }
            let $seed = draw($start, tries);
            tries += 1;
            let (first, second) = match $solve {
                Ok(solved) => break Ok((solved, $seed, tries)),
                Err(SeedFailure::EqualHashes(a, b)) => (a as usize, b as usize),
                Err(SeedFailure::NoFit) => {
                    repeats = 0;
                    continue;
                }
            };
            let is_repeat = last_pair.0 == first && last_pair.1 == second;
            repeats = if is_repeat { repeats + 1 } else { 1 };
            last_pair = (first, second);
            let ($a, $b) = last_pair;
            if $same {
                break Err(BuildError::Duplicate { first, second });
            } else if repeats == MAX_REPEATS {
                break Err(BuildError::SameHash { first, second });
            }
        }
    }};
}
pub(crate) use try_seeds;
