//! [`Table`], the type behind every dictionary, and its lookups and updates.

use core::borrow::Borrow;
use core::hash::Hash;
use core::mem;

use super::layout::{Code, Found, Item, Store};
use super::{DefaultHashBuilder, HashFamily, OutOfRange, Scheme};
use crate::FrozenMap;

/// A dictionary from `K` to `V` that places its entries by the scheme `L` and hashes with `S`.
///
/// Use it through one of its aliases, such as [`LinearMap`](super::LinearMap). Its methods behave
/// like those of the same name on std's `HashMap`. Lookups take expected constant time, and updates
/// expected amortised constant time.
///
/// If `Hash`, `Eq`, `Drop` or a closure panics, the table stays consistent and usable. A constant
/// `Hash` makes each operation take linear time, and the space stays linear.
#[derive(Clone)]
pub struct Table<K, V, L, S = DefaultHashBuilder> {
    pub(super) store: Store<K, V>,
    pub(super) layout: L,
    pub(super) hasher: S,
    pub(super) capacity: usize,
    /// The capacity that the user asked for, which removals do not give back.
    pub(super) reserved: usize,
    pub(super) max_load: f64,
}

impl<K, V, L, S> Table<K, V, L, S> {
    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.store.len
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The hash function.
    pub fn hasher(&self) -> &S {
        &self.hasher
    }

    #[inline]
    pub(super) fn item(&self, index: usize) -> &Item<K, V> {
        self.store.cells[index]
            .as_ref()
            .expect("the cell is occupied")
    }

    #[inline]
    pub(super) fn item_mut(&mut self, index: usize) -> &mut Item<K, V> {
        self.store.cells[index]
            .as_mut()
            .expect("the cell is occupied")
    }
}

impl<K, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    /// Removes every entry and keeps the memory, in time linear in the capacity.
    pub fn clear(&mut self) {
        self.drain();
    }

    /// Adds an entry, and returns the index of its cell. The key must be absent, and must have
    /// passed `admit`.
    #[inline]
    pub(super) fn add(&mut self, item: Item<K, V>) -> usize {
        let needed = self.layout.capacity_needed(self.len(), item.code);
        if needed > self.capacity {
            self.grow(needed);
        }
        let index = self.layout.claim(&mut self.store, S::REDUCTION, item.code);
        self.fill(index, item);
        index
    }

    #[inline]
    fn fill(&mut self, index: usize, item: Item<K, V>) {
        // The cell is empty, so there is nothing to drop. `forget` saves reading it, which could be
        // a cache miss.
        mem::forget(self.store.cells[index].replace(item));
        self.store.len += 1;
    }

    /// Removes the entry in a cell, and leaves the others where they are.
    #[inline]
    pub(super) fn take(&mut self, index: usize) -> (K, V) {
        let item = self.store.cells[index]
            .take()
            .expect("the cell is occupied");
        self.layout.release(S::REDUCTION, item.code, index);
        self.store.len -= 1;
        (item.key, item.value)
    }

    #[inline]
    pub(super) fn remove_at(&mut self, index: usize) -> (K, V) {
        let entry = self.take(index);
        self.shrink_if_sparse();
        entry
    }
}

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    #[inline]
    pub(super) fn find_hashed<Q>(&self, code: Code, key: &Q) -> Found<'_, K, V>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
    {
        let is_key = move |other: &K| key == other.borrow();
        self.layout.find(&self.store, S::REDUCTION, code, is_key)
    }

    #[inline]
    pub(super) fn find<Q>(&self, key: &Q) -> Found<'_, K, V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.find_hashed(Code::new(self.hasher.hash_key(key)), key)
    }

    /// The value of `key`.
    #[inline]
    pub fn get<Q>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.find(key).map(|(_, item)| &item.value)
    }

    /// The stored key that equals `key`, and its value.
    #[inline]
    pub fn get_key_value<Q>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.find(key).map(|(_, item)| (&item.key, &item.value))
    }

    /// A mutable reference to the value of `key`.
    #[inline]
    pub fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (index, _) = self.find(key)?;
        Some(&mut self.item_mut(index).value)
    }

    /// Whether `key` is present.
    #[inline]
    pub fn contains_key<Q>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.find(key).is_some()
    }

    /// Sets the value of `key`, and returns the value that it had. A stored key is not replaced.
    ///
    /// # Panics
    /// Only for a `DirectMap`, where [`checked_insert`](Self::checked_insert) gives an error.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        in_range(self.checked_insert(key, value))
    }

    /// [`insert`](Self::insert), for a key that may be beyond the range of a `DirectMap`.
    ///
    /// # Errors
    /// If it is. The map is unchanged and `value` is dropped; to keep it, use
    /// [`checked_entry`](Self::checked_entry).
    #[inline]
    pub fn checked_insert(&mut self, key: K, value: V) -> Result<Option<V>, OutOfRange> {
        let code = self.admit(&key)?;
        self.layout.prefetch(&self.store, S::REDUCTION, code);
        if self.len() < self.capacity {
            if let Some(index) = self.layout.claim_if_new(self.len(), S::REDUCTION, code) {
                self.fill(index, Item { code, key, value });
                return Ok(None);
            }
        }
        Ok(self.replace_or_add(code, key, value))
    }

    #[inline(never)]
    fn replace_or_add(&mut self, code: Code, key: K, value: V) -> Option<V> {
        if let Some((index, _)) = self.find_hashed(code, &key) {
            return Some(mem::replace(&mut self.item_mut(index).value, value));
        }
        self.add(Item { code, key, value });
        None
    }

    #[inline]
    pub(super) fn admit(&self, key: &K) -> Result<Code, OutOfRange> {
        let hash = self.hasher.hash_key(key);
        self.layout.admit(hash).map(|()| Code::new(hash))
    }

    /// Removes `key`, and returns its value.
    #[inline]
    pub fn remove<Q>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes `key`, and returns the stored key and its value.
    #[inline]
    pub fn remove_entry<Q>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let code = Code::new(self.hasher.hash_key(key));
        self.layout.prefetch(&self.store, S::REDUCTION, code);
        let (index, _) = self.find_hashed(code, key)?;
        Some(self.remove_at(index))
    }

    /// Turns the map into a [`FrozenMap`], a compact perfect-hash table that cannot be changed.
    ///
    /// It takes expected linear time. The frozen map hashes with a function of its own.
    ///
    /// # Panics
    /// On more than [`MAX_KEYS`](crate::MAX_KEYS) entries.
    pub fn freeze(self) -> FrozenMap<K, V> {
        self.into_iter().collect()
    }

    /// The number of probes in a search for `key`, present or not. Other lookups count nothing.
    ///
    /// | scheme | a probe is |
    /// |---|---|
    /// | chaining | an entry of the chain |
    /// | open addressing | a slot, including markers and the empty slot that ends a miss |
    /// | dynamic FKS | the bucket, and its cell if it has any |
    /// | direct access | the key's slot, if that is allocated |
    pub fn probes<Q>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let code = Code::new(self.hasher.hash_key(key));
        let is_key = move |other: &K| key == other.borrow();
        let mut probes = 0;
        self.layout
            .search(&self.store, S::REDUCTION, code, is_key, || probes += 1);
        probes
    }

    /// The slot that holds `key`. For chaining and dynamic FKS, that is its bucket.
    pub fn slot_of<Q>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (index, item) = self.find(key)?;
        Some(self.layout.slot(S::REDUCTION, item.code, index))
    }
}

#[inline]
#[track_caller]
pub(super) fn in_range<T>(result: Result<T, OutOfRange>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
