//! Puts the entries of a frozen table in slot order, whatever their `Hash` does.

use alloc::vec::Vec;
use core::hash::Hash;

use crate::build::construct::{Function, KeySet, Layout, construct};
use crate::build::draw;
use crate::build::index::Hashed;
use crate::build::report::{BuildError, BuildOptions};
use crate::kernel::{Method, Shape};

/// The function, and the entries in its slots.
pub type Arranged<K, V> = (Function, Vec<(K, V)>);

/// The function of no keys.
pub const NO_FUNCTION: Function = Function {
    method: Method::TwoLevel,
    len: 0,
    seed: [0; 2],
    words: Vec::new(),
};

/// Arranges distinct keys.
pub fn exact<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, BuildError> {
    let layout = lay_out(&entries)?;
    Ok((layout.function, permute(entries, &layout.order)))
}

/// Arranges any keys. Of equal ones, the first stays with the last one's value. Keys that hash
/// like another follow the slots, and are searched one by one.
pub fn forgiving<K: Hash + Eq, V>(mut entries: Vec<(K, V)>) -> Arranged<K, V> {
    let mut outcome = lay_out(&entries);
    let mut spilled = Vec::new();
    if let Err(BuildError::Duplicate { .. } | BuildError::SameHash { .. }) = outcome {
        [entries, spilled] = sift(entries);
        outcome = lay_out(&entries);
    }
    let (function, mut entries) = match outcome {
        Ok(layout) => (layout.function, permute(entries, &layout.order)),
        Err(error @ BuildError::TooManyKeys) => panic!("{error}"),
        Err(_) => (NO_FUNCTION, entries),
    };
    entries.append(&mut spilled);
    (function, entries)
}

fn key_set<K: Hash + Eq, V>(entries: &[(K, V)]) -> impl KeySet {
    Hashed {
        keys: entries,
        shape: Shape::PLAIN,
        feed: |entry: &(K, V), hasher: &mut _| entry.0.hash(hasher),
        same: |a: &(K, V), b: &(K, V)| a.0 == b.0,
    }
}

fn lay_out<K: Hash + Eq, V>(entries: &[(K, V)]) -> Result<Layout, BuildError> {
    construct(&key_set(entries), BuildOptions::new().seed(fresh_seed()))
}

/// Keys come from outside at run time, so the seed should not be known outside.
#[cfg(feature = "std")]
fn fresh_seed() -> u64 {
    core::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ())
}

#[cfg(not(feature = "std"))]
fn fresh_seed() -> u64 {
    0
}

fn permute<T>(items: Vec<T>, order: &[u32]) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let mut permuted = Vec::with_capacity(order.len());
    permuted.extend(order.iter().filter_map(|at| items[*at as usize].take()));
    permuted
}

/// Merges equal keys, and splits the rest into one key for each hash, and the others.
fn sift<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> [Vec<(K, V)>; 2] {
    let hashes = key_set(&entries).hashes(draw(fresh_seed(), 0));
    let mut order: Vec<u32> = (0..entries.len() as u32).collect();
    order.sort_by_key(|at| hashes[*at as usize]);

    let (mut unique, mut spilled) = (Vec::<(K, V)>::new(), Vec::new());
    let (mut run_hash, mut run_start) = (None, 0);
    for (at, (key, value)) in order.iter().zip(permute(entries, &order)) {
        let hash = Some(hashes[*at as usize]);
        if hash != run_hash {
            (run_hash, run_start) = (hash, spilled.len());
            unique.push((key, value));
            continue;
        }
        let mut run = unique
            .last_mut()
            .into_iter()
            .chain(&mut spilled[run_start..]);
        match run.find(|entry| entry.0 == key) {
            Some(entry) => entry.1 = value,
            None => spilled.push((key, value)),
        }
    }
    [unique, spilled]
}
