//! Reads a dictionary from a map of its entries, and a set from a sequence of its keys.

use core::hash::Hash;

use serde::de::DeserializeSeed;
use serde::{Deserialize, Deserializer};

use super::{HashFamily, OutOfRange, Scheme, Table, TableSet};
use crate::frozen::serde::{EntrySink, read_map, read_set};

/// The last value of a repeated key wins. A key beyond a `DirectMap`'s default range is an error.
impl<'de, K, V, L, S> Deserialize<'de> for Table<K, V, L, S>
where
    K: Deserialize<'de> + Hash + Eq,
    V: Deserialize<'de>,
    L: Scheme,
    S: HashFamily,
    Self: Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DeserializeSeed::deserialize(Self::default(), deserializer)
    }
}

/// Adds the entries to this map, which keeps its hasher, maximum load factor and range.
impl<'de, K, V, L, S> DeserializeSeed<'de> for Table<K, V, L, S>
where
    K: Deserialize<'de> + Hash + Eq,
    V: Deserialize<'de>,
    L: Scheme,
    S: HashFamily,
{
    type Value = Self;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self, D::Error> {
        read_map(self, deserializer)
    }
}

/// A repeated key is kept once. A key beyond a `DirectSet`'s default range is an error.
impl<'de, T: Deserialize<'de> + Hash + Eq, L: Scheme, S: HashFamily> Deserialize<'de>
    for TableSet<T, L, S>
where
    Self: Default,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        DeserializeSeed::deserialize(Self::default(), deserializer)
    }
}

/// Adds the keys to this set, which keeps its hasher, maximum load factor and range.
impl<'de, T: Deserialize<'de> + Hash + Eq, L: Scheme, S: HashFamily> DeserializeSeed<'de>
    for TableSet<T, L, S>
{
    type Value = Self;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self, D::Error> {
        read_set(self.0, deserializer).map(Self)
    }
}

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> EntrySink<K, V> for Table<K, V, L, S> {
    type Refusal = OutOfRange;

    fn expect(&mut self, entries: usize) {
        self.make_room(entries);
    }

    fn put(&mut self, key: K, value: V) -> Result<(), OutOfRange> {
        self.checked_insert(key, value).map(drop)
    }
}
