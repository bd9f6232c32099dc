//! Generates phf-fks tables from a build script.
//!
//! Each builder collects entries, and `build` gives something that displays as the initialiser of
//! a `static`. Write that to a file in `OUT_DIR`, and `include!` the file.
//!
//! ```
//! let mut colors = phf_fks_codegen::Map::new();
//! colors.entry("red", "Color::Red").entry("green", "Color::Green");
//! let source = format!("static COLORS: phf::Map<&str, Color> = {};", colors.build());
//! # assert!(source.contains("(\"red\", Color::Red)"));
//! ```
//!
//! [`Map`], [`Set`], [`OrderedMap`] and [`OrderedSet`] are those of rust-phf's `phf_codegen`, and
//! take values as source. [`PackedMap`] and [`PackedSet`] take plain values, and compile far more
//! quickly. With the feature `files`, the module `files` makes a table from a key file.

#![warn(missing_docs)]

mod common;
mod error;
#[cfg(feature = "files")]
pub mod files;
mod literal;
mod packed;
#[cfg(feature = "files")]
mod standalone;
mod table;

pub use error::Error;
pub use packed::{DisplayPacked, PackedMap, PackedSet};
pub use phf_fks_core::{BuildError, BuildOptions, FmtConst, Method, PhfHash, Stats};
pub use table::{DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet};
pub use table::{Map, OrderedMap, OrderedSet, Set};
