//! Generates phf-fks tables from a build script.

#![warn(missing_docs)]

#[cfg(feature = "files")]
pub mod files;
