//! The FKS construction: checks the keys, finds a perfect hash function, and lays the table out.
//!
//! Most programs never run it, so every function here is `#[inline]` or generic. rustc then makes
//! machine code for it only in a crate that calls it, which shortens a clean build by seconds.
//! `phf-fks-codegen` plans generated source with these parts. Any release may change them.

pub mod error;
#[cfg(feature = "alloc")]
pub mod file_planner;
#[cfg(feature = "alloc")]
pub mod image;
#[cfg(feature = "alloc")]
pub mod levels;
#[cfg(feature = "alloc")]
pub mod parts;
#[cfg(feature = "alloc")]
pub mod planner;
#[cfg(feature = "alloc")]
pub mod report;
pub mod seeds;
#[cfg(feature = "alloc")]
pub mod shortcut;
pub mod solve;
#[cfg(feature = "alloc")]
pub mod texts;
#[cfg(feature = "alloc")]
pub mod threads;

pub use seeds::draw;
