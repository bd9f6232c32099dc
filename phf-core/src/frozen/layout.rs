//! Puts the entries of a frozen table in slot order, whatever their `Hash` does.

use alloc::{vec, vec::Vec};
use core::hash::Hash;

use super::buckets::{self, bucket_count, hash_rotation};
use super::chains::{Chains, rank_of};
use super::finder::{Finder, hash_of, tag_of, tagged};
use super::narrow::NarrowIndex;
use super::permute::{inverse, permute};
use super::seed::fresh_seed;
use crate::construct::error::BuildError;
use crate::construct::levels::{JOB, KeySet, construct_with, try_seeds};
use crate::construct::report::BuildOptions;
use crate::construct::seeds::{MAX_TRIES, draw};
use crate::construct::solve::{SeedFailure, Windows};
use crate::construct::threads::for_each_job;
use crate::format::MAX_KEYS;
use crate::plan::Seed;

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
    let seed = draw(fresh_seed(), 0);
    let (ranks, entries) = merge(seed, entries);
    let distinct = ranks.is_sorted_by(|a, b| a < b);
    Ok(match distinct.then(|| lay_out(&entries)) {
        Some(Ok(layout)) => arrange(layout, entries),
        _ => (Finder::chained(seed, Chains::new(ranks)), entries),
    })
}

struct EntryKeys<'a, K, V> {
    entries: &'a [(K, V)],
    /// How far each hash is rotated to the left.
    rotation: u32,
}

impl<K: Hash + Eq, V> KeySet for EntryKeys<'_, K, V> {
    fn count(&self) -> usize {
        self.entries.len()
    }

    fn hashes(&self, seed: Seed) -> Vec<u64> {
        let hash = |(key, _): &(K, V)| hash_of(seed, key).rotate_left(self.rotation);
        self.entries.iter().map(hash).collect()
    }

    fn same(&self, a: usize, b: usize) -> bool {
        self.entries[a].0 == self.entries[b].0
    }
}

/// The index, and the slot of each entry.
type Layout = (Finder, Vec<u32>);

fn lay_out<K: Hash + Eq, V>(entries: &[(K, V)]) -> Result<Layout, BuildError> {
    let keys = |rotation| EntryKeys { entries, rotation };
    if entries.len() > buckets::MOST_KEYS {
        return lay_out_large(&keys(0), tagged::<K, V>());
    }
    let options = BuildOptions::new().seed(fresh_seed());
    let buckets = bucket_count(entries.len());
    let keys = keys(hash_rotation(buckets));
    let built = construct_with(&keys, buckets, Windows::Flexible, options, MAX_TRIES)?;
    let (function, order) = (built.function, built.order);
    let mut tags = Vec::new();
    if tagged::<K, V>() {
        let tag = |&at: &u32| tag_of(hash_of(function.seed, &entries[at as usize].0));
        tags = order.iter().map(tag).collect();
    }
    Ok((Finder::small(&function, tags), inverse(&order)))
}

#[inline]
fn lay_out_large(keys: &dyn KeySet, is_tagged: bool) -> Result<Layout, BuildError> {
    if keys.count() > MAX_KEYS {
        return Err(BuildError::TooManyKeys);
    }
    let solve = |seed| {
        let hashes = keys.hashes(seed);
        match NarrowIndex::new(&hashes) {
            Some(index) => Ok((index, hashes)),
            None => Err(cause_of_failure(hashes)),
        }
    };
    let ((index, hashes), seed, _) = try_seeds(keys, fresh_seed(), MAX_TRIES, solve)?;
    // Looking each key up is quicker than keeping track of it through the construction.
    let mut slots = vec![0; hashes.len()];
    let jobs = slots.chunks_mut(JOB).zip(hashes.chunks(JOB));
    for_each_job(jobs, 0, |(), (slots, hashes)| {
        for (slot, &hash) in slots.iter_mut().zip(hashes) {
            *slot = index.slot(hash).expect("the index has buckets") as u32;
        }
    });
    let mut tags = vec![0; if is_tagged { hashes.len() } else { 0 }];
    for (&slot, &hash) in slots.iter().zip(&hashes).take(tags.len()) {
        tags[slot as usize] = tag_of(hash);
    }
    Ok((Finder::large(seed, index, tags), slots))
}

/// Looks for the first of the `hashes` that equals an earlier one.
#[inline]
fn cause_of_failure(hashes: Vec<u64>) -> SeedFailure {
    let mut sorted: Vec<(u64, u32)> = hashes.into_iter().zip(0..).collect();
    sorted.sort_unstable();
    let equal = sorted.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    match equal.min_by_key(|pair| pair[1].1) {
        Some(pair) => SeedFailure::EqualHashes(pair[0].1, pair[1].1),
        None => SeedFailure::NoFit,
    }
}

fn arrange<K, V>((finder, slots): Layout, mut entries: Vec<(K, V)>) -> Arranged<K, V> {
    permute(&mut entries, slots);
    entries.shrink_to_fit();
    (finder, entries)
}

/// Sorts the entries by rank, and merges equal keys. Returns their ranks too.
fn merge<K: Hash + Eq, V>(seed: Seed, mut entries: Vec<(K, V)>) -> (Vec<u64>, Vec<(K, V)>) {
    let ranks = entries.iter().map(|(key, _)| rank_of(hash_of(seed, key)));
    let mut sorted: Vec<(u64, u32)> = ranks.zip(0..).collect();
    sorted.sort_unstable();

    let order = Vec::from_iter(sorted.iter().map(|&(_, at)| at));
    permute(&mut entries, inverse(&order));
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
