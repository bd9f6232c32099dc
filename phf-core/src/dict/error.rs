//! The errors of the dictionaries.

use alloc::collections::TryReserveError;
use alloc::string::{String, ToString};
use core::error::Error;
use core::fmt::{self, Display, Formatter};

/// A key that is too large for its [`DirectMap`](super::DirectMap).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutOfRange {
    pub(super) key: usize,
    pub(super) range: usize,
}

impl OutOfRange {
    /// The key that was refused.
    pub fn key(&self) -> usize {
        self.key
    }

    /// The exclusive upper bound on the keys that the map accepts.
    pub fn range(&self) -> usize {
        self.range
    }
}

impl Display for OutOfRange {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { key, range } = self;
        write!(
            f,
            "key {key} is outside the DirectMap's range 0..{range}; \
             widen it with `DirectMap::with_range`, or use a hash table"
        )
    }
}

impl Error for OutOfRange {}

/// A load factor, or a parameter of a hash function, that is not allowed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParameterError {
    name: &'static str,
    value: String,
    allowed: String,
}

impl ParameterError {
    pub(super) fn new(name: &'static str, value: impl Display, allowed: impl Display) -> Self {
        Self {
            name,
            value: value.to_string(),
            allowed: allowed.to_string(),
        }
    }
}

impl Display for ParameterError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} is {}, but must be {}",
            self.name, self.value, self.allowed
        )
    }
}

impl Error for ParameterError {}

/// Panics on a failed allocation, for the operations that cannot return an error.
pub(super) fn expect_room(outcome: Result<(), TryReserveError>) {
    outcome.expect("capacity overflow, or out of memory");
}
