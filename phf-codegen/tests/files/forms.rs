//! Every format, as editors and spreadsheets save it.

use phf_fks_codegen::files::Options;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{entries, named};

const POSITIONS: &[&str] = &["café=0", "a b=1", "zoë=2"];
const VALUES: &[&str] = &["café=x", "a b=y\nz", "zoë=004"];
const SAMPLES: &[(&str, &str, &[&str])] = &[
    (
        "s.properties",
        "! note\ncafé=x\na\\ b : y\\n\\\n  z\nzoë 004\n",
        VALUES,
    ),
    #[cfg(feature = "yaml")]
    ("s.yaml", "café: x\na b: |-\n  y\n  z\nzoë: 004\n", VALUES),
    ("s.txt", "# words\ncafé\na b\nzoë\n", POSITIONS),
    (
        "s.gperf",
        "%{\n%}\n%%\ncafé, 1\n\"a b\", 2\nzoë\n",
        POSITIONS,
    ),
    (
        "s.csv",
        "name,value\ncafé,x\na b,\"y\nz\"\nzoë,004\n",
        VALUES,
    ),
    (
        "s.TSV",
        "name\tvalue\ncafé\tx\na b\t\"y\nz\"\nzoë\t004\n",
        VALUES,
    ),
    (
        "s.json",
        "{\n\"café\": \"x\",\n\"a b\": \"y\\nz\",\n\"zoë\": \"004\"\n}\n",
        VALUES,
    ),
    (
        "s.jsonl",
        "[\"café\", \"x\"]\n[\"a b\", \"y\\nz\"]\n[\"zoë\", \"004\"]\n",
        VALUES,
    ),
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn marks_and_line_ends_change_nothing() {
    for &(name, clean, expected) in SAMPLES {
        for line_end in ["\n", "\r\n", "\r"] {
            for text in [clean, clean.trim_end(), &format!("\n{clean}  \n\n")] {
                let text = text.replace('\n', line_end);
                let marked = format!("\u{feff}{text}");
                for bytes in [
                    utf16(&marked, u16::to_le_bytes),
                    utf16(&marked, u16::to_be_bytes),
                    marked.into(),
                    text.into(),
                ] {
                    assert_eq!(
                        entries(&named(name).read(&bytes)),
                        expected,
                        "{name}: {}",
                        bytes.escape_ascii()
                    );
                }
            }
        }
    }
}

#[test]
fn unmarked_encodings_are_refused_until_named() {
    for &(name, clean, expected) in SAMPLES {
        for (label, bytes) in [
            (
                "windows-1252",
                clean.chars().map(|c| u8::try_from(c).unwrap()).collect(),
            ),
            ("utf-16le", utf16(clean, u16::to_le_bytes)),
            ("utf-16be", utf16(clean, u16::to_be_bytes)),
        ] {
            named(name).refuses(&bytes, &[name, &format!("--encoding {label}")]);
            assert_eq!(
                entries(&named(name).with(|o| o.encoding(label)).read(&bytes)),
                expected
            );
        }
    }
}

#[test]
fn damaged_text_is_refused_with_its_line() {
    named("k.txt").refuses(b"a\r\nb\rc\xe9\n", &["k.txt:3", "UTF-8"]);
    named("k.txt").refuses(b"\xff\xfea\0\n\0\0\xd8", &["k.txt:2", "UTF-16LE"]);
    named("k.txt")
        .with(|o| o.encoding("cp932"))
        .refuses(b"\x82\xa0\n\x82", &["k.txt:2", "Shift_JIS"]);
    named("k.csv").refuses(b"PK\x03\x04", &["workbook"]);
    named("k.csv").refuses("```csv\na,1\n```\n", &["code fence"]);
}

#[test]
fn no_damage_causes_a_panic_or_a_message_of_two_lines() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut options = [(); 7].map(|()| Options::new());
    options[1].key("name").value(2);
    options[2].keys_only(true).header(true).keep_spaces(true);
    options[3].key_type("bytes".parse().unwrap()).skip(1);
    options[4].record("R").index(2).inline_comments(true);
    options[5]
        .whitespace(true)
        .key("2..")
        .skip_empty(true)
        .filter("1!=a");
    options[6]
        .format("pairs".parse().unwrap())
        .comment_prefix(";")
        .reverse(true);
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..3000 {
        let (name, clean, _) = SAMPLES.choose(&mut rng).unwrap();
        let mut bytes = clean.as_bytes().to_vec();
        for _ in 0..rng.random_range(1..4) {
            let at = rng.random_range(0..=bytes.len());
            let end = (at + rng.random_range(0..3) * rng.random_range(0..8)).min(bytes.len());
            bytes.splice(at..end, b"\"\n\r\t,;#%{}[]\\ 0\0".choose(&mut rng).copied());
        }
        let name = if rng.random() { name } else { "-" };
        match options.choose(&mut rng).unwrap().parse(name, &bytes) {
            Ok(file) => accepted += usize::from(entries(&file).len() == file.len()),
            Err(error) => {
                assert!(!error.to_string().contains(char::is_control), "{error}");
                refused += 1;
            }
        }
    }
    assert!(
        accepted > 300 && refused > 300,
        "{accepted} accepted, {refused} refused"
    );
}

#[test]
fn bytes_that_look_like_an_encoding_can_be_read() {
    let bytes = named("k.txt").with(|o| o.key_type("bytes".parse().unwrap()));
    let raw = named("k.txt").with(|o| o.encoding("bytes"));
    bytes.warns(b"\xff\xfea\0\n\0", &["a=0"], &["--encoding bytes"]);
    bytes
        .with(|o| o.encoding("utf-16le"))
        .gives(b"\xff\xfea\0\n\0", &["a=0"]);
    raw.gives(b"\xff\xfeab\ncd\n", &["\\xff\\xfeab=0", "cd=1"]);
    for text in [&b"a\0\n\0b\0\n\0"[..], b"\xff\xfea", b"PK\x03\x04"] {
        bytes.refuses(text, &["--encoding bytes"]);
        assert!(!raw.read(text).is_empty());
    }
}

#[test]
fn ascii_is_not_taken_for_windows_1252_in_silence() {
    let ascii = named("k.txt").with(|o| o.encoding("US-ASCII"));
    ascii.gives("a\n", &["a=0"]);
    ascii.warns("a\né\n", &["a=0", "Ã©=1"], &["k.txt:2", "--encoding utf-8"]);
    ascii.warns(b"\xe9\n", &["é=0"], &["0xe9", "--encoding windows-1252"]);
}
