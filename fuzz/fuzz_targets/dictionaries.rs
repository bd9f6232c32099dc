//! Replays operations on every dictionary against std's `HashMap`, under good and bad hashes.
//!
//! The first six bytes choose the table. Each further four are an operation, a key and a count.

#![no_main]

use std::collections::HashMap;
use std::hash::Hash;

use libfuzzer_sys::fuzz_target;
use phf_fks_core::dict::{
    CarterWegman, Chaining, DefaultHashBuilder, Dictionary, DirectMap, Division, DoubleHash,
    DynamicFks, Entry, HashFamily, HashScheme, Linear, MultiplyShift, OpenAddressing, Quadratic,
    Reduction, Scheme, Table,
};

/// Every key is below this.
const KEYS: usize = 1024;

/// A hash function from any family, good or deliberately bad, with either way of reducing a hash to
/// a slot.
#[derive(Clone, Copy)]
struct AnyHash<const HIGH_BITS: bool> {
    family: u8,
    seed: u8,
}

impl<const HIGH_BITS: bool> HashFamily for AnyHash<HIGH_BITS> {
    const REDUCTION: Reduction = if HIGH_BITS {
        Reduction::HighBits
    } else {
        Reduction::Remainder
    };

    fn hash_key<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        let seed = u64::from(self.seed);
        let good = DefaultHashBuilder::with_seed(seed).hash_key(key);
        match self.family % 8 {
            0 => good,
            1 => Division::new().hash_key(key),
            2 => MultiplyShift::from_seed(seed).hash_key(key),
            3 => CarterWegman::from_seed(seed).hash_key(key),
            // Bad hashes: unequal keys get equal hashes, or equal home slots, or home slots near
            // the end.
            4 => good & seed,
            5 => good & !seed,
            6 => good | !seed,
            _ => seed.wrapping_mul(u64::MAX / 255),
        }
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items
}

/// Runs an operation that std's map has too, and returns its results for comparison.
fn answers(
    map: &mut impl Dictionary<usize, usize>,
    operation: u8,
    key: usize,
    count: usize,
) -> Vec<Option<usize>> {
    // Runs of keys let a short input fill and empty a table of hundreds of slots.
    let run = (key..=key + count % 64).map(|key| key % KEYS);
    let mut answers = Vec::new();
    match operation {
        0 | 1 => answers.extend(run.map(|key| map.insert(key, count))),
        2 | 3 => answers.extend(run.map(|key| map.remove(&key))),
        4 => answers.extend(run.map(|key| map.get(&key).copied())),
        5 => answers.extend(run.map(|key| Some(*map.get_or_insert_with(key, || count)))),
        6 => answers.push(map.get_mut(&key).map(|old| std::mem::replace(old, count))),
        7 => map.retain(|other, _| other % (count + 1) != key % (count + 1)),
        8 => map.reserve(count),
        9 => map.shrink_to_fit(),
        _ => map.clear(),
    }
    answers
}

fn replay<L: Scheme, S: HashFamily + Clone>(
    mut map: Table<usize, usize, L, S>,
    script: &[u8],
    set_load: impl Fn(&mut Table<usize, usize, L, S>, u8),
) {
    let mut model = HashMap::new();
    for step in script.chunks_exact(4) {
        let key = usize::from(u16::from_le_bytes([step[1], step[2]])) % KEYS;
        let count = usize::from(step[3]);
        match step[0] % 18 {
            operation @ 0..=10 => assert_eq!(
                answers(&mut map, operation, key, count),
                answers(&mut model, operation, key, count)
            ),
            11 => match map.entry(key) {
                Entry::Occupied(entry) => assert_eq!(Some(entry.remove()), model.remove(&key)),
                Entry::Vacant(entry) => assert_eq!(model.insert(key, *entry.insert(count)), None),
            },
            12 => {
                for (key, value) in map.drain().take(count) {
                    assert_eq!(model.remove(&key), Some(value));
                }
                model.clear();
            }
            13 => set_load(&mut map, step[3]),
            14 => map.shrink_to(count),
            15 => {
                let picked = map.extract_if(|other, _| other % 4 == key % 4);
                for (other, value) in picked.take(count) {
                    assert_eq!((other % 4, model.remove(&other)), (key % 4, Some(value)));
                }
            }
            16 => assert!(map.try_reserve(count).is_err() || map.capacity() >= map.len() + count),
            _ => map = map.clone(),
        }
        assert_eq!(map.len(), model.len());
        assert!(map.len() <= map.capacity());
        assert_eq!(map.slot_of(&key).is_some(), model.contains_key(&key));
        assert!(map.probes(&key) <= map.slot_count().max(map.len() + 2));
    }
    assert_eq!(sorted(&map), sorted(&model));
    assert!(model.iter().all(|(key, value)| map.get(key) == Some(value)));
    let frozen = map.freeze();
    assert_eq!(frozen.len(), model.len());
    assert!(
        model
            .iter()
            .all(|(key, value)| frozen.get(key) == Some(value))
    );
}

/// Sets a maximum load factor: from 0.12 to 0.99, or from 1 to 8.9, which some schemes must refuse.
fn set_load<L: HashScheme, S: HashFamily>(map: &mut Table<usize, usize, L, S>, byte: u8) {
    let load = match byte {
        0..176 => f64::from(12 + byte / 2) / 100.0,
        _ => f64::from(byte - 166) / 10.0,
    };
    let before = map.max_load_factor();
    let expected = map.set_max_load_factor(load).map_or(before, |()| load);
    assert_eq!(map.max_load_factor(), expected);
}

fn hashed<L: HashScheme>([high_bits, family, seed, slots, load]: [u8; 5], script: &[u8]) {
    fn with<L: HashScheme>(hasher: impl HashFamily + Clone, slots: u8, load: u8, script: &[u8]) {
        let mut map = Table::<_, _, L, _>::with_slots_and_hasher(slots.into(), hasher);
        set_load(&mut map, load);
        replay(map, script, set_load);
    }
    if high_bits % 2 == 1 {
        with::<L>(AnyHash::<true> { family, seed }, slots, load, script);
    } else {
        with::<L>(AnyHash::<false> { family, seed }, slots, load, script);
    }
}

fuzz_target!(|input: &[u8]| {
    let Some((&[scheme, settings @ ..], script)) = input.split_first_chunk::<6>() else {
        return;
    };
    match scheme % 6 {
        0 => hashed::<OpenAddressing<Linear>>(settings, script),
        1 => hashed::<OpenAddressing<Quadratic>>(settings, script),
        2 => hashed::<OpenAddressing<DoubleHash>>(settings, script),
        3 => hashed::<Chaining>(settings, script),
        4 => hashed::<DynamicFks>(settings, script),
        _ => replay(DirectMap::with_range(KEYS), script, |_, _| ()),
    }
});
