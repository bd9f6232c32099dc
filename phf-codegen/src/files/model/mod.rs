//! What `select` makes of a file and `output` writes: a [`KeyFile`] and its parts.

mod catalog;
mod datum;
mod key_file;
mod list;
pub mod names;
mod ranges;
mod tuple;

pub use self::{catalog::*, datum::*, key_file::*, tuple::*};
pub(crate) use self::{list::*, ranges::*};
