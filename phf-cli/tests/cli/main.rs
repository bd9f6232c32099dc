//! The `phf` command, run as users run it.

#[cfg(unix)]
mod advice;
mod binary;
mod commands;
#[cfg(unix)]
mod faults;
#[path = "../folder/mod.rs"]
mod folder;
mod generated;
mod lists;
#[cfg(unix)]
mod matrix;
mod output;
mod plans;
mod ranges;
mod records;
#[cfg(unix)]
mod stamp;
mod strict;
mod tuples;

use std::fs;

use folder::{Folder, PHF, Ran, run};

fn manual() -> String {
    let docs = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");
    let pages = ["cli.md", "key-files.md"].map(|page| format!("{docs}/{page}"));
    pages.map(|page| fs::read_to_string(page).unwrap()).concat()
}

/// `count` distinct keys, one a line.
fn numbered_keys(count: usize) -> String {
    (0..count).fold(String::new(), |keys, number| {
        keys + &format!("key{number}\n")
    })
}
