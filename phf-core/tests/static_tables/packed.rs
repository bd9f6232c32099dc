use std::collections::HashMap;

use phf_fks_core::{BuildOptions, PackedBuilder, PackedMap, PackedSet};

use crate::keys::{self, Key};

fn agrees_with_hash_map(keys: &[Key], caseless: bool, force_fks: bool, compact: bool) {
    let fold = |key: &Key| match caseless {
        true => key.to_ascii_lowercase(),
        false => key.clone(),
    };
    let (mut oracle, mut entries) = (HashMap::new(), Vec::new());
    for (key, value) in keys.iter().zip(0_u32..) {
        if *oracle.entry(fold(key)).or_insert(value) == value {
            entries.push((&key[..], value));
        }
    }
    let mut builder = PackedBuilder::from_iter(entries.iter().copied());
    builder.options(BuildOptions::new().force_fks(force_fks));
    let bytes = builder
        .ignore_ascii_case(caseless)
        .compact(compact)
        .build()
        .unwrap();
    let map = PackedMap::<u32, &[u8]>::from_bytes(&bytes).unwrap();

    let mut rng = keys::rng(1);
    let mut queries: Vec<Key> = keys
        .iter()
        .flat_map(|key| keys::near(key, &mut rng))
        .collect();
    queries.extend((0..80).map(|len| vec![0; len]));
    for (query, batched) in queries.iter().zip(map.get_many(&queries)) {
        let expected = oracle.get(&fold(query)).copied();
        assert_eq!((map.get(query), batched), (expected, expected), "{query:?}");
    }
    assert_eq!(map.len(), entries.len());
    assert_eq!(Vec::from_iter(&map), entries);
}

#[test]
fn every_key_is_found_and_no_other() {
    let sets = keys::awkward_sets()
        .into_iter()
        .chain(keys::sampled_sets())
        .chain((0..120).map(keys::random_set));
    for (number, keys) in sets.enumerate() {
        agrees_with_hash_map(&keys, false, number % 2 == 0, false);
        agrees_with_hash_map(&keys, number % 3 == 0, number % 2 == 1, true);
        agrees_with_hash_map(&keys, true, number % 2 == 1, false);
    }
}

#[test]
fn part_of_a_long_key_is_no_key() {
    // With only one key, every query is compared with that key.
    let key = [b'k'; 100];
    let bytes = PackedBuilder::from_iter([(key, 1_u8)]).build().unwrap();
    let map = PackedMap::<u8, &[u8]>::from_bytes(&bytes).unwrap();
    assert_eq!(map.get(&key), Some(1));
    let as_stored = [&[100], &key[..]].concat();
    for len in 0..100 {
        assert_eq!(map.get(&key[..len]), None);
        assert_eq!(map.get(&as_stored[..=len]), None);
    }
}

#[test]
fn keys_whose_lengths_take_several_bytes() {
    let lengths = [126, 127, 128, 129, 16_383, 16_384, 16_385, 0];
    agrees_with_hash_map(&lengths.map(|len| vec![b'k'; len]), false, true, false);
}

#[test]
fn only_ascii_letters_fold() {
    for len in [1, 5, 12, 20, 80] {
        let keys = (0..=255_u8).filter(|byte| !byte.is_ascii_uppercase());
        let mut builder = PackedBuilder::from_iter(keys.map(|byte| (vec![byte; len], byte)));
        let bytes = builder.ignore_ascii_case(true).build().unwrap();
        let map = PackedMap::<u8, &[u8]>::from_bytes(&bytes).unwrap();
        for byte in 0..=255_u8 {
            assert_eq!(map.get(&vec![byte; len]), Some(byte.to_ascii_lowercase()));
        }
    }
}

/// With one key, every query reaches its cell, so only the comparison can refuse it.
#[test]
fn every_byte_and_the_length_are_compared() {
    for len in 0..=70 {
        let all = keys::one_byte_apart(0..=71, b'k', 1);
        let key = vec![b'k'; len];
        let mut builder = PackedBuilder::from_iter([(&key, ())]);
        let bytes = builder
            .options(BuildOptions::new().force_fks(true))
            .build()
            .unwrap();
        let set = PackedSet::<&[u8]>::from_bytes(&bytes).unwrap();
        assert_eq!(
            Vec::from_iter(all.iter().filter(|query| set.contains(query))),
            [&key]
        );
    }
}

macro_rules! round_trips {
    ($($type:ty: $items:expr;)*) => {$({
        let items: &[$type] = &$items;
        let entries = Vec::from_iter(items.iter().copied().zip(items.iter().rev().copied()));
        let bytes = PackedBuilder::from_iter(entries.clone()).build().unwrap();
        let map = PackedMap::<$type, $type>::from_bytes(&bytes).unwrap();
        assert_eq!(Vec::from_iter(&map), entries);
        assert_eq!(Vec::from_iter(map.keys()), items);
        assert_eq!(map.values().last(), Some(items[0]));
    })*};
}

macro_rules! integers_round_trip {
    ($($type:ty)*) => {
        round_trips!($($type: [<$type>::MAX, 1, <$type>::MIN, <$type>::MAX / 2, (!0 as $type) << 1];)*)
    };
}

#[test]
fn every_type_goes_in_and_comes_out() {
    integers_round_trip!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    let long = "é".repeat(10_000);
    round_trips! {
        char: ['\0', 'a', 'é', char::MAX];
        &str: ["", "a", "日本語", &long];
        &[u8]: [b"", b"\xff\0"];
    }

    let bytes = PackedBuilder::from_iter([("a", -0.0_f64), ("b", f64::NAN)])
        .build()
        .unwrap();
    let floats = PackedMap::<f64>::from_bytes(&bytes).unwrap();
    assert!(
        floats
            .values()
            .map(f64::to_bits)
            .eq([-0.0, f64::NAN].map(f64::to_bits))
    );
    let bytes = PackedBuilder::from_iter([('y', true), ('n', false)])
        .build()
        .unwrap();
    let flags = PackedMap::<bool, char>::from_bytes(&bytes).unwrap();
    assert_eq!(format!("{flags:?}"), "{'y': true, 'n': false}");
}

#[test]
fn wide_integers_that_share_a_half_stay_apart() {
    let bytes = PackedBuilder::from_iter([(5_u128, 'a'), (6, 'b')])
        .build()
        .unwrap();
    let map = PackedMap::<char, u128>::from_bytes(&bytes).unwrap();
    assert_eq!((map.get(&5), map.get(&(5 + (1 << 64)))), (Some('a'), None));

    let keys = [-1, i128::from(u64::MAX)];
    let bytes = PackedBuilder::from_iter(keys.into_iter().zip(0_u8..))
        .build()
        .unwrap();
    let map = PackedMap::<u8, i128>::from_bytes(&bytes).unwrap();
    assert!(map.get_many(&keys).eq([Some(0), Some(1)]));
}

#[test]
fn a_table_opens_at_any_alignment() {
    let words = keys::numbered(300);
    let bytes = PackedBuilder::from_iter(words.iter().map(|word| (word, ())))
        .build()
        .unwrap();
    for shift in 0..16 {
        let shifted = [&vec![0; shift], &bytes[..]].concat();
        let set = PackedSet::<&str>::from_bytes(&shifted[shift..]).unwrap();
        assert!(set.iter().eq(&words));
        assert_eq!(
            set.contains_many(&words).filter(|found| *found).count(),
            300
        );
        assert!(set.contains_many(&["key7", "key"]).eq([true, false]));
    }
}
