//! The code that only format version 1 needs.
//!
//! Users keep source and files in it, so no result here may change. Nothing writes it any more.

pub mod cells;
pub mod hasher;
pub mod header;
mod slot;
mod text;
