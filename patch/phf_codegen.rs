//! phf-fks-codegen under rust-phf's name, for `[patch.crates-io]`.

pub use phf_fks_codegen::*;
