//! The calls for build scripts and macros.

use std::process::Command;
use std::{env, fs};

use phf_fks_codegen::files::{Emit, Options, Type};

use crate::{assert_mentions, named};

/// The environment variable that gives the key file to the child process, which acts as the build
/// script.
const INPUT: &str = "PHF_TEST_INPUT";

#[test]
fn build_writes_into_out_dir_and_talks_to_cargo() {
    if let Some(input) = env::var_os(INPUT) {
        println!();
        return Options::new()
            .also("more.csv")
            .build(input, "table.rs")
            .unwrap();
    }
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("out")).unwrap();
    fs::write(folder.path().join("more.csv"), "").unwrap();
    let directives = |input: &str| {
        fs::write(folder.path().join(input), "name,size\nfig,5\n").unwrap();
        let mut script = Command::new(env::current_exe().unwrap());
        script
            .args(["build_writes_into_out_dir", "--nocapture"])
            .current_dir(&folder);
        let output = script
            .env(INPUT, input)
            .env("OUT_DIR", "out")
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        let stdout = String::from_utf8(output.stdout).unwrap();
        stdout
            .lines()
            .filter(|line| line.starts_with("cargo:"))
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };

    let said = directives("k.csv");
    assert_eq!(said[0], "cargo:rerun-if-changed=k.csv");
    assert_eq!(said[1], "cargo:rerun-if-changed=more.csv");
    assert_mentions(&said[2], &["cargo:warning=k.csv:1: ", "header"]);
    let expected = named("k.csv")
        .read("name,size\nfig,5\n")
        .generate()
        .unwrap();
    let written = fs::read_to_string(folder.path().join("out/table.rs")).unwrap();
    assert_eq!(written.replace(" --also more.csv", "").as_bytes(), expected);

    if cfg!(unix) {
        let said = directives("k\ncargo:rustc-cfg=injected\n.csv");
        assert_eq!(
            (said.len(), said[0].as_str()),
            (3, "cargo:rerun-if-changed=.")
        );
    }
}

#[test]
fn an_error_returned_from_main_reads_as_its_message() {
    let error = Options::new().parse("k.txt", "a\na\n").unwrap_err();
    assert!(format!("{error:?}").starts_with("k.txt:2: duplicate key \"a\""));
}

#[test]
fn the_expression_is_the_initialiser_of_the_generated_static() {
    for emit in [Emit::Table, Emit::Packed] {
        for keys_only in [false, true] {
            let file = named("k.csv")
                .with(|o| o.emit(emit).keys_only(keys_only).crate_path("my::phf"))
                .read("a,1\nb,2\n");
            let expression = file.expression().unwrap();
            assert!(expression.contains("my::phf::"));
            assert!(
                file.generate()
                    .unwrap()
                    .ends_with(format!(" = {expression};\n").as_bytes())
            );
        }
    }
    assert!(
        named("k.txt")
            .with(|o| o.enum_name("E"))
            .read("a")
            .expression()
            .unwrap_err()
            .is_usage()
    );
}

#[test]
fn a_map_of_byte_keys_cannot_ignore_case() {
    let case = named("k.txt").with(|o| o.key_type(Type::Bytes).ignore_case(true).emit(Emit::Table));
    let error = case.read("a").generate().unwrap_err();
    assert_mentions(&error.to_string(), &["k.txt", "--ignore-ascii-case"]);
}

#[test]
fn only_a_module_with_a_wide_usize_demands_64_bits() {
    let demands = |text: &str| {
        let file = named("k.txt").with(|o| o.key_type(Type::Usize)).read(text);
        String::from_utf8(file.generate().unwrap())
            .unwrap()
            .contains("assert!(usize::BITS >= 64")
    };
    assert!(!demands("4294967295") && demands("4294967296"));
}

#[test]
fn variants_are_readable_and_distinct() {
    named("k.txt").with(|o| o.enum_name("E")).gives(
        "content-type\nORDER BY\nonClick\n+=\n-x\n__x\nself\nSelf\n1st\né\nif\nIF\nif2\nx1\nX1\n",
        &[
            "content-type=ContentType",
            "ORDER BY=OrderBy",
            "onClick=OnClick",
            "+==PlusEq",
            "-x=MinusX",
            "__x=UnderscoreUnderscoreX",
            "self=SelfKey",
            "Self=SelfKey2",
            "1st=N1st",
            "é=U00e9",
            "if=If",
            "IF=If3",
            "if2=If2",
            "x1=X1",
            "X1=X1_2",
        ],
    );
}
