//! The standard traits of a map.

use core::borrow::Borrow;
use core::hash::Hash;
use core::ops::Index;

use super::{HashFamily, Scheme, Table};
use crate::listing::listing;

listing!(map [K, V, L, S] Table<K, V, L, S>: K, V);

impl<K: Hash + Eq, V: PartialEq, L: Scheme, S: HashFamily> PartialEq for Table<K, V, L, S> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().all(|(k, v)| other.get(k) == Some(v))
    }
}

impl<K: Hash + Eq, V: Eq, L: Scheme, S: HashFamily> Eq for Table<K, V, L, S> {}

impl<K, V, L, S, Q> Index<&Q> for Table<K, V, L, S>
where
    K: Hash + Eq + Borrow<Q>,
    L: Scheme,
    S: HashFamily,
    Q: Hash + Eq + ?Sized,
{
    type Output = V;

    /// # Panics
    /// If `key` is absent.
    #[inline]
    #[track_caller]
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> Extend<(K, V)> for Table<K, V, L, S> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        let entries = entries.into_iter();
        // The keys may be present already, so room for all of them could be wasted.
        self.make_room(entries.size_hint().0.saturating_sub(self.len()));
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K, V, L, S> Extend<(&'a K, &'a V)> for Table<K, V, L, S>
where
    K: Hash + Eq + Copy,
    V: Copy,
    L: Scheme,
    S: HashFamily,
{
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}
