//! `FrozenSet`: a frozen map whose values are `()`.

use core::borrow::Borrow;
use core::hash::Hash;

use super::map::FrozenMap;
use crate::algebra::{set_algebra, set_operators};
use crate::construct::error::BuildError;
use crate::listing::listing;
use crate::table::iter::Iter;

/// An FKS set that is built at run time: the set form of [`FrozenMap`].
#[derive(Clone)]
pub struct FrozenSet<T>(pub(super) FrozenMap<T, ()>);

impl<T> FrozenSet<T> {
    /// A set with no keys.
    pub const fn new() -> Self {
        Self(FrozenMap::new())
    }

    /// The number of keys.
    #[inline]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no keys.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Iterates over the keys.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.0.entries.iter())
    }
}

impl<T: Hash + Eq> FrozenSet<T> {
    /// Builds a set in expected linear time, and refuses equal keys where `collect` merges them.
    ///
    /// # Errors
    ///
    /// As [`FrozenMap::try_from_iter`].
    pub fn try_from_iter(keys: impl IntoIterator<Item = T>) -> Result<Self, BuildError> {
        FrozenMap::try_from_iter(keys.into_iter().map(|key| (key, ()))).map(Self)
    }

    /// Whether `key` is in the set.
    #[inline(always)]
    pub fn contains<Q>(&self, key: &Q) -> bool
    where
        Q: Hash + Eq + ?Sized,
        T: Borrow<Q>,
    {
        self.0.contains_key(key)
    }

    /// The set's own copy of `key`.
    #[inline(always)]
    pub fn get_key<Q>(&self, key: &Q) -> Option<&T>
    where
        Q: Hash + Eq + ?Sized,
        T: Borrow<Q>,
    {
        self.0.get_key(key)
    }

    /// Whether each key in turn is in the set. See [`FrozenMap::get_many`].
    #[inline]
    pub fn contains_many<'k, Q>(
        &self,
        keys: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = bool>
    where
        Q: Hash + Eq + ?Sized + 'k,
        T: Borrow<Q>,
    {
        self.0.get_many(keys).map(|found| found.is_some())
    }

    set_algebra!('a, &'a T, |set, key| set.contains(*key), ordered: false);
}

set_operators!([T: Hash + Eq + Clone] FrozenSet<T>, |_, keys| FrozenSet::from_iter(keys));

/// Takes expected linear time. Panics on more than [`MAX_KEYS`](crate::MAX_KEYS) keys.
impl<T: Hash + Eq> FromIterator<T> for FrozenSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(keys: I) -> Self {
        Self(keys.into_iter().map(|key| (key, ())).collect())
    }
}

impl<T: Hash + Eq, const N: usize> From<[T; N]> for FrozenSet<T> {
    fn from(keys: [T; N]) -> Self {
        Self::from_iter(keys)
    }
}

impl<T> Default for FrozenSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

listing!(set [T] FrozenSet<T>: T);

impl<T: Hash + Eq> PartialEq for FrozenSet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Hash + Eq> Eq for FrozenSet<T> {}

impl<'a, T> IntoIterator for &'a FrozenSet<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}
