//! Decides how generated source finds its keys, with the core's construction. It knows no language.

pub mod by_length;
pub mod index;
pub mod source;
#[cfg(feature = "text-files")]
pub mod textbook;
