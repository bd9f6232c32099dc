//! Puts the entries of a frozen table in slot order, whatever their `Hash` does.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::hash::Hash;

use super::buckets::{bucket_count, hash_rotation};
use super::chains::{Chains, rank_of};
use super::finder::{Finder, hash_of, tag_of, tagged};
use super::hasher::Secret;
use super::permute::permute;
use super::seed::fresh_seed;
use crate::construct::error::BuildError;
use crate::construct::levels::{Construction, KeySet, construct_with};
use crate::construct::report::BuildOptions;
use crate::construct::seeds::{MAX_TRIES, draw};
use crate::format::MAX_KEYS;

/// The entries in a new order, and the index that finds them there.
pub type Arranged<K, V> = (Finder, Vec<(K, V)>);

/// Arranges the entries, or fails if two keys are equal or always have the same hash.
pub fn arrange_distinct<K: Hash + Eq, V>(
    entries: Vec<(K, V)>,
) -> Result<Arranged<K, V>, BuildError> {
    Ok(arrange(lay_out(&entries)?, entries))
}

/// Arranges the entries, and fails only if there are too many. Equal keys are merged into the first
/// key with the last value.
pub fn arrange_merging<K: Hash + Eq, V>(
    entries: Vec<(K, V)>,
) -> Result<Arranged<K, V>, BuildError> {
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

struct EntryKeys<'a, K, V> {
    entries: &'a [(K, V)],
    /// Each entry's tag under the latest secret. Hashing the keys again once they are in slot
    /// order would cost a cache miss for the text of each.
    tags: RefCell<Vec<u8>>,
}

impl<K: Hash + Eq, V> KeySet for EntryKeys<'_, K, V> {
    fn count(&self) -> usize {
        self.entries.len()
    }

    fn hashes(&self, secret: Secret) -> Vec<u64> {
        let rotation = hash_rotation(bucket_count(self.count()));
        let hash = |(key, _): &(K, V)| hash_of(secret, key).rotate_left(rotation);
        let hashes: Vec<u64> = self.entries.iter().map(hash).collect();
        if tagged::<K, V>() {
            let tags = hashes
                .iter()
                .map(|hash| tag_of(hash.rotate_right(rotation)));
            self.tags.replace(tags.collect());
        }
        hashes
    }

    fn same(&self, a: usize, b: usize) -> bool {
        self.entries[a].0 == self.entries[b].0
    }
}

/// The index, and the position of the entry that belongs in each of its slots.
type Layout = (Finder, Vec<u32>);

fn lay_out<K: Hash + Eq, V>(entries: &[(K, V)]) -> Result<Layout, BuildError> {
    let options = BuildOptions::new().seed(fresh_seed());
    let buckets = bucket_count(entries.len().min(MAX_KEYS));
    let keys = EntryKeys {
        entries,
        tags: RefCell::default(),
    };
    let Construction {
        function, order, ..
    } = construct_with(&keys, buckets, options, MAX_TRIES)?;
    let mut tags = keys.tags.into_inner();
    if tagged::<K, V>() {
        tags = order.iter().map(|&at| tags[at as usize]).collect();
    }
    Ok((Finder::perfect(&function, tags), order))
}

fn arrange<K, V>((finder, order): Layout, mut entries: Vec<(K, V)>) -> Arranged<K, V> {
    permute(&mut entries, &order);
    entries.shrink_to_fit();
    (finder, entries)
}

/// Sorts the entries by rank, and merges equal keys. Returns their ranks too.
fn merge<K: Hash + Eq, V>(secret: Secret, mut entries: Vec<(K, V)>) -> (Vec<u64>, Vec<(K, V)>) {
    let ranks = entries.iter().map(|(key, _)| rank_of(hash_of(secret, key)));
    let mut sorted: Vec<(u64, u32)> = ranks.zip(0..).collect();
    sorted.sort_unstable();

    permute(
        &mut entries,
        &Vec::from_iter(sorted.iter().map(|&(_, at)| at)),
    );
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
