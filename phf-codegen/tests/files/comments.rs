//! Comments in every format, and lists of keys that only resemble another format.

use phf_fks_codegen::files::Format;

use crate::{entries, named};

#[test]
fn other_markers_are_pointed_out_and_can_be_given() {
    for (marker, flag) in [
        ("//", "--comment-prefix //"),
        ("--", "--comment-prefix=--"),
        (";", "--comment-prefix ';'"),
        ("|", "--comment-prefix '|'"),
    ] {
        let (txt, text) = (named("k.txt"), format!("{marker} note\na\nb\n"));
        let first = format!("{marker} note=0");
        txt.warns(&text, &[&first, "a=1", "b=2"], &["k.txt:1", flag]);
        txt.with(|o| o.comment(false))
            .gives(&text, &[&first, "a=1", "b=2"]);
        txt.with(|o| o.comment_prefix(marker))
            .gives(&text, &["a=0", "b=1"]);
    }
    let two = named("k.txt").with(|o| o.comment_prefix("rem ").comment_prefix("!"));
    two.gives("rem a\n# b\n  !c\nremove\n", &["remove=0"]);
}

#[test]
fn a_hash_and_a_tab_start_a_comment_unless_tabs_split_the_file() {
    named("k.txt").gives("#\n#\tList\n#\na\n", &["a=0"]);
    let tsv = named("k.tsv").with(|o| o.header(false));
    tsv.gives("+\tPlus\n#\tHash\n", &["+=Plus", "#=Hash"]);
    tsv.warns("#\tHash\n+\tPlus\n", &["#=Hash", "+=Plus"], &["--comment"]);
}

#[test]
fn a_comment_within_a_line_starts_after_a_space() {
    let inline = |name| named(name).with(|o| o.inline_comments(true));
    inline("k.txt").gives("C#\n#x\nF#  # note\na\t#b\n", &["C#=0", "F#=1", "a=2"]);
    inline("k.txt")
        .with(|o| o.comment_prefix("//"))
        .gives("http://a/b // c\n#x\n", &["http://a/b=0", "#x=1"]);
    inline("k.txt").warns(
        "a # b\nLong# Text\n",
        &["a=0", "Long# Text=1"],
        &["k.txt:2", "only after a space"],
    );
    let csv = inline("k.csv").with(|o| o.header(false));
    csv.gives("a,1 # x,\"y\n\"b # c\",\"2\" # z\n", &["a=1", "b # c=2"]);
    csv.with(|o| o.whitespace(true))
        .gives("a 1 # x y\nb 2\t#\n", &["a=1", "b=2"]);
    inline("k")
        .with(|o| o.format(Format::Pairs))
        .gives("a = \"x # y\" # z\n", &["a=x # y"]);
    inline("k.gperf").gives("\"a # b\" # c\nd # e\n", &["a # b=0", "d=1"]);
    inline("k.properties").gives("a = 1 # x\n", &["a=1"]);
    let jsonc = inline("k.json").with(|o| o.comment_prefix("//"));
    jsonc.gives(
        "// x\n{\"a \\\" // b\": 1, // y\n\"c\": 2}",
        &["a \" // b=1", "c=2"],
    );
    jsonc.refuses("// x\n[\n?]", &["k.json:3"]);
}

#[test]
fn clean_lists_stay_quiet() {
    for text in [
        "C#\nF#\nNew York\nSan Luis Obispo\n",
        "http://a/b\nhttp://a/b?c=d\nhttp://a/b?c=e\n",
        "x=y\n",
        "x=y\na\nb\n",
        "--help\n--version\n-\n--\n//\n;\n|\n",
        "==\n!=\n<=\n+=\n",
        "YQ==\nYWI=\nYWJj\n",
        "std::io\nstd::fmt\n12:30\n",
        "Hello, world\n",
        "Windows 95\nWindows 98\n",
        "Symphony #5\nC# in Depth\n",
    ] {
        let file = named("k.txt").read(text);
        assert_eq!(entries(&file).len(), text.lines().count());
        assert_eq!(file.warnings(), [], "{text:?}");
    }
}

#[test]
fn an_error_names_the_comment_that_led_to_it() {
    let numbers = named("k.csv").with(|o| o.header(false)).of("u8");
    numbers.refuses("a,1\nb,2 # two\n", &["k.csv:2", "--inline-comments"]);
    let error = numbers
        .1
        .parse("k.csv", "a,1\n// note\nb,2\n")
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("--comment-prefix //") && !error.contains("--skip"),
        "{error}"
    );
}
