//! Generates phf-fks tables from a build script.

#![warn(missing_docs)]
