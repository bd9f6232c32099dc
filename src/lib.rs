//! Fast static perfect-hash maps and sets.

#![no_std]
#![warn(missing_docs)]

pub use phf_fks_core::*;
