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
//! quickly. With the feature `files`, or just `text-files`, `json`, `toml` or `yaml`, the module
//! `files` makes a table from a key file.

#![warn(missing_docs)]

mod common;
mod emit;
mod error;
#[cfg(feature = "text-files")]
pub mod files;
mod layout;
mod packed;
mod plan;
mod table;

pub use error::Error;
pub use packed::{DisplayPacked, PackedMap, PackedSet};
pub use phf_fks_core::{BuildError, BuildOptions, Expect, Method, Stats};
pub use phf_fks_core::{FmtConst, PhfBorrow, PhfEq, PhfHash};
pub use table::{DisplayMap, DisplayOrderedMap, DisplayOrderedSet, DisplaySet};
pub use table::{Map, OrderedMap, OrderedSet, Set};

/// For the macros, which are pinned to this exact version. Any release may change it.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "text-files")]
    pub use crate::emit::c;
    pub use crate::emit::index::{IndexSource, Positions, index_source};
    pub use crate::emit::packed::{embedded_lookup, unsigned_for};
    pub use crate::layout::SourceTable;
    pub use crate::plan::index::{BuiltIndex, IndexKeys, construct_only};
    #[cfg(feature = "text-files")]
    pub use crate::plan::source::plan_bytes;
    pub use crate::table::index_for_macro;
}
