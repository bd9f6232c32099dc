//! The constructors.

use core::hash::Hash;

use super::layout::Store;
use super::{
    DefaultHashBuilder, Direct, DirectMap, Division, HashFamily, HashScheme, Scheme, Table,
};

impl<K, V, L: Scheme, S: HashFamily> Table<K, V, L, S> {
    fn empty(hasher: S) -> Self {
        Self {
            store: Store::new(),
            layout: L::new(|| hasher.hash_key(&1_u64)),
            hasher,
            capacity: 0,
            reserved: 0,
            max_load: L::DEFAULT_LOAD,
        }
    }
}

impl<K, V, L: HashScheme> Table<K, V, L> {
    /// An empty map with a hash seed of its own. It allocates nothing.
    pub fn new() -> Self {
        Self::with_hasher(DefaultHashBuilder::new())
    }

    /// An empty map with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, DefaultHashBuilder::new())
    }
}

impl<K, V, L: HashScheme, S: HashFamily> Table<K, V, L, S> {
    /// An empty map that hashes with any `BuildHasher`, or other [`HashFamily`].
    pub fn with_hasher(hasher: S) -> Self {
        Self::empty(hasher)
    }

    /// An empty map with room for `capacity` entries, that hashes with `hasher`.
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        let mut table = Self::empty(hasher);
        table.reserve(capacity);
        table
    }

    /// An empty map with `slots` slots, rounded up to a size that the scheme supports.
    ///
    /// ```
    /// use phf_fks_core::dict::{Division, QuadraticMap};
    ///
    /// let mut map = QuadraticMap::with_slots_and_hasher(7, Division::new());
    /// map.extend([(12_u32, ()), (55, ()), (5, ())]);
    /// // 5 finds slots 5 and 6 taken.
    /// assert_eq!((map.slot_of(&5), map.probes(&5)), (Some(4), 3));
    /// ```
    pub fn with_slots_and_hasher(slots: usize, hasher: S) -> Self {
        let mut table = Self::empty(hasher);
        table.rebuild(table.usable_size(slots), table.max_load);
        table
    }
}

impl<V> DirectMap<V> {
    /// An empty map for the keys below 2²⁰. It allocates nothing.
    pub fn new() -> Self {
        Self::empty(Division::new())
    }

    /// An empty map for the keys below `range`. It allocates nothing.
    ///
    /// A range above `isize::MAX`, which no memory could hold, is lowered to that.
    pub fn with_range(range: usize) -> Self {
        let mut table = Self::new();
        table.layout.range = range.min(isize::MAX as usize);
        table
    }

    /// An empty map with slots for the keys below `capacity`. Its range is 2²⁰, or `capacity` if
    /// that is more.
    pub fn with_capacity(capacity: usize) -> Self {
        let mut table = Self::with_range(capacity.max(Direct::DEFAULT_RANGE));
        table.rebuild(table.usable_size(capacity), table.max_load);
        table
    }

    /// The exclusive upper bound on the keys that the map accepts.
    pub fn range(&self) -> usize {
        self.layout.range
    }
}

impl<K, V, L: HashScheme, S: HashFamily + Default> Default for Table<K, V, L, S> {
    fn default() -> Self {
        Self::empty(S::default())
    }
}

// Direct access works only if each key is its own hash, so `Direct` gets no constructor for other
// keys or hashers.
impl<V> Default for DirectMap<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq, V, L: Scheme, S: HashFamily> FromIterator<(K, V)> for Table<K, V, L, S>
where
    Self: Default,
{
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut table = Self::default();
        table.extend(entries);
        table
    }
}

impl<K: Hash + Eq, V, L: HashScheme, const N: usize> From<[(K, V); N]> for Table<K, V, L> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<V, const N: usize> From<[(usize, V); N]> for DirectMap<V> {
    fn from(entries: [(usize, V); N]) -> Self {
        Self::from_iter(entries)
    }
}
