//! The first line of generated source regenerates it, whichever options made it.

use phf_fks_codegen::files::__private::Flag;

use crate::{Folder, PHF, run};

const FILES: [(&str, &str); 3] = [
    ("n.json", r#"{"a": {"b": {"c": "x", "d": "-"}}}"#),
    ("t.csv", "# Note\nk;v;w\n1a;10;x|y\n2b; 11;z // why\n"),
    ("r.csv", "10..1f,a\n20,b\n"),
];

/// Commands that have every flag between them.
const COMMANDS: &[&str] = &[
    "t.csv --format csv --encoding latin1 --delimiter ';' --merge-delimiters --header --comment \
     --comment-prefix // --inline-comments --no-quotes --keep-spaces --key k --value v --reverse \
     --where 'w!=z' --skip-empty --ignore-case --duplicates last --seed 7 --expect hits --force-fks",
    "t.csv --skip 2 --no-header --no-comment --delimiter ';' --key 1 --key-type u8 --radix 16 \
     --value 2 --value-type u8 --value-radix 2 --emit packed --name N --crate-path p --compact",
    "t.csv --record R --key k --field 'w:[str]' --field n=v --index n --split '|' --expect misses",
    "t.csv --key k --keys-only --enum E --textbook --quiet",
    "t.csv --key k --value v --value-expr u8 --emit table",
    "r.csv --also ./r.csv --and-key 2 --duplicates first --ignore-ascii-case --record R --derive a::B",
    "n.json --at a --flatten --missing - --skip-empty",
    "r.csv --keep-ranges --key-type u8 --radix 16 --skip-indented",
    "r.csv --ranges --key-type u8 --radix 16 --keep-indented",
];

fn generate(folder: &Folder, arguments: &str) -> String {
    let script = format!("\"$0\" gen {arguments}");
    run(folder.command("sh", "-c").args([&script, PHF])).ok()
}

#[test]
fn every_option_is_recorded_and_regenerates_the_same_bytes() {
    let folder = Folder::with(&FILES);
    let mut recorded = String::new();
    for command in COMMANDS {
        let source = generate(&folder, command);
        let (_, stamp) = source
            .lines()
            .next()
            .unwrap()
            .split_once("phf gen")
            .unwrap();
        assert_eq!(generate(&folder, stamp), source, "{command}");
        recorded += stamp;
    }
    for flag in Flag::ALL {
        let is_recorded = recorded
            .split([' ', '='])
            .any(|word| word == flag.to_string());
        assert_eq!(is_recorded, *flag != Flag::Quiet, "{flag}");
    }
}
