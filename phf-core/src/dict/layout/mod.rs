//! The schemes: each decides which cell of a table holds an entry.
//!
//! A slot is one of the m positions that keys hash to, and a cell is where one entry is stored.
//! They are the same in open addressing and direct access. In chaining and dynamic FKS, a slot
//! leads to several cells.
//!
//! Entries carry their hash, so a scheme rearranges them without running any of the user's code.
//! That is why a panic in `Hash`, `Eq` or `Drop` cannot leave a table half rebuilt.

pub(super) mod chaining;
pub(super) mod direct;
pub(super) mod fks;
mod group;
pub(super) mod open;

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::num::NonZeroU64;

use super::family::scale;
use super::{OutOfRange, Reduction};

/// How a [`Table`](super::Table) places its entries. This trait is sealed.
pub trait Scheme: Layout {}

impl<L: Layout> Scheme for L {}

/// A [`Scheme`] that hashes, and so takes any key, a hasher and a maximum load factor.
pub trait HashScheme: Scheme {}

/// The low 63 bits of a key's hash. The top bit is always set, so that `Option<Item>` can use zero
/// for `None` and takes no extra space.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Code(NonZeroU64);

impl Code {
    const MARK: NonZeroU64 = NonZeroU64::new(1 << 63).unwrap();

    #[inline]
    pub fn new(hash: u64) -> Self {
        Self(Self::MARK | hash)
    }

    #[inline]
    pub fn hash(self) -> u64 {
        self.0.get() & !Self::MARK.get()
    }

    /// The key's home slot, where its search starts, among `size` slots. The result is arbitrary if
    /// `size` is 0.
    #[inline]
    pub fn home(self, reduction: Reduction, size: usize) -> usize {
        let mask = size.wrapping_sub(1);
        match reduction {
            Reduction::Remainder if size & mask == 0 => self.hash() as usize & mask,
            Reduction::Remainder => (self.hash() % size as u64) as usize,
            Reduction::HighBits => scale(self.hash() << 1, size),
        }
    }
}

#[derive(Clone)]
pub struct Item<K, V> {
    pub code: Code,
    pub key: K,
    pub value: V,
}

pub type Cell<K, V> = Option<Item<K, V>>;

/// An entry and the index of its cell.
pub type Found<'a, K, V> = Option<(usize, &'a Item<K, V>)>;

/// The entries of a table, wherever its scheme has put them.
#[derive(Clone)]
pub struct Store<K, V> {
    pub cells: Vec<Cell<K, V>>,
    pub len: usize,
    /// How many times a rebuild has moved an entry.
    pub moves: u64,
}

impl<K, V> Store<K, V> {
    pub const fn new() -> Self {
        Self {
            cells: Vec::new(),
            len: 0,
            moves: 0,
        }
    }

    /// The entry in cell `index`, if it is the one sought.
    #[inline]
    fn matching(&self, index: usize, code: Code, is_key: impl Fn(&K) -> bool) -> Found<'_, K, V> {
        match self.cells.get(index) {
            Some(Some(item)) if item.code == code && is_key(&item.key) => Some((index, item)),
            _ => None,
        }
    }

    /// Allocates for `cells` cells. A rebuild does so first, so that a failure changes nothing.
    pub fn make_room(&mut self, cells: usize) -> Result<(), TryReserveError> {
        let more = cells.saturating_sub(self.cells.len());
        self.cells.try_reserve_exact(more)
    }

    /// Sets the number of cells, with no spare allocation. The cells cut off must be empty.
    fn resize(&mut self, size: usize) {
        self.cells.resize_with(size, || None);
        self.cells.shrink_to_fit();
    }
}

/// `vec![value; len]`, with an error where that would panic or abort.
fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, TryReserveError> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    items.resize(len, value);
    Ok(items)
}

/// The operations that a scheme implements. It cannot be named outside the crate, which seals
/// [`Scheme`].
pub trait Layout: Clone {
    const DEFAULT_LOAD: f64;
    const HIGHEST_LOAD: f64;
    /// Whether removals give memory back.
    const SHRINKS: bool = false;
    /// Whether the cells are in the order of their keys.
    const ORDERED: bool = false;

    /// A layout with no slots. `seed` is called only by a scheme that draws functions.
    fn new(seed: impl FnOnce() -> u64) -> Self;

    /// A layout with these settings and no slots.
    fn unallocated(&self) -> Self;

    /// The number of slots that keys hash to.
    fn size(&self) -> usize;

    /// The smallest usable size from `min` up.
    fn size_at_least(&self, min: usize) -> usize {
        min
    }

    /// The number of different keys that the scheme admits.
    fn most_entries(&self) -> usize {
        usize::MAX
    }

    /// Whether a key with this hash may be inserted.
    #[inline]
    fn admit(&self, _hash: u64) -> Result<(), OutOfRange> {
        Ok(())
    }

    /// The capacity needed to add an entry with this code to a table of `len` entries.
    #[inline]
    fn capacity_needed(&self, len: usize, _code: Code) -> usize {
        len + 1
    }

    /// Searches, and calls `probe` for each place examined.
    fn search<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
        probe: impl FnMut(),
    ) -> Found<'a, K, V>;

    /// Like `search`, without counting probes. A scheme may override it with a faster way.
    #[inline]
    fn find<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
    ) -> Found<'a, K, V> {
        self.search(store, reduction, code, is_key, || ())
    }

    /// Prefetches the cell that an update is likely to need, so that the load overlaps with the
    /// search.
    #[inline]
    fn prefetch<K, V>(&self, _store: &Store<K, V>, _reduction: Reduction, _code: Code) {}

    /// The slot that the entry in cell `index` belongs to.
    fn slot(&self, _reduction: Reduction, _code: Code, index: usize) -> usize {
        index
    }

    /// Sets aside an empty cell for a new entry. The table has the capacity for it.
    fn claim<K, V>(&mut self, store: &mut Store<K, V>, reduction: Reduction, code: Code) -> usize;

    /// A fast path for insertion: like `claim`, if the first group of slots proves that the key is
    /// absent. Otherwise `None`.
    #[inline]
    fn claim_if_new(&mut self, _len: usize, _reduction: Reduction, _code: Code) -> Option<usize> {
        None
    }

    /// Forgets the entry that has been taken from cell `index`, and moves no other.
    fn release(&mut self, reduction: Reduction, code: Code, index: usize);

    /// Rehashes the entries into `size` slots, which are to hold up to `capacity` entries. If
    /// allocation fails, the entries stay as they are.
    fn rebuild<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        reduction: Reduction,
        size: usize,
        capacity: usize,
    ) -> Result<(), TryReserveError>;

    /// Forgets every entry, now that all the cells are empty, and keeps the allocations.
    fn reset<K, V>(&mut self, store: &mut Store<K, V>);

    /// The smallest capacity that holds the present entries.
    fn least_capacity<K, V>(&self, store: &Store<K, V>) -> usize {
        store.len
    }
}
