//! A misread file gets a message, and following its advice gives the right table.

use crate::{Folder, PHF, Ran, run};

const FRUIT: &str = "apple\t0\npear\t1\n";
const COLORS: &str = "red\t1\ngreen\t2\n";

/// A file's name and content, the first options, the advice of each message in turn, and the table.
type Story = (
    &'static str,
    &'static [u8],
    &'static str,
    &'static [&'static str],
    &'static str,
);

#[rustfmt::skip]
const STORIES: &[Story] = &[
    ("k.txt", b"red    1\ngreen  2\n", "", &["--delimiter whitespace"], COLORS),
    ("k.txt", b"red    1\ngreen  2\n", "--value 2", &["--delimiter whitespace"], COLORS),
    ("k.types", b"text/aa\t\t\taa\ntext/longer\tbb cc\nimage/dd\t\tdd\n", "--no-header",
        &["--delimiter tab --merge-delimiters"], "text/aa\taa\ntext/longer\tbb cc\nimage/dd\tdd\n"),
    ("k.types", b"x\t\ta\ny\tb c\nz\td\n", "--delimiter whitespace --no-header",
        &["--key 2.. --value 1"], "a\tx\nb\ty\nc\ty\nd\tz\n"),
    ("k.types", b"x\t\t\ta\ny\tb c\nz\t\td\n", "--key 2.. --value 1 --no-header",
        &["; --delimiter whitespace"], "a\tx\nb\ty\nc\ty\nd\tz\n"),
    ("k.types", b"x\t\ta\ny\t\tb c\nz\t\td\n", "--key 2.. --value 1 --no-header",
        &["; --delimiter whitespace"], "a\tx\nb\ty\nc\ty\nd\tz\n"),
    ("k.txt", b"10  Big Oak\n20  Fir\n300 Red Maple\n", "", &["--format pairs --delimiter space"], "10\tBig Oak\n20\tFir\n300\tRed Maple\n"),
    ("k.txt", b"Big Oak  10\nFir      20\n", "--no-header", &["--delimiter '  ' --merge-delimiters"], "Big Oak\t10\nFir\t20\n"),
    ("k.ids", b"aa  Acme Inc\n\tbb  Widget\nbb  Bolt\n", "",
        &["--format pairs --delimiter space --skip-indented"], "aa\tAcme Inc\nbb\tBolt\n"),
    ("k.txt", b"red 1\ngreen 2\n", "", &["--delimiter whitespace"], COLORS),
    ("k.dic", b"2\napple/S\npear\n", "", &["--skip 1 --delimiter / --no-header --keys-only"], FRUIT),
    ("k.txt", b"red->1\ngreen->2\n", "", &["--format pairs --delimiter '->'"], COLORS),
    ("k.txt", b"red=>1\ngreen=>2\n", "", &["--format pairs --delimiter '=>'"], COLORS),
    ("k.toml", b"[colors]\nred = 1\ngreen = 2\n", "", &["--at colors"], COLORS),
    ("k.tsv", b"red\t\t1\ngreen\t2\n", "", &["--merge-delimiters"], COLORS),
    ("k.txt", b"red=1\ngreen=2\n", "", &["--format pairs"], COLORS),
    ("k.conf", b"red: 1\ngreen: 2\n", "--value-type u8", &["--format pairs"], COLORS),
    ("k.ini", b"[colors]\n; note\nred = 1\ngreen = 2\nblue = 3\n", "--where 1!=blue",
        &["--format pairs --comment-prefix '[' --comment-prefix ';'"], COLORS),
    ("k.txt", b"\"apple\",\n\"pear\"\n", "", &["--format csv --no-header"], FRUIT),
    ("k.txt", b"apple,\npear,\n", "", &["--format csv --no-header"], FRUIT),
    ("k.txt", b"apple, pear, fig\n", "", &["--split ,"], "apple\t0\npear\t1\nfig\t2\n"),
    ("k.txt", b"\"a\", \"b\", \"c\"\n", "", &["--format csv --no-header --key 1.."], "a\t0\nb\t1\nc\t2\n"),
    ("k.txt", b"// Fruit\napple\n// old\npear\n// old\n", "", &["--comment-prefix //"], FRUIT),
    ("k.txt", b"-- Fruit\napple\npear\n", "", &["--comment-prefix=--"], FRUIT),
    ("k.txt", b" | Fruit\napple  | red\npear   | green\n", "", &["--comment-prefix '|'", "--inline-comments"], FRUIT),
    ("k.txt", b"apple\n#\npear\n#\n", "", &["--comment"], FRUIT),
    ("k.txt", b"# Words\napple  # the first\npear\n", "", &["--inline-comments"], FRUIT),
    ("k.txt", b"apple // red\npear\n", "", &["--comment-prefix // --inline-comments"], FRUIT),
    ("k.csv", b"# Colors\nred;1 # one\ngreen;2 # two\n", "--value-type u8 --no-header", &["--inline-comments"], COLORS),
    ("k.json", b"{\"red\": 1, // one\n\"green\": 2}", "", &["--comment-prefix // --inline-comments"], COLORS),
    ("k.csv", b"name,n\nred,1\n,8\n,9\ngreen,2\nspare,\n", "--header", &["--skip-empty"], COLORS),
    ("k.csv", b"1,a\n2-3,b\n", "--key-type u8", &["--ranges"], "1\ta\n2\tb\n3\tb\n"),
    ("k.csv", b"9..A,a\n", "--key-type u8 --no-header", &["--radix 16 --ranges"], "9\ta\n10\ta\n"),
    ("k.csv", b"0041;0061\n0042;0062\n", "--key-type u8 --value-type u8 --radix 16", &["--value-radix 16"], "65\t97\n66\t98\n"),
    ("k.csv", b"0041;0061\n004A;006A\n", "--key-type char --value-type char --radix 16", &["--value-radix 16"], "A\ta\nJ\tj\n"),
    ("k.json", br#"{"a": {"s": 1}, "b": {"ext": ["x"]}}"#, "--key ext --value @name", &["--skip-empty"], "x\tb\n"),
    ("k.json", br#"{"a": ["x"], "b": []}"#, "", &["--value-type '[str]'"], "a\t[\"x\"]\nb\t[]\n"),
    ("k.json", br#"{"a": "x", "b": null}"#, "", &["--value-type 'str?'"], "a\tx\nb\t(none)\n"),
    ("k.txt", b"\xff\xfeab\ncd\n", "--key-type bytes", &["--encoding bytes"], "\"\\xff\\xfeab\"\t0\ncd\t1\n"),
    ("k.txt", b"a\0\n\0\x80\0\n\0", "--key-type bytes", &["--encoding bytes"], "\"a\\0\"\t0\n\"\\x00\\x80\\x00\"\t1\n\"\\0\"\t2\n"),
];

/// Lists a file, with `options` as a shell reads them.
fn list(folder: &Folder, name: &str, options: &str) -> Ran {
    run(folder
        .command("sh", "-c")
        .args([&format!("\"$0\" list {name} {options}"), PHF]))
}

#[test]
fn following_the_advice_gives_the_table() {
    for &(name, content, options, advice, table) in STORIES {
        let (folder, mut options) = (Folder::with(&[]), options.to_owned());
        folder.write(name, content);
        for advice in advice {
            let said = list(&folder, name, &options).stderr;
            assert!(said.contains(advice), "{said:?} lacks {advice:?}");
            assert!(!said.contains("--duplicates"), "{said}");
            options = format!("{options} {}", advice.trim_start_matches("; "));
        }
        let ran = list(&folder, name, &options);
        let is_news = |line: &&str| line.contains("--") && !line.contains("invisible");
        assert_eq!(ran.stderr.lines().find(is_news), None, "{options}");
        assert_eq!(ran.ok(), table, "{options}");
    }
}

#[test]
fn no_message_advises_an_option_that_was_given() {
    for (name, content, options) in [
        ("k.txt", "a\nb\n", "--format lines --value-type u8"),
        ("k.csv", "a\nb\n", "--delimiter , --key name"),
        ("k.csv", "a,1\nb\nc,2\n", "--skip 0 --no-header"),
        ("k.csv", "ff,1\n", "--key-type u8 --radix 8 --no-header"),
        ("k.json", "Title\n[]", "--format json --skip 0"),
        ("k.json", "[1, x]", "--format json"),
        ("k.gperf", "\"\\xff\"\n", "--encoding utf-8 --key-type str"),
        ("k.txt", "#\na\n#\n", "--no-comment"),
        ("k.csv", "name,n\na,x\n", "--header --value-type u8"),
        ("k.yaml", "a: 1\nb:\n", "--value-type u8"),
    ] {
        let ran = Folder::with(&[(name, content)]).phf(&format!("list {name} {options}"));
        let (_, advice) = ran.stderr.rsplit_once("; ").unwrap_or_default();
        assert_eq!(ran.status, Some(1), "{ran:?}");
        for flag in options.split(' ').filter(|word| word.starts_with("--")) {
            assert!(
                !advice.split([' ', ',', '\n']).any(|word| word == flag),
                "{ran:?}"
            );
        }
    }
}

#[test]
fn a_prefix_may_look_like_the_end_of_the_options() {
    let folder = Folder::with(&[("k.txt", "-- note\napple\npear\n")]);
    assert_eq!(folder.phf("list k.txt --comment-prefix --").ok(), FRUIT);
}
