//! The iterators. Every scheme keeps its entries in one vector of cells, so the same iterators
//! serve all schemes.

use alloc::vec;
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::{mem, slice};

use super::layout::{Cell, Item, Store};
use super::{DefaultHashBuilder, Scheme, Table};

/// Defines an iterator that yields `$yield` for each `$item` in the occupied `$cells`.
macro_rules! iterator {
    ($(#[$doc:meta])* $name:ident<$($a:lifetime,)? K, V>($cells:ty) -> $output:ty,
     |$item:ident| $yield:expr, Debug where $($debug:ident),*) => {
        $(#[$doc])*
        pub struct $name<$($a,)? K, V> {
            cells: $cells,
            remaining: usize,
        }

        impl<$($a,)? K, V> Iterator for $name<$($a,)? K, V> {
            type Item = $output;

            #[inline]
            fn next(&mut self) -> Option<$output> {
                self.remaining = self.remaining.checked_sub(1)?;
                loop {
                    if let Some($item) = self.cells.next()? {
                        return Some($yield);
                    }
                }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.remaining, Some(self.remaining))
            }
        }

        impl<$($a,)? K, V> ExactSizeIterator for $name<$($a,)? K, V> {}

        impl<$($a,)? K, V> FusedIterator for $name<$($a,)? K, V> {}

        impl<$($a,)? K, V> Default for $name<$($a,)? K, V> {
            fn default() -> Self {
                Self { cells: Default::default(), remaining: 0 }
            }
        }

        impl<$($a,)? K, V> Debug for $name<$($a,)? K, V> where $($debug: Debug),* {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let items = self.cells.as_slice().iter().flatten();
                f.debug_list().entries(items.map(|item| ($(iterator!(@field item $debug)),*))).finish()
            }
        }
    };
    (@field $item:ident K) => { &$item.key };
    (@field $item:ident V) => { &$item.value };
}

iterator! {
    /// The entries of a map, from [`Table::iter`].
    Iter<'a, K, V>(slice::Iter<'a, Cell<K, V>>) -> (&'a K, &'a V),
    |item| (&item.key, &item.value), Debug where K, V
}
iterator! {
    /// The entries of a map with mutable values, from [`Table::iter_mut`].
    IterMut<'a, K, V>(slice::IterMut<'a, Cell<K, V>>) -> (&'a K, &'a mut V),
    |item| (&item.key, &mut item.value), Debug where K, V
}
iterator! {
    /// The owned entries of a map, from `into_iter`.
    IntoIter<K, V>(vec::IntoIter<Cell<K, V>>) -> (K, V),
    |item| (item.key, item.value), Debug where K, V
}
iterator! {
    /// The keys of a map, from [`Table::keys`].
    Keys<'a, K, V>(slice::Iter<'a, Cell<K, V>>) -> &'a K,
    |item| &item.key, Debug where K
}
iterator! {
    /// The owned keys of a map, from [`Table::into_keys`].
    IntoKeys<K, V>(vec::IntoIter<Cell<K, V>>) -> K,
    |item| item.key, Debug where K
}
iterator! {
    /// The values of a map, from [`Table::values`].
    Values<'a, K, V>(slice::Iter<'a, Cell<K, V>>) -> &'a V,
    |item| &item.value, Debug where V
}
iterator! {
    /// Mutable references to the values of a map, from [`Table::values_mut`].
    ValuesMut<'a, K, V>(slice::IterMut<'a, Cell<K, V>>) -> &'a mut V,
    |item| &mut item.value, Debug where V
}
iterator! {
    /// The owned values of a map, from [`Table::into_values`].
    IntoValues<K, V>(vec::IntoIter<Cell<K, V>>) -> V,
    |item| item.value, Debug where V
}

/// Implements `Clone` for the borrowing iterators. A derive would require `K: Clone` and
/// `V: Clone`.
macro_rules! clone_shared {
    ($($name:ident),*) => {$(
        impl<K, V> Clone for $name<'_, K, V> {
            fn clone(&self) -> Self {
                Self { cells: self.cells.clone(), remaining: self.remaining }
            }
        }
    )*};
}

clone_shared!(Iter, Keys, Values);

/// Starts the iterator `$name` over the cells of `$table`, as `$cells` gives them.
macro_rules! start {
    ($name:ident, $table:ident.$cells:ident()) => {
        $name {
            remaining: $table.store.len,
            cells: $table.store.cells.$cells(),
        }
    };
}

/// Iteration takes time linear in the capacity. Its order is arbitrary, except in a `DirectMap`.
impl<K, V, L, S> Table<K, V, L, S> {
    /// The entries.
    pub fn iter(&self) -> Iter<'_, K, V> {
        start!(Iter, self.iter())
    }

    /// The entries, with mutable references to their values.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        start!(IterMut, self.iter_mut())
    }

    /// The keys.
    pub fn keys(&self) -> Keys<'_, K, V> {
        start!(Keys, self.iter())
    }

    /// Consumes the map, and yields its keys.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        start!(IntoKeys, self.into_iter())
    }

    /// The values.
    pub fn values(&self) -> Values<'_, K, V> {
        start!(Values, self.iter())
    }

    /// Mutable references to the values.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        start!(ValuesMut, self.iter_mut())
    }

    /// Consumes the map, and yields its values.
    pub fn into_values(self) -> IntoValues<K, V> {
        start!(IntoValues, self.into_iter())
    }

    /// Removes and yields every entry, and keeps the memory. Entries that are not consumed are
    /// dropped with the iterator.
    pub fn drain(&mut self) -> Drain<'_, K, V, L, S>
    where
        L: Scheme,
    {
        let unallocated = self.layout.unallocated();
        let emptied = Store {
            moves: self.store.moves,
            ..Store::new()
        };
        Drain {
            store: mem::replace(&mut self.store, emptied),
            layout: mem::replace(&mut self.layout, unallocated),
            capacity: mem::take(&mut self.capacity),
            next: 0,
            table: self,
        }
    }
}

impl<K, V, L, S> IntoIterator for Table<K, V, L, S> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> IntoIter<K, V> {
        start!(IntoIter, self.into_iter())
    }
}

impl<'a, K, V, L, S> IntoIterator for &'a Table<K, V, L, S> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Iter<'a, K, V> {
        self.iter()
    }
}

impl<'a, K, V, L, S> IntoIterator for &'a mut Table<K, V, L, S> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> IterMut<'a, K, V> {
        self.iter_mut()
    }
}

/// The entries removed from a map, from [`Table::drain`].
// It holds the table's memory until it is dropped, so a leak or a panic leaves a valid empty table.
pub struct Drain<'a, K, V, L: Scheme, S = DefaultHashBuilder> {
    table: &'a mut Table<K, V, L, S>,
    store: Store<K, V>,
    layout: L,
    capacity: usize,
    next: usize,
}

impl<K, V, L: Scheme, S> Drain<'_, K, V, L, S> {
    pub(super) fn keys_left(&self) -> Keys<'_, K, V> {
        start!(Keys, self.iter())
    }
}

impl<K, V, L: Scheme, S> Iterator for Drain<'_, K, V, L, S> {
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.store.len = self.store.len.checked_sub(1)?;
        loop {
            self.next += 1;
            if let Some(Item { key, value, .. }) = self.store.cells[self.next - 1].take() {
                return Some((key, value));
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.store.len, Some(self.store.len))
    }
}

impl<K, V, L: Scheme, S> ExactSizeIterator for Drain<'_, K, V, L, S> {}

impl<K, V, L: Scheme, S> FusedIterator for Drain<'_, K, V, L, S> {}

impl<K: Debug, V: Debug, L: Scheme, S> Debug for Drain<'_, K, V, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        start!(Iter, self.iter()).fmt(f)
    }
}

impl<K, V, L: Scheme, S> Drop for Drain<'_, K, V, L, S> {
    fn drop(&mut self) {
        self.for_each(drop);
        self.layout.reset(&mut self.store);
        mem::swap(&mut self.table.store, &mut self.store);
        mem::swap(&mut self.table.layout, &mut self.layout);
        self.table.capacity = self.capacity;
    }
}
