//! Puts the entries of a frozen table in slot order, whatever their `Hash` does.

use alloc::vec::Vec;
use core::hash::Hash;

use super::buckets::{bucket_count, turn};
use super::chains::{Chains, rank_of};
use super::finder::{Finder, hash_of};
use super::hasher::Secret;
use super::seed::fresh_seed;
use crate::construct::draw;
use crate::construct::levels::{Construction, KeySet, construct_with};
use crate::construct::report::{BuildError, BuildOptions};
use crate::format::MAX_KEYS;

/// The entries in a new order, and the index that finds them there.
pub type Arranged<K, V> = (Finder, Vec<(K, V)>);

/// Arranges keys that all hash apart.
pub fn exact<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, BuildError> {
    Ok(arrange(lay_out(&entries)?, entries))
}

/// Arranges any keys, unless there are too many. Of equal ones, the first stays with the last
/// one's value.
pub fn forgiving<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, BuildError> {
    match lay_out(&entries) {
        Ok(layout) => return Ok(arrange(layout, entries)),
        Err(error @ BuildError::TooManyKeys) => return Err(error),
        Err(_) => {}
    }
    let secret = draw(fresh_seed(), 0);
    let (ranks, entries) = merge(secret, entries);
    let distinct = ranks.is_sorted_by(|a, b| a < b);
    Ok(match distinct.then(|| lay_out(&entries)) {
        Some(Ok(layout)) => arrange(layout, entries),
        _ => (Finder::chained(secret, Chains::new(ranks)), entries),
    })
}

struct EntryKeys<'a, K, V>(&'a [(K, V)]);

impl<K: Hash + Eq, V> KeySet for EntryKeys<'_, K, V> {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn hashes(&self, secret: Secret) -> Vec<u64> {
        let turn = turn(bucket_count(self.count()));
        self.0
            .iter()
            .map(|(key, _)| hash_of(secret, key).rotate_left(turn))
            .collect()
    }

    fn same(&self, a: usize, b: usize) -> bool {
        self.0[a].0 == self.0[b].0
    }
}

fn lay_out<K: Hash + Eq, V>(entries: &[(K, V)]) -> Result<Construction, BuildError> {
    let options = BuildOptions::new().seed(fresh_seed());
    let buckets = bucket_count(entries.len().min(MAX_KEYS));
    construct_with(&EntryKeys(entries), buckets, options)
}

fn arrange<K: Hash, V>(layout: Construction, entries: Vec<(K, V)>) -> Arranged<K, V> {
    let entries = permute(entries, layout.order);
    (Finder::perfect(&layout.function, &entries), entries)
}

fn permute<T>(items: Vec<T>, order: impl IntoIterator<Item = u32>) -> Vec<T> {
    let mut permuted = Vec::with_capacity(items.len());
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    permuted.extend(order.into_iter().filter_map(|at| items[at as usize].take()));
    permuted
}

/// Sorts the entries by rank, and merges equal keys. Returns their ranks too.
fn merge<K: Hash + Eq, V>(secret: Secret, entries: Vec<(K, V)>) -> (Vec<u64>, Vec<(K, V)>) {
    let ranks = entries.iter().map(|(key, _)| rank_of(hash_of(secret, key)));
    let mut sorted: Vec<(u64, u32)> = ranks.zip(0..).collect();
    sorted.sort_unstable();

    let entries = permute(entries, sorted.iter().map(|&(_, at)| at));
    let (mut ranks, mut merged) = (Vec::new(), Vec::<(K, V)>::new());
    let mut run = 0;
    for (&(rank, _), (key, value)) in sorted.iter().zip(entries) {
        if ranks.last() != Some(&rank) {
            run = merged.len();
        }
        match merged[run..].iter_mut().find(|entry| entry.0 == key) {
            Some(entry) => entry.1 = value,
            None => {
                ranks.push(rank);
                merged.push((key, value));
            }
        }
    }
    ranks.shrink_to_fit();
    merged.shrink_to_fit();
    (ranks, merged)
}
