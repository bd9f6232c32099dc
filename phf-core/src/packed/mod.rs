//! Tables that are one byte array with no pointers, whether in a binary, in a file or in memory.

#[cfg(feature = "alloc")]
pub(crate) mod builder;
mod interpret;
pub(crate) mod item;
pub(crate) mod map;
#[cfg(feature = "alloc")]
pub(crate) mod packer;
pub(crate) mod read;
pub(crate) mod set;

pub use crate::format::{Kind, MAGIC};
pub use item::{Pack, PackedKey, PackedValue};
pub use map::{Entries, Keys, Values};
