//! How a frozen table finds the one entry that can hold a key.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;
use core::mem::needs_drop;

use super::buckets::Buckets;
use super::chains::Chains;
use super::hasher::FoldingHasher;
use super::narrow::NarrowIndex;
use crate::batch::{BATCH, prefetch_place};
use crate::construct::levels::PerfectHash;
use crate::hint::{rare, select};
use crate::plan::Seed;

/// The index of a slice of entries. It has one of `buckets`, `narrow` and `chains`, or none if there
/// are no entries.
#[derive(Clone)]
pub struct Finder {
    seed: Seed,
    buckets: Buckets,
    narrow: NarrowIndex,
    /// A byte of each entry's hash, which rejects most misses without a key comparison. See
    /// [`tagged`].
    tags: Vec<u8>,
    /// The fallback for keys that have no perfect hash function.
    chains: Option<Box<Chains>>,
}

#[inline(always)]
pub fn hash_of<Q: Hash + ?Sized>(seed: Seed, key: &Q) -> u64 {
    let mut hasher = <FoldingHasher>::new(seed);
    key.hash(&mut hasher);
    hasher.state()
}

/// A hash's tag: the byte that the two levels are least likely to use.
#[inline(always)]
pub fn tag_of(hash: u64) -> u8 {
    (hash >> 56) as u8
}

/// Whether these entries get tags. A key of one machine word is as quick to compare as a tag, and
/// for a small entry the extra byte costs too much memory.
pub const fn tagged<K, V>() -> bool {
    (size_of::<K>() > 8 || needs_drop::<K>()) && size_of::<(K, V)>() >= 16
}

impl Finder {
    pub const EMPTY: Self = Self {
        seed: [0; 2],
        buckets: Buckets::NONE,
        narrow: NarrowIndex::NONE,
        tags: Vec::new(),
        chains: None,
    };

    /// `tags` are in the order of the function's slots, or empty if the entries are not [`tagged`].
    #[inline]
    pub fn small(function: &PerfectHash, tags: Vec<u8>) -> Self {
        Self {
            seed: function.seed,
            buckets: Buckets::new(function),
            tags,
            ..Self::EMPTY
        }
    }

    /// `tags` are as for [`small`](Self::small).
    #[inline]
    pub fn large(seed: Seed, narrow: NarrowIndex, tags: Vec<u8>) -> Self {
        Self {
            seed,
            narrow,
            tags,
            ..Self::EMPTY
        }
    }

    #[inline]
    pub fn chained(seed: Seed, chains: Chains) -> Self {
        Self {
            seed,
            chains: Some(Box::new(chains)),
            ..Self::EMPTY
        }
    }

    /// The only slot that can hold `hash`, if there is a perfect hash function.
    #[inline(always)]
    fn slot(&self, hash: u64) -> Option<usize> {
        if let Some(slot) = self.buckets.slot(hash) {
            return Some(slot);
        }
        // Favour small tables: in a large one, the cache miss hides the cost of this branch.
        rare();
        self.narrow.slot(hash)
    }

    /// The entry with this key, and its position.
    #[inline(always)]
    pub fn find<'a, K: Borrow<Q>, V, Q: Hash + Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
    ) -> Option<(usize, &'a (K, V))> {
        if const { !tagged::<K, V>() } {
            // Any call, however rare, would make the compiler move a one-word key out of its
            // register.
            return self.find_any(entries, key);
        }
        self.find_tagged(entries, key)
    }

    /// This longer lookup is a function of its own, which the compiler may leave out of line. A
    /// lookup of a one-word key must stay inline, or it takes twice as long.
    #[inline]
    fn find_tagged<'a, K: Borrow<Q>, V, Q: Hash + Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
    ) -> Option<(usize, &'a (K, V))> {
        // Everything else is behind one tail call, so the path for a short key saves no registers.
        let mut hasher = FoldingHasher::<true>::new(self.seed);
        key.hash(&mut hasher);
        if !hasher.gave_up {
            let hash = hasher.state();
            if let Some(slot) = self.slot(hash) {
                return self.check(entries, key, hash, slot);
            }
        }
        rare();
        self.find_out_of_line(entries, key)
    }

    #[inline(never)]
    fn find_out_of_line<'a, K: Borrow<Q>, V, Q: Hash + Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
    ) -> Option<(usize, &'a (K, V))> {
        self.find_any(entries, key)
    }

    #[inline(always)]
    fn find_any<'a, K: Borrow<Q>, V, Q: Hash + Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
    ) -> Option<(usize, &'a (K, V))> {
        let hash = hash_of(self.seed, key);
        match self.slot(hash) {
            Some(slot) => self.check(entries, key, hash, slot),
            None => self.chains.as_ref()?.find(entries, key, hash),
        }
    }

    /// Finds up to [`BATCH`] keys a step at a time, so that their cache misses overlap.
    #[inline(always)]
    pub fn find_batch<'a, K: Borrow<Q>, V, Q: Hash + Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        keys: &[&Q],
        values: &mut [Option<&'a V>; BATCH],
    ) {
        let mut places = [(0, None); BATCH];
        let places = &mut places[..keys.len()];
        for ((hash, _), key) in places.iter_mut().zip(keys) {
            *hash = hash_of(self.seed, *key);
            self.narrow.get(*hash).map(prefetch_place);
        }
        for (hash, slot) in places.iter_mut() {
            *slot = self.slot(*hash);
            if let Some(slot) = *slot {
                self.tags.get(slot).map(prefetch_place);
                entries.get(slot).map(prefetch_place);
            }
        }
        for ((value, &key), &(hash, slot)) in values.iter_mut().zip(keys).zip(&*places) {
            let found = match slot {
                Some(slot) => self.check(entries, key, hash, slot),
                None => self.find_out_of_line(entries, key),
            };
            *value = found.map(|(_, entry)| &entry.1);
        }
    }

    #[inline(always)]
    fn check<'a, K: Borrow<Q>, V, Q: Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
        hash: u64,
        slot: usize,
    ) -> Option<(usize, &'a (K, V))> {
        let Some(entry) = entries.get(slot) else {
            rare();
            return None;
        };
        if const { !tagged::<K, V>() } {
            return select(entry.0.borrow() == key, Some((slot, entry)), None);
        }
        let same = self.tags.get(slot) == Some(&tag_of(hash)) && entry.0.borrow() == key;
        same.then_some((slot, entry))
    }
}
