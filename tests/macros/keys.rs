//! Every kind of literal key.

use phf::{Map, OrderedMap, OrderedSet, Set, phf_map, phf_ordered_map, phf_ordered_set, phf_set};

/// Builds all four tables, and looks up each key and each of the misses.
macro_rules! check {
    ($type:ty, |$key:ident| $query:expr, [$($hit:expr),*], [$($miss:expr),*]) => {{
        static MAP: Map<$type, &str> = phf_map! { $($hit => stringify!($hit)),* };
        const ORDERED_MAP: OrderedMap<$type, &str> =
            phf_ordered_map! { $($hit => stringify!($hit),)* };
        const SET: Set<$type> = phf_set! { $($hit),* };
        static ORDERED_SET: OrderedSet<$type> = phf_ordered_set! { $($hit,)* };
        let hits: &[($type, &str)] = &[$(($hit, stringify!($hit))),*];
        let misses: &[$type] = &[$($miss),*];
        assert_eq!([MAP.len(), ORDERED_MAP.len(), SET.len(), ORDERED_SET.len()], [hits.len(); 4]);
        for (position, ($key, value)) in hits.iter().enumerate() {
            assert_eq!(MAP.get_entry($query), Some(($key, value)));
            assert_eq!(ORDERED_MAP.get_entry($query), Some(($key, value)));
            assert_eq!(SET.get_key($query), Some($key));
            assert_eq!(ORDERED_SET.get_index($query), Some(position));
        }
        for $key in misses {
            assert_eq!((MAP.get($query), ORDERED_MAP.get($query)), (None, None), "{:?}", $key);
            assert!(!SET.contains($query) && !ORDERED_SET.contains($query), "{:?}", $key);
        }
    }};
}
pub(crate) use check;

#[test]
fn strings() {
    check!(
        &str,
        |key| *key,
        [
            "",
            "a",
            "\0",
            "a\0",
            "\n\r\t\\\'\"",
            "\x41\u{1F6_00}",
            "é",
            r"\n",
            r##"a"#b"##,
            "two \
             lines",
            "a key that is longer than any cell, with its difference -> 1 <- in the very middle of it",
            "a key that is longer than any cell, with its difference -> 2 <- in the very middle of it"
        ],
        [
            "b",
            "\0\0",
            "A",
            "\n",
            "two",
            "a key that is longer than any cell, with its difference -> 3 <- in the very middle of it"
        ]
    );
}

#[test]
fn byte_strings_and_arrays() {
    check!(
        &[u8],
        |key| *key,
        [b"", b"ab", b"\xff\x00", br"\x", &[1, 2, 3]],
        [b"a", b"\xff"]
    );
    check!(&[u8; 2], |key| *key, [b"ab", b"ba"], [b"aa"]);
    check!(
        [u8; 2],
        |key| &key[..],
        [*b"ab", [0, 255], [b'x', 1_u8]],
        [[0, 0], *b"ba"]
    );
}

#[test]
fn bytes_chars_and_bools() {
    check!(u8, |key| key, [b'a', b'\xff', b'\'', 0], [b'b', 1]);
    check!(
        char,
        |key| key,
        ['a', '\0', '\'', 'é', '\u{10ffff}'],
        ['b', 'e']
    );
    check!(bool, |key| key, [true, false], []);
    check!(bool, |key| key, [true], [false]);
}

#[test]
fn integers_take_the_tables_type() {
    check!(u8, |key| key, [0, 255, 0x10, 0o7, 0b11], [1, 254]);
    check!(i8, |key| key, [-128, -1, 0, 127], [1, -127]);
    check!(u16, |key| key, [65_535, 256], [0]);
    check!(i16, |key| key, [-32_768, 32_767], [0, -1]);
    check!(u32, |key| key, [0xffff_ffff, 0x1f32, 1], [0]);
    check!(i32, |key| key, [-2_147_483_648, 2_147_483_647], [0]);
    check!(
        u64,
        |key| key,
        [0xffff_ffff_ffff_ffff, 0x1_0000_0000, 0],
        [0xffff_ffff]
    );
    check!(i64, |key| key, [-0x8000_0000_0000_0000, -1, 1], [0]);
    check!(usize, |key| key, [0, 4_000_000_000], [1]);
    check!(isize, |key| key, [-5, 5], [0]);
    check!(
        u128,
        |key| key,
        [
            0xffff_ffff_ffff_ffff_ffff_ffff_ffff_ffff,
            0x1_0000_0000_0000_0001,
            1
        ],
        [0xffff_ffff_ffff_ffff, 0x2_0000_0000_0000_0001]
    );
    check!(
        i128,
        |key| key,
        [-0x8000_0000_0000_0000_0000_0000_0000_0000, -1],
        [0]
    );
}

#[test]
fn integers_with_suffixes() {
    check!(i64, |key| key, [1_i64, 2, -3i64, -(4), (5)], [3, 4]);
    let inferred = phf_set! { 1, 300_u16 };
    assert!(inferred.contains(&300));
}

#[test]
fn tuples() {
    check!(
        (&str, u32),
        |key| key,
        [("a", 1), ("a", 2), ("b", 1)],
        [("b", 2), ("", 1)]
    );
    check!(
        (&str, &str),
        |key| key,
        [("ab", "c"), ("a", "bc"), ("", "abc")],
        [("abc", "")]
    );
    check!((&str,), |key| key, [("a",), ("b",)], [("c",)]);
    check!(
        ((i16, char), ([u8; 1], (bool,))),
        |key| key,
        [
            ((-300, 'a'), ([1], (true,))),
            ((300, 'a'), (*b"x", (true,)))
        ],
        [((-300, 'a'), ([1], (false,)))]
    );
    type Twelve = (u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, u8, i32);
    check!(
        Twelve,
        |key| key,
        [(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 1200)],
        [(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 1200)]
    );
}

#[test]
fn empty_tables() {
    check!(&str, |key| *key, [], ["", "a"]);
    check!(u32, |key| key, [], [0, 1]);
}

#[test]
fn alternatives_share_a_value() {
    static MAP: OrderedMap<&str, u8> =
        phf_ordered_map! { "+" | "add" => 1, | "-" | "sub" => 2 | 4 };
    let entries: Vec<_> = MAP.entries().map(|(key, value)| (*key, *value)).collect();
    assert_eq!(entries, [("+", 1), ("add", 1), ("-", 6), ("sub", 6)]);
    static SET: Set<i8> = phf_set! { -1 | 1, (2 | 4) };
    assert!((-9..9).filter(|key| SET.contains(key)).eq([-1, 1, 6]));
}

#[test]
fn keys_forwarded_as_any_fragment() {
    macro_rules! forward {
        ($literal:literal, $expression:expr, $pattern:pat, $token:tt, $field:literal) => {
            phf_set! { $literal, $expression, $pattern, $token, -$field }
        };
    }
    static SET: Set<i32> = forward!(-1, -2, 3 | 4, 5, 6);
    assert!(
        (-9..9)
            .filter(|key| SET.contains(key))
            .eq([-6, -2, -1, 3, 4, 5])
    );

    macro_rules! within {
        ($text:expr, $bytes:literal) => {
            phf_set! { ($text, *$bytes) }
        };
    }
    static PAIRS: Set<(&str, [u8; 1])> = within!("a", b"b");
    assert!(PAIRS.contains(&("a", *b"b")));
}

#[test]
fn a_thousand_keys() {
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => { phf_map! { $(($a, $b, $c) => $a * 100 + $b * 10 + $c,)* } };
    }
    #[allow(clippy::erasing_op, clippy::identity_op)]
    static MAP: Map<(u8, u8, u8), u16> = crate::thousand!(table);
    for number in 0..2000 {
        let key = (
            (number / 100) as u8,
            (number / 10 % 10) as u8,
            (number % 10) as u8,
        );
        assert_eq!(MAP.get(&key), (number < 1000).then_some(&number));
    }
}

#[test]
fn queries_need_not_be_static() {
    static WORDS: Map<&str, u8> = phf_map! { "a" => 1 };
    static PAIRS: Map<(&str, u8), u8> = phf_map! { ("a", 1) => 2 };
    static NESTED: Map<(&str, (u8, &str)), u8> = phf_map! { ("a", (1, "a")) => 3 };
    static BYTES: Set<&[u8]> = phf_set! { b"a" };
    fn borrowed(word: &str) -> [Option<&'static u8>; 2] {
        [WORDS.get(word), PAIRS.get(&(word, 1))]
    }
    fn copied(word: &str) -> Option<u8> {
        NESTED.get(&(word, (1, word))).copied()
    }
    let word = String::from("a");
    assert_eq!(borrowed(&word), [Some(&1), Some(&2)]);
    assert_eq!(copied(&word), Some(3));
    assert!(BYTES.contains(word.as_bytes()));
}

#[test]
#[allow(overflowing_literals)]
fn a_suffixed_literal_wraps_where_the_lint_allows() {
    check!(
        i32,
        |key| key,
        [0x8000_4005_i32, 0, -0x8000_0001_i32],
        [0x4005]
    );
    check!(u8, |key| key, [257_u8, 2], [0]);
    check!((i8, u8), |key| key, [(0xff_i8, 1), (1, 1)], [(0, 1)]);
}

#[test]
fn a_run_of_integers_has_no_other_key() {
    static STEPS: phf::OrderedSet<i64> = phf::phf_ordered_set! { -8, -4, 0, 4 };
    static SHUFFLED: phf::OrderedSet<i64> = phf::phf_ordered_set! { 4, -8, 0, -4 };
    static WIDE: phf::Set<i128> = phf::phf_set! { -8, -4, 0, 4 };
    let far = (0..64).map(|bit| 1_i64 << bit);
    for query in (-20..20).chain(far) {
        for set in [&STEPS, &SHUFFLED] {
            assert_eq!(
                set.get_index(&query),
                set.iter().position(|key| *key == query)
            );
        }
        assert_eq!(WIDE.contains(&query.into()), STEPS.contains(&query));
        assert!(!WIDE.contains(&(i128::from(query) + (1 << 64))));
    }
}

#[test]
fn a_table_of_strings_takes_bytes() {
    const ELAN: &str = "élan";
    static LITERAL: phf::Map<&str, u8> = phf::phf_map! { "" => 0, "élan" => 1 };
    static COMPUTED: phf::Map<&str, u8> = phf::phf_map! { "" => 0, ELAN => 1 };
    for map in [LITERAL, COMPUTED] {
        let queries = [&b""[..], "élan".as_bytes(), b"\xc3", b"\xc3\xfflan"];
        assert_eq!(
            queries.map(|query| map.get_bytes(query).copied()),
            [Some(0), Some(1), None, None]
        );
    }
    assert!(!phf::Set::<&str>::new().contains_bytes(b""));
}
