//! The entry API.

use core::fmt::{self, Debug, Formatter};
use core::hash::Hash;
use core::mem;

use super::layout::{Code, Item};
use super::table::in_range;
use super::{DefaultHashBuilder, HashFamily, OutOfRange, Scheme, Table};

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    /// The entry of `key`, through which it can be read, inserted or removed with one search.
    ///
    /// # Panics
    /// Only for a `DirectMap`, where [`checked_entry`](Self::checked_entry) gives an error.
    #[inline]
    #[track_caller]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V, L, S> {
        in_range(self.checked_entry(key))
    }

    /// [`entry`](Self::entry), for a key that may be beyond the range of a `DirectMap`.
    ///
    /// # Errors
    /// If it is.
    #[inline]
    pub fn checked_entry(&mut self, key: K) -> Result<Entry<'_, K, V, L, S>, OutOfRange> {
        let code = self.admit(&key)?;
        Ok(match self.find_hashed(code, &key) {
            Some((index, _)) => Entry::Occupied(OccupiedEntry { table: self, index }),
            None => Entry::Vacant(VacantEntry {
                table: self,
                code,
                key,
            }),
        })
    }
}

/// A view of one key in a map, present or not, from [`Table::entry`].
pub enum Entry<'a, K, V, L, S = DefaultHashBuilder> {
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V, L, S>),
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V, L, S>),
}

/// A view of a key that is present.
pub struct OccupiedEntry<'a, K, V, L, S = DefaultHashBuilder> {
    pub(super) table: &'a mut Table<K, V, L, S>,
    pub(super) index: usize,
}

/// A view of a key that is absent.
pub struct VacantEntry<'a, K, V, L, S = DefaultHashBuilder> {
    pub(super) table: &'a mut Table<K, V, L, S>,
    pub(super) code: Code,
    pub(super) key: K,
}

impl<'a, K, V, L: Scheme, S: HashFamily> Entry<'a, K, V, L, S> {
    /// The key.
    pub fn key(&self) -> &K {
        match self {
            Self::Occupied(entry) => entry.key(),
            Self::Vacant(entry) => entry.key(),
        }
    }

    /// Inserts `default` if the key is absent, and returns the value.
    #[inline]
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// Inserts the result of `make` if the key is absent, and returns the value.
    #[inline]
    pub fn or_insert_with<F: FnOnce() -> V>(self, make: F) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    /// Inserts the result of `make(&key)` if the key is absent, and returns the value.
    #[inline]
    pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, make: F) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let value = make(entry.key());
                entry.insert(value)
            }
        }
    }

    /// Inserts `V::default()` if the key is absent, and returns the value.
    #[inline]
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Calls `change` on the value, if there is one.
    #[inline]
    pub fn and_modify<F: FnOnce(&mut V)>(mut self, change: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }

    /// Sets the value, whether or not there was one.
    #[inline]
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, L, S> {
        match self {
            Self::Occupied(mut entry) => {
                entry.insert(value);
                entry
            }
            Self::Vacant(entry) => entry.insert_entry(value),
        }
    }
}

impl<'a, K, V, L: Scheme, S: HashFamily> OccupiedEntry<'a, K, V, L, S> {
    /// The stored key.
    pub fn key(&self) -> &K {
        &self.table.item(self.index).key
    }

    /// The value.
    pub fn get(&self) -> &V {
        &self.table.item(self.index).value
    }

    /// A mutable reference to the value.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.table.item_mut(self.index).value
    }

    /// A mutable reference to the value, which lives as long as the borrow of the map.
    pub fn into_mut(self) -> &'a mut V {
        &mut self.table.item_mut(self.index).value
    }

    /// Sets the value, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    /// Removes the entry, and returns its value.
    pub fn remove(self) -> V {
        self.remove_entry().1
    }

    /// Removes the entry, and returns it.
    pub fn remove_entry(self) -> (K, V) {
        self.table.remove_at(self.index)
    }
}

impl<'a, K, V, L: Scheme, S: HashFamily> VacantEntry<'a, K, V, L, S> {
    /// The key that would be inserted.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Gives the key back, and inserts nothing.
    pub fn into_key(self) -> K {
        self.key
    }

    /// Inserts the key with `value`, and returns the stored value.
    #[inline]
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    /// Inserts the key with `value`, and returns its entry.
    #[inline]
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V, L, S> {
        let Self { table, code, key } = self;
        let index = table.add(Item { code, key, value });
        OccupiedEntry { table, index }
    }
}

impl<K: Debug, V: Debug, L, S> Debug for Entry<'_, K, V, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Occupied(entry) => entry.fmt(f),
            Self::Vacant(entry) => entry.fmt(f),
        }
    }
}

impl<K: Debug, V: Debug, L, S> Debug for OccupiedEntry<'_, K, V, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Item { key, value, .. } = self.table.item(self.index);
        f.debug_tuple("OccupiedEntry")
            .field(key)
            .field(value)
            .finish()
    }
}

impl<K: Debug, V, L, S> Debug for VacantEntry<'_, K, V, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(&self.key).finish()
    }
}
