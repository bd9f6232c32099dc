//! The index of a `Map` or `Set` in version 1 source.

use super::Aligned;
use super::hasher::ShapedHasher;
use super::header;
use crate::PhfHash;
use crate::format::Image;
use crate::key::Atom;
use crate::table::index::Index;
use crate::table::stored::{Hashing, Stored};

impl<K, V> Index<K, V> {
    /// An index that a generator wrote. A position past the entries is a key that is left out.
    pub const fn new(bytes: &'static Aligned<[u8]>, positions: &'static [u32]) -> Self {
        let bytes = &bytes.0;
        // Damage is a compile error, so lookups need not check the header.
        Image::generated(bytes);
        Self::stored(Stored { bytes, positions }, Hashing::Version1, find_atom)
    }
}

fn find_atom(stored: &Stored, text: Option<&[u8]>, number: u128) -> usize {
    find(stored, &Atom::either(text, number))
}

/// The position of the only entry that can have this key.
#[inline(never)]
pub fn find<T: PhfHash + ?Sized>(stored: &Stored, key: &T) -> usize {
    let (shape, levels) = header::function(stored.bytes);
    let mut hasher = ShapedHasher::new(levels.seed, shape);
    key.phf_hash(&mut hasher);
    stored.position(hasher.slot(&levels))
}
