//! Standalone modules of every kind of plan: their answers, their lints, and the crates that take them.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::process::Command;

use self::key_sets::key_sets;
use crate::{Folder, run};

#[path = "../key_sets/mod.rs"]
mod key_sets;

/// Writes each key set, and gives its modules: the name of its file, its type, its options, and the source.
fn modules(folder: &Folder) -> Vec<(String, &'static str, &'static str, String)> {
    let mut modules = Vec::new();
    for (number, (keys, ty)) in key_sets().into_iter().enumerate() {
        let file = format!("k{number}.txt");
        folder.write(&file, &keys);
        let variants: &[&str] = match (ty, keys.lines().count()) {
            (_, 1000..) => &["", "--compact"],
            ("bytes", _) => &[
                "",
                "--compact -i",
                "--compact --force-fks",
                "--textbook -i",
                "--force-fks",
                "--expect hits -i",
            ],
            _ => &["", "--textbook", "--force-fks"],
        };
        for &options in variants {
            let command = format!("gen {file} --format lines --key-type {ty} {options}");
            modules.push((file.clone(), ty, options, folder.phf(&command).ok()));
        }
    }
    modules
}

/// Holds a lookup against `HashMap`, on each key and on the queries that are nearest to it.
const ORACLE: &str = r#"
use std::collections::HashMap;

fn texts(file: &str, caseless: bool, get: fn(&[u8]) -> Option<u32>, entries: Vec<(&[u8], u32)>) {
    let text = std::fs::read_to_string(file).unwrap();
    assert!(text.lines().map(str::as_bytes).zip(0..).eq(entries), "{file}");
    let normal = |key: &[u8]| if caseless { key.to_ascii_lowercase() } else { key.to_vec() };
    let model: HashMap<_, _> = text.lines().map(|key| normal(key.as_bytes())).zip(0..).collect();
    let check = |query: &[u8]| assert_eq!(get(query), model.get(&normal(query)).copied(), "{file} {query:?}");
    for (number, key) in text.lines().map(str::as_bytes).enumerate() {
        check(key);
        for at in (0..key.len()).filter(|_| number < 300) {
            check(&key[..at]);
            check(&key[at..]);
            check(&[&key[..=at], &key[at..]].concat());
            check(&[key, &key[at..]].concat());
            for bit in [1, 0x20, 0x80] {
                let mut changed = key.to_vec();
                changed[at] ^= bit;
                check(&changed);
            }
        }
        // Its length is the key's, modulo a byte.
        check(&[key, &[0; 256], key].concat()[..key.len() + 256]);
        // What a cell of another length would hold, if it were laid over this key's.
        let cell = [key, &(number as u32 + 1).to_le_bytes()].concat().repeat(80);
        (0..80).filter(|_| number < 300).for_each(|len| check(&cell[..len]));
    }
    (0..80).for_each(|len| check(&[0; 80][..len]));
}

macro_rules! numbers {
    ($file:expr, $ty:ty, $get:expr) => {{
        let text = std::fs::read_to_string($file).unwrap();
        let model: HashMap<$ty, u32> = text.lines().map(|key| key.parse().unwrap()).zip(0..).collect();
        for &key in model.keys() {
            let flipped = (0..<$ty>::BITS).map(|bit| key ^ (1 << bit));
            for query in flipped.chain([key, key.wrapping_add(1), key.wrapping_sub(1)]) {
                assert_eq!($get(query), model.get(&query).copied(), "{} {query}", $file);
            }
        }
    }};
}
"#;

#[test]
fn every_plan_answers_as_a_hash_map_does() {
    let folder = Folder::with(&[]);
    let (mut program, mut calls, mut plans) = (ORACLE.to_owned(), String::new(), BTreeSet::new());
    for (number, (file, ty, options, source)) in modules(&folder).into_iter().enumerate() {
        let plan = source.split("/// The value of `key`. ").nth(1).unwrap();
        plans.insert(format!(
            "{} {}",
            ty == "bytes",
            plan.lines().next().unwrap()
        ));
        writeln!(program, "mod m{number} {{\n{source}}}").unwrap();
        calls += &match ty {
            "bytes" => format!(
                "texts({file:?}, {}, m{number}::get, m{number}::entries().collect());\n",
                options.contains("-i")
            ),
            _ => format!("numbers!({file:?}, {ty}, m{number}::get);\n"),
        };
    }
    // For strings and integers each: two levels over three hashes, one level, and the textbook form.
    // Then tags for strings, and direct indexing for integers. The five for strings that are not the
    // textbook's come with grouped cells too.
    assert_eq!(plans.len(), 17, "{plans:#?}");
    folder.write("main.rs", format!("{program}fn main() {{\n{calls}}}"));
    // The loads of the two kinds of build differ.
    for checks in ["on", "off"] {
        let words = format!("--edition 2024 -D warnings -C debug-assertions={checks} main.rs");
        run(&mut folder.command("rustc", &words)).ok();
        run(Command::new(folder.path("main")).current_dir(folder.path(""))).ok();
    }
}

#[test]
fn every_plan_compiles_in_strict_crates() {
    let folder = Folder::with(&[]);
    let mut library = String::new();
    for (number, (.., source)) in modules(&folder).into_iter().enumerate() {
        if source.len() < 50_000 {
            writeln!(library, "pub mod m{number} {{\n{source}}}").unwrap();
        }
    }
    const FORBIDDEN: &str = "#![forbid(unused_imports, unused_extern_crates, unused_variables, \
        unused_qualifications, redundant_imports, trivial_numeric_casts)]";
    let check = |tool: &str, edition: &str, attribute: &str| {
        folder.write("lib.rs", format!("{FORBIDDEN} {attribute}\n{library}"));
        let words =
            format!("--edition {edition} --crate-type lib --emit metadata -D warnings lib.rs");
        run(&mut folder.command(tool, &words)).ok();
    };
    for edition in ["2015", "2024"] {
        check("rustc", edition, "");
        check("rustc", edition, "#![no_implicit_prelude]");
    }
    // A toolchain may come without clippy.
    if run(&mut folder.command(env!("CARGO"), "clippy --version")).status == Some(0) {
        check("clippy-driver", "2024", "#![warn(clippy::pedantic)]");
    }
}

#[test]
fn the_manual_quotes_real_output() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
    let squeezed = |text: &str| String::from_iter(text.split_whitespace());
    for page in ["README.md", "docs/design.md"] {
        let text = std::fs::read_to_string(format!("{root}/{page}")).unwrap();
        let after = |opening: &str| text.split_once(opening).unwrap().1;
        let command = after(" gen ").split(['#', '\n']).next().unwrap();
        let mut phf = Command::new(crate::PHF);
        let source = run(phf
            .arg("gen")
            .args(command.split_whitespace())
            .current_dir(root))
        .ok();
        let quoted = after("```text").split("```").next().unwrap();
        assert!(
            squeezed(&source).contains(&squeezed(quoted)),
            "{page}: {source}"
        );
    }
}
