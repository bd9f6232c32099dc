//! Puts the entries of a frozen table in slot order, whatever their `Hash` does.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hash::Hash;

use super::chains::Chains;
use super::hasher::{FoldingHasher, Secret};
use super::seed::fresh_seed;
use crate::build::construct::{Function, KeySet, construct};
use crate::build::draw;
use crate::build::report::{BuildError, BuildOptions};

/// How a frozen table finds an entry. An empty one has neither part.
#[derive(Clone)]
pub struct Finder {
    pub function: Option<Function>,
    /// Stands in where the keys have no perfect hash function.
    pub chains: Option<Box<Chains>>,
}

impl Finder {
    pub const EMPTY: Self = Self {
        function: None,
        chains: None,
    };
}

/// The entries, in the order in which the finder counts them.
pub type Arranged<K, V> = (Finder, Vec<(K, V)>);

#[inline(always)]
pub fn hash_of<Q: Hash + ?Sized>(secret: Secret, key: &Q) -> u64 {
    let mut hasher = FoldingHasher::new(secret);
    key.hash(&mut hasher);
    hasher.state()
}

/// Arranges distinct keys.
pub fn exact<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, BuildError> {
    perfect(entries).map_err(|(error, _)| error)
}

/// Arranges any keys, unless there are too many. Of equal ones, the first stays with the last
/// one's value.
pub fn forgiving<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, BuildError> {
    let entries = match perfect(entries) {
        Ok(arranged) => return Ok(arranged),
        Err((error @ BuildError::TooManyKeys, _)) => return Err(error),
        Err((_, entries)) => entries,
    };
    let secret = draw(fresh_seed(), 0);
    let (hashes, mut entries) = merge(secret, entries);
    if hashes.is_sorted_by(|a, b| a < b) {
        entries = match perfect(entries) {
            Ok(arranged) => return Ok(arranged),
            Err((_, entries)) => entries,
        };
    }
    let finder = Finder {
        function: None,
        chains: Some(Box::new(Chains::new(secret, hashes))),
    };
    Ok((finder, entries))
}

struct EntryKeys<'a, K, V>(&'a [(K, V)]);

impl<K: Hash + Eq, V> KeySet for EntryKeys<'_, K, V> {
    fn count(&self) -> usize {
        self.0.len()
    }

    fn hashes(&self, secret: Secret) -> Vec<u64> {
        self.0.iter().map(|(key, _)| hash_of(secret, key)).collect()
    }

    fn same(&self, a: usize, b: usize) -> bool {
        self.0[a].0 == self.0[b].0
    }
}

/// Why there is no perfect hash function, and the entries as they were.
type Refused<K, V> = (BuildError, Vec<(K, V)>);

fn perfect<K: Hash + Eq, V>(entries: Vec<(K, V)>) -> Result<Arranged<K, V>, Refused<K, V>> {
    let options = BuildOptions::new().seed(fresh_seed()).force_fks(true);
    match construct(&EntryKeys(&entries), options) {
        Ok(layout) => {
            let finder = Finder {
                function: Some(layout.function),
                chains: None,
            };
            Ok((finder, permute(entries, &layout.order)))
        }
        Err(error) => Err((error, entries)),
    }
}

fn permute<T>(items: Vec<T>, order: &[u32]) -> Vec<T> {
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    let mut permuted = Vec::with_capacity(order.len());
    permuted.extend(order.iter().filter_map(|at| items[*at as usize].take()));
    permuted
}

/// Sorts the entries by hash, and merges equal keys. Returns their hashes too.
fn merge<K: Hash + Eq, V>(secret: Secret, entries: Vec<(K, V)>) -> (Vec<u64>, Vec<(K, V)>) {
    let hashes = entries.iter().map(|(key, _)| Chains::hash(secret, key));
    let mut sorted: Vec<(u64, u32)> = hashes.zip(0..).collect();
    sorted.sort_unstable();
    let (all_hashes, order): (Vec<u64>, Vec<u32>) = sorted.into_iter().unzip();

    let (mut hashes, mut merged) = (Vec::new(), Vec::<(K, V)>::new());
    let mut run = 0;
    for (hash, (key, value)) in all_hashes.into_iter().zip(permute(entries, &order)) {
        if hashes.last() != Some(&hash) {
            run = merged.len();
        }
        match merged[run..].iter_mut().find(|entry| entry.0 == key) {
            Some(entry) => entry.1 = value,
            None => {
                hashes.push(hash);
                merged.push((key, value));
            }
        }
    }
    hashes.shrink_to_fit();
    merged.shrink_to_fit();
    (hashes, merged)
}
