//! The entry API.

use core::fmt::{self, Debug, Formatter};
use core::mem;

use super::layout::{Code, Item};
use super::{DefaultHashBuilder, HashFamily, Scheme, Table};

/// The place of one key in a map, from [`Table::entry`].
pub enum Entry<'a, K, V, L, S = DefaultHashBuilder> {
    /// The key is present.
    Occupied(OccupiedEntry<'a, K, V, L, S>),
    /// The key is absent.
    Vacant(VacantEntry<'a, K, V, L, S>),
}

/// The place of a key that is present.
pub struct OccupiedEntry<'a, K, V, L, S = DefaultHashBuilder> {
    pub(super) table: &'a mut Table<K, V, L, S>,
    pub(super) index: usize,
}

/// The place of a key that is absent.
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

    /// The value, which is set to `default` if there is none.
    #[inline]
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, which `make` provides if there is none.
    #[inline]
    pub fn or_insert_with<F: FnOnce() -> V>(self, make: F) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    /// The value, which `make` provides from the key if there is none.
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

    /// The value, which is set to its type's default if there is none.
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

    /// The value, to change.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.table.item_mut(self.index).value
    }

    /// The value, to change for as long as the map is borrowed.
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

    /// Inserts the key with `value`, and returns its place.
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
