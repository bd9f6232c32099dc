//! Why the construction can fail.

use core::fmt;

use super::seeds::MAX_TRIES;
use crate::format::MAX_KEYS;

/// Why no table was built. Keys are named by their position in the input, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub enum BuildError {
    /// Two keys are equal.
    Duplicate {
        /// The earlier key.
        first: usize,
        /// The first key that repeats an earlier one.
        second: usize,
    },
    /// Two keys differ, but their `Hash`, or in a static table their `PhfHash`, does not
    /// tell them apart.
    SameHash {
        /// The earlier key.
        first: usize,
        /// The later key.
        second: usize,
    },
    /// There are more than [`MAX_KEYS`] keys.
    TooManyKeys,
    /// The string keys together, or the string values together, take 4 GiB or more.
    TooMuchText,
    /// No function that was tried fits the keys. Only keys chosen against the seed cause this.
    NoSeed,
}

impl fmt::Display for BuildError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Duplicate { first, second } => {
                write!(f, "duplicate key at positions {first} and {second}")
            }
            Self::SameHash { first, second } => write!(
                f,
                "the keys at positions {first} and {second} differ, but hash alike under every \
                 seed: their `Hash` must cover all that `Eq` compares"
            ),
            Self::TooManyKeys => write!(f, "too many keys: a table holds at most {MAX_KEYS}"),
            Self::TooMuchText => f.write_str(
                "too much text: a table holds under 4 GiB of keys, and as much of values",
            ),
            Self::NoSeed => write!(
                f,
                "none of {MAX_TRIES} hash functions fits these keys: try another seed"
            ),
        }
    }
}

impl core::error::Error for BuildError {}
