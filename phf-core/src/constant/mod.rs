//! The work that the macros leave to the compiler: keys that a macro cannot evaluate, `#[cfg]`
//! conditions, and checks that depend on types.
//!
//! Only `subject` runs during a lookup; the rest runs in constant evaluation. A parameter `_key:
//! Option<&K>` is always `None`. It lets an expansion refer to the table's key type, which the
//! compiler infers and the macro cannot name.

mod list;
mod message;
mod search;
mod solution;
mod subject;
mod types;

pub use crate::key::{Atom, Atoms};
pub use list::{SetEntries, blank_atoms, keys_of, len_of_type, within_limit};
pub use search::{Keys, Search};
pub use solution::{Duplicate, MAX_COMPUTED, Solution, positions, solution_bytes};
pub use subject::{AnySubject, Subject};
pub use types::{Constant, Key, Scalar, holds, is_bytes, is_caseless, is_text, keyed};
