//! `PackedMap` and its iterators.

use core::borrow::Borrow;
use core::fmt;
use core::marker::PhantomData;

use super::item::{Pack, PackedKey, PackedValue};
use super::read::{Lookup, RawKeys, Reader};
use crate::batch::batched;
use crate::format::{Image, Kind, OpenError, RawDatum};
use crate::listing::listing;

/// A constant map that is stored as one byte array, from a build script, a macro or a file.
///
/// It is the quickest table to compile and to search. Lookups return values, not references, so
/// values are limited to the [`PackedValue`] types. Keys are `&str` unless `K` says otherwise.
/// It iterates in the order in which its entries were given.
///
/// ```
/// use phf_fks_core::{PackedBuilder, PackedMap};
///
/// let bytes = PackedBuilder::from_iter([("http", 80_u16), ("https", 443)]).build()?;
/// let ports = PackedMap::<u16>::from_bytes(&bytes)?;
/// assert_eq!(ports.get("https"), Some(443));
/// assert_eq!(ports.get("gopher"), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct PackedMap<'a, V, K = &'a str> {
    reader: Reader<'a, V>,
    key: PhantomData<fn() -> K>,
}

/// The constructors for generated source, which passes a table's bytes and its generated lookup.
#[doc(hidden)]
impl<V: PackedValue<'static>, K: PackedKey<'static>> PackedMap<'static, V, K> {
    pub const fn __v2_text(bytes: &'static [u8], get: fn(&[u8]) -> Option<V>) -> Self {
        let image = Image::generated(bytes).expect_types(K::KIND, V::KIND);
        Self::with(image, Lookup::Text(get))
    }

    pub const fn __v2_number(bytes: &'static [u8], get: fn(u128) -> Option<V>) -> Self {
        let image = Image::generated(bytes).expect_types(K::KIND, V::KIND);
        Self::with(image, Lookup::Number(get))
    }
}

impl<'a, V: PackedValue<'a>, K: PackedKey<'a>> PackedMap<'a, V, K> {
    /// Opens a table in place, at any alignment. It reads every byte once, for the checksum.
    ///
    /// # Errors
    ///
    /// If the bytes are not a whole, undamaged table of this release's formats and these types.
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Self::typed(Image::verify(bytes))
    }

    /// Opens a table in constant time, without its checksum.
    ///
    /// Damage past the header can then give wrong answers, but never a panic.
    ///
    /// # Errors
    ///
    /// As [`from_bytes`](Self::from_bytes), as far as the header and the length show it.
    pub const fn from_bytes_unverified(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Self::typed(Image::parse(bytes))
    }

    const fn typed(image: Result<Image<'a>, OpenError>) -> Result<Self, OpenError> {
        match image {
            Ok(image) if image.key_kind as u8 != K::KIND as u8 => Err(OpenError::WrongKeyType {
                expected: K::KIND,
                found: image.key_kind,
            }),
            Ok(image) if image.value_kind as u8 != V::KIND as u8 => {
                Err(OpenError::WrongValueType {
                    expected: V::KIND,
                    found: image.value_kind,
                })
            }
            Ok(image) => Ok(Self::interpreted(image)),
            Err(error) => Err(error),
        }
    }

    pub(crate) const fn interpreted(image: Image<'a>) -> Self {
        Self::with(image, Lookup::interpreter(&image))
    }

    const fn with(image: Image<'a>, lookup: Lookup<V>) -> Self {
        Self {
            reader: Reader { image, lookup },
            key: PhantomData,
        }
    }

    #[inline]
    pub(super) fn ignores_case(&self) -> bool {
        self.reader.image.is_caseless()
    }

    /// The number of entries.
    #[inline]
    pub const fn len(&self) -> usize {
        self.reader.image.len
    }

    /// Whether there are no entries.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of `key`, in constant time beyond reading the key. In a table that was opened
    /// from bytes, a `&str` value is also checked to be UTF-8.
    #[inline]
    pub fn get(&self, key: &K::Query) -> Option<V> {
        self.reader.get(key.datum(), K::KIND)
    }

    /// Whether `key` is in the map.
    #[inline]
    pub fn contains_key(&self, key: &K::Query) -> bool {
        self.reader.contains(key.datum(), K::KIND)
    }

    /// The value of each key in turn.
    ///
    /// It reads ahead so that cache misses overlap, which beats a loop of [`get`](Self::get) on a
    /// table that is much larger than the cache, and loses on one that fits it.
    #[inline]
    pub fn get_many<'k, Q>(
        &self,
        keys: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = Option<V>>
    where
        Q: Borrow<K::Query> + ?Sized + 'k,
    {
        batched(keys.into_iter(), move |keys, answers| {
            self.reader
                .image
                .prefetch_cells(keys, |key: &Q| key.borrow().datum());
            for (answer, key) in answers.iter_mut().zip(keys) {
                *answer = self.get((*key).borrow());
            }
        })
    }

    /// Iterates over the keys and values. Each step is a lookup.
    pub fn entries(&self) -> Entries<'a, K, V> {
        Entries(self.reader.image.keys(), self.reader, PhantomData)
    }

    /// Iterates over the keys.
    pub fn keys(&self) -> Keys<'a, K> {
        Keys(self.reader.image.keys(), (), PhantomData)
    }

    /// Iterates over the values. Each step is a lookup.
    pub fn values(&self) -> Values<'a, V> {
        Values(self.reader.image.keys(), self.reader, PhantomData)
    }
}

impl<'a, V: PackedValue<'a>> PackedMap<'a, V, &'a str> {
    /// The value of the key that has these bytes. It is as fast as [`get`](Self::get), and the bytes
    /// need not be UTF-8.
    #[inline]
    pub fn get_bytes(&self, key: &[u8]) -> Option<V> {
        self.reader.get(RawDatum::Text(key), Kind::Str)
    }

    /// Whether some key has these bytes, which need not be UTF-8.
    #[inline]
    pub fn contains_bytes(&self, key: &[u8]) -> bool {
        self.reader.contains(RawDatum::Text(key), Kind::Str)
    }
}

impl<'a, V: PackedValue<'a>, K: PackedKey<'a>> IntoIterator for &PackedMap<'a, V, K> {
    type Item = (K, V);
    type IntoIter = Entries<'a, K, V>;

    fn into_iter(self) -> Entries<'a, K, V> {
        self.entries()
    }
}

listing!(map ['a, V: PackedValue<'a>, K: PackedKey<'a>] PackedMap<'a, V, K>: K, V);

macro_rules! iterator {
    (
        $(#[$doc:meta])*
        $name:ident<$($param:ident),+> with $with:ty: $item:ty = |$key:ident, $kind:pat, $reader:pat_param| $next:expr
    ) => {
        $(#[$doc])*
        ///
        /// It may end early in a damaged table that was opened without its checksum.
        #[derive(Clone)]
        pub struct $name<'a, $($param),+>(RawKeys<'a>, $with, PhantomData<fn() -> $item>);

        impl<'a, $($param: PackedValue<'a>),+> Iterator for $name<'a, $($param),+> {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                let ($key, $kind, $reader) = (self.0.next()?, self.0.kind, &self.1);
                $next
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<'a, $($param: PackedValue<'a>),+> ExactSizeIterator for $name<'a, $($param),+> {}

        impl<'a, $($param: PackedValue<'a> + fmt::Debug),+> fmt::Debug for $name<'a, $($param),+> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

iterator! {
    /// An iterator over a packed map's keys and values.
    Entries<K, V> with Reader<'a, V>: (K, V) = |key, kind, reader| K::unpack(key).zip(reader.get(key, kind))
}

iterator! {
    /// An iterator over a packed table's keys.
    Keys<K> with (): K = |key, _, _| K::unpack(key)
}

iterator! {
    /// An iterator over a packed map's values.
    Values<V> with Reader<'a, V>: V = |key, kind, reader| reader.get(key, kind)
}
