//! Users keep generated source and table files, so format version 1 must work for ever.
//!
//! Never regenerate or edit `fixtures/`. If a test here fails, the change broke users' tables: it
//! needs a new format version beside this one.

extern crate phf_fks as phf;

mod keys;

use std::fmt::Debug;

use phf::{PackedMap, PackedSet};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

include!("fixtures/tables.rs");
include!("fixtures/packed.rs");

const STRINGS_FILE: &[u8] = include_bytes!("fixtures/strings.phf");
const NUMBERS_FILE: &[u8] = include_bytes!("fixtures/numbers.phf");
const SET_FILE: &[u8] = include_bytes!("fixtures/set.phf");
const SUMMED_FILE: &[u8] = include_bytes!("fixtures/summed.phf");

/// The arguments of [`keys::texts`] for each of `TEXTS` and of `PACKED_TEXTS`.
const SHAPES: [(usize, bool); 5] = [(15, true), (31, true), (47, true), (63, true), (31, false)];

/// Checks `get` against a linear search of `keys`, for each of `keys` and `others`.
#[track_caller]
fn check<K: PartialEq + Debug>(keys: &[K], others: &[K], get: impl Fn(&K) -> Option<u32>) {
    for query in keys.iter().chain(others) {
        let position = keys.iter().position(|key| key == query);
        assert_eq!(get(query), position.map(|at| at as u32), "{query:?}");
    }
}

fn other_texts() -> Vec<String> {
    let texts = keys::texts(63, true);
    let changed = texts.iter().map(|key| key.replacen('_', "-", 1));
    changed.chain(texts.clone()).collect()
}

#[test]
fn the_fixtures_are_as_they_were_committed() {
    let sources = [
        include_bytes!("fixtures/tables.rs").as_slice(),
        include_bytes!("fixtures/packed.rs"),
    ];
    let all = [
        sources[0],
        sources[1],
        STRINGS_FILE,
        NUMBERS_FILE,
        SET_FILE,
        SUMMED_FILE,
    ]
    .concat();
    let step = |sum: u64, byte: &u8| sum.wrapping_mul(257).wrapping_add((*byte).into());
    assert_eq!(all.iter().fold(0, step), 0x2c4f_890c_70d5_26dd);
}

#[test]
fn string_source_keeps_working() {
    let others = other_texts();
    for (at, (longest, middles)) in SHAPES.into_iter().enumerate() {
        let keys = keys::texts(longest, middles);
        check(&keys, &others, |key| TEXTS[at].get(key.as_str()).copied());
        check(&keys, &others, |key| PACKED_TEXTS[at].get(key));
        assert!(PACKED_TEXTS[at].keys().eq(&keys));
    }
    let keys = keys::texts(15, true);
    let position = |key: &String| ORDERED.get_index(key.as_str()).map(|at| at as u32);
    check(&keys, &others, position);
    assert!(ORDERED.iter().eq(&keys));
}

#[test]
fn caseless_source_keeps_working() {
    let (keys, others) = (keys::texts(31, true), other_texts());
    check(&keys, &others, |key| {
        let loud = key.to_uppercase();
        let found = PACKED_CASELESS.get(&loud);
        assert_eq!(ASCII.get(&Ascii::new(loud.as_str())).copied(), found);
        assert_eq!(UNCASED.contains(UncasedStr::new(&loud)), found.is_some());
        found
    });
    check(&keys::UNICODE, &["Mase"], |key| {
        UNICODE.get(&UniCase::new(&*key.to_uppercase())).copied()
    });
}

#[test]
fn source_with_other_keys_keeps_working() {
    let others = Vec::from_iter(-100..100);
    let sets = [keys::run(), keys::gaps(), keys::scattered(), keys::gaps()];
    for (at, keys) in sets.iter().enumerate() {
        check(keys, &others, |key| NUMBERS[at].get(key).copied());
        check(keys, &others, |key| PACKED_NUMBERS[at].get(key));
    }
    check(&keys::WIDE, &[0], |key| WIDE.get(key).copied());
    check(&keys::LISTS, &[&[1]], |key| LISTS.get(*key).copied());
    let others = [("a", 'b', false)];
    check(&keys::TUPLES, &others, |key| TUPLES.get(key).copied());
    assert!(PACKED_SET.iter().eq([3, 70_000]));
    assert!(PACKED_SET.contains(&70_000) && !PACKED_SET.contains(&4));
}

#[test]
fn files_keep_opening() {
    let strings = PackedMap::<&str>::from_bytes(STRINGS_FILE).unwrap();
    let keys = keys::texts(31, true);
    check(&keys, &other_texts(), |key| strings.get(key)?.parse().ok());
    assert!(strings.keys().eq(&keys));

    let summed = PackedMap::<u32>::from_bytes(SUMMED_FILE).unwrap();
    check(&keys::texts(63, true), &other_texts(), |key| {
        summed.get(key)
    });

    let numbers = PackedMap::<f64, i64>::from_bytes(NUMBERS_FILE).unwrap();
    let doubled = |key: &i64| Some((numbers.get(key)? * 2.0) as u32);
    check(&keys::scattered(), &keys::run(), doubled);

    let set = PackedSet::<char>::from_bytes(SET_FILE).unwrap();
    assert!(set.iter().eq("añ€😀".chars()));
    assert!(set.contains(&'€') && !set.contains(&'b'));
}
