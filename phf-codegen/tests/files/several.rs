//! Keys of several parts, and tables from several files.

use std::fs;

use phf_fks_codegen::files::{Datum, Duplicates, Emit, Type};
use tempfile::TempDir;

use crate::{Case, assert_mentions, named};

/// `case` with these further files, which last as long as the folder.
fn also(case: &Case, files: &[(&str, &str)]) -> (Case, TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let case = case.with(|options| {
        for (name, content) in files {
            fs::write(folder.path().join(name), content).unwrap();
            options.also(folder.path().join(name));
        }
        options
    });
    (case, folder)
}

#[test]
fn the_other_columns_are_the_first_part_and_the_value() {
    let case = named("k.csv").with(|o| o.header(true).and_key("port:u16/16"));
    case.gives("port,protocol,name\n50,tcp,http\n", &["(tcp, 80)=http"]);
    case.gives(
        "protocol,port\ntcp,50\nudp,50\n",
        &["(tcp, 80)=0", "(udp, 80)=1"],
    );
    case.refuses("a,port,b,c\n1,2,3,4\n", &["--value COL", "4 \"c\""]);
    case.refuses("a,port\nx,2\ny,z\n", &["k.csv:3", "\"z\""]);
    case.refuses("a,b\n1,2\n", &["--and-key \"port\" matches no column"]);

    let file = case.read("protocol,port\ntcp,50\n");
    let Some((Datum::Tuple(key), _)) = file.entries().next() else {
        panic!()
    };
    assert!(key.parts().eq([Datum::Str("tcp"), Datum::Unsigned(80)]));
}

#[test]
fn lists_and_ranges_give_every_combination() {
    let case = named("k.json").with(|o| o.key("a").and_key("b").value("v"));
    case.gives(
        r#"[{"a": ["x", "y"], "b": [1, -2], "v": true}]"#,
        &["(x, 1)=true", "(x, -2)=true", "(y, 1)=true", "(y, -2)=true"],
    );
    let ranges = named("k.csv").with(|o| {
        o.header(false)
            .key_type(Type::U32)
            .and_key("2:u32")
            .ranges(true)
    });
    ranges.gives("1,3-4,a\n", &["(1, 3)=a", "(1, 4)=a"]);
    ranges.refuses("1-100000,1-100000,a\n", &["k.csv:1", "limit"]);
}

#[test]
fn only_text_parts_ignore_case() {
    // 65 and 97 are the codes of `A` and `a`, and the last two keys join to the same text.
    let case = named("k.csv").with(|o| {
        o.header(false)
            .and_key("2:u8")
            .and_key("3:char")
            .ignore_case(true)
    });
    assert_eq!(
        case.read("x,65,a\nx,97,a\nx,97,A\nx1,1,a\nx,11,a\n").len(),
        5
    );
    case.refuses(
        "x,1,a\nX,1,a\n",
        &["duplicate key \"(X, 1, a)\"", "ignoring case"],
    );
}

#[test]
fn a_later_file_has_its_own_format_and_can_override() {
    let base = named("base.csv").with(|o| o.header(true).value_type(Type::U8));
    let files = [
        ("b.json", r#"{"c": 3, "a": 9}"#),
        ("empty.csv", ""),
        ("c.csv", "size,name\n4,d\n"),
    ];
    let (case, _folder) = also(&base, &files);
    let text = "name,size\na,1\nb,2\n";
    case.refuses(
        text,
        &["b.json:1: duplicate key \"a\" on line 1, first seen on line 2 of base.csv"],
    );
    let last = case.with(|o| o.duplicates(Duplicates::Last));
    last.warns(
        text,
        &["b=2", "c=3", "a=9", "d=4"],
        &["b.json:1: dropped 1 row"],
    );
}

#[test]
fn each_message_names_its_own_file() {
    let base = named("base.csv").with(|o| o.key("name").value("size").value_type(Type::U8));
    let text = "name,size\na ,1\nb,2\n";
    let refuses =
        |content, parts: &[&str]| also(&base, &[("more.csv", content)]).0.refuses(text, parts);
    refuses("name,size\nc,3\nd,x\n", &["more.csv:3: the value \"x\""]);
    refuses("name,size\nc,\"3\n", &["more.csv:2: ", "quote"]);
    refuses(
        "title,size\nc,3\n",
        &["more.csv:1: --key \"name\" matches no column"],
    );
    let (case, _folder) = also(&base, &[("more.csv", "name,size\n\nc ,3\n")]);
    case.warns(
        text,
        &["a=1", "b=2", "c=3"],
        &["base.csv:2: left out", "more.csv:3: left out"],
    );
    base.with(|o| o.also("absent.csv"))
        .refuses(text, &["absent.csv: cannot read"]);
    also(&named("k.txt"), &[("v.json", r#"{"b": 1}"#)])
        .0
        .refuses("a\n", &["v.json", "--keys-only"]);
}

#[test]
fn the_fields_of_records_are_matched_by_name() {
    let base = named("base.json").with(|o| o.record("Row").key("id").at("rows").quiet(true));
    let text = r#"{"rows": [{"id": "a", "size": 1}]}"#;
    let (case, _folder) = also(&base, &[("more.csv", "size,id\n-2,b\n")]);
    case.gives(text, &["a={id:a size:1}", "b={id:b size:-2}"]);
    also(&base, &[("more.csv", "id,size\nb,x\n")])
        .0
        .refuses(text, &["more.csv:2", "i64"]);
    also(&base, &[("more.csv", "id\nb\n")])
        .0
        .refuses(text, &["more.csv", "lacks", "\"size\""]);
    also(&base, &[("more.csv", "id,size,hue\nb,1,red\n")])
        .0
        .refuses(text, &["no column \"hue\""]);
}

#[test]
fn derives_are_checked_and_never_repeated() {
    let case = named("k.txt").with(|o| {
        o.enum_name("Word")
            .derive("a::B")
            .derive("Debug")
            .derive("core::hash::Hash")
    });
    let source = String::from_utf8(case.read("if\n").generate().unwrap()).unwrap();
    assert_mentions(
        &source,
        &[
            "PartialOrd, Ord, Hash, a::B)]\npub enum Word",
            "--derive a::B",
        ],
    );
    case.with(|o| o.derive("A)] struct B; #[derive(C"))
        .refuses("if\n", &["not a Rust path"]);
    case.with(|o| o.emit(Emit::C))
        .refuses("if\n", &["--derive is for Rust"]);
    named("k.txt")
        .with(|o| o.derive("Default"))
        .refuses("if\n", &["--enum NAME"]);
}
