//! Keys of several parts, through the command and in generated Rust.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use crate::Folder;
use crate::generated::{Project, quoted, runtime_dependencies};

const PORTS: (&str, &str) = (
    "p.csv",
    "name,port,protocol\nhttp,80,tcp\nwww,80,TCP\ndns,53,udp\nx11,6000-6001,tcp\n",
);
const KEY: &str = "--key protocol --and-key port:u16 --ranges";

#[test]
fn get_takes_the_parts_in_order() {
    let folder = Folder::with(&[PORTS]);
    let get = |rest: &str| folder.phf(&format!("get p.csv {KEY} {rest}"));
    assert_eq!(
        get("tcp 6001 udp 80").ok(),
        "tcp\t6001\tx11\nudp\t80\t(not found)\n"
    );
    assert_eq!(
        get("--ignore-case --duplicates all --json Tcp 80").json(),
        json!([{"key": ["Tcp", 80], "value": ["http", "www"]}])
    );
    assert!(
        get("tcp http")
            .stderr
            .contains("\"http\" is not an integer of type u16")
    );
    get("tcp 80 udp").fails(2, &["2 parts", "the last key has 1"]);
    get("--ignore-case tcp 80").fails(1, &["p.csv:3", "(TCP, 80)", "line 2"]);
    assert_eq!(
        folder.phf(&format!("list p.csv {KEY} --json")).json()[4]["key"],
        json!(["tcp", 6001])
    );
    assert_eq!(
        folder.phf(&format!("stats p.csv {KEY} --json")).json()["keys"],
        5
    );
}

#[test]
fn an_output_that_cannot_hold_them_says_so() {
    let folder = Folder::with(&[PORTS]);
    for (options, remedy) in [
        ("--emit binary", "--emit standalone"),
        ("--keep-ranges", "--ranges"),
        ("--enum Port", "--value-type enum"),
        ("--emit c --reverse", "--index"),
        ("--emit c --and-key port:u128 --value 1", "narrower type"),
    ] {
        folder
            .phf(&format!("gen p.csv {KEY} {options}"))
            .fails(2, &[remedy]);
    }
    let rows = String::from_iter((0..100).map(|n| format!("{n},").repeat(10) + "\n"));
    folder.write("wide.csv", rows);
    let parts = String::from_iter((2..=10).map(|column| format!(" --and-key {column}")));
    folder
        .phf(&format!("gen wide.csv --no-header{parts}"))
        .fails(1, &["2^64", "--emit table"]);
    folder
        .phf(&format!("gen wide.csv --no-header{parts} --emit table"))
        .ok();
}

/// Rows of four parts, from so few values that most tuples of them are keys or nearly so.
fn random_rows() -> (String, String) {
    let mut rng = SmallRng::seed_from_u64(1);
    let (mut csv, mut pairs) = (String::new(), String::new());
    for value in 0..60 {
        let text = ["a", "A", "ab", "a:1"][rng.random_range(0..4)];
        let (small, wide) = (
            rng.random_range(-2..2),
            [i64::MIN, -1, 1 << 40][rng.random_range(0..3)],
        );
        let letter = ['a', 'A', 'é'][rng.random_range(0..3)];
        csv += &format!("{text},{small},{wide},{letter},{value}\n");
        pairs += &format!("(({text:?}, {small}, {wide}, {letter:?}), {value}),");
    }
    (csv, pairs)
}

#[test]
fn generated_rust_agrees_with_hash_map() {
    let (mut project, (csv, pairs)) = (Project::new(), random_rows());
    let parts = "--no-header --and-key 2:i8 --and-key 3:i64 --and-key 4:char --value-type u8 --duplicates last";
    for (options, get, fold) in [
        ("", "get(key)", "to_owned"),
        ("--compact --textbook", "get(key)", "to_owned"),
        ("--ignore-case", "get(key)", "to_ascii_lowercase"),
        ("--emit table", "TABLE.get(&key).copied()", "to_owned"),
        (
            "--emit table --ignore-case",
            "TABLE.get(&(uncased::UncasedStr::new(key.0), key.1, key.2, key.3)).copied()",
            "to_ascii_lowercase",
        ),
    ] {
        let checks = format!(
            r#"let fold = |key: (&str, i8, i64, char)| (key.0.{fold}(), key.1, key.2, key.3);
            let oracle = std::collections::HashMap::<_, u8>::from([{pairs}].map(|(key, value)| (fold(key), value)));
            for text in ["a", "A", "ab", "aB", "a:1", ""] {{ for small in -3..3 {{
                for wide in [i64::MIN, -1, 0, 1 << 40] {{ for letter in ['a', 'A', 'é', 'b'] {{
                    let key = (text, small, wide, letter);
                    assert_eq!({get}, oracle.get(&fold(key)).copied(), "{{key:?}}");
                }} }}
            }} }}"#
        );
        project.add(("r.csv", &csv), &format!("{parts} {options}"), &checks);
    }

    let mut add = |file, options: &str, checks: &str| {
        project.add(file, &format!("{KEY} {options}"), &quoted(checks))
    };
    add(
        PORTS,
        "--reverse --duplicates all",
        "const X11: Option<&[&str]> = get(('tcp', 6001)); assert_eq!(X11, Some(&['x11'][..])); \
         assert_eq!(key_of('x11'), Some(&[('tcp', 6000), ('tcp', 6001)][..])); \
         assert_eq!(entries().nth(2), Some((('udp', 53), &['dns'][..]))); assert!(!contains(('udp', 80)));",
    );
    for emit in ["standalone", "table"] {
        add(
            PORTS,
            &format!("--emit {emit} --record Port --index name --ignore-case --duplicates first"),
            "let protocol = String::from('UDP'); assert_eq!(get((&protocol, 53)), by_name('dns')); \
             assert_eq!(get(('tcp', 6001)).unwrap().port, '6000-6001');",
        );
    }
    add(
        ("p.csv", "name,port,protocol\n"),
        "",
        "assert_eq!((get(('', 0)), entries().len()), (None, 0));",
    );
    project.check("tuples", &runtime_dependencies());
}
