//! Where the tables that are made at run time get their seeds.

/// A new seed for each call. The keys may come from an attacker, so it should be unpredictable.
///
/// It is only as secret as `RandomState`, which has no entropy on some targets.
#[cfg(feature = "std")]
#[inline]
pub fn fresh_seed() -> u64 {
    core::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), ())
}

/// A new seed for each call, though one that can be predicted.
#[cfg(not(feature = "std"))]
#[inline]
pub fn fresh_seed() -> u64 {
    use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    // Some targets have no atomic addition. A lost update only repeats a seed.
    static TABLES: AtomicUsize = AtomicUsize::new(0);
    let count = TABLES.load(Relaxed).wrapping_add(1);
    TABLES.store(count, Relaxed);
    // An address varies between runs where the system randomises them.
    crate::construct::draw((&raw const TABLES).addr() as u64, 0)[0] ^ count as u64
}
