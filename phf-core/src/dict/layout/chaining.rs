//! Separate chaining, with the nodes of all the chains in one allocation.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::mem;

use super::{Code, Found, HashScheme, Layout, Store, filled};
use crate::dict::Reduction;

/// The link that ends a chain.
const END: usize = usize::MAX;

/// The scheme of [`ChainedMap`](crate::dict::ChainedMap).
#[derive(Clone)]
pub struct Chaining {
    /// The first cell of each slot's chain.
    heads: Vec<usize>,
    /// The successor of each cell, in its chain or in the list of empty cells.
    next: Vec<usize>,
    first_empty: usize,
}

impl Chaining {
    #[inline]
    fn link(&mut self, reduction: Reduction, code: Code, index: usize) {
        let slot = code.home(reduction, self.heads.len());
        self.next[index] = mem::replace(&mut self.heads[slot], index);
    }
}

impl HashScheme for Chaining {}

impl Layout for Chaining {
    const DEFAULT_LOAD: f64 = 1.0;
    const HIGHEST_LOAD: f64 = 1000.0;

    fn new(_seed: impl FnOnce() -> u64) -> Self {
        Self {
            heads: Vec::new(),
            next: Vec::new(),
            first_empty: END,
        }
    }

    fn unallocated(&self) -> Self {
        Self::new(|| 0)
    }

    fn size(&self) -> usize {
        self.heads.len()
    }

    #[inline]
    fn search<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
        mut probe: impl FnMut(),
    ) -> Found<'a, K, V> {
        let mut index = *self.heads.get(code.home(reduction, self.size()))?;
        while index != END {
            probe();
            if let Some(found) = store.matching(index, code, &is_key) {
                return Some(found);
            }
            index = self.next[index];
        }
        None
    }

    fn slot(&self, reduction: Reduction, code: Code, _index: usize) -> usize {
        code.home(reduction, self.size())
    }

    #[inline]
    fn claim<K, V>(&mut self, store: &mut Store<K, V>, reduction: Reduction, code: Code) -> usize {
        let mut index = self.first_empty;
        if index == END {
            index = store.cells.len();
            store.cells.push(None);
            self.next.push(END);
        }
        self.first_empty = self.next[index];
        self.link(reduction, code, index);
        index
    }

    #[inline]
    fn release(&mut self, reduction: Reduction, code: Code, index: usize) {
        let successor = mem::replace(&mut self.next[index], self.first_empty);
        self.first_empty = index;
        let slot = code.home(reduction, self.size());
        let mut link = &mut self.heads[slot];
        while *link != index {
            let passed = *link;
            link = &mut self.next[passed];
        }
        *link = successor;
    }

    fn rebuild<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        reduction: Reduction,
        size: usize,
        capacity: usize,
    ) -> Result<(), TryReserveError> {
        // A high load factor allows many entries that may never come, so allocate at most one cell
        // per slot now and the rest on demand.
        let room = capacity.min(size).max(store.len);
        store.make_room(room)?;
        let mut next = Vec::new();
        next.try_reserve_exact(room)?;
        next.resize(store.len, END);
        *self = Self {
            heads: filled(END, size)?,
            next,
            first_empty: END,
        };
        store.cells.retain(Option::is_some);
        store.cells.shrink_to(room);
        for (index, item) in store.cells.iter().flatten().enumerate() {
            self.link(reduction, item.code, index);
            store.moves += 1;
        }
        Ok(())
    }

    fn reset<K, V>(&mut self, store: &mut Store<K, V>) {
        store.cells.clear();
        self.heads.fill(END);
        self.next.clear();
        self.first_empty = END;
    }
}

#[test]
fn a_high_load_factor_claims_no_memory_by_itself() {
    let mut map = crate::dict::ChainedMap::<u8, u8>::with_capacity(64);
    map.set_max_load_factor(1000.0).unwrap();
    assert_eq!((map.capacity(), map.store.cells.capacity()), (64_000, 64));
}

#[test]
fn churn_reuses_cells() {
    let mut map = crate::dict::ChainedMap::from([(0, ()), (1, ())]);
    for key in 0..100 {
        map.remove(&key);
        map.insert(key + 2, ());
    }
    assert_eq!(map.store.cells.len(), 2);
}
