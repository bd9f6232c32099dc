//! The index for keys that no perfect hash function separates, because some of them hash alike.

use alloc::vec::Vec;
use core::borrow::Borrow;

use super::hasher::GOLDEN_RATIO;

/// Finds the entries with a given hash, in expected constant time. The entries are sorted by
/// *rank*, which is their hash after [`rank_of`] has mixed it.
#[derive(Clone)]
pub struct Chains {
    /// The rank of each entry.
    ranks: Vec<u64>,
    /// The range of a `u64` is cut into `ranks.len()` equal bands. This is the position of the
    /// first entry in each band or after it. Empty bands at the end are left out.
    starts: Vec<u32>,
}

/// Spreads hashes evenly. It is a bijection, so equal ranks mean equal hashes.
#[inline]
pub fn rank_of(hash: u64) -> u64 {
    (hash ^ hash >> 32).wrapping_mul(GOLDEN_RATIO)
}

impl Chains {
    /// `ranks` must be in order.
    #[inline]
    pub fn new(ranks: Vec<u64>) -> Self {
        let mut starts = Vec::with_capacity(ranks.len());
        for (&rank, at) in ranks.iter().zip(0..) {
            starts.resize(band_of(rank, ranks.len()) + 1, at);
        }
        Self { ranks, starts }
    }

    /// The entry with this key and hash, and its position. No key with another hash is compared.
    #[inline(always)]
    pub fn find<'a, K: Borrow<Q>, V, Q: Eq + ?Sized>(
        &self,
        entries: &'a [(K, V)],
        key: &Q,
        hash: u64,
    ) -> Option<(usize, &'a (K, V))> {
        let rank = rank_of(hash);
        let mut at = *self.starts.get(band_of(rank, self.ranks.len()))? as usize;
        loop {
            let (other, entry) = (*self.ranks.get(at)?, entries.get(at)?);
            if other > rank {
                return None;
            } else if other == rank && entry.0.borrow() == key {
                return Some((at, entry));
            }
            at += 1;
        }
    }
}

#[inline]
fn band_of(rank: u64, bands: usize) -> usize {
    ((u128::from(rank) * bands as u128) >> 64) as usize
}
