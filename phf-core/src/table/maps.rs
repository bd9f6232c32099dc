//! `Map` and `OrderedMap`.

use core::ops;

use super::index::{AsBytes, Index};
use super::iter::{self, ordered};
use crate::listing::listing;
use crate::{PhfEq, PhfHash};

macro_rules! map_type {
    ($(#[$doc:meta])* $name:ident with $iter:ident) => {
        $(#[$doc])*
        ///
        /// A lookup takes constant time in the worst case, beyond reading the key. A copy of the
        /// map is a few pointers, and shares the entries.
        ///
        /// Never specify the third type parameter. Its default lets the compiler shorten the keys'
        /// lifetimes to a query's, so that no query has to be `'static`.
        pub struct $name<K, V, E = &'static [(K, V)]> {
            #[doc(hidden)]
            pub index: Index<K, V>,
            #[doc(hidden)]
            pub entries: E,
        }

        impl<K, V> $name<K, V> {
            /// Generated source calls the methods of this constant to make its index.
            #[doc(hidden)]
            pub const __V2: Index<K, V> = Index::EMPTY;

            /// A map with no entries.
            pub const fn new() -> Self {
                Self {
                    index: Index::EMPTY,
                    entries: &[],
                }
            }
        }

        impl<K, V> $name<K, V, &[(K, V)]> {
            /// The number of entries.
            #[inline]
            pub const fn len(&self) -> usize {
                self.entries.len()
            }

            /// Whether there are no entries.
            #[inline]
            pub const fn is_empty(&self) -> bool {
                self.entries.is_empty()
            }

            /// Whether `key` is in the map.
            #[inline]
            pub fn contains_key<T>(&self, key: &T) -> bool
            where
                T: Eq + PhfHash + ?Sized,
                K: PhfEq<T>,
            {
                self.get_key(key).is_some()
            }

            /// The value of `key`.
            #[inline]
            pub fn get<T>(&self, key: &T) -> Option<&V>
            where
                T: Eq + PhfHash + ?Sized,
                K: PhfEq<T>,
            {
                self.index.find(&self.entries, key, #[inline(always)] |_, entry| &entry.1)
            }

            /// The map's own copy of `key`.
            #[inline]
            pub fn get_key<T>(&self, key: &T) -> Option<&K>
            where
                T: Eq + PhfHash + ?Sized,
                K: PhfEq<T>,
            {
                self.index.find(&self.entries, key, #[inline(always)] |_, entry| &entry.0)
            }

            /// The map's own copy of `key`, and its value.
            #[inline]
            pub fn get_entry<T>(&self, key: &T) -> Option<(&K, &V)>
            where
                T: Eq + PhfHash + ?Sized,
                K: PhfEq<T>,
            {
                self.index.find(&self.entries, key, #[inline(always)] |_, entry| (&entry.0, &entry.1))
            }

            /// Iterates over the keys and values.
            pub fn entries(&self) -> $iter::Entries<'_, K, V> {
                $iter::Entries(self.entries.iter())
            }

            /// Iterates over the keys.
            pub fn keys(&self) -> $iter::Keys<'_, K, V> {
                $iter::Keys(self.entries.iter())
            }

            /// Iterates over the values.
            pub fn values(&self) -> $iter::Values<'_, K, V> {
                $iter::Values(self.entries.iter())
            }
        }

        impl<'k, V> $name<&'k str, V, &[(&'k str, V)]> {
            /// The value of the key that has these bytes. They need not be UTF-8, and are not checked
            /// for it.
            #[inline]
            pub fn get_bytes(&self, bytes: &[u8]) -> Option<&V> {
                self.index.find_text(&self.entries, bytes, AsBytes, #[inline(always)] |_, entry| &entry.1)
            }

            /// Whether a key has these bytes.
            #[inline]
            pub fn contains_bytes(&self, bytes: &[u8]) -> bool {
                self.get_bytes(bytes).is_some()
            }
        }

        // A derive would require the keys and values to be `Copy` too.
        impl<K, V, E: Copy> Clone for $name<K, V, E> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<K, V, E: Copy> Copy for $name<K, V, E> {}

        impl<K, V> Default for $name<K, V> {
            fn default() -> Self {
                Self::new()
            }
        }

        listing!(map [K, V] $name<K, V>: K, V);

        /// Panics if the key is not in the map.
        impl<K, V, T> ops::Index<&T> for $name<K, V, &[(K, V)]>
        where
            T: Eq + PhfHash + ?Sized,
            K: PhfEq<T>,
        {
            type Output = V;

            #[inline]
            #[track_caller]
            fn index(&self, key: &T) -> &V {
                self.get(key).expect("invalid key")
            }
        }

        impl<'a, K, V> IntoIterator for &'a $name<K, V> {
            type Item = (&'a K, &'a V);
            type IntoIter = $iter::Entries<'a, K, V>;

            fn into_iter(self) -> $iter::Entries<'a, K, V> {
                self.entries()
            }
        }

        impl<K: Eq, V: Eq> Eq for $name<K, V> {}
    };
}

map_type! {
    /// A constant map, from `phf_map!` or a build script. It iterates in a fixed, arbitrary order.
    ///
    /// ```
    /// # use phf_fks as phf;
    /// static PORTS: phf::Map<&str, u16> = phf::phf_map! { "http" => 80, "https" => 443 };
    ///
    /// assert_eq!(PORTS.get("https"), Some(&443));
    /// assert_eq!(PORTS.get_bytes(b"http"), Some(&80));
    /// assert!(!PORTS.contains_key("gopher"));
    /// ```
    Map with iter
}

map_type! {
    /// A constant map that iterates in the order in which its entries were written.
    ///
    /// ```
    /// # use phf_fks as phf;
    /// static SIZES: phf::OrderedMap<char, u8> = phf::phf_ordered_map! { 'S' => 36, 'M' => 40 };
    ///
    /// assert_eq!(SIZES[&'M'], 40);
    /// assert_eq!(SIZES.get_index(&'M'), Some(1));
    /// assert!(SIZES.keys().eq(&['S', 'M']));
    /// ```
    OrderedMap with ordered
}

impl<K, V> OrderedMap<K, V, &[(K, V)]> {
    /// The position of `key` among the entries.
    #[inline]
    pub fn get_index<T>(&self, key: &T) -> Option<usize>
    where
        T: Eq + PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        self.index.find(
            &self.entries,
            key,
            #[inline(always)]
            |position, _| position,
        )
    }

    /// The entry at a position.
    #[inline]
    pub fn index(&self, index: usize) -> Option<(&K, &V)> {
        self.entries().nth(index)
    }
}

/// Compares the entries as they were written, even in a map that ignores case, in any order.
///
/// It takes linear time if the two maps were generated alike, and otherwise up to quadratic time.
impl<K: PartialEq, V: PartialEq> PartialEq for Map<K, V> {
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.entries.iter().zip(other.entries);
        self.len() == other.len()
            && pairs.all(|(ours, theirs)| ours == theirs || other.entries.contains(ours))
    }
}

/// Compares the entries as they were written, even in a map that ignores case. The order counts.
impl<K: PartialEq, V: PartialEq> PartialEq for OrderedMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}
