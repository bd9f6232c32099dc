//! What the macros leave to the compiler: keys that they cannot evaluate, `#[cfg]`, and types.
//!
//! Only `arm` runs in a lookup. A parameter `_key: Option<&K>` is always `None`: it is how an
//! expansion speaks of the table's key type, which the compiler infers and the macro cannot name.

mod arm;
mod atom;
mod solution;
mod types;

pub use arm::{Arms, choose};
pub use atom::{Atom, Atoms};
pub use solution::{Duplicate, MAX_COMPUTED, Solution, positions};
pub use types::{Constant, Key, Scalar, holds, is_bytes, is_caseless, keyed};
