//! `phf_include!`, `phf_items!` and their options.

use phf::{Map, PackedMap, PackedSet, Set, phf_include};
use uncased::UncasedStr;

#[test]
fn columns_by_name_and_number() {
    static TEXT: Map<&str, &str> = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        value = "code"
    );
    assert_eq!((TEXT.len(), TEXT["Two"], TEXT.get("name")), (2, "ff", None));

    static TYPED: Map<u8, f64> = phf_include!(
        "tests/macros/data/numbers.csv",
        header,
        key = 2,
        key_type = u8,
        radix = 16,
        value = ratio,
        value_type = f64,
    );
    assert_eq!(TYPED.get(&0xff), Some(&0.5));
}

#[test]
fn keys_alone() {
    static POSITIONS: Map<&str, u32> = phf_include!("tests/macros/data/directives.txt", no_comment);
    assert_eq!((POSITIONS["#if"], POSITIONS["#else"]), (0, 1));
    static SET: Set<&[u8]> = phf_include!(
        "tests/macros/data/directives.txt",
        keys_only,
        key_type = bytes
    );
    assert!(SET.contains(b"#if") && !SET.contains(b"if"));
}

#[test]
fn packed() {
    static MAP: PackedMap<&str> = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        value = "code",
        emit = packed,
        ignore_case,
    );
    assert_eq!((MAP.get("TWO"), MAP.get("three")), (Some("ff"), None));
    static SET: PackedSet = phf_include!(
        "tests/macros/data/directives.txt",
        keys_only = true,
        emit = "packed",
        seed = 7,
        force_fks,
    );
    assert!(SET.iter().eq(["#if", "#else"]));
}

#[test]
fn ignoring_case() {
    static MAP: Map<&UncasedStr, &str> = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        value = "code",
        ignore_case
    );
    assert_eq!(MAP.get(UncasedStr::new("oNE")), Some(&"1"));
}

#[test]
fn reading_options() {
    static MAP: Map<&str, &str> = phf_include!(
        "tests/macros/data/awkward.dat",
        format = csv,
        encoding = "windows-1252",
        delimiter = ';',
        skip = 1,
        comment,
        no_header,
        no_quotes,
        keep_spaces,
        duplicates = last,
        quiet,
    );
    assert_eq!((MAP.len(), MAP["café"], MAP["b"]), (2, " \"x\"", "last"));
}

#[test]
fn values_as_expressions() {
    static MAP: Map<&str, Option<(u8, u8)>> =
        phf_include!("tests/macros/data/expressions.json", value_expr = Option<(u8, u8)>);
    assert_eq!((MAP["a"], MAP["b"]), (Some((1, 2)), None));
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn a_guess_is_a_warning() {
    #[expect(deprecated)]
    static MAP: Map<&str, &str> = phf_include!("examples/data/colors.csv");
    assert_eq!(
        (MAP.get("black"), MAP.get("name")),
        (Some(&"#000000"), None)
    );
}

#[test]
fn cargo_is_told_to_watch_the_file() {
    let listing = std::env::current_exe().unwrap().with_extension("d");
    let sources = std::fs::read_to_string(listing).unwrap();
    assert!(sources.contains("numbers.csv"), "{sources}");
}

#[test]
fn choosing_rows() {
    static PORTS: Map<u16, &str> = phf_include!(
        "tests/macros/data/ports.txt",
        delimiter = whitespace,
        comment_prefix = "//",
        inline_comments,
        where = "via=tcp",
        where = "via=sctp",
        skip_empty,
        ranges,
        key = port,
        key_type = u16,
        radix = 16,
        value = name,
        quiet,
    );
    assert_eq!(
        (PORTS.len(), PORTS[&80], PORTS[&81], PORTS[&25]),
        (3, "web", "web", "mail")
    );
}

#[cfg(feature = "yaml")]
#[test]
fn yaml() {
    static CODES: Map<&str, u8> = phf_include!(
        "tests/macros/data/countries.yaml",
        value = code,
        value_type = u8,
        value_radix = 16
    );
    assert_eq!((CODES["NO"], CODES["SE"]), (47, 46));
}

#[test]
fn all_duplicates_and_lists() {
    static PORTS: Map<&str, &[&str]> = phf_include!(
        "tests/macros/data/ports.txt",
        delimiter = whitespace,
        comment_prefix = "//",
        inline_comments,
        key = name,
        value = via,
        duplicates = all,
        quiet,
    );
    assert_eq!(
        (PORTS["web"], PORTS["mail"]),
        (&["tcp", "udp"][..], &["sctp"][..])
    );
    static ENDS: Map<&str, Option<&[u8]>> = phf_include!(
        "tests/macros/data/ports.txt",
        delimiter = whitespace,
        comment_prefix = "//",
        inline_comments,
        where = "via=tcp",
        key = name,
        value = port,
        value_type = [u8]?,
        split = '-',
        quiet,
    );
    assert_eq!(
        (ENDS["web"], ENDS[""]),
        (Some(&[50, 51][..]), Some(&[53][..]))
    );
}

#[test]
fn a_table_within_a_tree() {
    static TEXTS: Map<&str, &str> = phf_include!(
        "tests/macros/data/texts.json",
        at = "de",
        flatten,
        missing = "-",
        skip_empty,
        expect = hits,
        quiet,
    );
    assert_eq!((TEXTS.len(), TEXTS["day.1"]), (2, "Mo"));
}

mod elements {
    phf::phf_items!(
        "examples/data/elements.csv",
        record = Element,
        key = "Symbol",
        field = "Name",
        field = "Number:u8",
        field = "Family:enum",
        index = "Number",
        index = Name,
    );
}

#[no_implicit_prelude]
mod keywords {
    ::phf::phf_items!("examples/data/keywords.txt", enum = Keyword, ignore_case);
}

mod families {
    phf::phf_items!(
        "examples/data/elements.csv",
        key = Symbol,
        value = Family,
        value_type = enum,
        reverse,
        duplicates = first,
        quiet,
    );
}

mod statics {
    phf::phf_items!("tests/macros/data/directives.txt", emit = table, name = MAP);
    phf::phf_items!(
        "tests/macros/data/directives.txt",
        emit = packed,
        name = PACKED
    );
}

#[test]
fn items() {
    const IRON: &elements::Element = elements::get("Fe").unwrap();
    assert_eq!(
        (IRON.number, IRON.family),
        (26, elements::Family::TransitionMetal)
    );
    assert_eq!(
        [elements::by_number(26), elements::by_name("Iron")],
        [Some(IRON); 2]
    );
    assert_eq!((elements::LEN, elements::get("Iron")), (7, None));
    assert_eq!("WHILE".parse(), Ok(keywords::Keyword::While));
    assert_eq!(families::key_of(families::get("Ne").unwrap()), Some("He"));
    assert_eq!(
        (statics::MAP["#else"], statics::PACKED.get("#else")),
        (1, Some(1))
    );
}

#[test]
fn items_within_a_function() {
    phf::phf_items!("tests/macros/data/blocks.txt", keep_ranges, key_type = char, radix = 16, value_type = [enum], split = space);
    assert_eq!(
        (get('a'), get('\u{100}'), LEN),
        (Some(&[Value::Basic, Value::Latin][..]), None, 256)
    );
}

#[test]
fn parts_and_further_files() {
    static BOTH: Set<(&str, u8)> = phf_include!(
        "tests/macros/data/numbers.csv",
        also = "tests/macros/data/numbers.json",
        key = "name",
        and_key = "code:u8/16",
        keys_only,
    );
    assert!(BOTH.len() == 4 && BOTH.contains(&("Two", 0xff)) && BOTH.contains(&("ten", 10)));
}

#[test]
fn ignore_ascii_case_keeps_plain_keys() {
    static TEXT: Map<&str, &str> = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        value = "code",
        ignore_ascii_case
    );
    static BYTES: Set<&[u8]> = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        key_type = bytes,
        keys_only,
        ignore_ascii_case
    );
    assert_eq!(TEXT.get_entry("tWO"), Some((&"Two", &"ff")));
    assert!(BYTES.contains(&b"TWO"[..]));

    let inferred = phf_include!(
        "tests/macros/data/numbers.csv",
        key = "name",
        keys_only,
        ignore_case
    );
    assert!(inferred.contains(UncasedStr::new("TWO")));
}

#[test]
fn a_derive_makes_a_generated_enum_a_key() {
    mod words {
        phf::phf_items!("examples/data/six-keywords.txt", enum = Word, derive = phf::PhfHash);
    }
    static FIRST: Set<words::Word> = phf::phf_set! { words::Word::ALL[0] };
    assert!(
        words::Word::ALL
            .iter()
            .map(|word| FIRST.contains(word))
            .eq((0..6).map(|at| at == 0))
    );
}
