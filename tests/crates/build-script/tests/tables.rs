use std::collections::HashMap;
use std::hash::Hasher;

use build_script_tests::keys::{self, Route};
use build_script_tests::*;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

/// A query type of the user's, which reaches the table through `PhfHash` alone.
#[derive(PartialEq, Eq)]
struct Borrowed<'a>(&'a str);

impl phf::PhfHash for Borrowed<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        self.0.phf_hash(state);
    }
}

#[test]
fn strings_agree_with_hash_map() {
    let mut queries = keys::words(0, 95);
    queries.extend(keys::words(0, 95).iter().map(|word| word.to_uppercase()));
    for ((shortest, longest), (map, ordered, packed, ascii)) in keys::LENGTHS.iter().zip(&BY_LENGTH)
    {
        let words = keys::words(*shortest, *longest);
        let oracle: HashMap<&str, u32> = words.iter().map(String::as_str).zip(0..).collect();
        let folded: HashMap<String, u32> = words
            .iter()
            .map(|w| w.to_ascii_lowercase())
            .zip(0..)
            .collect();
        for query in &queries {
            let expected = oracle.get(query.as_str());
            assert_eq!(map.get(query.as_str()), expected, "{query:?}");
            assert_eq!(map.get_bytes(query.as_bytes()), expected);
            assert_eq!(ordered.contains_bytes(query.as_bytes()), expected.is_some());
            assert_eq!(
                ordered.get_index(query.as_str()),
                expected.map(|i| *i as usize)
            );
            assert_eq!(packed.get(query), expected.copied());
            let expected = folded.get(&query.to_ascii_lowercase());
            assert_eq!(
                ascii.get(&Ascii::new(query.as_str())),
                expected,
                "{query:?}"
            );
        }
        assert_eq!(
            HashMap::from_iter(map.entries().map(|(k, v)| (*k, *v))),
            oracle
        );
        assert!(ordered.keys().eq(&words) && packed.keys().eq(&words));
    }
}

impl phf::PhfEq<Borrowed<'_>> for &str {
    fn phf_eq(&self, other: &Borrowed<'_>) -> bool {
        *self == other.0
    }
}

#[test]
fn a_users_query_type_finds_inline_keys() {
    for (map, ..) in &BY_LENGTH {
        for query in keys::words(0, 95) {
            assert_eq!(map.get(&Borrowed(&query)), map.get(query.as_str()));
        }
    }
}

#[test]
fn text_stays_text() {
    for text in keys::HOSTILE {
        assert!(HOSTILE.contains(text));
        assert_eq!(PACKED_HOSTILE.get(text), Some(text));
    }
    assert!(PACKED_BYTES.iter().eq((0..=255).map(|byte| [byte; 3])));
    assert_eq!(
        (SLICES.get(&b"\xff\0"[..]), SLICES.get(&[][..])),
        (Some(&0), Some(&1))
    );
    assert_eq!(
        (ARRAYS.get(&b"cd"[..]), ARRAYS.get(&b"c"[..])),
        (Some(&1), None)
    );
}

#[test]
fn case_folds_as_each_crate_says() {
    let long = "lONG".repeat(40);
    for found in ["STRASSE", "straße", "\u{212a}elvin", &long] {
        assert!(UNICASE_ASCII.contains(&UniCase::new(found)), "{found}");
    }
    for found in ["MASSE", "éLAN", "PLAIN"] {
        assert!(UNICASE.contains(&UniCase::new(found)), "{found}");
    }
    for missing in ["", "Elan", &long[1..]] {
        assert!(!UNICASE.contains(&UniCase::new(missing)));
        assert!(!UNICASE_ASCII.contains(&UniCase::new(missing)));
    }
    let uncased = ["HOST", "ÉLAN", &long, "élan"].map(|key| UNCASED.contains(UncasedStr::new(key)));
    assert_eq!(uncased, [true, true, true, false]);
}

#[test]
fn a_run_of_low_halves_is_not_a_run_of_wide_keys() {
    let found = [0, 1, 2, 1 << 64, 1 + (1 << 64)].map(|key| WIDE_RUN.get(&key).copied());
    assert_eq!(found, [Some(0), None, Some(2), None, Some(1)]);
}

#[test]
fn integers_find_their_positions() {
    for n in -300..1300 {
        let dense = (-200..200).contains(&n).then_some((n + 200) as u32);
        assert_eq!(DENSE.get(&(n as i16)).copied(), dense);
        let step = ((100..900).contains(&n) && n % 16 == 4).then(|| (n as u32 - 100) / 16);
        assert_eq!(STEPS.get(&(n as u64)).copied(), step);
        let gaps = ((0..1200).contains(&n) && n % 3 == 0).then_some(n as u32 / 3);
        assert_eq!(GAPS.get(&(n as u32)).copied(), gaps);
    }
    for i in 0..500 {
        let key = 1_000_003 * i as usize;
        assert_eq!(
            (SPREAD.get(&key), SPREAD.get(&(key + 1))),
            ((i < 400).then_some(&i), None)
        );
        assert_eq!(PACKED_SPREAD.get(&key), (i < 400).then_some(-(i as isize)));
    }
    assert_eq!(
        (SIGNED[&-70_000], SIGNED[&-1], SIGNED.get(&1)),
        (0, 1, None)
    );
    assert_eq!(
        [i128::MIN, -1, u64::MAX.into(), i128::MAX].map(|key| WIDE[&key]),
        [0, 1, 2, 3]
    );
    assert_eq!(
        ['\'', '\\', '\n', 'é', char::MAX].map(|key| CHARS[&key]),
        [0, 1, 2, 3, 4]
    );
    assert_eq!((BOOLS[&false], BOOLS[&true]), (0, 1));
}

#[test]
fn compound_keys_take_short_lived_queries() {
    let text = String::from("abc");
    assert_eq!([2, 1, 0].map(|at| PAIRS[&text.split_at(at)]), [0, 1, 2]);
    assert_eq!(
        NESTED.get(&((&text[..1], 1), UniCase::new(&text[1..2]))),
        Some(&0)
    );
    assert_eq!(NESTED[&((&text[..1], 1), UniCase::new(&text[1..2]))], 0);
    assert_eq!(
        NESTED.get(&((&text[..2], 1), UniCase::new(&text[1..2]))),
        None
    );
    assert_eq!(
        [&[][..], &[0], &[0, 0], &[1, 2]].map(|key| LISTS[key]),
        [0, 1, 2, 3]
    );
    assert_eq!((SINGLES[&(2,)], SINGLES.get(&(3,))), (1, None));
    assert_eq!(
        (ROUTES[&Route("/", 443)], ROUTES.get(&Route("/", 8))),
        (1, None)
    );
}

#[test]
fn empty_maps_answer_nothing() {
    const NEW: phf::Map<&str, u32> = phf::Map::new();
    for map in [&EMPTY, &NEW, &phf::Map::default()] {
        assert!(map.is_empty() && !map.contains_key("") && !map.contains_key("key"));
        assert_eq!(map, &EMPTY);
    }
    assert_eq!(phf::Map::<u8, u8>::new().get(&0), None);
}

#[test]
fn ordered_tables_keep_their_order() {
    const LEN: usize = ORDER.len();
    assert_eq!(
        format!("{COLORS:?}"),
        r#"{"red": 1, "green": 2, "blue": 3}"#
    );
    assert_eq!(
        serde_json::to_string(&COLORS).unwrap(),
        r#"{"red":1,"green":2,"blue":3}"#
    );
    assert_eq!(
        (COLORS.index(1), COLORS.index(3)),
        (Some((&"green", &2)), None)
    );
    assert_eq!(
        (COLORS.get_entry("blue"), COLORS.get_key("red")),
        (Some((&"blue", &3)), Some(&"red"))
    );
    let values: phf::ordered_map::Values<'_, &str, u32> = COLORS.values();
    assert_eq!(
        (values.len(), format!("{values:?}")),
        (3, "[1, 2, 3]".to_owned())
    );
    assert!(values.rev().eq(&[3, 2, 1]));

    assert_eq!(format!("{ORDER:?}"), "{30, 10, 20}");
    assert_eq!(serde_json::to_string(&ORDER).unwrap(), "[30,10,20]");
    assert_eq!(
        (LEN, ORDER.get_index(&20), ORDER.index(1)),
        (3, Some(2), Some(&10))
    );
}

#[test]
fn sets_compare_by_their_keys() {
    assert_eq!(ABC, CBA);
    assert!(ABC != AB && AB != XY);
    assert!(AB.is_subset(&ABC) && !ABC.is_subset(&AB));
    assert!(ABC.is_superset(&AB) && !AB.is_superset(&ABC));
    assert!(XY.is_disjoint(&ABC) && !AB.is_disjoint(&ABC));
}

#[test]
fn values_may_be_any_constant() {
    let (successor, text, inner) = &VALUES["a"];
    assert_eq!((successor(1), text.len(), inner.contains(&2)), (2, 0, true));
}

#[test]
#[should_panic = "invalid key"]
fn indexing_by_a_missing_key_panics() {
    let _ = COLORS["black"];
}

#[test]
fn a_function_may_return_a_reference_to_its_table() {
    assert!(build_script_tests::promoted().contains(&2));
}

#[test]
fn a_path_to_the_type_alone_is_enough() {
    assert_eq!(SLICES_BY_PATH.get(&[2, 3][..]), Some(&2));
    assert_eq!(BYTES_BY_PATH.get_index(&b"bc"[..]), Some(1));
    assert!((0..=255).filter(|key| RANGE_BY_PATH.contains(key)).eq(3..9));
}

#[test]
fn a_builder_can_ignore_case() {
    assert_eq!(ANY_CASE.get_key("hOST"), Some(&"Host"));
    assert!(ANY_CASE.contains("ÉLAN") && !ANY_CASE.contains("élan"));
    assert!(ANY_CASE.contains_bytes("lONG".repeat(40).as_bytes()));
    let queries = [&b"\xffGET"[..], b"get", b"\xdfget"];
    assert_eq!(
        queries.map(|query| ANY_CASE_BYTES.get_index(query)),
        [Some(0), Some(1), None]
    );
    assert_eq!(ANY_CASE_EMPTY.get(""), None);

    for key in ["Host".to_owned(), "Long".repeat(2000)] {
        let mut set = phf_codegen::Set::from_iter([key.clone(), key.to_uppercase()]);
        assert!(set.try_build().is_ok());
        let cause = set.ignore_ascii_case(true).try_build().unwrap_err().cause();
        assert_eq!(
            cause,
            phf_codegen::BuildError::Duplicate {
                first: 0,
                second: 1
            }
        );
    }
}
