//! Direct access: the key is the slot.

use alloc::collections::TryReserveError;

use super::{Code, Found, Layout, Store};
use crate::dict::{OutOfRange, Reduction};

/// The scheme of [`DirectMap`](crate::dict::DirectMap), whose hash function is the identity.
#[derive(Clone)]
pub struct Direct {
    pub(in crate::dict) range: usize,
    size: usize,
}

impl Direct {
    /// The default bound on keys. It is small enough that one stray key cannot allocate much
    /// memory.
    pub const DEFAULT_RANGE: usize = 1 << 20;
}

impl Layout for Direct {
    const DEFAULT_LOAD: f64 = 1.0;
    const HIGHEST_LOAD: f64 = 1.0;
    const ORDERED: bool = true;

    fn new(_seed: impl FnOnce() -> u64) -> Self {
        Self {
            range: Self::DEFAULT_RANGE,
            size: 0,
        }
    }

    fn unallocated(&self) -> Self {
        Self { size: 0, ..*self }
    }

    fn size(&self) -> usize {
        self.size
    }

    fn most_entries(&self) -> usize {
        self.range
    }

    fn size_at_least(&self, min: usize) -> usize {
        min.min(self.range)
    }

    #[inline]
    fn admit(&self, hash: u64) -> Result<(), OutOfRange> {
        let (key, range) = (hash as usize, self.range);
        if key < range {
            Ok(())
        } else {
            Err(OutOfRange { key, range })
        }
    }

    #[inline]
    fn capacity_needed(&self, _len: usize, code: Code) -> usize {
        code.hash() as usize + 1
    }

    #[inline]
    fn search<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        _reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
        mut probe: impl FnMut(),
    ) -> Found<'a, K, V> {
        let index = code.hash() as usize;
        if index < self.size {
            probe();
        }
        store.matching(index, code, is_key)
    }

    #[inline]
    fn claim<K, V>(&mut self, _: &mut Store<K, V>, _: Reduction, code: Code) -> usize {
        code.hash() as usize
    }

    #[inline]
    fn release(&mut self, _reduction: Reduction, _code: Code, _index: usize) {}

    fn rebuild<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        _: Reduction,
        size: usize,
        _: usize,
    ) -> Result<(), TryReserveError> {
        store.make_room(size)?;
        store.resize(size);
        store.moves += store.len as u64;
        self.size = size;
        Ok(())
    }

    fn reset<K, V>(&mut self, _store: &mut Store<K, V>) {}

    fn least_capacity<K, V>(&self, store: &Store<K, V>) -> usize {
        let last = store.cells.iter().rposition(Option::is_some);
        last.map_or(0, |index| index + 1)
    }
}
