//! The code that only format version 1 needs.
//!
//! Users keep source and files in this format, so no result here may change, nor any in the parts
//! of `plan` that it shares with later versions. Nothing writes it any more.

pub mod cells;
pub mod hasher;
pub mod header;
mod slot;
mod text;
