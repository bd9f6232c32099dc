//! Input at each limit is read, and input beyond it is refused.

use phf_fks_codegen::files::{Options, limits};

use crate::{assert_mentions, named};

#[test]
fn key_length() {
    let longest = "k".repeat(limits::KEY_BYTES);
    assert_eq!(named("k.txt").read(&longest).len(), 1);
    for name in ["k.txt", "k.csv", "k.gperf"] {
        named(name).refuses(format!("a\n{longest}k\n"), &[":2:", "limit"]);
    }
    named("k.json").refuses(format!("[\n\"{longest}k\"]"), &[":2:", "limit"]);
}

#[test]
fn lines_and_json_values() {
    let beyond = |byte: u8| vec![byte; limits::KEYS + 1];
    named("k.txt").refuses(beyond(b'\n'), &["more lines", "limit"]);
    // N commas separate N + 1 values, which is one more than the limit.
    let mut array = beyond(b',');
    array[0] = b'[';
    named("k.json").refuses(array, &["more values", "limit"]);
}

#[test]
fn columns() {
    let (csv, widest) = (
        named("k.csv").with(|o| o.header(false)),
        ",".repeat(limits::COLUMNS - 1),
    );
    csv.gives(format!("a{widest}"), &["a=0"]);
    csv.refuses(format!("a{widest},"), &["k.csv:1", "limit"]);
}

#[test]
fn json_nesting() {
    let json = named("k.json").with(|o| o.keys_only(true));
    let nested = |depth: usize| {
        format!(
            "{{\"[\": 0, \"b\": {}{}}}",
            "[".repeat(depth - 1),
            "]".repeat(depth - 1)
        )
    };
    json.gives(nested(limits::NESTING), &["[=0", "b=1"]);
    json.refuses(nested(limits::NESTING + 1), &["k.json:1", "limit"]);
    json.refuses("[".repeat(1_000_000), &["limit"]);
}

#[test]
fn expression_nesting() {
    // Give the thread the stack size of a main thread, which is where the reader normally runs.
    let test = std::thread::Builder::new().stack_size(8 << 20).spawn(|| {
        let case = named("k.tsv").with(|o| o.header(false).value_expr("T"));
        for (open, close) in [
            ("(", ")"),
            ("[", "]"),
            ("{", "}"),
            ("-", ""),
            ("&", ""),
            ("1+", ""),
            ("return ", ""),
            ("|a, b| ", ""),
        ] {
            let nested =
                |depth: usize| format!("a\t{}1{}", open.repeat(depth), close.repeat(depth));
            let deepest = if open.contains('|') {
                limits::NESTING / 4
            } else {
                limits::NESTING
            };
            assert_eq!(case.read(nested(deepest)).len(), 1);
            case.refuses(nested(5000), &["k.tsv:1", "limit"]);
        }
        for item in [
            "T::A(-1)",
            "1 << 2",
            "A << 2",
            "A << B",
            "A | B",
            "|x| x + 1",
            "Vec::<u8>::new()",
        ] {
            let flat = format!("a\t[{}]", format!("{item}, ").repeat(1000));
            assert_eq!(case.read(flat).len(), 1);
        }
        for level in [
            "x as A<B, ",
            "A<1, ",
            "A<<B as C>::D, ",
            "A<fn() -> B, ",
            "#[a] |b, c| ",
            "move |a, b| ",
        ] {
            let nested = format!("a\t[x as A<{}]", level.repeat(5000));
            case.refuses(nested, &["k.tsv:1", "limit"]);
            if level.contains('|') {
                case.refuses(format!("a\t{}1", level.repeat(5000)), &["limit"]);
            }
        }
    });
    test.unwrap().join().unwrap();
}

#[test]
fn file_size() {
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse
        .as_file()
        .set_len(limits::FILE_BYTES as u64 + 1)
        .unwrap();
    assert_mentions(
        &Options::new().read(sparse.path()).unwrap_err().to_string(),
        &["limit of 1 GiB"],
    );
}
