use std::cell::Cell;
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

#[test]
fn every_size_and_length_is_served() {
    for count in (0..=130).chain([448, 449, 32_768, 32_769, 57_344, 65_535, 65_536]) {
        let keys = Vec::from_iter((0..count).map(|n: u64| n << 12));
        // `try_from_iter` fails where `collect` would fall back on chaining.
        let set = FrozenSet::try_from_iter(keys.clone()).unwrap();
        assert!(
            keys.iter()
                .all(|key| set.contains(key) && !set.contains(&(key + 1)))
        );
    }
    // Each of these differs from another in one byte, or in its length alone.
    let spelled = |mark| {
        let places = (0..70).flat_map(|len| (0..=len).map(move |at| (len, at)));
        places.map(move |(len, at)| {
            String::from_iter((0..len).map(|i| if i == at { mark } else { '\0' }))
        })
    };
    let keys = Vec::from_iter(spelled('a'));
    assert!(FrozenSet::try_from_iter(&keys).is_ok());
    agrees(&keys, &Vec::from_iter(spelled('a').chain(spelled('b'))));
}

/// From 65,536 keys on, a table has another kind of index.
#[test]
fn large_tables_answer_and_fail_as_small_ones_do() {
    const COUNT: u64 = 66_000;
    agrees(&keys::numbered(66_000), &keys::numbered(70_000));
    let patterns: [fn(u64) -> u64; 3] = [|n| n, |n| n << 40, |n| (n / 300) << 32 | (n % 300)];
    for pattern in patterns {
        let map = FrozenMap::try_from_iter((0..COUNT).map(|n| (pattern(n), n))).unwrap();
        assert!((0..2 * COUNT).all(|n| map.get(&pattern(n)) == (n < COUNT).then_some(&n)));
    }

    let repeating = Vec::from_iter((0..COUNT).chain([900, 7, 900]));
    agrees(&repeating, &repeating);
    let (first, second) = (900, COUNT as usize);
    let error = FrozenSet::try_from_iter(repeating).unwrap_err();
    assert_eq!(error, BuildError::Duplicate { first, second });
    let blunt = Vec::from_iter((0..66_000).map(Blunt::<65_999>));
    agrees(&blunt, &blunt);
}

#[test]
fn a_tag_spares_most_misses_their_comparison() {
    let key = |id| (Revision { id, revision: 0 }, "a key wider than a word");
    let set = FrozenSet::from_iter((0..1000).map(key));
    COMPARISONS.set(0);
    assert!((1000..11_000).all(|id| !set.contains(&key(id))));
    // One in 256 is expected.
    assert!(COMPARISONS.get() < 500, "{}", COMPARISONS.get());
}

/// A key whose `Hash` covers only its remainder modulo `CLASSES`.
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
    let named = |n: u32| (Blunt::<7>(n), "ab".repeat(n as usize % 14));
    agrees(
        &Vec::from_iter((0..100).map(named)),
        &Vec::from_iter((0..150).map(named)),
    );
}

thread_local!(static COMPARISONS: Cell<u32> = const { Cell::new(0) });

/// A key whose `Hash` leaves out the revision, and whose comparisons are counted.
#[derive(Clone, Copy, Debug, Eq)]
struct Revision {
    id: u32,
    revision: u32,
}

impl Hash for Revision {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl PartialEq for Revision {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        (self.id, self.revision) == (other.id, other.revision)
    }
}

#[test]
fn only_keys_with_the_hash_of_the_query_are_compared() {
    let revisions = |id| if id < 3000 { 1 + id % 3 } else { 0 };
    let keys =
        (0..3000).flat_map(|id| (0..revisions(id)).map(move |revision| Revision { id, revision }));
    let entries = keys.map(|key| (key, key.id + key.revision));
    let maps = [
        FrozenMap::from_iter(entries.clone()),
        #[cfg(feature = "dict")]
        phf_fks_core::dict::LinearMap::<_, _>::from_iter(entries).freeze(),
    ];
    for map in maps {
        for (id, revision) in (0..4000).flat_map(|id| (0..4).map(move |revision| (id, revision))) {
            let query = Revision { id, revision };
            let expected = (revision < revisions(id)).then_some(id + revision);
            COMPARISONS.set(0);
            assert_eq!(map.get(&query).copied(), expected);
            assert!(COMPARISONS.replace(0) <= revisions(id), "{query:?}");
            assert!(map.get_many([&query]).eq([expected.as_ref()]));
            assert!(COMPARISONS.get() <= revisions(id), "{query:?}");
        }
    }
}

/// A key whose `Hash` calls `finish` midway and uses the result. The first field selects how.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Peeking(u8, u64);

impl Hash for Peeking {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let &Self(way, number) = self;
        state.write_u64(if way == 0 { number } else { 7 });
        let so_far = state.finish();
        state.write_u64(match way {
            0 => so_far,
            1 => so_far ^ number,
            // Which keys hash alike depends on the seed.
            2 => number.wrapping_mul(so_far | 1) >> 56,
            _ => number >> (so_far % 2),
        });
    }
}

#[test]
fn a_hash_may_call_finish_midway() {
    for way in 0..4 {
        let peeking =
            |numbers: std::ops::Range<u64>| Vec::from_iter(numbers.map(|n| Peeking(way, n)));
        agrees(&peeking(0..100), &peeking(0..300));
        agrees(
            &[peeking(0..500), peeking(9..20)].concat(),
            &peeking(0..600),
        );
        // These two ways hash the whole key, so the hashes must differ.
        assert!(way > 1 || FrozenSet::try_from_iter(peeking(0..100)).is_ok());
    }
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

#[cfg(feature = "serde")]
#[test]
fn serde_reads_what_std_reads() {
    use std::collections::HashSet;

    for json in ["{}", r#"{"a": 1, "b": 2, "a": 3}"#] {
        let map: FrozenMap<&str, u8> = serde_json::from_str(json).unwrap();
        let expected: HashMap<&str, u8> = serde_json::from_str(json).unwrap();
        assert!(map.len() == expected.len() && expected.iter().all(|(k, v)| map[k] == *v));
        let written = serde_json::to_string(&map).unwrap();
        assert_eq!(map, serde_json::from_str(&written).unwrap());
    }
    let set: FrozenSet<u8> = serde_json::from_str("[3, 1, 3]").unwrap();
    assert_eq!(set, FrozenSet::from([1, 3]));

    fn error<T: serde::de::DeserializeOwned>(json: &str) -> String {
        serde_json::from_str::<T>(json).err().unwrap().to_string()
    }
    for json in ["[1, 300]", r#"{"1": 300}"#, "7"] {
        assert_eq!(
            error::<FrozenMap<u8, u8>>(json),
            error::<HashMap<u8, u8>>(json)
        );
        assert_eq!(error::<FrozenSet<u8>>(json), error::<HashSet<u8>>(json));
    }
}
