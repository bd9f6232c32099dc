//! The iterators that remove keys from a set.

use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use super::TableSet;
use crate::dict::extract::Sweep;
use crate::dict::{DefaultHashBuilder, Drain, HashFamily, Scheme};

impl<T, L: Scheme, S: HashFamily> TableSet<T, L, S> {
    /// Removes and yields every key, and keeps the memory. Keys that are not consumed are dropped
    /// with the iterator.
    pub fn drain(&mut self) -> SetDrain<'_, T, L, S> {
        SetDrain(self.0.drain())
    }

    /// Removes and yields the keys for which `extract` is true. Keys not yet reached when the
    /// iterator is dropped stay in the set.
    pub fn extract_if<F: FnMut(&T) -> bool>(&mut self, extract: F) -> SetExtractIf<'_, T, F, L, S> {
        SetExtractIf(Sweep::new(&mut self.0), extract)
    }
}

/// The keys removed from a set, from [`TableSet::drain`].
pub struct SetDrain<'a, T, L: Scheme, S = DefaultHashBuilder>(Drain<'a, T, (), L, S>);

impl<T, L: Scheme, S> Iterator for SetDrain<'_, T, L, S> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        Some(self.0.next()?.0)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T, L: Scheme, S> ExactSizeIterator for SetDrain<'_, T, L, S> {}

impl<T, L: Scheme, S> FusedIterator for SetDrain<'_, T, L, S> {}

impl<T: Debug, L: Scheme, S> Debug for SetDrain<'_, T, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.keys_left()).finish()
    }
}

/// The keys removed from a set, from [`TableSet::extract_if`].
#[must_use = "it removes nothing until it is advanced; `retain` removes at once"]
pub struct SetExtractIf<'a, T, F, L, S = DefaultHashBuilder>(Sweep<'a, T, (), L, S>, F);

impl<T, F: FnMut(&T) -> bool, L: Scheme, S: HashFamily> Iterator for SetExtractIf<'_, T, F, L, S> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        Some(self.0.take_next(|key, ()| (self.1)(key))?.0)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.unseen))
    }
}

impl<T, F: FnMut(&T) -> bool, L: Scheme, S: HashFamily> FusedIterator
    for SetExtractIf<'_, T, F, L, S>
{
}

impl<T, F, L, S> Debug for SetExtractIf<'_, T, F, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetExtractIf").finish_non_exhaustive()
    }
}
