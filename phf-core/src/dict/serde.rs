//! Serde support: a dictionary is a map of its entries.

use core::fmt::{self, Formatter};
use core::hash::Hash;

use serde::de::{DeserializeSeed, Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{HashFamily, Scheme, Table};

/// The most entries to make room for on the word of the input alone.
const TRUSTED_LEN: usize = 4096;

impl<K: Serialize, V: Serialize, L, S> Serialize for Table<K, V, L, S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        serializer.collect_map(self)
    }
}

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
        deserializer.deserialize_map(Filler(self))
    }
}

struct Filler<T>(T);

impl<'de, K, V, L, S> Visitor<'de> for Filler<Table<K, V, L, S>>
where
    K: Deserialize<'de> + Hash + Eq,
    V: Deserialize<'de>,
    L: Scheme,
    S: HashFamily,
{
    type Value = Table<K, V, L, S>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let mut table = self.0;
        table.make_room(entries.size_hint().unwrap_or(0).min(TRUSTED_LEN));
        while let Some((key, value)) = entries.next_entry()? {
            table.checked_insert(key, value).map_err(A::Error::custom)?;
        }
        Ok(table)
    }
}
