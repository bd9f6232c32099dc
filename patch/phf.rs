//! phf-fks under rust-phf's name, for `[patch.crates-io]`.

#![no_std]

pub use phf_fks::*;
