//! Writes libraries of tables to `OUT_DIR`: `NAME.rs` holds the items, and `NAME-checks.rs` a block
//! that checks their answers.
//!
//! The test in this crate forbids rustc's lints on them. `scripts/strict-lints` also runs this
//! program, against phf-fks and against rust-phf, and compares the two under clippy in every edition.

mod programs;
mod sets;

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// The name of every lint that the compiler lists.
fn rustc_lints() -> Vec<String> {
    let rustc = env::var("RUSTC").unwrap_or("rustc".to_owned());
    let help = Command::new(rustc).args(["-W", "help"]).output().unwrap();
    let help = String::from_utf8(help.stdout).unwrap();
    let lints = help.lines().filter_map(|line| {
        let mut words = line.split_whitespace();
        let (name, level) = (words.next()?, words.next()?);
        let is_lint = ["allow", "warn", "deny", "forbid"].contains(&level);
        is_lint.then(|| name.replace('-', "_"))
    });
    lints.collect()
}

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let write = |name: String, text: String| fs::write(folder.join(name), text).unwrap();
    let (small, large) = (sets::small(), sets::large());
    for (name, program) in [
        ("macros", programs::macros(&small)),
        ("constants", programs::constants()),
        ("derives", programs::derives()),
        ("matches", programs::matches(&small)),
        ("builders", programs::builders(&small)),
        ("packed", programs::packed()),
        ("large_macros", programs::macros(&large)),
        ("large_matches", programs::matches(&large)),
        ("large_builders", programs::builders(&large)),
    ] {
        write(format!("{name}.rs"), program.library);
        write(
            format!("{name}-checks.rs"),
            format!("{{\n{}}}", program.checks),
        );
    }

    let mut lints = rustc_lints();
    assert!(lints.len() > 100, "`rustc -W help` has another layout now");
    // The attribute itself raises these, since some lints are unstable or only for a whole crate.
    lints.retain(|lint| !["unknown_lints", "unused_attributes", "warnings"].contains(&&**lint));
    let attribute = format!("#[forbid({})]", lints.join(", "));
    write(
        "strictly.rs".to_owned(),
        format!("macro_rules! strictly {{ ($item:item) => {{ {attribute} $item }}; }}"),
    );
    println!("cargo:rerun-if-changed=build");
}
