//! The index for keys that no perfect hash function separates, because some of them hash alike.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::hasher::{FoldingHasher, Secret};

/// Finds the entries with a given hash, in expected constant time, among entries sorted by hash.
#[derive(Clone)]
pub struct Chains {
    secret: Secret,
    /// The hash of each entry.
    hashes: Vec<u64>,
    /// Where each of `hashes.len()` equal ranges of hashes starts, and where the last one ends.
    starts: Vec<u32>,
}

impl Chains {
    pub fn hash<Q: Hash + ?Sized>(secret: Secret, key: &Q) -> u64 {
        let mut hasher = FoldingHasher::new(secret);
        key.hash(&mut hasher);
        hasher.finish()
    }

    /// `hashes` are those of [`Self::hash`] under `secret`, in order.
    pub fn new(secret: Secret, hashes: Vec<u64>) -> Self {
        let mut starts = Vec::with_capacity(hashes.len() + 1);
        for (at, &hash) in (0..).zip(&hashes) {
            starts.resize(range_of(hash, hashes.len()) + 1, at);
        }
        starts.resize(hashes.len() + 1, hashes.len() as u32);
        Self {
            secret,
            hashes,
            starts,
        }
    }

    /// The first entry that hashes like `key` and satisfies `holds`.
    #[cold]
    pub fn find<Q: Hash + ?Sized>(&self, key: &Q, holds: impl Fn(usize) -> bool) -> Option<usize> {
        let hash = Self::hash(self.secret, key);
        let range = range_of(hash, self.hashes.len());
        let (start, end) = (self.starts[range], *self.starts.get(range + 1)?);
        let (start, end) = (start as usize, end as usize);
        // Another hash in the range may have a long run of entries.
        let first = start + self.hashes[start..end].partition_point(|&other| other < hash);
        let mut alike = (first..end).take_while(|&at| self.hashes[at] == hash);
        alike.find(|&at| holds(at))
    }
}

fn range_of(hash: u64, ranges: usize) -> usize {
    ((u128::from(hash) * ranges as u128) >> 64) as usize
}
