//! `try_reserve` when the allocator refuses.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use phf_fks_core::dict::{DirectMap, HashFamily, HashScheme, Scheme, Table};

/// Only allocations of at least this many bytes may be refused.
const LARGE: usize = 4096;

thread_local! {
    /// How many more large allocations this thread is granted.
    static GRANTS: Cell<usize> = const { Cell::new(usize::MAX) };
}

struct Rationed;

#[global_allocator]
static ALLOCATOR: Rationed = Rationed;

// SAFETY: a call either fails, as any may, or goes to the system allocator unchanged.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Rationed {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.size() >= LARGE && GRANTS.replace(GRANTS.get().saturating_sub(1)) == 0 {
            return std::ptr::null_mut();
        }
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

/// Lets each large allocation of a reservation fail in turn.
fn survives_refusals<L: Scheme, S: HashFamily>(mut map: Table<usize, usize, L, S>) {
    map.extend((0..10).map(|key| (key, key)));
    let capacity = map.capacity();
    for grants in 0.. {
        GRANTS.set(grants);
        let outcome = map.try_reserve(100_000);
        GRANTS.set(usize::MAX);
        assert!((0..20).all(|key| map.get(&key) == (key < 10).then_some(&key)));
        if outcome.is_ok() {
            return assert!(grants > 0 && map.capacity() >= 100_010);
        }
        assert_eq!(map.capacity(), capacity);
        // This capacity does not overflow, but it must be refused before a slow search for a prime
        // near it.
        GRANTS.set(0);
        let outcome = map.try_reserve(usize::MAX >> 8);
        GRANTS.set(usize::MAX);
        assert!(outcome.is_err());
    }
}

#[test]
fn a_refused_reservation_is_an_error_and_changes_nothing() {
    fn check<L: HashScheme>() {
        survives_refusals(crate::seeded::<_, _, L>(1));
    }
    for_each_scheme!(check);
    survives_refusals(DirectMap::new());
    assert!(DirectMap::<u8>::with_range(10).try_reserve(11).is_err());
}
