//! The tables that the target builds for itself.

use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::hash::Hash;

use phf::FrozenMap;
use phf::dict::*;

use crate::oracle::{self, Query};

/// Numbers below 3,000 in a scrambled order, with repeats.
fn numbers() -> impl Iterator<Item = usize> {
    (0..8_000_u64).map(|i| ((i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize % 3_000)
}

/// Strings of every length up to about 70.
fn word(number: usize) -> String {
    let mut word = format!("{number}-").repeat(35);
    word.truncate(number % 71);
    word
}

fn replay<K: Hash + Ord + Debug>(mut map: impl Dictionary<K, usize>, key: fn(usize) -> K) {
    let mut model = HashMap::new();
    for (step, number) in numbers().enumerate() {
        match step % 4 {
            0 => assert_eq!(map.remove(&key(number)), model.remove(&key(number))),
            1 => assert_eq!(map.get(&key(number)), model.get(&key(number))),
            _ => assert_eq!(
                map.insert(key(number), step),
                model.insert(key(number), step)
            ),
        }
    }
    assert_eq!(map.len(), model.len());
    assert_eq!(BTreeMap::from_iter(map.iter()), BTreeMap::from_iter(&model));
}

macro_rules! dictionaries {
    ($($test:ident: $map:ident,)*) => {$(
        #[test]
        fn $test() {
            let hasher = DefaultHashBuilder::with_seed(1);
            replay($map::with_hasher(hasher.clone()), word);
            replay($map::with_hasher(hasher), |number| (number as u64) << 40);
        }
    )*};
}

dictionaries! {
    chained_map: ChainedMap,
    linear_map: LinearMap,
    quadratic_map: QuadraticMap,
    double_hash_map: DoubleHashMap,
    dynamic_perfect_map: DynamicPerfectMap,
}

#[test]
fn direct_map() {
    replay(DirectMap::new(), |number| number);
}

fn freeze<Q: Query + ?Sized>(key: fn(usize) -> Q::Owned) {
    let model: HashMap<_, usize> = numbers().map(key).zip(0..).collect();
    let frozen: FrozenMap<_, usize> = numbers().map(key).zip(0..).collect();
    let entries = Vec::from_iter(model.iter().map(|(key, value)| (key.borrow(), *value)));
    oracle::check(&entries, false, &|key: &Q| frozen.get(key).copied());
}

#[test]
fn frozen_map() {
    freeze::<str>(word);
    freeze::<usize>(|number| number * 1_000_003);
    freeze::<i128>(|number| -(number as i128) << 70);
}
