//! The traits of keys, and their implementations for the built-in types.

mod atom;
#[cfg(any(feature = "unicase", feature = "uncased"))]
mod caseless;
mod chunks;
mod compound;
mod numbers;
mod scalar;
mod traits;

pub use atom::{Atom, Atoms};
pub use numbers::Numbers;
pub(crate) use numbers::for_numbers;
pub use traits::{FmtConst, KeyForm, PhfBorrow, PhfEq, PhfHash, TextKey};
