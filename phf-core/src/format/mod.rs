//! The bytes of a table, in a file and in generated source alike. `docs/format.md` specifies them.

mod checksum;
mod datum;
mod error;
pub mod header;
mod image;
mod kind;
mod packed;
mod parse;
pub mod v1;

#[cfg(feature = "alloc")]
pub use checksum::checksum;
pub use datum::RawDatum;
pub use error::OpenError;
pub use header::{HEADER, MAGIC, MAX_KEYS};
pub use image::{Body, Image};
pub use kind::Kind;
pub use packed::{CellKey, LONG_MARK, Packed};
