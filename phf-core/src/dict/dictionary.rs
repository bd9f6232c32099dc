//! The trait for code that is generic over dictionaries.

use core::borrow::Borrow;
use core::hash::Hash;

use super::{HashFamily, OutOfRange, Scheme, Table};
use crate::FrozenMap;

/// A mutable map from `K` to `V`: every dictionary here, and std's `HashMap`.
///
/// The methods behave as those of the same name on [`Table`]. Add `Default` to the bound to make
/// maps, and `Extend` or `IntoIterator` as needed.
///
/// ```
/// use phf_fks_core::dict::{ChainedMap, Dictionary, DirectMap};
///
/// fn lengths<D: Dictionary<usize, u32> + Default>(text: &str) -> D {
///     let mut counts = D::default();
///     for word in text.split(' ') {
///         *counts.get_or_insert_with(word.len(), || 0) += 1;
///     }
///     counts
/// }
///
/// assert_eq!(lengths::<ChainedMap<_, _>>("to be or not")[&2], 3);
/// assert_eq!(lengths::<DirectMap<_>>("to be or not")[&3], 1);
/// ```
pub trait Dictionary<K, V> {
    /// The number of entries.
    fn len(&self) -> usize;

    /// Whether there are no entries.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many entries fit before the map grows.
    fn capacity(&self) -> usize;

    /// The value of `key`.
    fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>;

    /// A mutable reference to the value of `key`.
    fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>;

    /// Whether `key` is present.
    fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.get(key).is_some()
    }

    /// Sets the value of `key`, and returns the value that it had.
    ///
    /// # Panics
    /// Where [`checked_insert`](Self::checked_insert) gives an error.
    fn insert(&mut self, key: K, value: V) -> Option<V>;

    /// [`insert`](Self::insert), for a key that may be beyond the range of a `DirectMap`.
    ///
    /// # Errors
    /// If it is.
    fn checked_insert(&mut self, key: K, value: V) -> Result<Option<V>, OutOfRange> {
        Ok(self.insert(key, value))
    }

    /// The value of `key`. If the key is absent, it is first inserted with the value from `make`.
    /// This panics where `insert` would.
    fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V;

    /// Removes `key`, and returns its value.
    fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>;

    /// Removes the entries for which `keep` is false.
    fn retain(&mut self, keep: impl FnMut(&K, &mut V) -> bool);

    /// Removes every entry.
    fn clear(&mut self);

    /// Makes room for `additional` more entries.
    fn reserve(&mut self, additional: usize);

    /// Gives back as much memory as the entries allow.
    fn shrink_to_fit(&mut self);

    /// The entries.
    fn iter<'a>(&'a self) -> impl ExactSizeIterator<Item = (&'a K, &'a V)>
    where
        K: 'a,
        V: 'a;

    /// The entries, with mutable references to their values.
    fn iter_mut<'a>(&'a mut self) -> impl ExactSizeIterator<Item = (&'a K, &'a mut V)>
    where
        K: 'a,
        V: 'a;

    /// Turns the map into a [`FrozenMap`].
    fn freeze(self) -> FrozenMap<K, V>;
}

/// The required methods, each calling the type's own method of that name.
macro_rules! forward {
    () => {
        fn len(&self) -> usize {
            self.len()
        }

        fn capacity(&self) -> usize {
            self.capacity()
        }

        #[inline]
        fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
        where
            K: Borrow<Q>,
        {
            self.get(key)
        }

        #[inline]
        fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
        where
            K: Borrow<Q>,
        {
            self.get_mut(key)
        }

        #[inline]
        fn insert(&mut self, key: K, value: V) -> Option<V> {
            self.insert(key, value)
        }

        #[inline]
        fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
            self.entry(key).or_insert_with(make)
        }

        #[inline]
        fn remove<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<V>
        where
            K: Borrow<Q>,
        {
            self.remove(key)
        }

        fn retain(&mut self, keep: impl FnMut(&K, &mut V) -> bool) {
            self.retain(keep);
        }

        fn clear(&mut self) {
            self.clear();
        }

        fn reserve(&mut self, additional: usize) {
            self.reserve(additional);
        }

        fn shrink_to_fit(&mut self) {
            self.shrink_to_fit();
        }

        fn iter<'a>(&'a self) -> impl ExactSizeIterator<Item = (&'a K, &'a V)>
        where
            K: 'a,
            V: 'a,
        {
            self.iter()
        }

        fn iter_mut<'a>(&'a mut self) -> impl ExactSizeIterator<Item = (&'a K, &'a mut V)>
        where
            K: 'a,
            V: 'a,
        {
            self.iter_mut()
        }

        fn freeze(self) -> FrozenMap<K, V> {
            self.into_iter().collect()
        }
    };
}

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> Dictionary<K, V> for Table<K, V, L, S> {
    forward!();

    fn checked_insert(&mut self, key: K, value: V) -> Result<Option<V>, OutOfRange> {
        self.checked_insert(key, value)
    }
}

#[cfg(feature = "std")]
impl<K: Hash + Eq, V, S: core::hash::BuildHasher> Dictionary<K, V>
    for std::collections::HashMap<K, V, S>
{
    forward!();
}
