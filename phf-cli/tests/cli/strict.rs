//! Enums, records, lists, ranges and the statics compile in every edition, with or without the prelude.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::{Folder, run};

const FILES: [(&str, &str); 2] = [
    ("t.csv", "k,n,kind,list\n1..3,5,a,x|y\n7,,b,\n"),
    ("none.csv", "k,n,kind,list\n"),
];

/// Options for both a standalone module and a `Map`.
const ITEMS: &[&str] = &[
    "--key kind --keys-only --enum Kind",
    "--key kind --value n --value-type f32?",
    "--key k --value kind --value-type enum",
    "--key k --value kind --value-type enum --reverse --duplicates all",
    "--key kind --value list --value-type [bytes] --split |",
    "--key k --record Row --field kind",
    "--key k --record Row --field n:usize? --field kind:enum --field list:[str]? --split | --index kind",
];

const OTHERS: &[&str] = &[
    "--key k --key-type u8 --keep-ranges --keys-only",
    "--key k --key-type char --radix 10 --keep-ranges --value kind --value-type enum",
    "--key k --key-type i64 --keep-ranges --record Row --field n:u8? --index n",
    "--key kind --value k --emit packed",
    "--key kind --value k --emit packed --reverse",
    "--key kind --keys-only --emit table",
];

#[test]
fn further_items_compile_in_strict_crates() {
    let folder = Folder::with(&FILES);
    let both = |options: &str| [String::from(options), format!("{options} --emit table")];
    let commands = ITEMS
        .iter()
        .copied()
        .flat_map(both)
        .chain(OTHERS.iter().map(ToString::to_string));
    let mut library = String::new();
    for (number, options) in commands.enumerate() {
        for (file, _) in FILES {
            let source = folder.phf(&format!("gen {file} {options}")).ok();
            writeln!(library, "pub mod {}{number} {{\n{source}}}", &file[..1]).unwrap();
        }
    }
    // With this many rows, lists are written in other forms.
    let row = |n| format!("k{n},{n},v{},{n}|v\n", n % 3);
    folder.write(
        "long.csv",
        format!("k,n,kind,list\n{}", (0..1001).map(row).collect::<String>()),
    );
    for (number, options) in [
        "--value kind --value-type enum",
        "--record Row --field list:[str] --split |",
    ]
    .iter()
    .enumerate()
    {
        let source = folder
            .phf(&format!("gen long.csv --key k --duplicates all {options}"))
            .ok();
        writeln!(library, "pub mod long{number} {{\n{source}}}").unwrap();
    }
    // Two statics may share a module, and a module's imports must not hide the user's.
    let statics = [
        "A --enum As",
        "B --enum Bs",
        "C --value n --value-type u8?",
        "d --value n --value-type i8?",
    ]
    .map(|options| {
        folder
            .phf(&format!(
                "gen t.csv --key kind --emit table --name {options}"
            ))
            .ok()
    });
    let module = folder.phf("gen t.csv --key kind --keys-only").ok();
    writeln!(library, "pub mod own {{ pub struct Filter; }}").unwrap();
    writeln!(library, "pub mod shared {{\n{}{module}\n#[allow(clippy::wildcard_imports)] use super::own::*; pub const F: Filter = Filter; mod core {{}} }}", statics.concat()).unwrap();

    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    fs::copy(workspace.join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
    // A toolchain may come without clippy.
    let has_clippy = run(&mut folder.command(env!("CARGO"), "clippy --version")).status == Some(0);
    let check = if has_clippy {
        "clippy --no-deps"
    } else {
        "check"
    };
    for (edition, root) in [("2015", "extern crate phf;"), ("2024", "")] {
        folder.write(
            "Cargo.toml",
            format!(
                "[workspace]\n[package]\nname = 'strict'\nedition = '{edition}'\n[lib]\npath = 'lib.rs'\n\
                 [dependencies]\nphf = {{ package = 'phf-fks', path = {workspace:?}, default-features = false }}\n"
            ),
        );
        for prelude in ["", "#![no_implicit_prelude]"] {
            folder.write(
                "lib.rs",
                format!(
                    "#![forbid(unused_imports, unused_extern_crates, unused_variables, unused_qualifications, \
                     redundant_imports, trivial_numeric_casts)]\n\
                     #![deny(warnings, clippy::pedantic)]\n{prelude}\n{root}\n{library}"
                ),
            );
            let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("strict");
            let words = format!("{check} --offline --quiet");
            run(folder
                .command(env!("CARGO"), &words)
                .env("CARGO_TARGET_DIR", target))
            .ok();
        }
    }
}
