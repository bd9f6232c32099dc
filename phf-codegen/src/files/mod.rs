//! Turns key files into tables: lists of keys, CSV, pairs, JSON, TOML, YAML and gperf input.
//!
//! In a build script, one call reads the file, writes the table into `OUT_DIR`, and tells Cargo
//! to run again when the file changes:
//!
//! ```no_run
//! use phf_fks_codegen::files::Options;
//!
//! Options::new().key("name").value("hex").build("data/colors.csv", "colors.rs")?;
//! # Ok::<(), phf_fks_codegen::files::Error>(())
//! ```
//!
//! [`Options::read`] gives the [`KeyFile`] itself, with its entries and warnings:
//!
//! ```
//! use phf_fks_codegen::files::{Datum, Options, Type};
//!
//! let csv = b"name,port\nssh,22\nhttp,80\n";
//! let ports = Options::new().header(true).value_type(Type::U16).parse("ports.csv", csv)?;
//! assert_eq!(ports.entries().last(), Some((Datum::Str("http"), Datum::Unsigned(80))));
//! # Ok::<(), phf_fks_codegen::files::Error>(())
//! ```

mod advice;
mod catalog;
mod check;
mod choices;
mod datum;
mod disk;
mod dotted;
mod error;
mod key_file;
pub mod limits;
mod list;
mod load;
mod names;
mod numbering;
mod options;
mod output;
mod pack;
mod ranges;
mod read;
mod recount;
mod rust;
mod select;
mod specs;
mod stamp;
mod table;
mod trial;
mod tuple;
mod warning;

pub use phf_fks_core::Expect;

pub use self::catalog::FileValue;
pub use self::choices::{Column, Duplicates, Emit, Format, Type};
pub use self::datum::Datum;
pub use self::error::Error;
pub use self::key_file::KeyFile;
pub use self::options::Options;
pub use self::specs::ValueType;
pub use self::tuple::Tuple;
pub use self::warning::Warning;

/// Internal items for the `phf` command and the macros, which depend on this exact version. Any
/// release may change them.
#[doc(hidden)]
pub mod __private {
    pub use super::disk::{Output, read_input};
    pub use super::error::{is_disruptive, one_line};
    pub use super::options::{Declaration, Flag, Group};
    pub use super::read::{c_pieces, split_keyword};
    pub use super::table::BinaryTable;
}
