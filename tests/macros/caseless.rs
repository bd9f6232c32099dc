//! Keys of the crates `unicase` and `uncased`.

use phf::{Map, OrderedMap, OrderedSet, Set, phf_map, phf_ordered_map, phf_ordered_set, phf_set};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use crate::keys::check;

const NAME: &str = "Named";
const EXACT: &str = "Sixty-Four Bytes, Which Is Exactly One Chunk Of A Hashed Key....";
const LONG: &str =
    "A Key That Is Longer Than One Chunk Of Sixty-Four Bytes, And So Is Hashed In Two";

/// Checks a table of literals, and the same with constants among them.
macro_rules! check_cases {
    ($type:ty, $key:path, $query:path) => {{
        static LITERAL: OrderedSet<$type> = phf_ordered_set! {
            $key(""), $key("Content-Type"), $key("[@`{"), $key("Named"),
            $key("Sixty-Four Bytes, Which Is Exactly One Chunk Of A Hashed Key...."),
            $key("A Key That Is Longer Than One Chunk Of Sixty-Four Bytes, And So Is Hashed In Two"),
        };
        static COMPUTED: OrderedSet<$type> = phf_ordered_set! {
            $key(""), $key("Content-Type"), $key("[@`{"), $key(NAME), $key(EXACT), $key(LONG),
        };
        assert_eq!(EXACT.len(), 64);
        for set in [&LITERAL, &COMPUTED] {
            let keys = ["", "Content-Type", "[@`{", NAME, EXACT, LONG];
            for (position, key) in keys.into_iter().enumerate() {
                for key in [key.to_owned(), key.to_lowercase(), key.to_uppercase()] {
                    assert_eq!(set.get_index(&$query(key.as_str())), Some(position), "{key}");
                    assert_eq!(set.get_index(&$query((key + "x").as_str())), None);
                }
            }
            assert!(!set.contains(&$query("{`@[")));
        }
    }};
}

#[test]
#[allow(clippy::needless_borrow)]
fn ascii_letters_match_in_either_case() {
    check_cases!(UniCase<&str>, UniCase::ascii, UniCase::new);
    check_cases!(
        UniCase<&str>,
        unicase::UniCase::<&str>::unicode,
        UniCase::unicode
    );
    check_cases!(Ascii<&str>, Ascii::new, Ascii::new);
}

#[test]
fn uncased_strings() {
    static LITERAL: Set<&UncasedStr> = phf_set! { UncasedStr::new("Host"), UncasedStr::new("É") };
    static COMPUTED: Set<&UncasedStr> =
        phf_set! { UncasedStr::new("Host"), UncasedStr::new("É"), UncasedStr::new(LONG) };
    for set in [&LITERAL, &COMPUTED] {
        assert!(set.contains(UncasedStr::new(&String::from("hOST"))));
        assert!(set.contains(UncasedStr::new("É")) && !set.contains(UncasedStr::new("é")));
    }
    assert!(COMPUTED.contains(UncasedStr::new(&LONG.to_uppercase())));
}

#[test]
fn unicode_folds_beyond_ascii() {
    static LITERAL: OrderedSet<UniCase<&str>> = phf_ordered_set! {
        UniCase::unicode("Maße"), UniCase::unicode("ΣΊΣΥΦΟΣ"), UniCase::ascii("kelvin"),
    };
    static COMPUTED: OrderedSet<UniCase<&str>> = phf_ordered_set! {
        UniCase::unicode("Maße"), UniCase::unicode("ΣΊΣΥΦΟΣ"), UniCase::ascii("kelvin"),
        UniCase::ascii(NAME),
    };
    for set in [&LITERAL, &COMPUTED] {
        let find = |key: &str| set.get_index(&UniCase::new(key));
        let found = [
            "MASSE",
            "maße",
            "σίσυφος",
            "\u{212a}elvin",
            "mase",
            "σισυφος",
        ]
        .map(find);
        assert_eq!(found, [Some(0), Some(0), Some(1), Some(2), None, None]);
    }
}

#[test]
fn in_tuples() {
    check!(
        (UniCase<&str>, u8),
        |key| key,
        [(UniCase::ascii("a"), 1), (UniCase::unicode("É"), 1)],
        [(UniCase::ascii("a"), 2)]
    );
    static MAP: Map<(u8, Ascii<&str>), u8> = phf_map! { (1, Ascii::new("Get")) => 2 };
    let word = String::from("GET");
    assert_eq!(MAP.get(&(1, Ascii::new(word.as_str()))), Some(&2));
}

#[test]
fn long_fields_of_a_tuple_keep_their_boundaries() {
    const A: &str = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa";
    const AA: &str = concat!(
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
        "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
    );
    check!(
        (Ascii<&str>, Ascii<&str>),
        |key| key,
        [
            (Ascii::new(AA), Ascii::new(A)),
            (Ascii::new(A), Ascii::new(AA))
        ],
        [(Ascii::new(A), Ascii::new(A))]
    );
}
