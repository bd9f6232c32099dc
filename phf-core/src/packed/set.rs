//! `PackedSet`: a packed map whose values are `()`.

use core::borrow::Borrow;

use super::item::PackedKey;
use super::map::{Keys, PackedMap};
use crate::algebra::set_algebra;
use crate::format::OpenError;
use crate::listing::listing;

/// A constant set that is stored as one byte array: the set form of [`PackedMap`].
#[derive(Clone, Copy)]
pub struct PackedSet<'a, K = &'a str>(pub(crate) PackedMap<'a, (), K>);

impl<'a, K: PackedKey<'a>> PackedSet<'a, K> {
    /// Opens a table in place, at any alignment. It reads every byte once, for the checksum.
    ///
    /// # Errors
    ///
    /// As [`PackedMap::from_bytes`].
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Self::over(PackedMap::from_bytes(bytes))
    }

    /// Opens a table in constant time, without its checksum.
    ///
    /// # Errors
    ///
    /// As [`PackedMap::from_bytes_unverified`].
    pub const fn from_bytes_unverified(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Self::over(PackedMap::from_bytes_unverified(bytes))
    }

    const fn over(map: Result<PackedMap<'a, (), K>, OpenError>) -> Result<Self, OpenError> {
        match map {
            Ok(map) => Ok(Self(map)),
            Err(error) => Err(error),
        }
    }

    /// The number of keys.
    #[inline]
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no keys.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `key` is in the set, in constant time beyond reading the key.
    #[inline]
    pub fn contains(&self, key: &K::Query) -> bool {
        self.0.contains_key(key)
    }

    /// Whether each key in turn is in the set. See [`PackedMap::get_many`].
    #[inline]
    pub fn contains_many<'k, Q>(
        &self,
        keys: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = bool>
    where
        Q: Borrow<K::Query> + ?Sized + 'k,
    {
        self.0.get_many(keys).map(|found| found.is_some())
    }

    /// Iterates over the keys, in the order in which they were given.
    pub fn iter(&self) -> Keys<'a, K> {
        self.0.keys()
    }
}

impl<'a, K: PackedKey<'a> + Borrow<K::Query>> PackedSet<'a, K> {
    set_algebra!('s, K, |set, key| set.contains(Borrow::<K::Query>::borrow(key)), ordered: true,
        ignores_case: |set| set.0.ignores_case());
}

impl<'a> PackedSet<'a, &'a str> {
    /// Whether some key has these bytes. It is as fast as [`contains`](Self::contains), and the bytes
    /// need not be UTF-8.
    #[inline]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.0.contains_bytes(key)
    }
}

/// The constructors for generated source.
#[doc(hidden)]
impl<K: PackedKey<'static>> PackedSet<'static, K> {
    pub const fn __v2_text(bytes: &'static [u8], get: fn(&[u8]) -> Option<()>) -> Self {
        Self(PackedMap::__v2_text(bytes, get))
    }

    pub const fn __v2_number(bytes: &'static [u8], get: fn(u128) -> Option<()>) -> Self {
        Self(PackedMap::__v2_number(bytes, get))
    }
}

impl<'a, K: PackedKey<'a>> IntoIterator for &PackedSet<'a, K> {
    type Item = K;
    type IntoIter = Keys<'a, K>;

    fn into_iter(self) -> Keys<'a, K> {
        self.iter()
    }
}

listing!(set ['a, K: PackedKey<'a>] PackedSet<'a, K>: K);
