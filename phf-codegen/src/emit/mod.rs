//! The one emitter: from a plan and its arrays to Rust source. It knows no file and no option.
//!
//! [`lookup`] writes a table's own function. The other modules put it into each kind of output.

pub mod code;
#[cfg(feature = "text-files")]
pub mod enumeration;
#[cfg(feature = "text-files")]
pub mod extra_lookup;
pub mod index;
pub mod literal;
pub mod lookup;
pub mod packed;
#[cfg(feature = "text-files")]
pub mod record;
#[cfg(feature = "text-files")]
pub mod standalone;
