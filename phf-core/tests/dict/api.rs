//! The interface that the dictionaries share, and the range of the direct table.

use std::collections::BTreeMap;

use phf_fks_core::dict::*;

#[test]
fn an_empty_map_answers_without_allocating() {
    fn check<L: HashScheme>() {
        let mut map = Table::<String, u8, L>::new();
        assert_eq!(
            (map.get("a"), map.probes("a"), map.slot_of("a")),
            (None, 0, None)
        );
        assert_eq!(map.remove("a"), None);
        map.clear();
        map.reserve(0);
        map.set_max_load_factor(0.5).unwrap();
        assert_eq!(
            (map.slot_count(), map.capacity(), map.load_factor()),
            (0, 0, 0.0)
        );
        map.insert("a".into(), 1);
        map.clear();
        assert!(map.capacity() > 0);
        map.shrink_to_fit();
        assert_eq!((map.slot_count(), map.get("a")), (0, None));
    }
    for_each_scheme!(check);
}

#[test]
fn entries_and_traits_read_like_stds() {
    fn check<L: HashScheme>() {
        let mut map = Table::<String, usize, L>::from([("a".into(), 0), ("a".into(), 1)]);
        assert_eq!(
            format!("{map:?} {:?}", map.iter()),
            r#"{"a": 1} [("a", 1)]"#
        );
        assert_eq!(
            format!("{:?} {:?}", map.keys(), map.values()),
            r#"["a"] [1]"#
        );
        assert_eq!(
            *map.entry("a".into()).and_modify(|n| *n += 1).or_default(),
            2
        );
        assert_eq!(
            *map.entry("b".into()).and_modify(|n| *n += 1).or_default(),
            0
        );
        assert_eq!(*map.entry("ccc".into()).or_insert_with_key(String::len), 3);
        assert_eq!(map.entry("b".into()).insert_entry(7).remove(), 7);
        assert_eq!(map.entry("d".into()).key(), "d");
        assert_eq!(map.get_key_value("a"), Some((&"a".into(), &2)));

        let mut other = map.clone();
        assert_eq!(map, other);
        other.values_mut().for_each(|n| *n *= 10);
        assert_ne!(map, other);
        assert_ne!(Table::default(), map);
        assert_eq!((other.iter().len(), other["ccc"]), (2, 30));
        assert_eq!(other.into_values().sum::<usize>(), 50);
        assert_eq!(map.into_keys().map(|key| key.len()).sum::<usize>(), 4);

        let mut copies = Table::<u8, (), L>::default();
        copies.extend(&BTreeMap::from([(1, ()), (2, ())]));
        let mut keys = copies.keys();
        assert_eq!(
            (keys.next().is_some(), keys.len(), keys.clone().count()),
            (true, 1, 1)
        );
    }
    for_each_scheme!(check);
}

#[test]
fn the_maps_are_send_sync_and_covariant() {
    fn shorten<'a, L: HashScheme + Send + Sync>(
        map: Table<&'static str, u8, L>,
    ) -> Table<&'a str, u8, L> {
        map
    }
    fn check<L: HashScheme + Send + Sync>() {
        let key = String::from("b");
        let mut map = shorten(Table::<_, _, L>::from([("a", 1)]));
        map.insert(&key, 2);
        assert_eq!(
            std::thread::scope(|scope| scope.spawn(|| map["b"]).join().unwrap()),
            2
        );
    }
    for_each_scheme!(check);
}

#[test]
fn the_maximum_load_factor_is_checked_and_obeyed() {
    fn check<L: HashScheme>() {
        let mut map = Table::<u32, (), L>::with_capacity(1000);
        let slots = map.slot_count();
        map.extend((0..1000).map(|key| (key, ())));
        assert_eq!(map.slot_count(), slots);
        for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
            assert!(map.set_max_load_factor(bad).is_err());
        }
        map.set_max_load_factor(0.1).unwrap();
        assert!(map.load_factor() <= 0.1 && (0..1000).all(|key| map.contains_key(&key)));
        map.retain(|&key, _| key < 10);
        map.shrink_to(50);
        assert!((50..200).contains(&map.capacity()));
    }
    for_each_scheme!(check);

    let error = LinearMap::<u8, u8>::new()
        .set_max_load_factor(1.0)
        .unwrap_err();
    assert_eq!(
        error.to_string(),
        "the maximum load factor is 1, but must be from 0.01 to 0.99"
    );
    let mut chained = ChainedMap::new();
    chained.set_max_load_factor(8.0).unwrap();
    chained.extend((0..1024).map(|key| (key, ())));
    assert_eq!(chained.load_factor(), 8.0);
}

#[test]
fn the_direct_table_keeps_to_its_range() {
    let mut map = DirectMap::with_range(100);
    map.extend([(99, 'z'), (0, 'a'), (7, 'h')]);
    for key in [100, usize::MAX / 2 + 8, usize::MAX] {
        let error = map.checked_insert(key, '!').unwrap_err();
        assert_eq!((error.key(), error.range()), (key, 100));
        assert_eq!(map.checked_entry(key).unwrap_err(), error);
        assert_eq!((map.remove(&key), map.get(&key)), (None, None));
    }
    map.reserve(usize::MAX);
    assert_eq!(
        (map.slot_count(), map.slot_of(&7), map.probes(&7)),
        (100, Some(7), 1)
    );
    assert_eq!(map.values().collect::<String>(), "ahz");
    map.remove(&99);
    map.shrink_to_fit();
    assert_eq!(map, DirectMap::from([(0, 'a'), (7, 'h')]));
    assert_eq!(map.slot_count(), 8);
    assert!(DirectMap::with_range(0).checked_insert(0, ()).is_err());
    assert_eq!(DirectMap::<u8>::with_capacity(10).capacity(), 10);
}

#[test]
#[should_panic(expected = "key 1048576 is outside the DirectMap's range 0..1048576")]
fn insert_beyond_the_range_says_so() {
    DirectMap::new().insert(1 << 20, ());
}

#[cfg(feature = "serde")]
#[test]
fn serde_reads_and_writes_a_plain_map() {
    fn check<L: HashScheme>() {
        let expected: BTreeMap<String, u32> = (0..50).map(|n| (format!("k{n}"), n)).collect();
        let json = serde_json::to_value(&expected).unwrap();
        let map: Table<String, u32, L> = serde_json::from_value(json.clone()).unwrap();
        assert_eq!(serde_json::to_value(&map).unwrap(), json);
        assert_eq!(map.into_iter().collect::<BTreeMap<_, _>>(), expected);
        let error = serde_json::from_str::<Table<u8, u8, L>>("[1]").unwrap_err();
        assert!(error.to_string().contains("expected a map"));
    }
    for_each_scheme!(check);

    let error = serde_json::from_str::<DirectMap<u8>>(r#"{"1": 1, "2000000": 2}"#).unwrap_err();
    assert!(
        error.to_string().starts_with("key 2000000 is outside"),
        "{error}"
    );
    let mut json = serde_json::Deserializer::from_str(r#"{"9": 1, "2": 2, "9": 3}"#);
    let map = serde::de::DeserializeSeed::deserialize(DirectMap::<u8>::with_range(10), &mut json)
        .unwrap();
    assert_eq!(
        (map.range(), serde_json::to_string(&map).unwrap().as_str()),
        (10, r#"{"2":2,"9":3}"#)
    );
}

#[cfg(feature = "serde")]
#[test]
fn serde_does_not_trust_a_stated_length() {
    use serde::de::{Deserialize, value};

    struct Boastful;
    impl Iterator for Boastful {
        type Item = (u8, u8);

        fn next(&mut self) -> Option<(u8, u8)> {
            None
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            (usize::MAX, Some(usize::MAX))
        }
    }
    let input = value::MapDeserializer::<_, value::Error>::new(Boastful);
    assert!(LinearMap::<u8, u8>::deserialize(input).unwrap().capacity() < 10_000);
}
