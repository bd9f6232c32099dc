//! [`TableSet`], the type behind every dictionary set: a table whose values are `()`.

pub(super) mod iter;
mod traits;

use alloc::collections::TryReserveError;
use core::borrow::Borrow;
use core::hash::Hash;
use core::mem;

use super::{
    DefaultHashBuilder, DirectMap, DirectSet, HashFamily, HashScheme, Keys, OutOfRange,
    ParameterError, Scheme, Table,
};
use crate::FrozenSet;
use crate::algebra::set_algebra;

/// A set of `T` that places its keys by the scheme `L` and hashes with `S`: the set form of [`Table`].
///
/// Use it through one of its aliases, such as [`LinearSet`](super::LinearSet). Its methods behave
/// like those of the same name on std's `HashSet`, and have the complexity of [`Table`]'s.
///
/// ```
/// use phf_fks_core::dict::LinearSet;
///
/// let (odd, prime) = (LinearSet::from([1, 3, 5]), LinearSet::from([2, 3, 5]));
/// assert!(odd.difference(&prime).eq([&1]));
/// assert_eq!(&odd & &prime, LinearSet::from([3, 5]));
/// ```
#[derive(Clone)]
pub struct TableSet<T, L, S = DefaultHashBuilder>(pub(super) Table<T, (), L, S>);

impl<T, L: HashScheme> TableSet<T, L> {
    /// An empty set with a hash seed of its own. It allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty set with room for `capacity` keys.
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, DefaultHashBuilder::new())
    }
}

impl<T, L: HashScheme, S: HashFamily> TableSet<T, L, S> {
    /// An empty set that hashes with any `BuildHasher`, or other [`HashFamily`].
    pub fn with_hasher(hasher: S) -> Self {
        Self(Table::with_hasher(hasher))
    }

    /// An empty set with room for `capacity` keys, that hashes with `hasher`.
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        Self(Table::with_capacity_and_hasher(capacity, hasher))
    }

    /// An empty set with `slots` slots, rounded up to a size that the scheme supports.
    pub fn with_slots_and_hasher(slots: usize, hasher: S) -> Self {
        Self(Table::with_slots_and_hasher(slots, hasher))
    }

    /// Sets the load factor above which the set grows.
    ///
    /// # Errors
    /// As [`Table::set_max_load_factor`].
    pub fn set_max_load_factor(&mut self, max_load: f64) -> Result<(), ParameterError> {
        self.0.set_max_load_factor(max_load)
    }
}

impl DirectSet {
    /// An empty set for the keys below 2²⁰. It allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty set for the keys below `range`. It allocates nothing.
    pub fn with_range(range: usize) -> Self {
        Self(DirectMap::with_range(range))
    }

    /// An empty set with slots for the keys below `capacity`, and a range of at least 2²⁰.
    pub fn with_capacity(capacity: usize) -> Self {
        Self(DirectMap::with_capacity(capacity))
    }

    /// The exclusive upper bound on the keys that the set accepts.
    pub fn range(&self) -> usize {
        self.0.range()
    }
}

impl<T, L, S> TableSet<T, L, S> {
    /// The number of keys.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no keys.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The hash function.
    pub fn hasher(&self) -> &S {
        self.0.hasher()
    }

    /// The keys, in an arbitrary order, except in a `DirectSet`.
    pub fn iter(&self) -> Keys<'_, T, ()> {
        self.0.keys()
    }

    /// The underlying table, for [`probes`](Table::probes), [`load_factor`](Table::load_factor) and
    /// the like.
    pub fn as_map(&self) -> &Table<T, (), L, S> {
        &self.0
    }
}

impl<T, L: Scheme, S: HashFamily> TableSet<T, L, S> {
    /// How many keys fit before the set grows.
    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Makes room for `additional` more keys, as [`Table::reserve`] does.
    pub fn reserve(&mut self, additional: usize) {
        self.0.reserve(additional);
    }

    /// Makes room for `additional` more keys.
    ///
    /// # Errors
    /// As [`Table::try_reserve`].
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.0.try_reserve(additional)
    }

    /// Gives back as much memory as the keys allow.
    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// Gives back memory, but keeps room for `min_capacity` keys if there is that much.
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.0.shrink_to(min_capacity);
    }

    /// Removes every key and keeps the memory.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Removes the keys for which `keep` is false.
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        self.0.retain(|key, ()| keep(key));
    }
}

impl<T: Hash + Eq, L: Scheme, S: HashFamily> TableSet<T, L, S> {
    /// Whether `key` is present.
    #[inline]
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.0.contains_key(key)
    }

    /// The stored key that equals `key`.
    #[inline]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
    {
        Some(self.0.get_key_value(key)?.0)
    }

    /// Adds `key`, and tells whether it is new. A stored key is not replaced.
    ///
    /// # Panics
    /// Only for a `DirectSet`, where [`checked_insert`](Self::checked_insert) gives an error.
    #[inline]
    #[track_caller]
    pub fn insert(&mut self, key: T) -> bool {
        self.0.insert(key, ()).is_none()
    }

    /// [`insert`](Self::insert), for a key that may be beyond the range of a `DirectSet`.
    ///
    /// # Errors
    /// If it is.
    #[inline]
    pub fn checked_insert(&mut self, key: T) -> Result<bool, OutOfRange> {
        Ok(self.0.checked_insert(key, ())?.is_none())
    }

    /// Adds `key`, and returns the equal key that it replaces.
    ///
    /// # Panics
    /// Only for a key beyond the range of a `DirectSet`.
    #[track_caller]
    pub fn replace(&mut self, key: T) -> Option<T> {
        if let Some((index, _)) = self.0.find(&key) {
            return Some(mem::replace(&mut self.0.item_mut(index).key, key));
        }
        self.insert(key);
        None
    }

    /// Removes `key`, and tells whether it was present.
    #[inline]
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.take(key).is_some()
    }

    /// Removes `key`, and returns the stored key.
    #[inline]
    pub fn take<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<T>
    where
        T: Borrow<Q>,
    {
        Some(self.0.remove_entry(key)?.0)
    }

    /// Turns the set into a [`FrozenSet`], as [`Table::freeze`] does a map.
    pub fn freeze(self) -> FrozenSet<T> {
        self.into_iter().collect()
    }

    set_algebra!('a, &'a T, |set, key| set.contains(*key), ordered: L::ORDERED);
}
