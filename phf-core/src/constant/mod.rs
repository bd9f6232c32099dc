//! The work that the macros leave to the compiler: keys that a macro cannot evaluate, `#[cfg]`
//! conditions, and checks that depend on types.
//!
//! Only `subject` runs during a lookup; the rest runs in constant evaluation. A parameter `_key:
//! Option<&K>` is always `None`. It lets an expansion refer to the table's key type, which the
//! compiler infers and the macro cannot name.

mod keys;
mod list;
mod message;
mod read;
mod search;
mod solution;
mod subject;
mod types;
mod uncased;

pub use crate::key::{Atom, Atoms};
pub use keys::{Keys, rows, typed};
pub use list::{Lone, SetEntries, Solved, len_of_type, refuse_alternatives, within_limit};
pub use read::{MOST_ATOMS, Own, Pushed, Split, Stack, is_read, key, only_atom, typed_part};
pub use search::{Search, Sizes};
pub use solution::{Duplicate, MAX_COMPUTED, Solution, positions, solution_bytes};
pub use subject::{AnySubject, Subject, find_pattern, is_standard};
pub use types::{Constant, Derived, holds, is_bytes, is_caseless, is_text, keyed};
pub use uncased::{UncasedStr, is_uncased, typed_map, typed_set};

/// In a set, a misplaced option reads as the name of a constant, and could be one. If it is not,
/// rustc's error suggests the item in scope that has the name as an alias.
#[allow(non_upper_case_globals)]
pub mod hints {
    /// The option's right name.
    #[doc(alias = "ignore_case")]
    pub const ignore_ascii_case: () = ();

    /// The option's right place.
    #[doc(alias = "ignore_ascii_case")]
    pub const put_options_before_the_keys: () = ();
}
