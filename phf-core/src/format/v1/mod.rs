//! Format version 1, frozen: all that only it needs.
//!
//! Users keep source and files in it, so no result here may change. Nothing writes it any more.

pub mod cells;
pub mod hasher;
pub mod header;
mod slot;
mod text;
