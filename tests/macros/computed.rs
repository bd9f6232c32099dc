//! Keys that only the compiler can evaluate.

use phf::{Map, OrderedMap, OrderedSet, PhfHash, Set};
use phf::{phf_map, phf_ordered_map, phf_ordered_set, phf_set};

use crate::keys::check;

const NAME: &str = "name";
const LONG: &str = "a key that is longer than any cell, and so is hashed block after block";
const BYTES: &[u8] = b"bytes";
const ARRAY: [u8; 2] = *b"ab";
const BORROWED: &[u8; 2] = b"cd";
const SEVEN: u8 = 7;
const LETTER: char = 'é';

#[derive(Debug, PartialEq, Eq, PhfHash)]
#[repr(i8)]
enum Level {
    /// Documented.
    Low = -1,
    Middle,
    #[cfg(any())]
    Absent,
    High = 1 << 4,
    Unlisted,
    #[deprecated]
    Retired,
}

#[test]
fn strings() {
    static STATIC: &str = "static";
    check!(
        &str,
        |key| *key,
        [
            NAME,
            "literal",
            "",
            LONG,
            concat!("a", 1),
            stringify!(word),
            module_path!(),
            STATIC
        ],
        ["NAME", "a", "nam", "\0"]
    );
}

#[test]
fn byte_strings() {
    check!(
        &[u8],
        |key| *key,
        [BYTES, b"x", BORROWED, &ARRAY, NAME.as_bytes()],
        [b"", b"a"]
    );
    check!(
        [u8; 2],
        |key| &key[..],
        [ARRAY, *BORROWED, [SEVEN, 1], [1, 7], [0; 2]],
        [[7, 7]]
    );
}

#[test]
fn integers_chars_and_casts() {
    check!(
        u8,
        |key| key,
        [
            SEVEN,
            8,
            SEVEN + 2,
            u8::MAX,
            LETTER as u8,
            Level::High as u8
        ],
        [0, 6]
    );
    check!(
        i64,
        |key| key,
        [i64::MIN, -1, -(SEVEN as i64), LETTER as i64],
        [0, 7]
    );
    check!(u128, |key| key, [u128::MAX, u64::MAX as u128], [0]);
    check!(
        usize,
        |key| key,
        [size_of::<Result<u8, u8>>(), NAME.len()],
        [0]
    );
    check!(char, |key| key, [LETTER, 'e', 65 as char, char::MAX], ['a']);
    check!(bool, |key| key, [SEVEN > 1], [false]);
}

#[test]
fn expressions_take_the_tables_type() {
    check!(u32, |key| key, [1 << 31, !0], [0]);
    check!(u64, |key| key, [1 << 31, 1 << 40, !0], [0xffff_ffff]);
    check!(
        (u8, (u64, i8)),
        |key| key,
        [(!0, (!0, !0)), (1, (1 << 63, 2))],
        [(0, (0, 0))]
    );
}

#[test]
fn enum_variants() {
    const ALIAS: Level = Level::Middle;
    use Level::High;
    check!(
        Level,
        |key| key,
        [Level::Low, ALIAS, High],
        [Level::Unlisted]
    );
    check!(
        (Level, &str),
        |key| key,
        [(Level::Low, NAME), (Level::Low, "other"), (High, NAME)],
        [(High, "other")]
    );

    #[derive(PartialEq, Eq, PhfHash)]
    enum Never {}
    static NONE: Set<Never> = phf_set! {};
    assert!(NONE.is_empty());
}

#[test]
fn alternatives() {
    static MAP: Map<Level, u8> = phf_map! { Level::Low | Level::High => 1, Level::Middle => 2 };
    assert_eq!(
        [MAP[&Level::Low], MAP[&Level::Middle], MAP[&Level::High]],
        [1, 2, 1]
    );
}

#[test]
#[forbid(long_running_const_eval)]
fn long_keys_need_no_attribute() {
    const LONG: &[u8] = &[b'x'; 1000];
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => { phf_ordered_set! { $((100 * $a + 10 * $b + $c, LONG),)* } };
    }
    static SET: OrderedSet<(u16, &[u8])> = crate::thousand!(table);
    assert!((0..1000).all(|number| SET.get_index(&(number, LONG)) == Some(number.into())));
    assert!(!SET.contains(&(0, &LONG[1..])));
}

#[test]
fn a_thousand_keys() {
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => { phf_ordered_set! { $(concat!("key ", $a, $b, $c),)* } };
    }
    static SET: OrderedSet<&str> = crate::thousand!(table);
    for number in 0..2000 {
        let found = SET.get_index(format!("key {number:03}").as_str());
        assert_eq!(found, (number < 1000).then_some(number));
    }
}
