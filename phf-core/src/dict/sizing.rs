//! Capacity, load factors and growth.

use super::{HashFamily, HashScheme, ParameterError, Scheme, Table};

const FIRST_SIZE: usize = 4;
const LOWEST_LOAD: f64 = 0.01;
/// No allocation holds more cells than this, since each has an 8-byte hash.
const LARGEST_SIZE: usize = isize::MAX as usize / 8;

fn capacity_of(size: usize, max_load: f64) -> usize {
    (size as f64 * max_load) as usize
}

impl<K, V, L: Scheme, S> Table<K, V, L, S> {
    /// How many entries fit before the table grows. For a `DirectMap`, the keys below this fit.
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number of slots that keys hash to: the m of the theory.
    pub fn slot_count(&self) -> usize {
        self.layout.size()
    }

    /// The entries a slot: the α of the theory. It is 0 if there are no slots.
    pub fn load_factor(&self) -> f64 {
        self.len() as f64 / self.slot_count().max(1) as f64
    }

    /// The load factor above which the table grows.
    pub fn max_load_factor(&self) -> f64 {
        self.max_load
    }

    /// How many times an entry has been placed anew, by growth or any other rebuild.
    pub fn moves(&self) -> u64 {
        self.store.moves
    }
}

impl<K, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    /// Makes room for `additional` more entries. A `DirectMap` stops at its range.
    ///
    /// # Panics
    /// If the size overflows. The table is then unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.reserved = self.reserved.max(self.make_room(additional));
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

    /// Reserves without promising to keep the room. Returns the number of entries provided for.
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

    /// Doubles `size` until it holds `needed` entries.
    fn size_for(&self, needed: usize, mut size: usize, max_load: f64) -> usize {
        if needed <= capacity_of(size, max_load) {
            return size;
        }
        while capacity_of(size, max_load) < needed && size <= LARGEST_SIZE {
            size = (2 * size).max(FIRST_SIZE);
        }
        self.usable_size(size)
    }

    pub(super) fn usable_size(&self, min: usize) -> usize {
        assert!(min <= LARGEST_SIZE, "capacity overflow");
        self.layout.size_at_least(min)
    }

    pub(super) fn rebuild(&mut self, size: usize, max_load: f64) {
        let capacity = capacity_of(size, max_load);
        self.layout
            .rebuild(&mut self.store, S::REDUCTION, size, capacity);
        (self.capacity, self.max_load) = (capacity, max_load);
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
