//! Files that are not what they seem: the warning or error names the cause, and its advice works.

use phf_fks_codegen::files::{Duplicates, Format, Type};

use crate::{Case, entries, named};

fn error(case: &Case, text: impl AsRef<[u8]>) -> String {
    case.1.parse(case.0, text).unwrap_err().to_string()
}

/// Expects one warning that mentions `part` and is no lint, and that `confirmed` gives the same
/// entries without one.
#[track_caller]
fn notes(case: &Case, text: &str, part: &str, confirmed: &Case) {
    let file = case.read(text);
    let [warning] = file.warnings() else {
        panic!("{:?}", file.warnings());
    };
    crate::assert_mentions(&warning.to_string(), &[part]);
    assert!(!warning.is_lint(), "{warning}");
    let same = entries(&file);
    confirmed.gives(text, &Vec::from_iter(same.iter().map(String::as_str)));
}

#[test]
fn another_format_is_still_read_as_a_list_and_is_named() {
    let list = named("k.txt");
    let confirmed = list.with(|o| o.format(Format::Lines));
    for (text, part) in [
        ("the 500\nof 300\n", "--delimiter whitespace splits"),
        ("\" 7\nof 300\n", "--delimiter whitespace --no-quotes"),
        (
            "200 OK\n404 Not Found\n",
            "--format pairs --delimiter space",
        ),
        ("New York 8\nRome 3\nOslo 1\n", "a tab before each number"),
        ("teh->the\nadn->and\n", "--delimiter '->'"),
        ("<codes>\n<code id=\"1\"/>\n</codes>\n", "XML"),
        ("<?xml version=\"1.0\"?>\n<a/>\n", "XML"),
        ("<!DOCTYPE html>\n<p>Not found</p>\n", "HTML"),
        ("# Note\nmsgid \"Open\"\nmsgstr \"Auf\"\n", ".po"),
        (
            "/* Tokens,\nin order */\nT(If, \"if\")\nT(Do, \"do\")\n",
            "X-macro",
        ),
        ("3\ncat/S\ndog/SM\nbird\n", "hunspell"),
        ("[[package]]\nname = \"a\"\n", "--format toml"),
    ] {
        notes(&list, text, part, &confirmed);
        assert_eq!(
            list.read(text).len(),
            text.lines().filter(|line| *line != "# Note").count()
        );
    }
    for text in [
        "<b>\n</b>\n<i>\n",
        "COUNT(*)\nNOW()\n",
        "1\n1/2\n3/4\n",
        "#if X\n#define Y\n",
        "#ff0000\nred\n",
    ] {
        assert_eq!(list.read(text).warnings(), [], "{text}");
    }
}

#[test]
fn each_newer_warning_has_an_option_that_confirms_the_table() {
    let list = named("k.txt");
    for text in [
        "#version: 0.2\nab\n",
        "#!/bin/sh\nab\n",
        "#made today\nab\n",
    ] {
        notes(&list, text, "--skip 1", &list.with(|o| o.comment(false)));
        list.with(|o| o.skip(1)).gives(text, &["ab=0"]);
    }
    let pairs = list.with(|o| o.format(Format::Pairs));
    let kept = pairs.with(|o| o.skip_indented(false));
    notes(&pairs, "a = 1\n  b = 2\n", "--keep-indented", &kept);
    let names = named("d.json").with(|o| o.keys_only(true));
    let nested = r#"{"a": {"x": {"n": 1}}, "b": {"y": {"n": 2}}}"#;
    notes(
        &names,
        nested,
        "--key @name",
        &names.with(|o| o.key("@name")),
    );
    let ends = named("r.csv").with(|o| o.key_type(Type::U8).key(1).value(3));
    for ranged in [
        ends.with(|o| o.keep_ranges(true)),
        ends.with(|o| o.ranges(true)),
    ] {
        notes(&ranged, "10,19,A\n20,29,B\n", "met no range", &ends);
    }
    let semicolons = list.with(|o| o.delimiter(';').header(false));
    let lines = list.with(|o| o.format(Format::Lines));
    notes(&semicolons, "a,b\nc,d\n", "\";\" never occurs", &lines);
}

#[test]
fn the_rule_of_a_markdown_table_is_no_row() {
    let table = named("t.md").with(|o| o.delimiter('|'));
    let by_name = table.with(|o| o.key("name").value("code"));
    for rule in ["| ---- | --- |", "|:--|--:|", "|---+---|"] {
        by_name.gives(
            format!("| name | code |\n{rule}\n| red  | 1    |\n| tan  | 2    |\n"),
            &["red=1", "tan=2"],
        );
    }
    table.gives("x|y\n--|--\na|1\n", &["a=1"]);
    table
        .with(|o| o.header(true))
        .gives("k|v\n-|-\na|1\n--|--\n", &["-=-", "a=1", "--=--"]);
}

#[test]
fn a_delimiter_may_have_several_tabs() {
    named("k.txt")
        .with(|o| o.delimiter_text(r"\t\t").header(false))
        .gives("a\t\tb\nc\t\td\n", &["a=b", "c=d"]);
}

#[test]
fn strings_beside_records_are_skipped_and_counted() {
    let urls = named("d.json").with(|o| o.value("url"));
    let lenient = urls.with(|o| o.skip_empty(true));
    for text in [
        r#"{"$schema": "s.json", "one": {"url": "u1"}, "two": {"url": "u2"}}"#,
        r#"{"one": {"url": "u1"}, "_comment": ["a", "b"], "two": {"url": "u2"}}"#,
    ] {
        for case in [&urls, &lenient] {
            case.warns(text, &["one=u1", "two=u2"], &["skipped 1 item"]);
        }
    }
    let versioned = r#"{"version": 2, "one": {"url": "u1"}, "two": "u2"}"#;
    urls.refuses(versioned, &["a number", "--skip-empty"]);
    lenient.warns(versioned, &["one=u1"], &["skipped 2 items"]);
    // Options that fit the outer object still read it as before.
    named("d.json")
        .with(|o| o.key("two").value("one.url"))
        .gives(versioned, &["u2=u1"]);
}

#[test]
fn an_array_may_mix_strings_with_objects() {
    let json = named("d.json").with(|o| o.skip_empty(true));
    let mixed = r#"["x", {"k": "a", "v": 1}, "y", {"k": "b", "v": 2}]"#;
    json.warns(mixed, &["x=0", "y=1"], &["skipped 2 items"]);
    json.with(|o| o.key("k").value("v"))
        .warns(mixed, &["a=1", "b=2"], &["skipped 2 items"]);
    named("d.json").refuses(mixed, &["--skip-empty"]);

    let text = "[[l]]\nn = 'a'\nt = ['x', { g = '*.y' }]\n[[l]]\nn = 'b'\nt = ['z', [1]]\n";
    let types = named("d.toml").with(|o| o.at("l").key("t").value("n"));
    types.refuses(text, &["d.toml:3", "--skip-empty"]);
    types
        .with(|o| o.skip_empty(true))
        .warns(text, &["x=a", "z=b"], &["skipped 2 nested items"]);
}

#[test]
fn a_second_table_below_the_first_is_pointed_out() {
    let text = "0a01  Acme\n\t0001  Hammer\n0b02  Bolt\nC 00  First\nC 01  Second\n";
    let words = named("k.ids").with(|o| o.format(Format::Pairs).delimiter(' ').skip_indented(true));
    let numbers = words.with(|o| o.key_type(Type::U16).radix(16));
    for case in [&words, &numbers] {
        case.refuses(text, &["duplicate key \"C\"", "--where key!=C"]);
        assert!(!error(case, text).contains("--duplicates"));
    }
    numbers
        .with(|o| o.filter("key!=C"))
        .gives(text, &["2561=Acme", "2818=Bolt"]);
    numbers.refuses(
        format!("{text}HID 21  Report\n"),
        &["\"HID\"", "--where key!=C --where key!=HID"],
    );
}

#[test]
fn a_key_is_quoted_as_the_file_spells_it() {
    let csv = named("k.csv").with(|o| o.key_type(Type::U32).header(false));
    csv.refuses("0x10,a\n016,b\n", &["duplicate key \"016\"", "as \"0x10\""]);
    csv.with(|o| o.radix(16).duplicates(Duplicates::First))
        .warns("0A,a\n0A,b\n", &["10=a"], &["such as \"0A\""]);
    csv.with(|o| o.radix(16).ranges(true))
        .refuses("0041..005A,a\n004F..0060,b\n", &["duplicate key \"004F\""]);
    csv.with(|o| o.value_type(Type::U8).value_radix(16).reverse(true))
        .refuses("1,ff\n2,FF\n", &["value \"FF\"", "as \"ff\""]);
}

#[test]
fn a_file_that_is_not_text_is_named() {
    for (bytes, part) in [
        (&b"BZh91AY&SY\x9a\xff"[..], "bzip2; unpack"),
        (b"\xfd7zXZ\0\0\x04", "xz; unpack"),
        (b"\x28\xb5\x2f\xfd\x04", "zstd; unpack"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r\x01", "binary"),
    ] {
        let message = error(&named("k.txt"), bytes);
        assert!(
            message.contains(part) && !message.contains("windows-1252"),
            "{message}"
        );
    }
    named("k.txt").gives("BZh1\n", &["BZh1=0"]);
}

#[test]
fn semicolons_may_start_comments() {
    let text = ";;; a note\n;;; more\n;;;\n;;; the last\nCAT\n";
    let warning = |text: &str| named("k.dict").read(text).warnings()[0].to_string();
    assert!(warning(text).contains("--comment-prefix ';' skips"));
    named("k.dict").refuses(
        format!(";;;\n{text};SEMI\n"),
        &["--comment-prefix ';;;' to skip"],
    );
    // The shorter prefix would drop a key here.
    assert!(warning(&format!("{text};SEMI-COLON\n")).contains("--comment-prefix ';;;' skips"));
}

#[test]
fn advice_that_fails_on_the_file_is_not_given() {
    let lock = "[[package]]\nname = \"a\"\n\n[[package]]\nname = \"b\"\n";
    let message = error(&named("Cargo.lock"), lock);
    assert!(message.contains("--format toml"), "{message}");
    assert!(
        !message.contains("--duplicates") && !message.contains("pairs"),
        "{message}"
    );

    let lock = format!("version = 4\n{lock}");
    named("Cargo.lock").refuses(lock, &["--format toml --at package reads"]);
    let ids = "0a01  Acme\n\t0001  Saw\n\t\t0a01 0002  Blade\n0b02  Bolt Works\n\t0001  Saw\n";
    let message = error(&named("k.ids"), ids);
    assert!(
        message.contains("--format pairs --delimiter space --skip-indented"),
        "{message}"
    );
    assert!(!message.contains("--duplicates"), "{message}");

    let tools = "[[saw]]\nid = 1\nsize = 2\n[[nail]]\nlength = 3\n[[nail]]\nlength = 4\n";
    let message = error(&named("d.toml").with(|o| o.key("id").value("size")), tools);
    assert!(
        message.contains("--at saw") && !message.contains("--at nail"),
        "{message}"
    );

    let message = error(
        &named("d.json").with(|o| o.key("k").value("v")),
        r#"[{"k": "a", "v": [1]}]"#,
    );
    assert!(!message.contains("--keys-only"), "{message}");
}

#[test]
fn what_a_parser_would_misjudge_is_named() {
    named("d.yaml").refuses(
        r#"{"a": "\ud83d\ude00"}"#,
        &["surrogate pair", r"\U0001F600"],
    );
    for number in ["0x", "0o", "0b"] {
        named("d.toml")
            .of("str")
            .refuses(format!("b = 1\na = {number}\n"), &["d.toml:2", "no digits"]);
    }
}
