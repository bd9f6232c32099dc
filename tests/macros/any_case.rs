//! Tables with the option `ignore_ascii_case`.

use phf::{Map, OrderedMap, OrderedSet, Set, phf_map, phf_ordered_map, phf_ordered_set, phf_set};

const HOST: &str = "Host";

#[test]
fn only_ascii_letters_match_in_either_case() {
    const KEYS: [&str; 6] = ["", "A", "Host", "[@`{", "Élan", "Content-Security-Policy"];
    static LITERAL: OrderedSet<&str> = phf_ordered_set! {
        ignore_ascii_case, "", "A", "Host", "[@`{", "Élan", "Content-Security-Policy",
    };
    static COMPUTED: OrderedSet<&str> = phf_ordered_set! {
        ignore_ascii_case, "", "A", HOST, "[@`{", "Élan", "Content-Security-Policy",
    };
    // Every key, with each of its bytes changed to every value.
    let mut queries = vec![Vec::new()];
    for key in KEYS {
        for (at, byte) in (0..key.len()).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            let mut query = key.to_ascii_uppercase().into_bytes();
            query[at] = byte;
            queries.push(query);
        }
    }
    for set in [&LITERAL, &COMPUTED] {
        assert!(set.iter().eq(&KEYS));
        for query in &queries {
            let expected = KEYS
                .iter()
                .position(|key| key.as_bytes().eq_ignore_ascii_case(query));
            assert_eq!(set.contains_bytes(query), expected.is_some(), "{query:?}");
            if let Ok(text) = std::str::from_utf8(query) {
                assert_eq!(set.get_index(text), expected, "{text:?}");
            }
        }
    }
}

#[test]
fn every_macro_takes_the_option() {
    static MAP: Map<&str, u8> = phf_map! { ignore_ascii_case, "Content-Type" | "CT" => 1 };
    static BYTES: OrderedMap<&[u8], u8> =
        phf_ordered_map! { ignore_ascii_case, b"\xffa" => 1, b"a" => 2 };
    static ARRAYS: Set<[u8; 2]> = phf_set! { ignore_ascii_case, *b"Ok", [b'n', b'O'] };
    static EMPTY: Set<&str> = phf_set! { ignore_ascii_case, };
    assert_eq!(MAP.get_entry("content-TYPE"), Some((&"Content-Type", &1)));
    assert_eq!((MAP["ct"], MAP.get_bytes(b"cT")), (1, Some(&1)));
    assert_eq!((BYTES[&b"\xffA"[..]], BYTES[&b"A"[..]]), (1, 2));
    assert!(ARRAYS.contains(&b"oK"[..]) && ARRAYS.contains(&b"No"[..]));
    assert!(!EMPTY.contains(""));
}

#[test]
fn cfg_chooses_between_spellings() {
    macro_rules! check {
        ($host:expr) => {{
            static MAP: Map<&str, u8> = phf_map! {
                ignore_ascii_case,
                #[cfg(not(test))]
                "HOST" => 1,
                #[cfg(test)]
                $host => 2,
                #[cfg(not(test))]
                "Date" => 3,
            };
            assert_eq!(MAP.get_entry("hosT"), Some((&"Host", &2)));
            assert_eq!(MAP.get("date"), None);
        }};
    }
    check!("Host");
    check!(HOST);
}

#[test]
fn each_set_says_which_keys_it_has() {
    static LARGE: Set<&str> = phf_set! { ignore_ascii_case, "Host", "Date", "Age" };
    static SMALL: Set<&str> = phf_set! { ignore_ascii_case, "HOST", "date" };
    static EXACT: Set<&str> = phf_set! { "host", HOST };
    fn sorted<'a>(keys: impl Iterator<Item = &'a &'a str>) -> Vec<&'a str> {
        let mut keys = Vec::from_iter(keys.copied());
        keys.sort_unstable();
        keys
    }
    assert_eq!(sorted(LARGE.intersection(&SMALL)), ["Date", "Host"]);
    assert_eq!(sorted(SMALL.intersection(&LARGE)), ["HOST", "date"]);
    assert_eq!(sorted(SMALL.union(&LARGE)), ["Age", "HOST", "date"]);
    assert_eq!(sorted(SMALL.symmetric_difference(&LARGE)), ["Age"]);
    assert!(SMALL.is_subset(&LARGE) && EXACT.is_subset(&SMALL));
    assert_eq!(sorted(LARGE.intersection(&EXACT)), ["Host"]);
    assert_eq!(sorted(EXACT.intersection(&LARGE)), ["Host", "host"]);

    assert_eq!(SMALL, phf_set! { ignore_ascii_case, "date", "HOST" });
    assert_ne!(SMALL, phf_set! { ignore_ascii_case, "date", "host" });
}

#[test]
fn sets_are_disjoint_only_if_neither_has_a_key_of_the_other() {
    static ANY: Set<&str> = phf_set! { ignore_ascii_case, "Host" };
    static UPPER: Set<&str> = phf_set! { "HOST" };
    static OTHER: Set<&str> = phf_set! { "Date" };
    assert!(!ANY.is_disjoint(&UPPER) && !UPPER.is_disjoint(&ANY));
    assert!(ANY.is_disjoint(&OTHER) && OTHER.is_disjoint(&ANY));

    static DIRECTIVES: phf::PackedSet = phf::phf_include!(
        "tests/macros/data/directives.txt",
        keys_only,
        ignore_case,
        emit = packed
    );
    let bytes = phf::PackedBuilder::from_iter([("#ELSE", ())])
        .build()
        .unwrap();
    let upper = phf::PackedSet::<&str>::from_bytes(&bytes).unwrap();
    assert!(!DIRECTIVES.is_disjoint(&upper) && !upper.is_disjoint(&DIRECTIVES));
}
