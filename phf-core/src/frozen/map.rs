//! `FrozenMap`.

use alloc::vec::{self, Vec};
use core::borrow::Borrow;
use core::hash::Hash;
use core::ops;

use super::finder::Finder;
use super::layout;
use crate::batch::batched;
use crate::construct::error::BuildError;
use crate::listing::listing;
use crate::table::iter::{Entries, Keys, Values};

/// An FKS map that is built at run time, and whose keys then stay as they are.
///
/// It takes any `Hash + Eq` key, and answers borrowed queries as std's `HashMap` does. A lookup
/// compares one key at most. If `Hash` does not tell all the keys apart, it compares just those
/// with the query's hash. The order of iteration is arbitrary, and differs from map to map.
///
/// Beside its entries it takes 2.3 to 4.6 bytes a key, or 0.7 from 65,536 keys on, and one more for
/// keys such as strings. Its seed is secret only where std's `RandomState` has entropy: not on
/// `wasm32-unknown-unknown`, and not without the feature `std`.
///
/// ```
/// use phf_fks_core::FrozenMap;
///
/// let words = "one two three".split(' ').map(String::from);
/// let numbers: FrozenMap<String, u32> = words.zip(1..).collect();
/// assert_eq!(numbers.get("two"), Some(&2));
/// ```
#[derive(Clone)]
pub struct FrozenMap<K, V> {
    finder: Finder,
    pub(super) entries: Vec<(K, V)>,
}

impl<K, V> FrozenMap<K, V> {
    /// A map with no entries.
    pub const fn new() -> Self {
        Self {
            finder: Finder::EMPTY,
            entries: Vec::new(),
        }
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Iterates over the keys and values.
    pub fn entries(&self) -> Entries<'_, K, V> {
        Entries(self.entries.iter())
    }

    /// [`entries`](Self::entries), under std's name.
    pub fn iter(&self) -> Entries<'_, K, V> {
        self.entries()
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.entries.iter())
    }

    /// Iterates over the values.
    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.entries.iter())
    }
}

impl<K: Hash + Eq, V> FrozenMap<K, V> {
    /// Builds a map in expected linear time, and refuses equal keys where `collect` merges them.
    ///
    /// # Errors
    ///
    /// If two keys are equal or hash alike, or there are too many.
    pub fn try_from_iter(entries: impl IntoIterator<Item = (K, V)>) -> Result<Self, BuildError> {
        let (finder, entries) = layout::arrange_distinct(entries.into_iter().collect())?;
        Ok(Self { finder, entries })
    }

    /// `collect`, with an error in place of its panic.
    pub(super) fn merging(entries: Vec<(K, V)>) -> Result<Self, BuildError> {
        let (finder, entries) = layout::arrange_merging(entries)?;
        Ok(Self { finder, entries })
    }

    /// The map's own copy of `key`, and its value.
    #[inline(always)]
    pub fn get_entry<Q>(&self, key: &Q) -> Option<(&K, &V)>
    where
        Q: Hash + Eq + ?Sized,
        K: Borrow<Q>,
    {
        let (_, (key, value)) = self.finder.find(&self.entries, key)?;
        Some((key, value))
    }

    /// The value of `key`.
    #[inline(always)]
    pub fn get<Q>(&self, key: &Q) -> Option<&V>
    where
        Q: Hash + Eq + ?Sized,
        K: Borrow<Q>,
    {
        Some(self.get_entry(key)?.1)
    }

    /// The value of `key`, to change.
    #[inline(always)]
    pub fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>
    where
        Q: Hash + Eq + ?Sized,
        K: Borrow<Q>,
    {
        let (position, _) = self.finder.find(&self.entries, key)?;
        Some(&mut self.entries[position].1)
    }

    /// The map's own copy of `key`.
    #[inline(always)]
    pub fn get_key<Q>(&self, key: &Q) -> Option<&K>
    where
        Q: Hash + Eq + ?Sized,
        K: Borrow<Q>,
    {
        Some(self.get_entry(key)?.0)
    }

    /// Whether `key` is in the map.
    #[inline(always)]
    pub fn contains_key<Q>(&self, key: &Q) -> bool
    where
        Q: Hash + Eq + ?Sized,
        K: Borrow<Q>,
    {
        self.get_entry(key).is_some()
    }

    /// The value of each key in turn. See [`PackedMap::get_many`](crate::PackedMap::get_many).
    #[inline]
    pub fn get_many<'k, Q>(
        &self,
        keys: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = Option<&V>>
    where
        Q: Hash + Eq + ?Sized + 'k,
        K: Borrow<Q>,
    {
        batched(keys.into_iter(), move |keys, answers| {
            self.finder.find_batch(&self.entries, keys, answers);
        })
    }
}

/// Takes expected linear time. Of equal keys, the last one's value is kept, as in std's maps.
///
/// Panics on more than [`MAX_KEYS`](crate::MAX_KEYS) entries.
impl<K: Hash + Eq, V> FromIterator<(K, V)> for FrozenMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self::merging(entries.into_iter().collect()).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for FrozenMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K, V> Default for FrozenMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

listing!(map [K, V] FrozenMap<K, V>: K, V);

impl<K: Hash + Eq, V: PartialEq> PartialEq for FrozenMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(k, v)| other.get(k) == Some(v))
    }
}

impl<K: Hash + Eq, V: Eq> Eq for FrozenMap<K, V> {}

/// Panics if the key is not in the map.
impl<K: Hash + Eq + Borrow<Q>, V, Q: Hash + Eq + ?Sized> ops::Index<&Q> for FrozenMap<K, V> {
    type Output = V;

    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("invalid key")
    }
}

impl<K, V> IntoIterator for FrozenMap<K, V> {
    type Item = (K, V);
    type IntoIter = vec::IntoIter<(K, V)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, K, V> IntoIterator for &'a FrozenMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Entries<'a, K, V> {
        self.entries()
    }
}
