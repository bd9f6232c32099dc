//! What the macros leave to the compiler: keys that they cannot evaluate, `#[cfg]`, and types.
//!
//! Only `subject` runs in a lookup. A parameter `_key: Option<&K>` is always `None`: it is how an
//! expansion speaks of the table's key type, which the compiler infers and the macro cannot name.

mod list;
mod message;
mod solution;
mod subject;
mod types;

pub use crate::key::{Atom, Atoms};
pub use list::{SetEntries, blank_keys, typed_entries};
pub use solution::{Duplicate, MAX_COMPUTED, Solution, positions, solution_bytes};
pub use subject::{AnySubject, Subject};
pub use types::{Constant, Key, Scalar, holds, is_bytes, is_caseless, is_text, keyed};
