//! Choosing rows, and rows with several keys.

use std::collections::HashMap;

use phf_fks_codegen::files::{Duplicates, Type};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{entries, named};

#[test]
fn conditions_on_one_column_are_alternatives() {
    let csv = named("t.csv").with(|o| o.key("name").value("n"));
    let text = "name,n,via\na,1,tcp\nb,2,udp\nc,3,sctp\nd,4,\ne,5,tcp\nf,6\n";
    csv.with(|o| o.filter("via=tcp"))
        .gives(text, &["a=1", "e=5"]);
    csv.with(|o| o.filter("via=tcp").filter("3=udp").filter("n!=5"))
        .gives(text, &["a=1", "b=2"]);
    csv.with(|o| o.filter("via!=tcp").filter("via!="))
        .gives(text, &["b=2", "c=3"]);
    csv.with(|o| o.filter("via=")).gives(text, &["d=4", "f=6"]);
    csv.with(|o| o.filter("via=tcp").filter("name=e"))
        .gives(text, &["e=5"]);
    csv.with(|o| o.filter("via=TCP"))
        .warns(text, &[], &["no row has \"TCP\""]);
    csv.with(|o| o.filter("by=tcp"))
        .refuses(text, &["--where \"by\""]);

    let json = named("t.json").with(|o| o.keys_only(true));
    let text = r#"{"a": {"tags": ["x", "y"]}, "b": {"on": true}, "c": {"tags": ["y"]}}"#;
    json.with(|o| o.filter("tags=y").filter("@name!=a"))
        .gives(text, &["c=0"]);
    json.with(|o| o.filter("on=true")).gives(text, &["b=0"]);
    named("k.txt")
        .with(|o| o.filter("1!=b"))
        .gives("a\nb\n", &["a=0"]);
}

#[test]
fn empty_rows_are_skipped_and_counted() {
    let csv = named("t.csv").with(|o| o.header(false).skip_empty(true));
    csv.warns(
        "a,1\n,2\nb,\nc\nd,3\n",
        &["a=1", "d=3"],
        &["t.csv:2", "skipped 3 rows"],
    );
    csv.with(|o| o.keys_only(true))
        .warns("a,1\n,2\nb,\n", &["a=0", "b=1"], &["skipped 1 row "]);
    csv.gives("a,1\n", &["a=1"]);
    let json = named("t.json").with(|o| o.skip_empty(true).value("n"));
    json.warns(
        r#"{"a": {}, "b": {"n": null}, "c": {"n": 1}}"#,
        &["c=1"],
        &["skipped 2 rows"],
    );
}

#[test]
fn a_run_of_columns_gives_a_key_each() {
    let table = named("t").with(|o| o.whitespace(true).header(false));
    let text = "x a\ny b c d\nz\n";
    table
        .with(|o| o.key("2.."))
        .warns(text, &["a=x", "b=y", "c=y", "d=y"], &["t:3", "empty"]);
    table
        .with(|o| o.key("1.."))
        .gives("a b\nc\n", &["a=0", "b=1", "c=2"]);
    table
        .of("[str]")
        .with(|o| o.value("2.."))
        .gives(text, &["x=[a]", "y=[b c d]", "z=[]"]);
    table
        .with(|o| o.value("2.."))
        .refuses(text, &["--value-type '[str]'"]);
    named("t.csv")
        .with(|o| o.key("a..").value("id"))
        .gives("id,a,b\n1,x,\n2,y,z\n", &["x=1", "y=2", "z=2"]);
    named("t.csv")
        .with(|o| o.header(false).split('|'))
        .gives("a|b,1\n", &["a=1", "b=1"]);
}

#[test]
fn the_outer_names_are_a_column() {
    let json = named("t.json");
    let text = r#"{"a": {"n": 1}, "b": {"n": 2, "ext": ["x", "y"]}}"#;
    json.with(|o| o.key("n").value("@name"))
        .gives(text, &["1=a", "2=b"]);
    json.with(|o| o.key("@name").value("n"))
        .gives(text, &["a=1", "b=2"]);
    let by_extension = json.with(|o| o.key("ext").value("@name"));
    by_extension.refuses(text, &["no member \"ext\"", "--skip-empty"]);
    by_extension
        .with(|o| o.skip_empty(true))
        .warns(text, &["x=b", "y=b"], &["skipped 1 row"]);
    json.with(|o| o.value("@name"))
        .gives(r#"{"a": ["x", "y"], "b": ["z"]}"#, &["x=a", "y=a", "z=b"]);
    json.with(|o| o.key(2).value("@name"))
        .gives(r#"{"a": ["x", "y"]}"#, &["y=a"]);
    json.with(|o| o.key("@name"))
        .refuses(r#"[{"a": 1}]"#, &["matches no column"]);
}

#[test]
fn ranges_include_both_ends() {
    let keys = |ty| named("t.csv").with(|o| o.header(false).key_type(ty).ranges(true));
    keys(Type::U16).gives(
        "1-2,a\n4,b\n6..=6,c\n8 .. 9,d\n",
        &["1=a", "2=a", "4=b", "6=c", "8=d", "9=d"],
    );
    keys(Type::I8).gives(
        "-128--127,a\n-1..0,b\n-5,c\n",
        &["-128=a", "-127=a", "-1=b", "0=b", "-5=c"],
    );
    keys(Type::Char).gives("a-b,1\n-,2\n.../,3\n", &["a=1", "b=1", "-=2", ".=3", "/=3"]);
    keys(Type::Char)
        .with(|o| o.radix(16))
        .gives("D7FF..E000,x\n", &["\u{d7ff}=x", "\u{e000}=x"]);
    keys(Type::U8).refuses("9-3,a\n", &["t.csv:1", "ends before"]);
    keys(Type::U8).refuses(
        "1-3,a\n3-4,b\n",
        &["t.csv:2", "duplicate key \"3\"", "line 1"],
    );
    keys(Type::U8).refuses("250-256,a\n", &["t.csv:1", "250-256"]);
    keys(Type::U128).refuses(format!("0..{},a\n", u128::MAX), &["t.csv:1", "limit"]);
    keys(Type::U32).refuses(
        "0-200000000,a\n300000000-400000000,b\n",
        &["t.csv:2", "limit"],
    );
    keys(Type::U32).with(|o| o.reverse(true)).refuses(
        format!("0-2000,{}\n", "v".repeat(1 << 20)),
        &["copy", "limit"],
    );
    keys(Type::U8)
        .with(|o| o.ranges(false))
        .refuses("1-2,a\n", &["--ranges"]);
}

#[test]
fn each_rule_for_duplicates_agrees_with_a_hash_map() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    for _ in 0..40 {
        let range = rng.random_range(1..400);
        let keys: Vec<u32> = (0..200).map(|_| rng.random_range(0..range)).collect();
        let mut rows: HashMap<u32, Vec<usize>> = HashMap::new();
        let mut text = String::new();
        for (row, key) in keys.iter().enumerate() {
            rows.entry(*key).or_default().push(row);
            text += &format!("{key},{row}\n");
        }
        for rule in [Duplicates::First, Duplicates::Last, Duplicates::All] {
            let expected = keys.iter().enumerate().filter_map(|(row, key)| {
                let rows = &rows[key];
                let place = if rule == Duplicates::Last {
                    rows[rows.len() - 1]
                } else {
                    rows[0]
                };
                (row == place).then(|| match rule {
                    Duplicates::All => format!("{key}={rows:?}").replace(',', ""),
                    _ => format!("{key}={row}"),
                })
            });
            let case =
                named("t.csv").with(|o| o.header(false).key_type(Type::U32).duplicates(rule));
            assert_eq!(entries(&case.read(&text)), expected.collect::<Vec<_>>());
        }
    }
    let all = named("k.txt").with(|o| o.duplicates(Duplicates::All).ignore_case(true));
    all.gives("a\nb\nA\n", &["a=[0 2]", "b=[1]"]);
}

#[test]
fn a_text_may_stand_for_no_value() {
    let missing = |name| {
        named(name)
            .with(|o| o.missing("-").missing("N/A"))
            .of("i8?")
    };
    let csv = missing("d.csv").with(|o| o.header(false));
    csv.gives("a,-\nb,-1\nc,N/A\n", &["a=-", "b=-1", "c=-"]);
    csv.with(|o| o.skip_empty(true))
        .warns("a,-\nb,1\n-,2\n", &["b=1"], &["skipped 2 rows"]);
    csv.with(|o| o.filter("2!=")).gives("a,-\nb,1\n", &["b=1"]);
    missing("d.json").gives(r#"{"a": "N/A", "b": 1}"#, &["a=-", "b=1"]);
}

#[test]
fn a_row_that_a_condition_drops_gets_no_warning() {
    let kept = |name| named(name).with(|o| o.header(false).value(2).filter("2=1"));
    kept("d.csv").gives(
        "// old one,0\na,1\nb,0,extra\nc,1\n; old two,0\n",
        &["a=1", "c=1"],
    );
    kept("d.tsv").gives("a\t1\n\"b\nc\"\t0\n", &["a=1"]);
    kept("d.csv").warns(
        "a,1\nb,1,extra\nc,1\n",
        &["a=1", "b=1", "c=1"],
        &["d.csv:2", "3 columns"],
    );
}

#[test]
fn indented_rows_are_pointed_out_or_skipped() {
    let pairs = named("d.ids").with(|o| o.format("pairs".parse().unwrap()).delimiter(' '));
    let table = named("d.ids").with(|o| o.whitespace(true).header(false));
    let text = "aa  Acme\n\tbb  Widget\nbb  Bolt\n";
    for case in [pairs, table] {
        let error = case.1.parse(case.0, text).unwrap_err().to_string();
        assert!(
            error.contains("--skip-indented") && !error.contains("--duplicates"),
            "{error}"
        );
        case.with(|o| o.duplicates("first".parse().unwrap())).warns(
            text,
            &["aa=Acme", "bb=Widget"],
            &["--skip-indented"],
        );
        case.with(|o| o.skip_indented(true))
            .gives(text, &["aa=Acme", "bb=Bolt"]);
        case.gives("100 a\n 99 b\n", &["100=a", "99=b"]);
        case.gives("  a 1\n  b 2\n", &["a=1", "b=2"]);
    }
}
