//! Users keep generated source and table files, so format version 2 must work for ever.
//!
//! Never regenerate or edit `fixtures/`. If a test here fails, the change broke users' tables: it
//! needs a new format version beside this one.

extern crate phf_fks as phf;

mod keys;

use std::fmt::Debug;

use phf::{PackedMap, PackedSet};
use unicase::UniCase;

include!("fixtures/tables.rs");

/// Table files, each after its length in four bytes.
const FILES: &[u8] = include_bytes!("fixtures/files.bin");

/// A set so large that its buckets' offsets count from several origins (see docs/format.md).
const LARGE: &[u8] = include_bytes!("fixtures/large.phf");

/// Checks `get` against a linear search of `keys`, for each of `queries`.
#[track_caller]
fn check<K: PartialEq + Debug>(keys: &[K], queries: &[K], get: impl Fn(&K) -> Option<u32>) {
    for query in queries {
        let position = keys.iter().position(|key| key == query);
        assert_eq!(get(query), position.map(|at| at as u32), "{query:?}");
    }
}

/// Like `check`, for a table that ignores case. Each query is tried in upper and in lower case.
#[track_caller]
fn check_caseless(keys: &[String], queries: &[String], get: impl Fn(&str) -> Option<u32>) {
    let lower = |texts: &[String]| Vec::from_iter(texts.iter().map(|text| text.to_lowercase()));
    let (keys, queries) = (lower(keys), lower(queries));
    check(&keys, &queries, |key| get(key));
    check(&keys, &queries, |key| get(&key.to_uppercase()));
}

#[test]
fn the_fixtures_are_as_they_were_committed() {
    let all = [include_bytes!("fixtures/tables.rs"), FILES, LARGE].concat();
    let step = |sum: u64, byte: &u8| sum.wrapping_mul(257).wrapping_add((*byte).into());
    assert_eq!(all.iter().fold(0, step), 0xbc6a_6633_1b88_ca11);
}

#[test]
fn string_source_keeps_working() {
    let (sets, all) = (keys::texts(), keys::texts().concat());
    for (keys, map) in sets.iter().zip(&TEXTS) {
        check(keys, &all, |key| map.get(key.as_str()).copied());
    }
    let position = |key: &str| {
        CASELESS[0]
            .get_index(&UniCase::new(key))
            .map(|at| at as u32)
    };
    check_caseless(&sets[5], &all, position);
    for map in &PACKED {
        check(&sets[4], &all, |key| map.get(key)?.parse().ok());
        assert!(map.keys().eq(&sets[4]));
    }
}

#[test]
fn source_with_other_keys_keeps_working() {
    let (sets, all) = (keys::numbers(), keys::numbers().concat());
    for (keys, map) in sets.iter().zip(&NUMBERS) {
        check(keys, &all, |key| map.get(key).copied());
    }
    assert!(PACKED_SET[0].iter().eq(sets[1].iter().copied()));
    assert!(
        all.iter()
            .all(|key| PACKED_SET[0].contains(key) == sets[1].contains(key))
    );
    check(&keys::WIDE, &keys::WIDE, |key| WIDE[0].get(key).copied());
    check(&keys::TUPLES, &keys::TUPLES, |(text, letter)| {
        TUPLES[0]
            .get(&(UniCase::new(&*text.to_uppercase()), *letter))
            .copied()
    });
}

#[test]
fn files_keep_opening() {
    let mut rest = FILES;
    let mut next = || {
        let (len, after) = rest.split_first_chunk().unwrap();
        let file;
        (file, rest) = after.split_at(u32::from_le_bytes(*len) as usize);
        file
    };
    for keys in keys::texts() {
        // Each set has three files: one with a shortcut, one with two levels that ignores case, and
        // a compact one.
        for caseless in [false, true, false] {
            let map = PackedMap::<u32>::from_bytes(next()).unwrap();
            let all = keys::texts().concat();
            if caseless {
                check_caseless(&keys, &all, |key| map.get(key));
            } else {
                check(&keys, &all, |key| map.get(key));
            }
            assert!(map.keys().eq(&keys));
        }
    }
    for keys in keys::numbers() {
        for file in [next(), next()] {
            let map = PackedMap::<u32, i64>::from_bytes(file).unwrap();
            check(&keys, &keys::numbers().concat(), |key| map.get(key));
        }
    }
    let wide = PackedMap::<u32, i128>::from_bytes(next()).unwrap();
    check(&keys::WIDE, &keys::WIDE, |key| wide.get(key));
    assert!(rest.is_empty());

    let large = PackedSet::<u16>::from_bytes(LARGE).unwrap();
    assert!(
        (0..=u16::MAX)
            .filter(|key| large.contains(key))
            .eq(0..33_000)
    );
}
