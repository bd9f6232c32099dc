//! Dynamic dictionaries with the interface of std's `HashMap`, and sets with that of `HashSet`.
//!
//! | type | scheme | choose it for |
//! |---|---|---|
//! | [`LinearMap`] | linear probing | general use: the fastest hash table here |
//! | [`QuadraticMap`], [`DoubleHashMap`] | open addressing at prime sizes | few probes at load factors near 1 |
//! | [`ChainedMap`] | separate chaining | load factors above 1, and large values |
//! | [`DynamicPerfectMap`] | dynamic FKS | two probes in the worst case |
//! | [`DirectMap`] | direct access | small integer keys |
//!
//! Each is a type alias of [`Table`], where the methods are documented. [`Dictionary`] lets code be
//! generic over them, and [`HashFamily`] lists the hash functions that they take. Each has a set
//! form, such as [`LinearSet`], which is an alias of [`TableSet`].
//!
//! ```
//! use phf_fks_core::dict::LinearMap;
//!
//! let mut counts = LinearMap::new();
//! for word in "to be or not to be".split(' ') {
//!     *counts.entry(word.to_owned()).or_insert(0) += 1;
//! }
//! assert_eq!(counts["be"], 2);
//! assert_eq!(counts.remove("or"), Some(1));
//! ```

mod construct;
mod default_hash;
mod dictionary;
mod entry;
mod error;
mod extract;
mod family;
mod iter;
mod layout;
mod polynomial;
mod prime;
mod probe;
#[cfg(feature = "serde")]
mod serde;
mod set;
mod sizing;
mod table;
mod traits;

pub use default_hash::{DefaultHashBuilder, DefaultHasher};
pub use dictionary::Dictionary;
pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use error::{OutOfRange, ParameterError};
pub use extract::ExtractIf;
pub use family::{CarterWegman, Division, HashFamily, MultiplyShift, Reduction};
pub use iter::{Drain, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};
pub use layout::{
    HashScheme, Scheme, chaining::Chaining, direct::Direct, fks::DynamicFks, open::OpenAddressing,
};
pub use polynomial::{Polynomial, PolynomialHasher};
pub use probe::{DoubleHash, Linear, ProbeSequence, Quadratic};
pub use set::TableSet;
pub use set::iter::{SetDrain, SetExtractIf};
pub use table::Table;

/// Separate chaining: each slot heads a list of the entries that hash to it.
///
/// The maximum load factor is 1 by default, and may be set above it. An empty slot costs one word
/// however large the entries are.
pub type ChainedMap<K, V, S = DefaultHashBuilder> = Table<K, V, Chaining, S>;

/// Open addressing with [`Linear`] probing: the dictionary to choose by default.
///
/// It examines several neighbouring slots at once. The maximum load factor is 0.75 by default.
pub type LinearMap<K, V, S = DefaultHashBuilder> = Table<K, V, OpenAddressing<Linear>, S>;

/// Open addressing with [`Quadratic`] probing. The maximum load factor is 0.75 by default.
pub type QuadraticMap<K, V, S = DefaultHashBuilder> = Table<K, V, OpenAddressing<Quadratic>, S>;

/// Open addressing with [`DoubleHash`] probing. The maximum load factor is 0.75 by default.
pub type DoubleHashMap<K, V, S = DefaultHashBuilder> = Table<K, V, OpenAddressing<DoubleHash>, S>;

/// Dynamic perfect hashing, after Dietzfelbinger et al.
///
/// A lookup reads one bucket and one cell, updates take expected amortised constant time, and the
/// space is linear: the map shrinks as it empties, though not below a reserved capacity. Unequal
/// keys with equal hashes cannot be separated, so they are searched one by one. The scheme's own
/// functions are drawn from a seed that the hasher gives, so they are as secret as the hasher is.
pub type DynamicPerfectMap<K, V, S = DefaultHashBuilder> = Table<K, V, DynamicFks, S>;

/// A direct-access table: key `k` lives in slot `k`, and iteration is in key order.
///
/// It takes the keys below its [`range`](Table::range), and allocates only as far as the largest
/// key so far. A key beyond the range is absent for lookups, and an [`OutOfRange`] error for
/// [`checked_insert`](Table::checked_insert) and [`checked_entry`](Table::checked_entry).
pub type DirectMap<V> = Table<usize, V, Direct, Division>;

/// The set form of [`ChainedMap`].
pub type ChainedSet<T, S = DefaultHashBuilder> = TableSet<T, Chaining, S>;

/// The set form of [`LinearMap`].
pub type LinearSet<T, S = DefaultHashBuilder> = TableSet<T, OpenAddressing<Linear>, S>;

/// The set form of [`QuadraticMap`].
pub type QuadraticSet<T, S = DefaultHashBuilder> = TableSet<T, OpenAddressing<Quadratic>, S>;

/// The set form of [`DoubleHashMap`].
pub type DoubleHashSet<T, S = DefaultHashBuilder> = TableSet<T, OpenAddressing<DoubleHash>, S>;

/// The set form of [`DynamicPerfectMap`].
pub type DynamicPerfectSet<T, S = DefaultHashBuilder> = TableSet<T, DynamicFks, S>;

/// The set form of [`DirectMap`].
pub type DirectSet = TableSet<usize, Direct, Division>;
