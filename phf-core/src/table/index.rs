//! Finds a key's entry: the one mechanism under the four static table types.

use core::marker::PhantomData;

use crate::format::Image;
use crate::hash::KeyHasher;
use crate::kernel::{Levels, Method, Seed, Shape, Table};
use crate::{PhfEq, PhfHash};

/// Keeps the cells of an index from straddling cache lines.
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);

/// Sends each key of a table to its position among the entries.
pub struct Index<K, V> {
    /// It has cells if the keys are strings, which spares a lookup their pointers.
    table: Table<'static>,
    /// The position for each slot; empty if the entries are in slot order.
    positions: &'static [u32],
    entry: PhantomData<fn() -> (K, V)>,
}

impl<K, V> Index<K, V> {
    pub(crate) const EMPTY: Self = Self::two_level([0; 2], &[], &[]);

    /// An index that a generator wrote. A position past the entries is a key that is left out.
    pub const fn new(bytes: &'static Aligned<[u8]>, positions: &'static [u32]) -> Self {
        Self {
            table: Image::generated(&bytes.0).table,
            positions,
            entry: PhantomData,
        }
    }

    /// An index of four bytes a bucket, over keys hashed in [`Shape::PLAIN`].
    pub(crate) const fn two_level(
        seed: Seed,
        words: &'static [u8],
        positions: &'static [u32],
    ) -> Self {
        let levels = Levels {
            method: Method::TwoLevel,
            len: words.len() / 4,
            seed,
            words,
        };
        Self {
            table: Table {
                levels,
                shape: Shape::PLAIN,
                cells: &[],
                keys: &[],
            },
            positions,
            entry: PhantomData,
        }
    }

    /// Finds the entry with this key, and gives it to `take` with its position.
    #[inline(always)]
    pub(crate) fn find<'e, T, R>(
        &self,
        entries: &'e [(K, V)],
        key: &T,
        take: impl Fn(usize, &'e (K, V)) -> R,
    ) -> Option<R>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        let table = &self.table;
        if let Some(slot) = K::__number(key).and_then(|number| table.levels.slot_in_run(number)) {
            let found = self.entry(entries, usize::try_from(slot).ok()?);
            return found.map(|(position, entry)| take(position, entry));
        }
        let Some(text) = key.__text() else {
            let (position, entry) = self.candidate(entries, key)?;
            return select(entry.0.phf_eq(key), Some(take(position, entry)), None);
        };
        // The type knows this even where the table is no constant to the compiler.
        let shape = Shape {
            caseless: text.caseless,
            ..table.shape
        };
        match table.probe(shape, text.bytes, 0) {
            Some((slot, _, difference)) => {
                let (position, entry) = self.entry(entries, slot)?;
                select(difference == 0, Some(take(position, entry)), None)
            }
            None if !table.cells.is_empty() && text.bytes.len() > table.shape.longest => None,
            None => {
                let (position, entry) = self.find_outside_cells(entries, key)?;
                Some(take(position, entry))
            }
        }
    }

    #[inline(never)]
    fn find_outside_cells<'e, T>(&self, entries: &'e [(K, V)], key: &T) -> Found<'e, K, V>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        let candidate = self.candidate(entries, key);
        candidate.filter(|(_, entry)| entry.0.phf_eq(key))
    }

    /// The only entry that can have this key.
    #[inline(always)]
    fn candidate<'e, T>(&self, entries: &'e [(K, V)], key: &T) -> Found<'e, K, V>
    where
        T: PhfHash + ?Sized,
    {
        let mut hasher = KeyHasher::new(self.table.levels.seed, self.table.shape);
        key.phf_hash(&mut hasher);
        self.entry(entries, hasher.slot(&self.table.levels)?)
    }

    #[inline(always)]
    fn entry<'e>(&self, entries: &'e [(K, V)], slot: usize) -> Found<'e, K, V> {
        let position = self.positions.get(slot).map_or(slot, |at| *at as usize);
        Some((position, entries.get(position)?))
    }
}

/// An entry and its position.
type Found<'e, K, V> = Option<(usize, &'e (K, V))>;

/// Chooses without a branch, on compilers that take the hint.
#[inline(always)]
#[allow(clippy::incompatible_msrv, unused_imports, dead_code)]
pub(crate) fn select<T>(condition: bool, yes: T, no: T) -> T {
    #[inline(always)]
    fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
        if condition { yes } else { no }
    }
    {
        // From Rust 1.88 this brings in the real one, which shadows the one above.
        use core::hint::*;
        select_unpredictable(condition, yes, no)
    }
}
