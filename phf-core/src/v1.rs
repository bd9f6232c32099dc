//! What source in format version 1 names.
//!
//! Users check that source in, so nothing here may change. A new format gets a module of its
//! own, which an older runtime lacks: it then fails to compile, and cannot answer wrongly.

use crate::format::Image;
use crate::packed::{PackedKey, PackedValue};
use crate::{PackedMap, PackedSet};

pub use crate::table::index::{Aligned, Index};

/// A packed map that a generator wrote.
pub const fn packed_map<V: PackedValue<'static>, K: PackedKey<'static>>(
    bytes: &'static [u8],
) -> PackedMap<'static, V, K> {
    match PackedMap::typed(Ok(Image::generated(bytes))) {
        Ok(map) => map,
        Err(_) => panic!("the types of this generated table were changed: generate it again"),
    }
}

/// A packed set that a generator wrote.
pub const fn packed_set<K: PackedKey<'static>>(bytes: &'static [u8]) -> PackedSet<'static, K> {
    PackedSet(packed_map(bytes))
}
