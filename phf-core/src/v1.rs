//! The names that source in format version 1 uses. They are frozen, since users check that source
//! in.

use crate::format::{Image, v1};
use crate::key::Atom;
use crate::packed::{PackedKey, PackedValue};
use crate::table::locator::{Hashing, Locator, Reader, same};
use crate::table::stored::Stored;
use crate::{PackedMap, PackedSet, PhfHash};

pub use crate::table::index::Index;

/// Aligns an index to a cache line, so that no bucket lies across two lines.
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);

impl<K, V> Index<K, V> {
    /// An index that a generator wrote. A position past the entries is a key that is left out.
    pub const fn new(bytes: &'static Aligned<[u8]>, positions: &'static [u32]) -> Self {
        let bytes = &bytes.0;
        // Damage is a compile error, so lookups need not check the header.
        Image::generated(bytes);
        Self::with(Locator::Stored {
            reader: &Reader {
                find,
                same: same::<false>,
            },
            stored: Stored { bytes, positions },
            hashing: Hashing::Version1,
        })
    }
}

#[inline]
fn find(stored: &Stored, text: Option<&[u8]>, number: u128) -> usize {
    let key = Atom::either(text, number);
    stored.position(v1::hasher::slot(stored.bytes, |hasher| {
        key.phf_hash(hasher)
    }))
}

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
