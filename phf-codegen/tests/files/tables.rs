//! CSV, TSV and other delimited text.

use phf_fks_codegen::files::Type;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{Case, entries, named};

fn headless() -> Case {
    named("t.csv").with(|o| o.header(false))
}

#[test]
fn columns_go_by_name_or_number() {
    let (csv, text) = (named("t.csv"), "Code , name,NAME\n004,x,X\n");
    csv.with(|o| o.key("code").value("name"))
        .gives(text, &["004=x"]);
    csv.with(|o| o.key("NAME").value(1)).gives(text, &["X=004"]);
    csv.with(|o| o.key("code").keys_only(true))
        .gives(text, &["004=0"]);
    csv.with(|o| o.key("Name").value(1))
        .refuses(text, &["several", "number"]);
    csv.with(|o| o.key("kode"))
        .refuses(text, &["kode", "1 \"Code\", 2 \"name\", 3 \"NAME\""]);
    csv.with(|o| o.key(4).header(true))
        .refuses(text, &["--key \"4\""]);
    csv.with(|o| o.key(0).header(true))
        .refuses(text, &["--key \"0\""]);
    csv.with(|o| o.key("code"))
        .refuses(text, &["--value", "--keys-only"]);
    csv.refuses(text, &["t.csv:1", "3 columns", "--key", "\"Code\""]);
    csv.with(|o| o.key("town").value("2020"))
        .gives("town,2019,2020\nx,1,2\n", &["x=2"]);
}

#[test]
fn of_two_columns_the_other_is_the_value() {
    headless().with(|o| o.key(2)).gives("a,b\n", &["b=a"]);
    headless().with(|o| o.value(1)).gives("a,b\n", &["b=a"]);
    named("t.csv")
        .with(|o| o.header(true))
        .gives("value,key\n1,a\n", &["a=1"]);
}

#[test]
fn a_guess_about_the_header_is_reported() {
    let csv = named("t.csv");
    csv.warns(
        "fruit,weight\nfig,50\n",
        &["fig=50"],
        &["t.csv:1", "is a header", "--no-header"],
    );
    csv.warns(
        "name,colour\nfig,purple\n",
        &["fig=purple"],
        &["is a header"],
    );
    csv.warns("word\nfig\n", &["fig=0"], &["is a header"]);
    csv.warns(
        "fig,purple\nlime,green\n",
        &["fig=purple", "lime=green"],
        &["not a header", "--header"],
    );
    csv.warns("name,1\ntype,2\n", &["name=1", "type=2"], &["not a header"]);
    csv.warns("town,2020\nUlm,5\n", &["town=2020", "Ulm=5"], &["--header"]);
    csv.warns(
        "CC,Pays\nAD,Andorre\n",
        &["CC=Pays", "AD=Andorre"],
        &["--header"],
    );
    csv.gives("fig,50\nlime,70\n", &["fig=50", "lime=70"]);
    csv.gives("AD,Andorra\nAE,Emirates\n", &["AD=Andorra", "AE=Emirates"]);
    csv.with(|o| o.value_type(Type::U8).radix(16))
        .gives("a,ff\nb,10\n", &["a=255", "b=16"]);
}

#[test]
fn titles_are_skipped_aloud() {
    let csv = named("t.csv");
    for title in ["Fruit\n", "Fruit,\n,\n", "Fruit\nof 2020\n\n"] {
        let text = format!("{title}name,weight\nfig,50\nlime,70\n");
        for case in [
            csv.with(|o| o),
            csv.with(|o| o.header(true)),
            csv.with(|o| o.key("name")),
        ] {
            case.warns(
                &text,
                &["fig=50", "lime=70"],
                &["t.csv:1", "\"Fruit\"", "title"],
            );
        }
    }
    csv.with(|o| o.key("name")).warns(
        "Fruit, by weight\nname,weight\nfig,50\n",
        &["fig=50"],
        &["title"],
    );
    csv.warns(
        "Fruit\n\nfig,50\nlime,70\n",
        &["fig=50", "lime=70"],
        &["title"],
    );
    csv.warns(
        "Fruit,\nfig,50\nlime,70\n",
        &["Fruit=", "fig=50", "lime=70"],
        &["--skip"],
    );
    csv.refuses("Fruit\nfig,50\nlime,70\n", &["t.csv:1", "--skip"]);
    headless()
        .with(|o| o.skip(0).keys_only(true))
        .gives("kiwi\n\nfig,50\nlime,70\n", &["kiwi=0", "fig=1", "lime=2"]);
}

#[test]
fn a_header_under_a_wide_title_is_pointed_out() {
    let (csv, text) = (
        named("t.csv").with(|o| o.header(true)),
        "Fruit,2020\nname,price\nfig,5\n",
    );
    csv.warns(text, &["name=price", "fig=5"], &["t.csv:2", "--skip 1"]);
    csv.with(|o| o.skip(1)).gives(text, &["fig=5"]);
}

#[test]
fn a_header_may_start_with_a_hash() {
    let csv = named("t.csv").with(|o| o.key("name"));
    csv.gives("#name,size\nfig,5\n", &["fig=5"]);
    csv.refuses("# name,size\nfig,5\n", &["--no-comment"]);
    csv.with(|o| o.comment(false))
        .gives("# name,size\nfig,5\n", &["fig=5"]);
}

#[test]
fn delimiters_are_detected_and_doubts_reported() {
    for text in [
        "a;1\nb;2\n",
        "a\t1\nb\t2\n",
        "sep=|\na|1\nb|2\n",
        "a,1,\nb,2,\n,,\n",
        "\"a\";\"1\"\n\"b\";\"2\"\n",
    ] {
        headless().gives(text, &["a=1", "b=2"]);
    }
    headless().gives("a,b;1\nc;2\nd;3\n", &["a,b=1", "c=2", "d=3"]);
    headless().gives("amp;\nlt;\n", &["amp;=0", "lt;=1"]);
    headless().warns(
        "a;1,5\nb;2,5\n",
        &["a=1,5", "b=2,5"],
        &["';'", "--delimiter"],
    );
    headless().warns(
        "a,x;y\nb,z;w\n",
        &["a=x;y", "b=z;w"],
        &["','", "--delimiter"],
    );
    headless()
        .with(|o| o.delimiter(':'))
        .gives("a,b:1\n", &["a,b=1"]);
    named("t.tsv")
        .with(|o| o.header(false))
        .gives("a,b\t1\nc,d\t2\n", &["a,b=1", "c,d=2"]);
}

#[test]
fn ragged_rows_are_never_misread() {
    headless().refuses("a,1\nb\nc,3\n", &["t.csv:2", "--keys-only"]);
    headless().refuses("a,1\nb,c,2\nd,3\n", &["t.csv:2", "3 columns", "quotes"]);
    headless()
        .with(|o| o.keys_only(true))
        .gives("a,1\nb\n", &["a=0", "b=1"]);
    headless().with(|o| o.value(2)).warns(
        "a,1\nb,2,x\nc,3\n",
        &["a=1", "b=2", "c=3"],
        &["t.csv:2"],
    );
    headless().gives("z,1\na,\nb,2\n", &["z=1", "a=", "b=2"]);
    headless().warns("a,1\n,2\n", &["a=1", "=2"], &["t.csv:2", "empty"]);
}

#[test]
fn spaces_are_cut_aloud_from_text_values() {
    let text = "a,1\nb, 2\n";
    headless().warns(
        text,
        &["a=1", "b=2"],
        &["t.csv:2", "value", "--keep-spaces"],
    );
    headless()
        .with(|o| o.keep_spaces(true))
        .gives(text, &["a=1", "b= 2"]);
    headless()
        .with(|o| o.value_type(Type::U8))
        .gives(text, &["a=1", "b=2"]);
}

#[test]
fn quotes_protect_their_content() {
    headless().gives(
        "\" a \", \"b,\"\"c\"\"\" \n5\" nail,x\n",
        &[" a =b,\"c\"", "5\" nail=x"],
    );
    headless().warns("a\n\"\"\n", &["a=0", "=1"], &["empty"]);
    headless().gives("# note\n\"#a\n# b\",1\n", &["#a\n# b=1"]);
    headless().gives("\"a\r\nb\",1\n", &["a\r\nb=1"]);
    headless().warns("\"a\r\nb\",1\r\n", &["a\nb=1"], &["line break"]);
    headless().refuses("\"a\nb\",1\nc,2\nc,3\n", &["t.csv:4", "line 3"]);
}

#[test]
fn stray_quotes_are_refused() {
    for broken in [
        "\"b,2\nc,3\n",
        "\"b\"x,2\n",
        "\"b\"x\",2\n",
        "b,\"2",
        "b,\"",
        "b,\"2\"\"",
        "b,\"2  ",
    ] {
        headless().refuses(format!("a,1\n{broken}"), &["t.csv:2", "--no-quotes"]);
    }
    let (tsv, text) = (
        named("t.tsv").with(|o| o.header(false)),
        "\"\topen\nx\t\"\n",
    );
    tsv.warns(text, &["\topen\nx\t=0"], &["--no-quotes"]);
    tsv.with(|o| o.no_quotes(true))
        .gives(text, &["\"=open", "x=\""]);
}

#[test]
fn any_table_survives_being_written_and_read() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let pieces = [
        "a",
        "é",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "\n",
        "#",
        "\\",
        &"long".repeat(64),
    ];
    for _ in 0..300 {
        let delimiter = *[',', ';', '\t'].choose(&mut rng).unwrap();
        let (mut text, mut expected) = (String::new(), Vec::new());
        for row in 0..rng.random_range(1..6) {
            let mut field = || -> String {
                (0..rng.random_range(0..4))
                    .map(|_| *pieces.choose(&mut rng).unwrap())
                    .collect()
            };
            let (key, value) = (format!("{}{row}{}", field(), field()), field() + "v");
            let write = |field: &str| {
                let bare = field.trim() == field && !field.contains([delimiter, '"', '\n']);
                if bare {
                    field.to_owned()
                } else {
                    format!("\"{}\"", field.replace('"', "\"\""))
                }
            };
            text += &format!("{}{delimiter}{}\n", write(&key), write(&value));
            expected.push(format!("{key}={value}"));
        }
        let file = headless()
            .with(|o| o.delimiter(delimiter).comment(false))
            .read(&text);
        assert_eq!(entries(&file), expected, "{text:?}");
    }
}

#[test]
fn a_first_column_named_value_holds_the_keys() {
    let (csv, text) = (
        named("t.csv").with(|o| o.header(true)),
        "Value,Name\n1,Start\n",
    );
    csv.warns(text, &["1=Start"], &["\"Value\"", "--key"]);
    csv.with(|o| o.key("Value")).gives(text, &["1=Start"]);
    csv.with(|o| o.value("Value")).gives(text, &["Start=1"]);
}

#[test]
fn runs_of_delimiters_can_be_one() {
    let text = "  a \t 1\n\"b c\"  2 \nd\t\"\"\n";
    headless()
        .with(|o| o.whitespace(true))
        .gives(text, &["a=1", "b c=2", "d="]);
    let merged = headless().with(|o| o.merge_delimiters(true));
    merged
        .with(|o| o.delimiter('\t'))
        .gives("a b \t\t1\n\tc\t \t2\t\n", &["a b=1", "c=2"]);
    let rgb = merged.with(|o| o.delimiter('\t').key(2).value(1));
    let text = "1 2\t\ta b\n3\t 4\t\tc\n5 6\t\td\n";
    rgb.warns(
        text,
        &["a b=1 2", "c=3\t 4", "d=5 6"],
        &["t.csv:2", "single tab"],
    );
    rgb.of("[u8]").with(|o| o.split(' ')).warns(
        text,
        &["a b=[1 2]", "c=[3 4]", "d=[5 6]"],
        &["single tab"],
    );
    merged.warns("a,,,1\n,,2\n", &["a=1", "=2"], &["empty"]);

    let tsv = named("t.tsv").with(|o| o.header(false));
    tsv.refuses("a\t\t1\nb\t\t2\n", &["--merge-delimiters"]);
    tsv.with(|o| o.value(3))
        .gives("a\t\t1\nb\t\t2\n", &["a=1", "b=2"]);
    tsv.with(|o| o.value(2))
        .warns("a\t1\nb\t\t2\n", &["a=1", "b="], &["--merge-delimiters"]);
}

#[test]
fn padding_that_lines_columns_up_is_no_news() {
    for text in [
        "a   ; 1\nbcd ; 2\n",
        "a  ,1\nbcd,2\n",
        "  a,1\nbcd,2\n",
        "a, 1\nbcd, 2\n",
    ] {
        headless().gives(text, &["a=1", "bcd=2"]);
    }
    headless().warns("a ,1\nbcd,2\n", &["a=1", "bcd=2"], &["--keep-spaces"]);
}

#[test]
fn a_column_that_only_late_rows_have_can_be_named() {
    let csv = named("d.csv").with(|o| o.header(false));
    let early: String = (0..150).map(|row| format!("k{row},{row}\n")).collect();
    let text = early + "y,6,old\nz,7\n";
    csv.with(|o| o.filter("3=old")).gives(&text, &["y=6"]);
    csv.with(|o| o.value(3).filter("2=7"))
        .gives(&text, &["k7=", "z="]);
    csv.with(|o| o.key(3).value(1).skip_empty(true))
        .warns(&text, &["old=y"], &["151 rows"]);
    csv.with(|o| o.key(3)).refuses(&text, &["--value"]);
    csv.with(|o| o.value(4))
        .refuses(&text, &["matches no column"]);
}

#[test]
fn a_delimiter_may_have_several_characters() {
    let split_at = |text: &str| named("d.txt").with(|o| o.delimiter_text(text).header(false));
    split_at("->").gives("a-b->c>d\n\"e->f\"->g-\n", &["a-b=c>d", "e->f=g-"]);
    split_at("\u{2192}").gives("\u{2190}a\u{2192}b\n", &["\u{2190}a=b"]);
    split_at("=>")
        .with(|o| o.format("pairs".parse().unwrap()))
        .gives("a=b => c=>d\n", &["a=b=c=>d"]);
    split_at("comma").refuses("a,b\n", &["characters themselves"]);
}

#[test]
fn quotes_are_not_advised_for_a_file_split_at_whitespace() {
    let words = named("d.txt").with(|o| o.whitespace(true).header(false));
    let text = "a 1\nb 2\nc 3 4\n";
    let error = words.1.parse("d.txt", text).unwrap_err().to_string();
    let warning = words.with(|o| o.value(2)).read(text).warnings()[0].to_string();
    for message in [error, warning] {
        assert!(
            message.contains("--format pairs") && !message.contains("quotes"),
            "{message}"
        );
    }
}
