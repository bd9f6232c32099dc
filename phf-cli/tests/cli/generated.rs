//! Generated source is compiled, linted and run.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::json;

use crate::{Folder, PHF, manual, numbered_keys, run};

/// Text that would break out of a literal or a comment, or that rustc refuses in one.
pub const AWKWARD: &[&str] = &[
    "",
    " ",
    "\"",
    "\\",
    "'",
    "`",
    "*/",
    "/*",
    "//",
    "\"#",
    "{}",
    "a\nb",
    "\r",
    "\0",
    "\x001",
    "\u{202e}x",
    "\u{2066}",
    "\u{2028}",
    "é",
    "😀",
    "+=",
    "self",
    "Self",
    "SelfKey",
    "1st",
    "Err",
    "None",
    "a l l",
    "_",
    "if",
    "IF",
    "If2",
    "a-b",
    "a_b",
    "http://x.y/<z>",
];

/// A `no_std` library of generated modules, and a program that checks them.
pub struct Project {
    folder: Folder,
    library: String,
    checks: String,
    calls: String,
    modules: usize,
}

impl Project {
    pub fn new() -> Self {
        let library = "//! Tables.\n#![no_std]\n#![forbid(unsafe_code)]\n#![warn(missing_docs, unreachable_pub, clippy::pedantic)]\n";
        Self {
            folder: Folder::with(&[]),
            library: library.to_owned(),
            checks: String::new(),
            calls: String::new(),
            modules: 0,
        }
    }

    /// Generates a module from a file, and runs `checks` with its items in scope.
    pub fn add(&mut self, (name, content): (&str, &str), options: &str, checks: &str) {
        let module = format!("m{}", self.modules);
        self.modules += 1;
        self.folder.write(name, content);
        run(self
            .folder
            .command(PHF, &format!("gen {options} -o {module}.rs"))
            .arg(name))
        .ok();
        let included = format!("include!(\"{module}.rs\");");
        writeln!(
            self.library,
            "/// Public.\npub mod {module};\nmod unused_{module} {{ {included} }}"
        )
        .unwrap();
        for (way, items) in [
            ("imported", format!("use tables::{module}::*;")),
            ("included", included),
        ] {
            writeln!(
                self.checks,
                "mod {way}_{module} {{ {items} pub fn check() {{ {checks} }} }}"
            )
            .unwrap();
            writeln!(self.calls, "{way}_{module}::check();").unwrap();
        }
    }

    pub fn check(&self, name: &str, dependencies: &str) {
        let folder = &self.folder;
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        fs::copy(workspace.join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
        folder.write("Cargo.toml", format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '2024'\n[lib]\nname = 'tables'\npath = 'lib.rs'\n\
             [[bin]]\nname = '{name}'\npath = 'main.rs'\n[dependencies]\n{dependencies}"
        ));
        folder.write("lib.rs", &self.library);
        folder.write(
            "main.rs",
            format!(
                "{}fn main() {{ {} println!(\"checked\"); }}",
                self.checks, self.calls
            ),
        );

        let cargo = |words: &str| {
            let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
            run(folder
                .command(env!("CARGO"), words)
                .env("CARGO_TARGET_DIR", target)
                .env("CARGO_INCREMENTAL", "0"))
        };
        assert_eq!(cargo("run --offline --quiet").ok(), "checked\n");
        // A toolchain may come without these two.
        if cargo("clippy --version").status == Some(0) {
            cargo("clippy --offline --quiet --lib --no-deps -- -D warnings").ok();
        }
        if cargo("fmt --version").status == Some(0) {
            let files = (0..self.modules).map(|index| format!("m{index}.rs"));
            run(folder
                .command("rustfmt", "--check --edition 2024")
                .args(files))
            .ok();
        }
    }
}

/// The awkward texts and some long ones, each the value of another.
fn awkward_pairs() -> Vec<(String, String)> {
    let long = ["x", "y"].map(|middle| format!("{0}{middle}{0}", " ".repeat(100)));
    let texts: Vec<String> = AWKWARD
        .iter()
        .map(|&text| text.to_owned())
        .chain(long)
        .collect();
    texts
        .iter()
        .cloned()
        .zip(texts.iter().rev().cloned())
        .collect()
}

fn awkward_file() -> (&'static str, String) {
    (
        if cfg!(unix) {
            "a*\n\"\\\u{202e}.json"
        } else {
            "a\u{202e}.json"
        },
        json!(awkward_pairs()).to_string(),
    )
}

const ENUM_CHECKS: &str = "assert_eq!(Key::ALL.len(), pairs.len()); \
    for (variant, (key, _)) in Key::ALL.into_iter().zip(pairs) { \
        assert_eq!((variant.as_str(), key.parse(), variant.to_string()), (key, Ok(variant), key.to_owned())); \
    } \
    assert_eq!([Key::PlusEq, Key::SelfKey, Key::N1st, Key::If, Key::If3, Key::Empty].map(Key::as_str), ['+=', 'self', '1st', 'if', 'IF', '']); \
    assert_eq!(format!('{:?}', Key::PlusEq), 'PlusEq'); \
    assert_eq!('iF'.parse::<Key>(), Err(ParseKeyError));";

const EXPRESSIONS: (&str, &str) = (
    "e.json",
    r#"{"a": "(3.14, &[\"x\u202e\n\"]) // note", "b": "(1.0 + 1.0,\n&[])"}"#,
);

/// Lets a check be written with single quotes around its strings.
pub fn quoted(checks: &str) -> String {
    checks.replace('\'', "\"")
}

#[test]
fn standalone_modules() {
    let mut project = Project::new();
    let (name, content) = awkward_file();
    let pairs = format!("let pairs = {:?};", awkward_pairs());
    project.add((name, &content), "", &format!(
        "{pairs} assert_eq!((LEN, entries().len()), (pairs.len(), pairs.len())); assert!(entries().eq(pairs)); \
         for (key, value) in pairs {{ assert_eq!(get(key), Some(value)); assert!(contains(key) && !contains(&format!(\"{{key}}?\"))); \
         assert_eq!((get_bytes(key.as_bytes()), contains_bytes(key.as_bytes())), (Some(value), true)); }} \
         assert_eq!((get_bytes(b\"\\xff\"), contains_bytes(b\"\\xff\")), (None, false));"
    ));
    project.add((name, &content), "--key-type bytes --value-type bytes", &format!(
        "{pairs} assert!(entries().eq(pairs.map(|(key, value)| (key.as_bytes(), value.as_bytes())))); assert_eq!(get(b\"\\xff\"), None);"
    ));
    project.add(
        (name, &content),
        "--enum Key",
        &format!("{pairs} {}", quoted(ENUM_CHECKS)),
    );
    project.add(("k.txt", &numbered_keys(2000)), "", &quoted(
        "for n in 0..4000_u32 { assert_eq!(get(&format!('key{n}')), (n < 2000).then_some(n)); assert!(!contains(&format!('kez{n}'))); }",
    ));
    project.add(("k.txt", &numbered_keys(300)), "--enum Many", &quoted(
        "for n in 0..600 { assert_eq!(get(&format!('key{n}')).map(|v| format!('{v:?}')), (n < 300).then(|| format!('Key{n}'))); }",
    ));
    project.add(("k.csv", "if,a\nelse,b\nfor,a\n"), "", &quoted(
        "const FOUND: (Option<&str>, bool) = (get('else'), contains('elsewhere')); assert_eq!(FOUND, (Some('b'), false));",
    ));
    project.add(
        ("k.txt", &numbered_keys(300)),
        "--textbook -i",
        &quoted(
            "const FIRST: Option<u32> = get('KEY0'); assert_eq!(FIRST, Some(0)); \
         for n in 0..600_u32 { assert_eq!(get(&format!('Key{n}')), (n < 300).then_some(n)); }",
        ),
    );
    for options in [
        "",
        "--textbook",
        "--enum Empty",
        "--value-expr u8",
        "--value-type str",
    ] {
        project.add(
            ("k.txt", ""),
            options,
            &quoted("assert_eq!((LEN, entries().count(), get('')), (0, 0, None));"),
        );
    }
    project.add(("k.gperf", "%ignore-case\n%%\nAll\n"), "--enum Option", &quoted(
        "assert!(entries().eq([('All', Option::All)])); assert_eq!('aLL'.parse(), Ok(Option::All));",
    ));
    project.add(EXPRESSIONS, "--value-expr (f64,&[&str])", &quoted(
        r"assert_eq!(get('a'), Some(&(3.14, &['x\u{202e}\n'][..]))); assert_eq!((get('b').unwrap().0, get('c')), (2.0, None));",
    ));
    for (ty, content, pairs) in typed_cases() {
        project.add(("t.csv", &content), &ty, &format!(
            "let pairs = {pairs}; assert!(entries().eq(pairs)); for (key, value) in pairs {{ assert_eq!(get(key), Some(value)); }} \
             assert_eq!(get(7_u8 as _), None);"
        ));
    }
    project.check("standalone", "");
}

#[test]
fn the_manual_shows_how_to_include_a_module() {
    let manual = manual();
    let example = &manual[manual.find("mod colors {").unwrap()..];
    let example = &example[..example.find("```").unwrap()];
    let folder = Folder::with(&[("main.rs", &format!("fn main() {{ {example} }}"))]);
    let colors = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/data/colors.csv");
    run(folder
        .command(PHF, "gen --key name --value hex -o colors.rs")
        .arg(colors))
    .ok();
    // The oldest edition with `::core` paths.
    let mut rustc = folder.command("rustc", "--edition 2018 -D warnings main.rs");
    run(rustc.env("OUT_DIR", folder.path(""))).ok();
    run(&mut Command::new(folder.path("main"))).ok();
}

/// Options, a file of two entries, and those entries in Rust.
fn typed_cases() -> Vec<(String, String, String)> {
    macro_rules! ends {
        ($($ty:ident)*) => {[$((
            format!("--key-type {0} --value-type {0}", stringify!($ty)),
            format!("{0},{1}\n{1},{0}\n", $ty::MIN, $ty::MAX),
            format!("[({0}::MIN, {0}::MAX), ({0}::MAX, {0}::MIN)]", stringify!($ty)),
        )),*]};
    }
    let others = [
        (
            "char --value-type char",
            "',U+202E\n😀,\\\n",
            r"[('\'', '\u{202e}'), ('😀', '\\')]",
        ),
        (
            "i64 --value-type str",
            "-1,a\n2,é\n",
            r#"[(-1, "a"), (2, "é")]"#,
        ),
        (
            "u16 --value-type bool",
            "1,true\n2,false\n",
            "[(1, true), (2, false)]",
        ),
        (
            "i16 --value-type f32",
            "-1,3.1415927\n2,-inf\n",
            "[(-1, 3.1415927), (2, f32::NEG_INFINITY)]",
        ),
        (
            "u32 --value-type f64",
            "1,1e300\n2,2\n",
            "[(1, 1e300), (2, 2.0)]",
        ),
    ];
    let others = others.map(|(types, content, pairs)| {
        (
            format!("--key-type {types}"),
            content.to_owned(),
            pairs.to_owned(),
        )
    });
    ends!(u8 i8 u64 usize isize u128 i128)
        .into_iter()
        .chain(others)
        .collect()
}

#[test]
fn tables_of_the_runtime() {
    let mut project = Project::new();
    let (name, content) = awkward_file();
    let pairs = format!("let pairs = {:?};", awkward_pairs());
    for (emit, copied) in [("table", ".copied()"), ("packed", "")] {
        let options = |more: &str| format!("--emit {emit} {more}");
        project.add((name, &content), &options("--name PAIRS"), &format!(
            "{pairs} assert_eq!(PAIRS.len(), pairs.len()); for (key, value) in pairs {{ assert_eq!(PAIRS.get(key){copied}, Some(value)); }}"
        ));
        project.add((name, &content), &options("--key-type bytes --value-type bytes"), &format!(
            "{pairs} for (key, value) in pairs {{ assert_eq!(TABLE.get(key.as_bytes()){copied}, Some(value.as_bytes())); }}"
        ));
        project.add(
            ("k.txt", "a\nb\n"),
            &options("--crate-path phf"),
            &quoted(&format!(
                "assert_eq!((TABLE.get('b'){copied}, TABLE.get('c')), (Some(1_u32), None));"
            )),
        );
        project.add(
            ("k.txt", "a\nb\n"),
            &options("--keys-only"),
            &quoted("assert!(TABLE.contains('a') && !TABLE.contains('c'));"),
        );
        project.add(("k.txt", ""), &options(""), "assert!(TABLE.is_empty());");
        for (types, content, pairs) in typed_cases() {
            project.add(("t.csv", &content), &options(&types), &format!(
                "for (key, value) in {pairs} {{ assert_eq!(TABLE.get(&key){copied}, Some(value)); }}"
            ));
        }
    }
    project.add(
        (name, &content),
        "--emit table --enum Key",
        &format!("{pairs} {}", quoted(ENUM_CHECKS)),
    );
    project.add(
        EXPRESSIONS,
        "--emit table --value-expr (f64,&[&str])",
        &quoted("assert_eq!(TABLE['b'].0, 2.0);"),
    );
    project.add(
        ("k.txt", "Get\n"),
        "--emit table -i --enum Verb",
        &quoted("assert_eq!('gET'.parse(), Ok(Verb::Get));"),
    );
    project.add(
        ("k.txt", "Get\n"),
        "--emit packed -i",
        &quoted("assert_eq!(TABLE.get('gET'), Some(0));"),
    );
    project.add(
        ("k.txt", "a\nb\n"),
        "--emit packed",
        r#"assert_eq!((TABLE.get_bytes(b"b"), TABLE.get_bytes(b"\xff")), (Some(1), None)); assert!(TABLE.contains_bytes(b"a"));"#,
    );
    project.add(
        ("k.txt", "a\nb\n"),
        "--emit packed --keys-only",
        r#"assert!(TABLE.contains_bytes(b"b") && !TABLE.contains_bytes(b"\xff"));"#,
    );
    project.add(
        ("k.json", r#"{"": "a"}"#),
        "--emit packed --compact",
        &quoted("assert_eq!((TABLE.get(''), TABLE.get('a')), (Some('a'), None));"),
    );
    project.add(
        ("k.json", r#"{"": "a"}"#),
        "--emit table",
        &quoted("assert_eq!((TABLE.get(''), TABLE.get('a')), (Some(&'a'), None));"),
    );
    project.check("runtime", &runtime_dependencies());
}

pub fn runtime_dependencies() -> String {
    format!(
        "uncased = {{ version = '0.9', default-features = false }}\n\
         phf = {{ package = 'phf-fks-core', path = '{}/../phf-core', default-features = false, features = ['uncased'] }}\n",
        env!("CARGO_MANIFEST_DIR")
    )
}

#[test]
fn a_module_of_fifty_keywords_is_short() {
    let keywords = include_str!("../../../examples/data/keywords.txt").lines();
    let keywords = keywords.filter(|line| !line.starts_with('#'));
    let more = (0..).map(|number| format!("{}{number}", &"current_timestamps"[number % 19..]));
    let keys = Vec::from_iter(keywords.map(String::from).chain(more).take(50));
    let folder = Folder::with(&[("k.txt", &keys.join("\n"))]);
    let lines = folder.phf("gen k.txt").ok().lines().count();
    assert!(lines <= 185, "{lines} lines");
}
