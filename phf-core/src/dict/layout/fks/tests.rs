//! The space bounds and the rare paths, which cannot be seen or reached from outside.

use alloc::vec;

use super::*;
use crate::dict::{Division, DynamicPerfectMap};

/// The most cells that churn over these keys ever uses, as a multiple of the capacity.
fn peak_cells(key: fn(u64) -> (u64, u64)) -> usize {
    let mut map = DynamicPerfectMap::with_capacity_and_hasher(64, Division::new());
    let churn = (0..20_000).map(|n| {
        map.insert(key(n), ());
        n.checked_sub(63).and_then(|old| map.remove(&key(old)));
        map.store.cells.len()
    });
    churn.max().unwrap().div_ceil(64)
}

#[test]
fn space_stays_linear_even_if_every_hash_is_equal() {
    // The budget at a load of 1.
    assert!(peak_cells(|n| (0, n)) <= 20);
    // The pre-hash of a pair is 31a + b. Each insertion between rebuilds takes one cell.
    assert!(peak_cells(|n| (n, n.wrapping_neg().wrapping_mul(31))) <= 3);
}

#[test]
fn functions_that_cannot_separate_the_keys_are_replaced() {
    let mut map = DynamicPerfectMap::with_capacity_and_hasher(64, Division::new());
    // Every key now falls into bucket 0, where every function collides.
    map.layout.first = Function::default();
    map.layout.second = vec![Function::default(); DRAWS.into()];
    map.extend((0..40_u32).map(|key| (key, key)));
    assert!((0..40).all(|key| map[&key] == key && map.probes(&key) == 2));
}

#[test]
fn a_bucket_that_outgrows_the_budget_has_the_first_level_drawn_again() {
    let mut map = DynamicPerfectMap::with_capacity_and_hasher(64, Division::new());
    map.layout.first = Function::default();
    map.extend((0..64_u32).map(|key| (key, ())));
    assert!(map.store.cells.len() <= map.layout.budget() && map.layout.overflow.is_empty());
}

#[test]
fn a_rebuild_leaves_half_of_the_budget() {
    let mut map = DynamicPerfectMap::with_capacity_and_hasher(64, Division::new());
    // Now and then a linear function crowds consecutive keys into a few buckets.
    map.extend((0..64_u32).map(|key| (key, ())));
    for _ in 0..500 {
        map.shrink_to_fit();
        assert!(map.store.cells.len() <= map.layout.budget() / 2);
    }
}

#[test]
fn only_repeated_hashes_overflow() {
    let mut map = DynamicPerfectMap::with_hasher(Division::new());
    // The pre-hash of a pair is 31a + b, so (0, 31) repeats that of (1, 0).
    map.extend((0..50_u32).map(|a| ((a, 0_u32), ())).chain([((0, 31), ())]));
    map.shrink_to_fit();
    assert_eq!(map.layout.overflow.len(), 1);
}

#[test]
fn a_window_serves_until_its_keys_have_doubled() {
    let widths = [0, 1, 2, 3, 4, 5, 8, 9].map(width_for);
    assert_eq!(widths, [0, 1, 3, 13, 13, 57, 57, 241]);
}
