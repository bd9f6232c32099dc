//! The standard traits of a set.

use core::hash::Hash;

use super::TableSet;
use crate::algebra::set_operators;
use crate::dict::{DirectSet, HashFamily, HashScheme, IntoKeys, Keys, Scheme, Table};
use crate::listing::listing;

impl<T, L, S> Default for TableSet<T, L, S>
where
    Table<T, (), L, S>: Default,
{
    fn default() -> Self {
        Self(Table::default())
    }
}

listing!(set [T, L, S] TableSet<T, L, S>: T);

impl<T: Hash + Eq, L: Scheme, S: HashFamily> PartialEq for TableSet<T, L, S> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Hash + Eq, L: Scheme, S: HashFamily> Eq for TableSet<T, L, S> {}

impl<T: Hash + Eq, L: Scheme, S: HashFamily> Extend<T> for TableSet<T, L, S> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, keys: I) {
        self.0.extend(keys.into_iter().map(|key| (key, ())));
    }
}

impl<'a, T: Hash + Eq + Copy, L: Scheme, S: HashFamily> Extend<&'a T> for TableSet<T, L, S> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, keys: I) {
        self.extend(keys.into_iter().copied());
    }
}

impl<T: Hash + Eq, L: Scheme, S: HashFamily> FromIterator<T> for TableSet<T, L, S>
where
    Self: Default,
{
    fn from_iter<I: IntoIterator<Item = T>>(keys: I) -> Self {
        Self::default().with(keys)
    }
}

impl<T: Hash + Eq, L: HashScheme, const N: usize> From<[T; N]> for TableSet<T, L> {
    fn from(keys: [T; N]) -> Self {
        Self::from_iter(keys)
    }
}

impl<const N: usize> From<[usize; N]> for DirectSet {
    fn from(keys: [usize; N]) -> Self {
        Self::from_iter(keys)
    }
}

impl<T, L, S> IntoIterator for TableSet<T, L, S> {
    type Item = T;
    type IntoIter = IntoKeys<T, ()>;

    fn into_iter(self) -> IntoKeys<T, ()> {
        self.0.into_keys()
    }
}

impl<'a, T, L, S> IntoIterator for &'a TableSet<T, L, S> {
    type Item = &'a T;
    type IntoIter = Keys<'a, T, ()>;

    fn into_iter(self) -> Keys<'a, T, ()> {
        self.iter()
    }
}

impl<T: Hash + Eq, L: Scheme, S: HashFamily> TableSet<T, L, S> {
    fn with(mut self, keys: impl IntoIterator<Item = T>) -> Self {
        self.extend(keys);
        self
    }
}

set_operators! {
    [T: Hash + Eq + Clone, L: HashScheme, S: HashFamily + Default] TableSet<T, L, S>,
    |_, keys| TableSet::from_iter(keys)
}

set_operators! {
    [] DirectSet,
    |[a, b]: [&DirectSet; 2], keys| DirectSet::with_range(a.range().max(b.range())).with(keys)
}
