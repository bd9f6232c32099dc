//! Removing the entries that a predicate picks.

use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use super::{DefaultHashBuilder, HashFamily, Scheme, Table};

impl<K, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    /// Removes the entries for which `keep` is false, in time linear in the capacity.
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        self.extract_if(|key, value| !keep(key, value))
            .for_each(drop);
    }

    /// Removes and yields the entries for which `extract` is true, in time linear in the capacity.
    ///
    /// `extract` may change any value. Entries not yet reached when the iterator is dropped stay
    /// in the map, and so does one on which `extract` panics.
    ///
    /// ```
    /// use phf_fks_core::dict::LinearMap;
    ///
    /// let mut stock = LinearMap::from([("nuts", 0), ("bolts", 7)]);
    /// let sold_out: Vec<_> = stock.extract_if(|_, count| *count == 0).collect();
    /// assert_eq!((sold_out, stock.len()), (vec![("nuts", 0)], 1));
    /// ```
    pub fn extract_if<F: FnMut(&K, &mut V) -> bool>(
        &mut self,
        extract: F,
    ) -> ExtractIf<'_, K, V, F, L, S> {
        ExtractIf(Sweep::new(self), extract)
    }
}

/// One pass over a table's cells, which leaves the table valid after every step.
pub(super) struct Sweep<'a, K, V, L, S> {
    table: &'a mut Table<K, V, L, S>,
    next: usize,
    /// The number of entries not yet visited, from the cell `next` on.
    pub(super) unseen: usize,
}

impl<'a, K, V, L: Scheme, S: HashFamily> Sweep<'a, K, V, L, S> {
    pub(super) fn new(table: &'a mut Table<K, V, L, S>) -> Self {
        Self {
            unseen: table.len(),
            next: 0,
            table,
        }
    }

    #[inline]
    pub(super) fn take_next(&mut self, mut pick: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        while self.unseen > 0 {
            let index = self.next;
            self.next += 1;
            if let Some(item) = &mut self.table.store.cells[index] {
                self.unseen -= 1;
                if pick(&item.key, &mut item.value) {
                    return Some(self.table.take(index));
                }
            }
        }
        // Shrink only after the pass, because shrinking moves the entries.
        self.table.shrink_if_sparse();
        None
    }
}

/// The entries removed from a map, from [`Table::extract_if`].
#[must_use = "it removes nothing until it is advanced; `retain` removes at once"]
pub struct ExtractIf<'a, K, V, F, L, S = DefaultHashBuilder>(Sweep<'a, K, V, L, S>, F);

impl<K, V, F: FnMut(&K, &mut V) -> bool, L: Scheme, S: HashFamily> Iterator
    for ExtractIf<'_, K, V, F, L, S>
{
    type Item = (K, V);

    #[inline]
    fn next(&mut self) -> Option<(K, V)> {
        self.0.take_next(&mut self.1)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.unseen))
    }
}

impl<K, V, F: FnMut(&K, &mut V) -> bool, L: Scheme, S: HashFamily> FusedIterator
    for ExtractIf<'_, K, V, F, L, S>
{
}

impl<K, V, F, L, S> Debug for ExtractIf<'_, K, V, F, L, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").finish_non_exhaustive()
    }
}
