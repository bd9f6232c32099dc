//! The types, names and functions of a header, and what it refuses.

use super::{CC, CPP, Folder, OTHER_C, PHF, STRICT, Toolchain, run};

const ROWS: &str = r#"[
 {"code": 200, "class": "ok", "errno": -1, "reason": "OK", "rate": 0.1, "tags": ["a", "b"], "new": true, "tags_len": 7},
 {"code": 404, "class": "client error", "errno": 2, "reason": "Not Found", "tags": [], "new": false, "tags_len": 8},
 {"code": 500, "class": "int", "errno": 3, "reason": "*/ ??/ \\", "rate": 1e300, "tags": ["c"], "new": false, "tags_len": 9}
]"#;

/// The name, the key file, its content and the options of each header that `values.c` includes.
const HEADERS: [(&str, &str, &str, &str); 14] = [
    ("kw", "kw??.txt", "while\nIf\n+=\nmax\nMax\n", "--enum Size"),
    ("if", "kw.txt", "while\nIf\n", "--enum class --ignore-case"),
    ("none", "none.txt", "", "--enum key"),
    (
        "no_rows",
        "none.csv",
        "a,b\n",
        "--header --record Option --index b",
    ),
    (
        "text",
        "text.json",
        r#"{"??=": "??/", "*/": "/* \u0001f \u00e9a \"\\\n", "": "???!"}"#,
        "",
    ),
    (
        "raw",
        "raw.json",
        r#"{"a\u0000b": "x\u00001"}"#,
        "--key-type bytes --value-type bytes --reverse",
    ),
    (
        "wide",
        "wide.csv",
        "a,-9223372036854775808\nb,-1\n",
        "--no-header --value-type i64 --reverse",
    ),
    (
        "tiny",
        "tiny.csv",
        "a,-128\nb,127\n",
        "--no-header --value-type i8",
    ),
    (
        "huge",
        "huge.csv",
        "7,18446744073709551615\n",
        "--no-header --key-type usize --value-type u64",
    ),
    (
        "truth",
        "truth.csv",
        "é,true\nx,false\n",
        "--no-header --key-type char --value-type bool",
    ),
    (
        "real",
        "real.csv",
        "a,0.1\nb,-inf\nc,NaN\nd,1e-40\n",
        "--no-header --value-type f32",
    ),
    (
        "shade",
        "shade.csv",
        "a,dark red\nb,blue\nc,dark red\n",
        "--no-header --value-type enum",
    ),
    (
        "named",
        "shade.csv",
        "a,dark red\nb,blue\nc,dark red\n",
        "--no-header --value-type enum --enum Hue --reverse --duplicates first",
    ),
    (
        "status",
        "rows.json",
        ROWS,
        "--key code --key-type u16 --record Status --field code:u16 --field class:enum --field errno:isize \
         --field reason --field rate:f64? --field tags --field new --field tags_len:u8 \
         --index reason --index class --index tags",
    ),
];

fn check(toolchains: &[Toolchain]) {
    let folder = Folder::with(&[]);
    for (name, file, content, options) in HEADERS {
        folder.write(file, content);
        folder
            .phf(&format!(
                "gen {file} {options} --emit c --name {name} -o {name}.h"
            ))
            .ok();
    }
    // Longer than the strings that C99 makes compilers accept.
    folder.write("long.csv", format!("k,{}\n", "v".repeat(5000)));
    folder
        .phf("gen long.csv --no-header --emit c -o table.h")
        .ok();
    folder.write("main.c", include_str!("values.c"));
    for &toolchain in toolchains {
        assert_eq!(
            folder.compile_and_run(toolchain, STRICT),
            "done\n",
            "{toolchain:?}"
        );
    }
}

#[test]
fn headers_give_every_type_of_value() {
    check(&[CC]);
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn headers_give_them_with_every_compiler() {
    check(&[&OTHER_C[..], &CPP].concat());
}

#[test]
#[ignore = "needs the tools of scripts/install-tools"]
fn a_size_that_the_target_cannot_hold_is_a_compile_error() {
    let folder = Folder::with(&[]);
    folder.write("keys.txt", "4294967296\n");
    folder
        .phf("gen keys.txt --key-type usize --emit c -o wide.c")
        .ok();
    run(&mut folder.command("gcc", "-fsyntax-only wide.c")).ok();
    let output = run(&mut folder.command("i686-linux-gnu-gcc", "-fsyntax-only wide.c"));
    assert!(output.stderr.contains("does not fit this target"));
}

#[test]
fn what_c_cannot_hold_is_refused_by_its_option() {
    let folder = Folder::with(&[]);
    folder.write("a.csv", "k,v\n1,2\n");
    for (options, named) in [
        ("--key-type u128", "--key-type"),
        ("--value-type i128", "--value-type"),
        ("--record R --field v:u128", "--field v"),
        ("--value-expr u8", "--value-expr"),
        ("--duplicates all", "--duplicates all"),
        ("--value-type u8?", "--value-type"),
        ("--value-type [u8] --split ;", "--value-type"),
        ("--crate-path phf", "--crate-path"),
        ("--name=", "--name"),
        ("--name a*/b", "--name"),
        ("--name _x", "--name"),
        ("--enum A__B", "--enum"),
        ("--record Größe", "--record"),
    ] {
        folder
            .phf(&format!("gen a.csv --header --emit c {options}"))
            .fails(2, &[named]);
    }
    folder.write("nul.json", r#"{"a": "x\u0000y"}"#);
    folder
        .phf("gen nul.json --emit c")
        .fails(1, &["nul.json", "--value-type", "bytes"]);
}

#[test]
fn a_name_cannot_start_with_a_digit() {
    let folder = Folder::with(&[]);
    folder.write("k.txt", "a\n");
    folder
        .phf("gen k.txt --emit c --name 9kw")
        .fails(2, &["--name \"9kw\" starts with a digit"]);
}

#[test]
fn check_notices_a_stale_header() {
    let folder = Folder::with(&[]);
    folder.write("kw.txt", "if\nelse\n");
    folder.phf("gen kw.txt --emit c -o kw.h").ok();
    folder.phf("gen kw.txt --emit c -o kw.h --check").ok();
    folder
        .phf("gen kw.txt --emit c -o kw.h --check --seed 5")
        .fails(1, &["stale"]);
    folder.write("kw.txt", "if\n");
    folder
        .phf("gen kw.txt --emit c -o kw.h --check")
        .fails(1, &["stale"]);
}

#[test]
fn the_manuals_makefile_builds_its_example() {
    let manual = include_str!("../../../docs/c.md");
    let block = |language: &str| {
        let (_, rest) = manual.split_once(&format!("```{language}\n")).unwrap();
        rest.split_once("```").unwrap().0
    };
    let folder = Folder::with(&[]);
    folder.write(
        "keywords.txt",
        include_str!("../../../examples/data/keywords.txt"),
    );
    // The recipe alone, as make itself may be missing.
    let recipe = block("make")
        .lines()
        .find(|line| line.starts_with('\t'))
        .unwrap();
    let recipe = recipe
        .replace("$<", "keywords.txt")
        .replace("$@", "keywords.h");
    let mut shell = folder.command("sh", "-c");
    run(shell.arg(recipe.replacen("phf", "\"$0\"", 1)).arg(PHF)).ok();
    folder.write("main.c", block("c"));
    assert_eq!(folder.compile_and_run(CC, STRICT), "a loop\n");
}
