//! Runs each kind of key and each option through each way in, and holds the manual's table to the result.

mod rows;

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use self::rows::{MORE, PRELUDE, ROWS, Row};
use crate::{Folder, Ran, run};

/// The columns of the manual's table.
const WAYS: [&str; 8] = [
    "`phf_map!`",
    "`const_map!`",
    "`phf_match!`",
    "builders",
    "file to `Map`",
    "file to module",
    "file to packed",
    "file to C",
];

/// A refusal must have one of these, which name another way.
const REMEDIES: [&str; 6] = [
    "`phf_map!`",
    "`phf_items!`",
    "build script",
    "--emit standalone",
    "--emit c",
    "--enum",
];

/// The cells of each row of the manual's table.
fn manual() -> Vec<Vec<String>> {
    let page =
        fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/tables.md")).unwrap();
    let lines = page
        .lines()
        .skip_while(|line| !line.starts_with("| | `phf_map!`"));
    let cells = |line: &str| {
        line.split_terminator('|')
            .skip(1)
            .map(|cell| cell.trim().to_owned())
            .collect()
    };
    lines
        .take_while(|line| line.starts_with('|'))
        .map(cells)
        .collect()
}

/// The flags that read the row's file. With `derive`, there has to be a type to derive it for.
fn flags(row: &Row) -> Option<String> {
    let (_, flags) = row.file?;
    let values = if flags.contains("--derive") {
        "enum"
    } else {
        "u8"
    };
    Some(format!("--no-header --value-type {values} {flags}"))
}

/// The same flags as a macro's options.
fn options(flags: &str) -> String {
    let option = |flag: &str| match flag.trim().split_once(' ') {
        Some((name @ ("also" | "and-key"), value)) => {
            format!("{} = {value:?}", name.replace('-', "_"))
        }
        Some((name, value)) => format!("{} = {value}", name.replace('-', "_")),
        None => flag.trim().replace('-', "_"),
    };
    Vec::from_iter(flags.split("--").skip(1).map(option)).join(", ")
}

/// The items that make the table, and the expression that looks `key` up. The row's file is `name.csv`,
/// and a builder writes `name.rs`.
fn program(row: &Row, way: &str, name: &str) -> Option<(String, String)> {
    let Row {
        ty,
        keys: [one, two],
        query,
        option,
        ..
    } = row;
    let entries = format!("{one} => 1, {two} => 2");
    let get = format!("TABLE.get({query}).copied()");
    let items = |emit| {
        Some(format!(
            "phf::phf_items!(\"{name}.csv\", emit = {emit}, {});",
            options(&flags(row)?)
        ))
    };
    Some(match way {
        "`phf_map!`" | "`const_map!`" => {
            let call = way.trim_matches('`');
            (
                format!("static TABLE: phf::Map<{ty}, u8> = phf::{call} {{ {option} {entries} }};"),
                get,
            )
        }
        "`phf_match!`" => {
            let arms = format!("{one} => Some(1), {two} => Some(2), _ => None");
            (
                String::new(),
                format!("phf::phf_match!({option} match key {{ {arms} }})"),
            )
        }
        "builders" => {
            let ty = row.method.and(Some(ty.replace("Box<str>", "&str")))?;
            let table = format!("include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\"))");
            (format!("static TABLE: phf::Map<{ty}, u8> = {table};"), get)
        }
        "file to `Map`" => (items("table")?, get),
        "file to module" => (items("standalone")?, "get(key)".to_owned()),
        _ => (items("packed")?, format!("TABLE.get({query})")),
    })
}

/// A module whose function `check` compares the table's answers with a `HashMap`'s.
fn checked(row: &Row, (items, get): (String, String)) -> String {
    let Row {
        title,
        ty,
        keys: [one, two],
        folded,
        ..
    } = row;
    let others = row.others.join(", ");
    format!(
        "use crate::prelude::*;
        {items}
        pub fn check() {{
            let queries: Vec<{ty}> = vec![{one}, {two}, {others}];
            let folded = Vec::from_iter(queries.iter().cloned().map(|key| {folded}));
            let oracle = std::collections::HashMap::from([(&folded[0], \"1\"), (&folded[1], \"2\")]);
            for (key, folded) in queries.into_iter().zip(&folded) {{
                let found = {get}.map(|value| value.to_string());
                assert_eq!(found.as_deref(), oracle.get(folded).copied(), \"{title}: {{folded:?}}\");
            }}
        }}"
    )
}

#[track_caller]
fn assert_names_a_way(message: &str, cell: &str) {
    assert!(
        REMEDIES.iter().any(|remedy| message.contains(remedy)),
        "{cell}: {message}"
    );
}

fn check_c(folder: &Folder, row: &Row, name: &str, works: bool) {
    let ran = folder.phf(&format!("gen {name}.csv --emit c {}", flags(row).unwrap()));
    if !works {
        assert_eq!(ran.status, Some(2), "{}", row.title);
        return assert_names_a_way(&ran.stderr, row.title);
    }
    let fold = |key: &str| match row.option.contains("case") {
        true => key.to_ascii_lowercase(),
        false => key.to_owned(),
    };
    let oracle = HashMap::from([(fold(row.c[0]), 1), (fold(row.c[1]), 2)]);
    let mut program = ran.ok() + "int main(void) {\n uint8_t value;\n";
    for query in row.c {
        let expected = oracle.get(&fold(query)).unwrap_or(&0);
        writeln!(
            program,
            "if ((table_get({query}, &value) ? value : 0) != {expected}) return 1;"
        )
        .unwrap();
    }
    folder.write("main.c", program + "return 0;\n}\n");
    run(&mut folder.command("cc", "main.c -o main")).ok();
    run(&mut folder.command(folder.path("main").to_str().unwrap(), "")).ok();
}

/// Runs Cargo on the project in `folder`.
fn cargo(folder: &Folder, words: &str) -> Ran {
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).join("matrix");
    run(folder
        .command(env!("CARGO"), words)
        .env("CARGO_TARGET_DIR", target)
        .env("CARGO_INCREMENTAL", "0"))
}

fn write_manifest(folder: &Folder) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    fs::copy(root.join("Cargo.lock"), folder.path("Cargo.lock")).unwrap();
    let (codegen, features) = (
        root.join("phf-codegen"),
        "features = ['text-files', 'unicase']",
    );
    let shared =
        format!("phf = {{ package = 'phf-fks', path = {root:?}, {features} }}\nunicase = '2'");
    let manifest = format!(
        "[workspace]\n[package]\nname = 'matrix'\nedition = '2024'\n[dependencies]\n{shared}\n\
         [build-dependencies]\n{shared}\nphf_codegen = {{ package = 'phf-fks-codegen', path = {codegen:?} }}\n"
    );
    folder.write("Cargo.toml", manifest);
}

/// The errors of each example that fails to compile.
fn errors(folder: &Folder) -> HashMap<String, Vec<String>> {
    let ran = cargo(
        folder,
        "check --offline --examples --keep-going --message-format json",
    );
    let mut errors = HashMap::<_, Vec<_>>::new();
    for line in ran.stdout.lines() {
        let line: serde_json::Value = serde_json::from_str(line).unwrap();
        if line["message"]["level"] == "error" {
            let [name, text] = [&line["target"]["name"], &line["message"]["rendered"]]
                .map(|it| it.as_str().unwrap());
            errors
                .entry(name.to_owned())
                .or_default()
                .push(text.to_owned());
        }
    }
    errors
}

#[test]
fn each_way_takes_what_the_manual_says() {
    let (manual, folder) = (manual(), Folder::with(&[MORE]));
    assert_eq!(manual[0][1..], WAYS);
    assert!(
        manual[2..]
            .iter()
            .map(|cells| &cells[0])
            .eq(ROWS.iter().map(|row| row.title))
    );
    for name in ["src", "examples"] {
        fs::create_dir(folder.path(name)).unwrap();
    }
    let start = format!("#![allow(unused)]\nmod prelude {{ {PRELUDE} }}\n");
    let (mut modules, mut calls, mut builders, mut refused) =
        (String::new(), String::new(), String::new(), Vec::new());
    for (number, (row, cells)) in ROWS.iter().zip(&manual[2..]).enumerate() {
        let name = format!("row{number}");
        folder.write(&format!("{name}.csv"), row.file.unwrap_or_default().0);
        for (column, (way, cell)) in WAYS.into_iter().zip(&cells[1..]).enumerate() {
            let (module, place) = (
                format!("{name}_{column}"),
                format!("{} through {way}", row.title),
            );
            match (program(row, way, &name), cell.as_str()) {
                (None, "–") => {}
                (Some(_), "yes" | "no") if way == "file to C" => {
                    check_c(&folder, row, &name, cell == "yes")
                }
                (Some(program), "yes") => {
                    writeln!(modules, "mod {module} {{ {} }}", checked(row, program)).unwrap();
                    writeln!(calls, "{module}::check();").unwrap();
                }
                (Some((items, get)), "no") => {
                    let body = if items.is_empty() {
                        format!("fn find(key: {}) {{ {get}; }}", row.ty)
                    } else {
                        items
                    };
                    folder.write(
                        &format!("examples/{module}.rs"),
                        format!("{start}use prelude::*;\n{body}\nfn main() {{}}"),
                    );
                    refused.push((module, place));
                }
                _ => panic!("{place} cannot be {cell:?}"),
            }
        }
        if let (
            Some(method),
            Row {
                ty,
                keys: [one, two],
                ..
            },
        ) = (row.method, row)
        {
            let table = format!(
                "phf_codegen::Map::<{ty}>::new(){method}.entry({one}, \"1\").entry({two}, \"2\")"
            );
            writeln!(
                builders,
                "std::fs::write(out.join(\"{name}.rs\"), {table}.build().to_string()).unwrap();"
            )
            .unwrap();
        }
    }
    write_manifest(&folder);
    let out = "let out = std::path::PathBuf::from(std::env::var_os(\"OUT_DIR\").unwrap());";
    folder.write(
        "build.rs",
        format!("{start}use prelude::*;\nfn main() {{ {out}\n{builders} }}"),
    );
    folder.write(
        "src/main.rs",
        format!("{start}{modules}fn main() {{ {calls} }}"),
    );
    cargo(&folder, "run --offline --quiet").ok();

    let errors = errors(&folder);
    for (example, place) in refused {
        let errors = errors
            .get(&example)
            .unwrap_or_else(|| panic!("{place} compiles"));
        assert_names_a_way(&errors[0], &place);
    }
}
