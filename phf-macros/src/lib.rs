//! The procedural macros of phf-fks.
