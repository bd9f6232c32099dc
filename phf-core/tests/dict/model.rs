//! Random operations, replayed against std's `HashMap`.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash};

use phf_fks_core::dict::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

/// The operations that every map has, through the trait.
fn common_step(
    map: &mut impl Dictionary<usize, u32>,
    choice: u32,
    key: usize,
    value: u32,
) -> Option<u32> {
    match choice {
        0..400 => map.insert(key, value),
        400..450 => map.checked_insert(key, value).unwrap(),
        450..500 => Some(*map.get_or_insert_with(key, || value)),
        500..750 => map.remove(&key),
        750..800 => map.get_mut(&key).map(|old| std::mem::replace(old, value)),
        800..803 => {
            let mut visits = 0;
            map.retain(|key, old| {
                (visits, *old) = (visits + 1, old.wrapping_add(1));
                key % 16 > value as usize % 16
            });
            Some(visits)
        }
        803..808 => {
            map.reserve(key);
            assert!(map.capacity() >= map.len() + key);
            None
        }
        808..816 => {
            map.shrink_to_fit();
            None
        }
        816..820 => {
            map.iter_mut().for_each(|(_, old)| *old ^= value);
            None
        }
        820 => {
            map.clear();
            None
        }
        _ => map.contains_key(&key).then(|| *map.get(&key).unwrap()),
    }
}

/// Extracts at most `limit` multiples of `divisor`. The map and the model iterate in different
/// orders, so the model is told which entries the map visited.
#[allow(clippy::incompatible_msrv, reason = "the tests use current Rust")]
fn extract<L: Scheme, S: HashFamily>(
    map: &mut Table<usize, u32, L, S>,
    model: &mut HashMap<usize, u32>,
    divisor: usize,
    limit: usize,
) {
    let pick = |key: &usize, value: &mut u32| {
        *value = value.wrapping_add(1);
        key % divisor == 0
    };
    let mut reached = HashSet::new();
    let extraction = map.extract_if(|key, value| {
        assert!(reached.insert(*key));
        pick(key, value)
    });
    assert_eq!(extraction.size_hint(), (0, Some(model.len())));
    let taken = sorted(extraction.take(limit));
    assert!(taken.len() == limit || reached.len() == model.len());
    let expected = model.extract_if(|key, value| reached.contains(key) && pick(key, value));
    assert_eq!(taken, sorted(expected));
}

fn replay<L: Scheme, S: HashFamily + Clone>(
    mut map: Table<usize, u32, L, S>,
    seed: u64,
    steps: usize,
) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut model = HashMap::new();
    let mut keys = 1;
    for step in 0..steps {
        if step % 500 == 0 {
            keys = [3, 12, 60, 500][rng.random_range(0..4)];
        }
        let (key, value) = (rng.random_range(0..keys), rng.random());
        let place = (std::any::type_name_of_val(&map), seed, step);
        match rng.random_range(0..1000) {
            choice @ 0..900 => {
                let expected = common_step(&mut model, choice, key, value);
                assert_eq!(
                    common_step(&mut map, choice, key, value),
                    expected,
                    "{place:?}"
                );
            }
            900..905 => {
                let additional = [key, usize::MAX - key][value as usize % 2];
                let outcome = map.try_reserve(additional);
                assert_eq!(outcome, model.try_reserve(additional), "{place:?}");
                assert!(outcome.is_err() || map.capacity() >= map.len() + key);
            }
            905..912 => extract(&mut map, &mut model, key % 5 + 1, value as usize % 40),
            912..980 => match map.entry(key) {
                Entry::Occupied(entry) => {
                    assert_eq!(Some(entry.remove_entry()), model.remove_entry(&key))
                }
                Entry::Vacant(entry) => {
                    assert_eq!(entry.insert(value), model.entry(key).or_insert(value))
                }
            },
            980 => assert_eq!(sorted(map.drain()), sorted(model.drain()), "{place:?}"),
            981..990 => map = map.clone(),
            _ => {
                assert_eq!(sorted(&map), sorted(&model), "{place:?}");
                assert!(
                    model.iter().all(|(key, value)| map.get(key) == Some(value)),
                    "{place:?}"
                );
            }
        }
        assert_eq!(map.len(), model.len(), "{place:?}");
        assert!(map.len() <= map.capacity() && map.load_factor() <= map.max_load_factor());
    }
    let frozen = map.clone().freeze();
    assert!((0..600).all(|key| frozen.get(&key) == model.get(&key)));
    assert_eq!(sorted(map), sorted(model));
}

/// Keeps only some bits of a good hash, so that unequal keys share it.
#[derive(Clone)]
struct Masked(u64);

impl HashFamily for Masked {
    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        DefaultHashBuilder::with_seed(0).hash_one(key) & self.0
    }
}

#[test]
fn every_hash_table_agrees_with_std() {
    fn with<L: HashScheme>(hasher: impl HashFamily + Clone) {
        for (seed, (slots, load)) in (0..).zip([(0, 0.75), (7, 0.99), (1, 0.1), (10, 4.0)]) {
            let mut map = Table::<_, _, L, _>::with_slots_and_hasher(slots, hasher.clone());
            if map.set_max_load_factor(load).is_ok() {
                replay(map, seed, 6000);
            }
        }
    }
    fn check<L: HashScheme>() {
        with::<L>(DefaultHashBuilder::with_seed(1));
        with::<L>(Division::new());
        with::<L>(MultiplyShift::golden_ratio());
        with::<L>(CarterWegman::from_seed(2));
        with::<L>(Masked(0x3f));
        // With the keys' first slots in a few clusters, probe sequences are long and removals leave
        // deletion markers.
        with::<L>(Masked(!0x1d7));
        with::<L>(Masked(0));
    }
    for_each_scheme!(check);
}

#[test]
fn the_direct_table_agrees_with_std() {
    for seed in 0..4 {
        replay(DirectMap::with_range(1000), seed, 5000);
    }
}

#[test]
fn a_faulty_probe_sequence_is_only_slow() {
    struct Faulty;
    impl ProbeSequence for Faulty {
        fn size_at_least(min: usize) -> usize {
            min / 2
        }

        fn slots(home: usize, _: u64, size: usize) -> impl Iterator<Item = usize> {
            [home, size].into_iter().cycle()
        }
    }
    replay(crate::seeded::<_, _, OpenAddressing<Faulty>>(3), 3, 2000);
}
