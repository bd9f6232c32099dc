//! The error of the builders.

use std::fmt;

use phf_fks_core::BuildError;

/// Why a builder could not build its table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: BuildError,
    /// The two keys at fault, as source, if the cause names any.
    keys: Option<[String; 2]>,
}

impl Error {
    /// `spell` gives the source of the key at a position.
    pub(crate) fn new(cause: BuildError, spell: impl Fn(usize) -> String) -> Self {
        let keys = match cause {
            BuildError::Duplicate { first, second } | BuildError::SameHash { first, second } => {
                Some([spell(first), spell(second)])
            }
            _ => None,
        };
        Self { cause, keys }
    }

    /// What went wrong, with the positions of the entries at fault.
    pub fn cause(&self) -> BuildError {
        self.cause
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.cause, &self.keys) {
            (BuildError::Duplicate { first, second }, Some([earlier, later])) => write!(
                f,
                "duplicate key `{later}`: entry {second} repeats entry {first}, `{earlier}` \
                 (counting from 0)"
            ),
            (BuildError::SameHash { first, second }, Some([earlier, later])) => write!(
                f,
                "`{earlier}` and `{later}`: the keys at positions {first} and {second} differ, but \
                 hash alike under every seed: their `PhfHash` must cover all that `Eq` compares"
            ),
            (cause, _) => cause.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
