//! Checks the key type of a `phf_include!` with `ignore_case`, so that a wrong one gives a clear error.

#[cfg(feature = "uncased")]
pub use ::uncased::UncasedStr;

use crate::{Map, Set};

/// Stands in for the real type, so that the lack of the feature adds no further error.
#[cfg(not(feature = "uncased"))]
pub struct UncasedStr;

#[cfg(not(feature = "uncased"))]
impl UncasedStr {
    /// Never runs: no type is [`Uncased`].
    pub const fn new(_: &str) -> &Self {
        &Self
    }
}

/// The key type of such a table.
#[diagnostic::on_unimplemented(
    message = "with `ignore_case`, the keys are `&UncasedStr` and need the feature `uncased`",
    label = "for keys of type `&str`, write `ignore_ascii_case` instead"
)]
pub trait Uncased {}

#[cfg(feature = "uncased")]
impl Uncased for &UncasedStr {}

/// Compiles if `K` is that type.
pub const fn is_uncased<K: Uncased>(_key: Option<&K>) {}

/// As [`super::keyed`], for a whole map.
pub const fn typed_map<K, V>(_key: Option<&K>, _value: Option<&V>, map: Map<K, V>) -> Map<K, V> {
    map
}

/// As [`typed_map`], for a set.
pub const fn typed_set<K>(_key: Option<&K>, _value: Option<&()>, set: Set<K>) -> Set<K> {
    set
}
