//! The `phf` command.

fn main() {}
