//! Reads the tables that are made at run time: a map from a map, and a set from a sequence.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Display, Formatter};
use core::hash::Hash;
use core::marker::PhantomData;

use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::{map::FrozenMap, set::FrozenSet};

/// The most entries to reserve room for in advance, since the input's stated length may be false.
const TRUSTED_LEN: usize = 4096;

/// What takes the entries as they are read.
pub trait EntrySink<K, V> {
    type Refusal: Display;

    fn expect(&mut self, entries: usize);

    fn put(&mut self, key: K, value: V) -> Result<(), Self::Refusal>;
}

impl<K, V> EntrySink<K, V> for Vec<(K, V)> {
    type Refusal = Infallible;

    fn expect(&mut self, entries: usize) {
        self.reserve(entries);
    }

    fn put(&mut self, key: K, value: V) -> Result<(), Infallible> {
        self.push((key, value));
        Ok(())
    }
}

/// Reads a map into `sink`.
pub fn read_map<'de, K, V, S, D>(sink: S, deserializer: D) -> Result<S, D::Error>
where
    K: Deserialize<'de>,
    V: Deserialize<'de>,
    S: EntrySink<K, V>,
    D: Deserializer<'de>,
{
    deserializer.deserialize_map(MapFiller(sink, PhantomData))
}

/// Reads a sequence of keys into `sink`.
pub fn read_set<'de, K, S, D>(sink: S, deserializer: D) -> Result<S, D::Error>
where
    K: Deserialize<'de>,
    S: EntrySink<K, ()>,
    D: Deserializer<'de>,
{
    deserializer.deserialize_seq(SetFiller(sink, PhantomData))
}

fn fill<K, V, S: EntrySink<K, V>, E: Error>(
    mut sink: S,
    stated_len: Option<usize>,
    mut next: impl FnMut() -> Result<Option<(K, V)>, E>,
) -> Result<S, E> {
    sink.expect(stated_len.unwrap_or(0).min(TRUSTED_LEN));
    while let Some((key, value)) = next()? {
        sink.put(key, value).map_err(E::custom)?;
    }
    Ok(sink)
}

struct MapFiller<S, K, V>(S, PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>, S: EntrySink<K, V>> Visitor<'de>
    for MapFiller<S, K, V>
{
    type Value = S;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<S, A::Error> {
        fill(self.0, entries.size_hint(), || entries.next_entry())
    }
}

struct SetFiller<S, K>(S, PhantomData<K>);

impl<'de, K: Deserialize<'de>, S: EntrySink<K, ()>> Visitor<'de> for SetFiller<S, K> {
    type Value = S;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut keys: A) -> Result<S, A::Error> {
        fill(self.0, keys.size_hint(), || {
            Ok(keys.next_element()?.map(|key| (key, ())))
        })
    }
}

/// The last value of a repeated key wins, as in std's maps.
impl<'de, K: Deserialize<'de> + Hash + Eq, V: Deserialize<'de>> Deserialize<'de>
    for FrozenMap<K, V>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::merging(read_map(Vec::new(), deserializer)?).map_err(D::Error::custom)
    }
}

/// A repeated key is kept once, as in std's sets.
impl<'de, T: Deserialize<'de> + Hash + Eq> Deserialize<'de> for FrozenSet<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let map = FrozenMap::merging(read_set(Vec::new(), deserializer)?);
        map.map(Self).map_err(D::Error::custom)
    }
}
