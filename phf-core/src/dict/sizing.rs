//! Capacity, load factors and growth.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use super::error::expect_room;
use super::{HashFamily, HashScheme, ParameterError, Scheme, Table};

const FIRST_SIZE: usize = 4;
const LOWEST_LOAD: f64 = 0.01;
/// No allocation holds more cells than this, since each has an 8-byte hash.
const LARGEST_SIZE: usize = isize::MAX as usize / 8;

fn capacity_of(size: usize, max_load: f64) -> usize {
    (size as f64 * max_load) as usize
}

/// Doubles `size` until it holds `needed` entries, or exceeds the largest.
fn doubled(mut size: usize, needed: usize, max_load: f64) -> usize {
    while capacity_of(size, max_load) < needed && size <= LARGEST_SIZE {
        size = (2 * size).max(FIRST_SIZE);
    }
    size
}

impl<K, V, L: Scheme, S> Table<K, V, L, S> {
    /// How many entries fit before the table grows. For a `DirectMap`, the keys below this fit.
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number of slots that keys hash to, usually written m.
    pub fn slot_count(&self) -> usize {
        self.layout.size()
    }

    /// The number of entries per slot, usually written α. It is 0 if there are no slots.
    pub fn load_factor(&self) -> f64 {
        self.len() as f64 / self.slot_count().max(1) as f64
    }

    /// The load factor above which the table grows.
    pub fn max_load_factor(&self) -> f64 {
        self.max_load
    }

    /// How many times an entry has been moved, by growth or any other rebuild.
    pub fn moves(&self) -> u64 {
        self.store.moves
    }
}

impl<K, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    /// Makes room for `additional` more entries. A `DirectMap` stops at its range.
    ///
    /// # Panics
    /// If the size overflows, or the memory is refused. The table is then unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.reserved = self.reserved.max(self.make_room(additional));
    }

    /// Makes room for `additional` more entries, or returns an error.
    ///
    /// Like [`reserve`](Self::reserve), it cannot reserve everything. A `DynamicPerfectMap` still
    /// allocates its second-level tables, whose size depends on the keys, and scratch space for
    /// rebuilds. A `ChainedMap` still allocates once it has more entries than slots.
    ///
    /// # Errors
    /// If the size overflows or exceeds the range of a `DirectMap`, or if the memory is refused.
    /// The table is then unchanged.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        let needed = self.len().saturating_add(additional);
        if needed > self.capacity {
            let allocated = self.store.cells.capacity();
            self.try_grow(needed)
                .inspect_err(|_| self.store.cells.shrink_to(allocated))?;
        }
        self.reserved = self.reserved.max(needed);
        Ok(())
    }

    fn try_grow(&mut self, needed: usize) -> Result<(), TryReserveError> {
        let min = doubled(self.slot_count(), needed, self.max_load);
        if min > LARGEST_SIZE || needed > self.layout.most_entries() {
            // `TryReserveError` has no public constructor, so get one from a `Vec`.
            return Vec::<u8>::new().try_reserve(usize::MAX);
        }
        // Allocate first: at a size too large to allocate, the search for a prime would take
        // seconds.
        self.store.make_room(needed.min(min))?;
        self.try_rebuild(self.usable_size(min), self.max_load)
    }

    /// Gives back as much memory as the entries allow, in time linear in the capacity.
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Gives back memory, but keeps room for `min_capacity` entries if there is that much.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.reserved = min_capacity.min(self.capacity);
        self.shrink(self.reserved.max(self.layout.least_capacity(&self.store)));
    }

    /// Like `reserve`, but removals may shrink the table again. Returns the number of entries that
    /// it made room for.
    pub(super) fn make_room(&mut self, additional: usize) -> usize {
        let needed = self
            .len()
            .saturating_add(additional)
            .min(self.layout.most_entries());
        if needed > self.capacity {
            self.grow(needed);
        }
        needed
    }

    #[cold]
    pub(super) fn grow(&mut self, needed: usize) {
        let size = self.size_for(needed, self.slot_count(), self.max_load);
        self.rebuild(size, self.max_load);
    }

    #[cold]
    fn shrink(&mut self, needed: usize) {
        let size = self.size_for(needed, 0, self.max_load);
        self.rebuild(size.min(self.slot_count()), self.max_load);
    }

    #[inline]
    pub(super) fn shrink_if_sparse(&mut self) {
        // Leaving room to double keeps a run of insertions from undoing this at once.
        let needed = (2 * self.len()).max(self.reserved).max(16);
        if L::SHRINKS && needed <= self.capacity / 4 {
            self.shrink(needed);
        }
    }

    /// `size` if it holds `needed` entries, or else a larger one that the scheme takes.
    fn size_for(&self, needed: usize, size: usize, max_load: f64) -> usize {
        if needed <= capacity_of(size, max_load) {
            return size;
        }
        self.usable_size(doubled(size, needed, max_load))
    }

    pub(super) fn usable_size(&self, min: usize) -> usize {
        assert!(min <= LARGEST_SIZE, "capacity overflow");
        self.layout.size_at_least(min)
    }

    pub(super) fn rebuild(&mut self, size: usize, max_load: f64) {
        expect_room(self.try_rebuild(size, max_load));
    }

    fn try_rebuild(&mut self, size: usize, max_load: f64) -> Result<(), TryReserveError> {
        let capacity = capacity_of(size, max_load);
        self.layout
            .rebuild(&mut self.store, S::REDUCTION, size, capacity)?;
        (self.capacity, self.max_load) = (capacity, max_load);
        Ok(())
    }
}

impl<K, V, L: HashScheme, S: HashFamily> Table<K, V, L, S> {
    /// Sets the load factor above which the table grows, and rebuilds it in linear time. It grows
    /// at once if its entries, or the room reserved for them, call for that.
    ///
    /// # Errors
    /// If `max_load` is below 0.01, or above the scheme's limit: 0.99 for open addressing, 4 for
    /// dynamic FKS and 1,000 for chaining.
    pub fn set_max_load_factor(&mut self, max_load: f64) -> Result<(), ParameterError> {
        if !(LOWEST_LOAD..=L::HIGHEST_LOAD).contains(&max_load) {
            let allowed = alloc::format!("from {LOWEST_LOAD} to {}", L::HIGHEST_LOAD);
            return Err(ParameterError::new(
                "the maximum load factor",
                max_load,
                allowed,
            ));
        }
        let needed = self.len().max(self.reserved);
        self.rebuild(self.size_for(needed, self.slot_count(), max_load), max_load);
        Ok(())
    }
}
