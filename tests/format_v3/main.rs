//! Users keep generated source, so format version 3 must work for ever. It has no table files.
//!
//! Never regenerate or edit `fixtures/`. If a test here fails, the change broke users' tables: it
//! needs a new format version beside this one.

extern crate phf_fks as phf;

mod keys;

include!("fixtures/tables.rs");

/// The value that a table of `keys` has for each of `queries`.
fn positions<K: PartialEq>(keys: &[K], queries: &[K]) -> Vec<Option<u32>> {
    let position = |query| Some(keys.iter().position(|key| key == query)? as u32);
    queries.iter().map(position).collect()
}

#[test]
fn the_fixtures_are_as_they_were_committed() {
    let step = |sum: u64, byte: &u8| sum.wrapping_mul(257).wrapping_add((*byte).into());
    assert_eq!(
        include_bytes!("fixtures/tables.rs").iter().fold(0, step),
        0xbc1c_3e0c_53c2_3aaf
    );
}

#[test]
fn string_source_keeps_working() {
    let (sets, all) = (keys::texts(), keys::texts().concat());
    for (keys, map) in sets.iter().zip(&TEXTS) {
        let found = Vec::from_iter(all.iter().map(|key| map.get(key.as_str()).copied()));
        assert_eq!(found, positions(keys, &all));
    }
    for (keys, map) in sets.iter().zip(&PACKED) {
        let found = Vec::from_iter(map.get_many(all.iter().map(String::as_str)));
        assert_eq!(found, positions(keys, &all));
        assert!(map.keys().eq(keys));
    }
}

#[test]
fn source_that_ignores_case_keeps_working() {
    let lower = |texts: &[String]| Vec::from_iter(texts.iter().map(|text| text.to_lowercase()));
    let (sets, all) = (keys::texts(), lower(&keys::texts().concat()));
    for (keys, set) in [&sets[1], &sets[4]].into_iter().zip(&CASELESS) {
        for recase in [str::to_lowercase, str::to_uppercase] {
            let find = |key: &String| Some(set.get_index(recase(key).as_str())? as u32);
            assert_eq!(
                Vec::from_iter(all.iter().map(find)),
                positions(&lower(keys), &all)
            );
        }
    }
}

#[test]
fn integer_source_keeps_working() {
    let (sets, all) = (keys::numbers(), keys::numbers().concat());
    for (keys, map) in sets.iter().zip(&NUMBERS) {
        let found = Vec::from_iter(all.iter().map(|key| map.get(key).copied()));
        assert_eq!(found, positions(keys, &all));
    }
    for (keys, map) in sets[1..].iter().zip(&PACKED_NUMBERS) {
        assert_eq!(Vec::from_iter(map.get_many(&all)), positions(keys, &all));
        assert!(map.keys().eq(keys.iter().copied()));
    }
}
