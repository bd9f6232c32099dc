//! The static tables that return references to their keys and values.
//!
//! From the bottom up: `stored` is a hash function kept as data, `locator` is any function from a
//! key to a position, `replay` applies one to a query of a user's type, and `index` compares the key
//! at that position. `maps` and `sets` are the public types.

pub mod index;
pub mod iter;
pub mod locator;
pub mod maps;
mod replay;
pub mod sets;
pub mod stored;
