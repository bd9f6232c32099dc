use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use phf_fks_core::{BuildError, FrozenMap, FrozenSet};
use rand::RngExt;

use crate::keys;

fn agrees<K: Hash + Eq + Clone + std::fmt::Debug>(keys: &[K], queries: &[K]) {
    let entries = || keys.iter().cloned().zip(0_u32..);
    let (map, oracle) = (
        FrozenMap::from_iter(entries()),
        HashMap::<K, u32>::from_iter(entries()),
    );
    assert_eq!(map.len(), oracle.len());
    assert_eq!(map.get_many(queries).count(), queries.len());
    for (query, batched) in queries.iter().zip(map.get_many(queries)) {
        assert_eq!(
            (map.get(query), batched),
            (oracle.get(query), oracle.get(query))
        );
    }
    assert_eq!(HashMap::from_iter(map), oracle);
}

#[test]
fn it_answers_as_hash_map_does() {
    let mut rng = keys::rng(2);
    for keys in (0..60).map(keys::random_set) {
        agrees(
            &keys,
            &Vec::from_iter(keys.iter().flat_map(|key| keys::near(key, &mut rng))),
        );
    }
    agrees(&keys::numbered(40_000), &keys::numbered(41_000));
    for (count, range) in [(0, 1), (5, 3), (100, 200), (3000, 2000), (3000, 100_000)] {
        let repeating = Vec::from_iter((0..count).map(|_| rng.random_range(-range..range)));
        agrees(&repeating, &Vec::from_iter(-range - 1..=range));
    }
}

/// A key of which only a remainder is hashed.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Blunt<const CLASSES: u32>(u32);

impl<const CLASSES: u32> Hash for Blunt<CLASSES> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0 % CLASSES).hash(state);
    }
}

#[test]
fn a_poor_hash_costs_time_and_nothing_else() {
    let (keys, queries) = ((0..200).chain(50..100), 0..250);
    agrees(
        &Vec::from_iter(keys.clone().map(Blunt::<1>)),
        &Vec::from_iter(queries.clone().map(Blunt)),
    );
    agrees(
        &Vec::from_iter(keys.map(Blunt::<7>)),
        &Vec::from_iter(queries.map(Blunt)),
    );
}

#[test]
fn the_strict_constructor_names_the_keys_at_fault() {
    let error = FrozenSet::try_from_iter(["a", "b", "a"]).unwrap_err();
    assert_eq!(
        error,
        BuildError::Duplicate {
            first: 0,
            second: 2
        }
    );
    let error = FrozenSet::try_from_iter([1, 2, 9].map(Blunt::<7>)).unwrap_err();
    assert_eq!(
        error,
        BuildError::SameHash {
            first: 1,
            second: 2
        }
    );
}

#[test]
fn strings_answer_borrowed_queries() {
    let mut map = FrozenMap::from([("a".to_owned(), 1), ("b".to_owned(), 2)]);
    let before = map.clone();
    assert_eq!(
        map,
        FrozenMap::from([("b".to_owned(), 2), ("a".to_owned(), 1)])
    );
    *map.get_mut("b").unwrap() += 40;
    assert_eq!((map["b"], map.contains_key("c")), (42, false));
    assert_ne!(map, before);

    let set: FrozenSet<String> = map.keys().cloned().collect();
    assert_eq!(set.get_key("a").map(String::as_str), Some("a"));
    assert!(set.contains_many(["b", "c"]).eq([true, false]));
}
