//! Tables from a build script, with structs as keys.

#![deny(warnings)]

pub mod keys;

use keys::{Edge, Id, Name, Unaligned, Unit, User};

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
