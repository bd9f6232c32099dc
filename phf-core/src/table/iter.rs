//! Iterators over a slice of entries.

use core::iter::FusedIterator;
use core::{fmt, slice};

macro_rules! iterator {
    (
        $(#[$doc:meta])*
        $name:ident<$($param:ident),+> over $entry:ty, $item:ty where $($shown:ident),+: $take:expr
    ) => {
        $(#[$doc])*
        pub struct $name<'a, $($param),+>(pub(crate) slice::Iter<'a, $entry>);

        impl<'a, $($param),+> Iterator for $name<'a, $($param),+> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next().map($take)
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<$item> {
                self.0.nth(n).map($take)
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($param),+> DoubleEndedIterator for $name<'_, $($param),+> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next_back().map($take)
            }
        }

        impl<$($param),+> ExactSizeIterator for $name<'_, $($param),+> {}

        impl<$($param),+> FusedIterator for $name<'_, $($param),+> {}

        impl<$($param),+> Clone for $name<'_, $($param),+> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<$($param),+> fmt::Debug for $name<'_, $($param),+>
        where
            $($shown: fmt::Debug),+
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(self.clone()).finish()
            }
        }
    };
}

macro_rules! iterators {
    () => {
        iterator! {
            /// An iterator over a map's keys and values.
            Entries<K, V> over (K, V), (&'a K, &'a V) where K, V: |(key, value)| (key, value)
        }

        iterator! {
            /// An iterator over a map's keys.
            Keys<K, V> over (K, V), &'a K where K: |(key, _)| key
        }

        iterator! {
            /// An iterator over a map's values.
            Values<K, V> over (K, V), &'a V where V: |(_, value)| value
        }

        iterator! {
            /// An iterator over a set's keys.
            Iter<T> over (T, ()), &'a T where T: |(key, ())| key
        }
    };
}

iterators!();

/// The same for the ordered tables. They are distinct types in rust-phf, so callers may implement
/// one trait for both.
pub mod ordered {
    use super::*;

    iterators!();
}
