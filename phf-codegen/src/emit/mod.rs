//! The one emitter: from a table's plan and arrays to source. It knows no file and no option.
//!
//! [`lower`] turns the plan into a [`program`], and [`rust`] or `c` prints that. The other modules put the
//! printed lookup into each kind of output.

#[cfg(feature = "text-files")]
pub mod c;
pub mod code;
pub mod index;
pub mod literal;
pub mod lower;
pub mod packed;
pub mod program;
pub mod rust;
