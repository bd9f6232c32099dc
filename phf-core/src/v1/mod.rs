//! Format version 1, frozen: all that only it needs, and what its source names.
//!
//! Users keep that source and those files, so no name or result here may change. Nothing writes
//! this format any more.

pub(crate) mod cells;
mod hasher;
pub(crate) mod header;
pub(crate) mod index;
mod slot;
mod text;

use crate::format::Image;
use crate::packed::{PackedKey, PackedValue};
use crate::{PackedMap, PackedSet};

pub use crate::table::index::Index;

/// Keeps the cells of an index from straddling cache lines.
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);

/// A packed map that a generator wrote.
pub const fn packed_map<V: PackedValue<'static>, K: PackedKey<'static>>(
    bytes: &'static [u8],
) -> PackedMap<'static, V, K> {
    PackedMap::interpreted(Image::generated(bytes).expect_types(K::KIND, V::KIND))
}

/// A packed set that a generator wrote.
pub const fn packed_set<K: PackedKey<'static>>(bytes: &'static [u8]) -> PackedSet<'static, K> {
    PackedSet(packed_map(bytes))
}
