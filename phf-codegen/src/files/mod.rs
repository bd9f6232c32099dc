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

// The flow: `options` steer `read`, whose rows `select` turns into the `model`, which `output` writes.
mod disk;
pub mod limits;
mod load;
mod messages;
mod model;
mod options;
mod output;
mod read;
mod select;

pub use phf_fks_core::Expect;

pub use self::messages::{Error, Warning};
pub use self::model::{Datum, FileValue, KeyFile, Tuple};
pub use self::options::{Column, Duplicates, Emit, Format, Options, Type, ValueType};

/// Internal items for the `phf` command and the macros, which depend on this exact version. Any
/// release may change them.
#[doc(hidden)]
pub mod __private {
    pub use super::disk::{Output, read_input};
    pub use super::messages::{is_disruptive, one_line};
    pub use super::options::{Declaration, Flag, Group};
    pub use super::output::binary::BinaryTable;
    pub use super::read::{c_pieces, split_keyword};
}
