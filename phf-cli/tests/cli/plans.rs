//! Standalone modules of every kind of plan: their answers, their lints, and the crates that take them.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::process::Command;

use phf_fks_core::__private::{draw, factors};

use crate::{Folder, numbered_keys, run};

/// A key file, and the type of its keys.
type KeySet = (String, &'static str);

/// Two keys whose one nonzero block lies `blocks` apart. A sum of that many bits has rotated all the way
/// round in between, so it cannot tell them apart.
fn rotated_twins(blocks: usize) -> String {
    let zeros = "\0".repeat(16 * blocks);
    let block = "0123456789abcdef";
    format!("\0{zeros}{block}{zeros}\n\0{block}{zeros}{zeros}\nab\nabcde\nabcdefghijk")
}

/// Pairs of integers, one for each seed that a sum is tried with, that collide under that seed.
fn colliding_numbers() -> String {
    let pair = |attempt| {
        let [low, high, ..] = factors(draw(0, attempt));
        format!("{high}\n{}\n", low << 32)
    };
    (0..64).map(pair).collect()
}

fn key_sets() -> Vec<KeySet> {
    let long = |len: usize| "x".repeat(len);
    let strings = [
        "a bc def".to_owned(),
        "ab ac bcdefghijk".to_owned(),
        "in inn xaxxx xbxxx abab ababab".to_owned(),
        "abcd xxxaxxxx xxxbxxxx".to_owned(),
        format!("a b c xxaxxxxxxxxx xxbxxxxxxxxx {} [@_`{{", long(20)),
        format!("ab cd {}", long(300)),
        format!("{0}a{0}{0} {0}b{0}{0} {0}c{0}{0}", long(9)),
        "only".to_owned(),
        rotated_twins(32),
        rotated_twins(64),
    ];
    let mut sets = Vec::from_iter(strings.map(|keys| (keys.replace(' ', "\n"), "bytes")));
    sets.push((numbered_keys(40_000), "bytes"));
    for ty in ["u8", "i32", "usize", "i128"] {
        sets.extend(["0\n1\n2", "4\n8\n20"].map(|keys| (keys.to_owned(), ty)));
    }
    let spread = (0..9000_u64)
        .map(|n| format!("{}\n", (n * n) << 21))
        .collect();
    sets.extend([
        ("-1\n1000\n-30000".to_owned(), "i16"),
        (format!("1\n{}\n{}", 1_u128 << 70 | 1, u128::MAX), "u128"),
        (u128::MAX.to_string(), "u128"),
        ("7".to_owned(), "u16"),
        (colliding_numbers(), "u64"),
        (spread, "u64"),
    ]);
    sets
}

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

fn texts(file: &str, caseless: bool, get: fn(&[u8]) -> Option<u32>) {
    let text = std::fs::read_to_string(file).unwrap();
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
    }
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
                "texts({file:?}, {}, m{number}::get);\n",
                options.contains("-i")
            ),
            _ => format!("numbers!({file:?}, {ty}, m{number}::get);\n"),
        };
    }
    // For strings and integers each: two levels over three hashes, one level, and the textbook form.
    // Then tags for strings, and direct indexing for integers.
    assert_eq!(plans.len(), 12, "{plans:#?}");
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
