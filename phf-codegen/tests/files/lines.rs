//! One key a line: comments, spaces, duplicates, and telling the format from the content.

use phf_fks_codegen::files::{Duplicates, Format};

use crate::named;

#[test]
fn values_are_positions_and_blank_lines_do_not_count() {
    named("k.txt").gives(
        "if\n\n  \t\nelse if\na\0b\n",
        &["if=0", "else if=1", "a\0b=2"],
    );
    named("k.txt").warns("", &[], &["k.txt: found no keys"]);
}

#[test]
fn a_list_has_no_column_of_values() {
    let list = named("k.txt").with(|o| o.format(Format::Lines).value(1));
    list.refuses("a\n", &["no values"]);
}

#[test]
fn hashes_are_keys_unless_the_file_opens_with_a_comment() {
    let txt = named("k.txt");
    txt.gives(
        "#include\n#ff0000\n#\n",
        &["#include=0", "#ff0000=1", "#=2"],
    );
    txt.gives("#\n##\n#if\n", &["#=0", "##=1", "#if=2"]);
    txt.gives("# keys\na\n# more\n#\nb\n", &["a=0", "b=1"]);
    txt.gives("\n#\n# keys\n#\na\n", &["a=0"]);
    txt.gives("#\u{a0}keys\na\n", &["a=0"]);
    txt.warns("a\n# b\n", &["a=0", "# b=1"], &["k.txt:2", "--comment"]);
    txt.with(|o| o.comment(true)).gives("a\n# b\n", &["a=0"]);
    txt.with(|o| o.comment(false))
        .gives("# a\nb\n", &["# a=0", "b=1"]);
}

#[test]
fn skipped_lines_that_look_like_keys_are_reported() {
    let txt = named("k.txt");
    txt.warns(
        "# keys\na\n#include\n#if\n",
        &["a=0"],
        &["k.txt:3", "#include", "--no-comment", "1 more"],
    );
    txt.warns(
        "# operators\n+\n#\n-\n",
        &["+=0", "-=1"],
        &["k.txt:3", "--no-comment"],
    );
    txt.with(|o| o.quiet(true)).gives("# keys\n#include\n", &[]);
}

#[test]
fn spaces_are_cut_aloud_or_kept() {
    let txt = named("k.txt");
    txt.warns("a\n b\t\n", &["a=0", "b=1"], &["k.txt:2", "--keep-spaces"]);
    txt.with(|o| o.keep_spaces(true))
        .gives("a\n a\n \n", &["a=0", " a=1", " =2"]);
    for key in ["\u{feff}b", "b\u{a0}", "b\0", "\x1b[1mb"] {
        let (text, second) = (format!("a\n{key}\n"), format!("{key}=1"));
        txt.warns(text, &["a=0", &second], &["k.txt:2", "invisible"]);
    }
}

#[test]
fn a_title_is_pointed_out_and_can_be_skipped() {
    let (txt, text) = (named("k.txt"), "My keywords\n\nif\n");
    txt.warns(text, &["My keywords=0", "if=1"], &["title", "--skip 1"]);
    txt.with(|o| o.skip(1)).gives(text, &["if=0"]);
    txt.with(|o| o.header(true)).gives(text, &["if=0"]);
}

#[test]
fn duplicates_name_both_lines_or_follow_the_rule() {
    let (csv, text) = (named("k.csv"), "a,1\nb,2\n\na,3\nc,4\na,5\n");
    csv.refuses(text, &["k.csv:4", "\"a\"", "line 1", "--duplicates"]);
    csv.with(|o| o.duplicates(Duplicates::First)).warns(
        text,
        &["a=1", "b=2", "c=4"],
        &["dropped 2 rows", "first"],
    );
    csv.with(|o| o.duplicates(Duplicates::Last)).warns(
        text,
        &["b=2", "c=4", "a=5"],
        &["dropped 2 rows", "last"],
    );

    let caseless = named("k.txt").with(|o| o.ignore_case(true));
    caseless.refuses(
        "Get\nput\nGET\n",
        &["k.txt:3", "\"GET\"", "\"Get\"", "line 1"],
    );
    caseless.gives("é\nÉ\n", &["é=0", "É=1"]);
    caseless.with(|o| o.duplicates(Duplicates::First)).warns(
        "a\nA\nb\n",
        &["a=0", "b=1"],
        &["dropped 1 row "],
    );
}

#[test]
fn duplicates_among_many_keys_are_those_that_a_hash_set_finds() {
    let keys: Vec<String> = (0..3000_usize)
        .map(|n| format!("{}{}", "k".repeat(n % 3 * 10), n * n % 1009))
        .collect();
    let distinct = |keys: &mut dyn Iterator<Item = &String>| -> Vec<String> {
        let mut seen = std::collections::HashSet::new();
        keys.filter(|key| seen.insert(*key)).cloned().collect()
    };
    let kept = |rule| -> Vec<String> {
        let file = named("k.txt")
            .with(|o| o.duplicates(rule))
            .read(keys.join("\n"));
        file.entries().map(|(key, _)| key.to_string()).collect()
    };
    assert_eq!(kept(Duplicates::First), distinct(&mut keys.iter()));
    assert!(
        kept(Duplicates::Last)
            .iter()
            .rev()
            .eq(&distinct(&mut keys.iter().rev()))
    );
}

#[test]
fn content_tells_the_format_where_the_name_does_not() {
    let stdin = named("-");
    stdin.gives(r#"{"a": "b"}"#, &["a=b"]);
    stdin.gives("{\"key\": \"a\"}\n{\"key\": \"b\"}\n", &["a=0", "b=1"]);
    stdin.refuses("{\"a\": \"b\",\n}", &["<stdin>:2", "JSON"]);
    stdin.refuses("// note\n{\"a\": \"b\"}", &["<stdin>:1", "comments"]);
    stdin.warns("a\t1\nb\t2\n", &["a=1", "b=2"], &["tsv", "--format lines"]);
    stdin.warns("a;1\nb;2\n", &["a=1", "b=2"], &["csv", "--format lines"]);
    stdin.warns("%ignore-case\n%%\na, 1\n", &["a=0"], &["gperf"]);
    stdin
        .with(|o| o.format(Format::Lines))
        .gives("a,1\nb,2\n", &["a,1=0", "b,2=1"]);
    named("k.txt").warns("a,1\nb,2\n", &["a,1=0", "b,2=1"], &["--format csv"]);
}

#[test]
fn lists_of_punctuation_are_not_taken_for_other_formats() {
    for text in [
        "[\n]\n",
        "{\n}\n\"\n,\n;\n",
        "[\n{\n(\n",
        "{\n}\n\"\n\"\"\"\n",
        "%\n%%\n%/%\n",
        "%a\n%%\n%b\n",
        "%%\n%d\n",
        "amp;\nlt;\ngt;\n",
        "[1]\n[2]\n",
        "|\n||\n",
    ] {
        let expected: Vec<String> = text
            .lines()
            .zip(0..)
            .map(|(key, n)| format!("{key}={n}"))
            .collect();
        named("-").gives(
            text,
            &expected.iter().map(String::as_str).collect::<Vec<_>>(),
        );
    }
}
