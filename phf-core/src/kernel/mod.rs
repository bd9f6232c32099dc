//! The one definition of the hash and of the lookup arithmetic.
//!
//! Standalone modules carry these files as text, so they use nothing else from the crate.
//! Together with [`crate::format`] they are format version 1: a change in any result is a new
//! version.

include!("hash.rs");
include!("slot.rs");
include!("cells.rs");

/// The text of this module's files.
pub const SOURCE: [&str; 3] = [
    include_str!("hash.rs"),
    include_str!("slot.rs"),
    include_str!("cells.rs"),
];
