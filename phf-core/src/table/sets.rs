//! `Set` and `OrderedSet`: maps whose values are `()`.

use super::index::Index;
use super::iter::{self, ordered};
use super::maps::{Map, OrderedMap};
use crate::algebra::set_algebra;
use crate::listing::listing;
use crate::{PhfEq, PhfHash};

macro_rules! set_type {
    ($(#[$doc:meta])* $name:ident over $map:ident with $iter:ident, ordered: $ordered:literal) => {
        $(#[$doc])*
        ///
        /// A lookup takes constant time in the worst case, beyond reading the key. A copy of the
        /// set is a few pointers, and shares the keys.
        ///
        /// Never specify the second type parameter, which is [`Map`]'s third.
        pub struct $name<T, E = &'static [(T, ())]> {
            #[doc(hidden)]
            pub map: $map<T, (), E>,
        }

        impl<T> $name<T> {
            /// Generated source calls the methods of this constant to make its index.
            #[doc(hidden)]
            pub const __V2: Index<T, ()> = Index::EMPTY;

            /// The constructor for generated source, which then needs no path to the map type.
            #[doc(hidden)]
            pub const fn __v2(entries: &'static [(T, ())], index: Index<T, ()>) -> Self {
                Self { map: $map { index, entries } }
            }

            /// A set with no keys.
            pub const fn new() -> Self {
                Self { map: $map::new() }
            }
        }

        impl<T> $name<T, &[(T, ())]> {
            /// The number of keys.
            #[inline]
            pub const fn len(&self) -> usize {
                self.map.len()
            }

            /// Whether there are no keys.
            #[inline]
            pub const fn is_empty(&self) -> bool {
                self.map.is_empty()
            }

            /// The set's own copy of `key`.
            #[inline]
            pub fn get_key<U>(&self, key: &U) -> Option<&T>
            where
                U: Eq + PhfHash + ?Sized,
                T: PhfEq<U>,
            {
                self.map.get_key(key)
            }

            /// Whether `value` is in the set.
            #[inline]
            pub fn contains<U>(&self, value: &U) -> bool
            where
                U: Eq + PhfHash + ?Sized,
                T: PhfEq<U>,
            {
                self.map.contains_key(value)
            }

            /// Iterates over the keys.
            pub fn iter(&self) -> $iter::Iter<'_, T> {
                $iter::Iter(self.map.entries.iter())
            }
        }

        impl<'k> $name<&'k str, &[(&'k str, ())]> {
            /// Whether a key has these bytes. They need not be UTF-8, and are not checked for it.
            #[inline]
            pub fn contains_bytes(&self, bytes: &[u8]) -> bool {
                self.map.contains_bytes(bytes)
            }
        }

        impl<T, E: Copy> Clone for $name<T, E> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T, E: Copy> Copy for $name<T, E> {}

        impl<T: Eq + PhfHash> $name<T> {
            set_algebra!('a, &'a T, |set, key| set.map.index.contains_stored(set.map.entries, key), ordered: $ordered,
                ignores_case: |set| set.map.index.ignores_case());
        }

        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self::new()
            }
        }

        listing!(set [T] $name<T>: T);

        impl<'a, T> IntoIterator for &'a $name<T> {
            type Item = &'a T;
            type IntoIter = $iter::Iter<'a, T>;

            fn into_iter(self) -> $iter::Iter<'a, T> {
                self.iter()
            }
        }

        impl<T: PartialEq> PartialEq for $name<T> {
            fn eq(&self, other: &Self) -> bool {
                self.map == other.map
            }
        }

        impl<T: Eq> Eq for $name<T> {}
    };
}

set_type! {
    /// A constant set, from `phf_set!` or a build script. It iterates in a fixed, arbitrary order.
    ///
    /// ```
    /// # use phf_fks as phf;
    /// static KEYWORDS: phf::Set<&str> = phf::phf_set! { "fn", "let", "loop" };
    ///
    /// assert!(KEYWORDS.contains("let"));
    /// assert!(!KEYWORDS.contains_bytes(b"lettuce"));
    /// ```
    Set over Map with iter, ordered: false
}

set_type! {
    /// A constant set that iterates in the order in which its keys were written.
    ///
    /// ```
    /// # use phf_fks as phf;
    /// static LEVELS: phf::OrderedSet<&str> = phf::phf_ordered_set! { "info", "warn", "error" };
    ///
    /// assert_eq!(LEVELS.get_index("warn"), Some(1));
    /// assert_eq!(LEVELS.index(2), Some(&"error"));
    /// ```
    OrderedSet over OrderedMap with ordered, ordered: true
}

impl<T> OrderedSet<T, &[(T, ())]> {
    /// The position of `key` among the keys.
    #[inline]
    pub fn get_index<U>(&self, key: &U) -> Option<usize>
    where
        U: Eq + PhfHash + ?Sized,
        T: PhfEq<U>,
    {
        self.map.get_index(key)
    }

    /// The key at a position.
    #[inline]
    pub fn index(&self, index: usize) -> Option<&T> {
        self.iter().nth(index)
    }
}
