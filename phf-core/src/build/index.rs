//! Builds the index of a `Map` or `Set`, for keys of any type.

use alloc::vec::Vec;

use super::construct::{KeySet, Layout, construct};
use super::image::{Built, Contents, write_texts};
use super::report::{BuildError, BuildOptions};
use super::shape;
use crate::PhfHash;
use crate::format::Kind;
use crate::hash::KeyHasher;
use crate::kernel::{Seed, Shape};

/// Keys that are hashed through a [`KeyHasher`].
pub struct Hashed<'a, K, F, E> {
    pub keys: &'a [K],
    pub shape: Shape,
    pub feed: F,
    pub same: E,
}

impl<K, F: Fn(&K, &mut KeyHasher), E> Hashed<'_, K, F, E> {
    #[inline(always)]
    fn hash(&self, key: &K, seed: Seed) -> KeyHasher {
        let mut hasher = KeyHasher::new(seed, self.shape);
        (self.feed)(key, &mut hasher);
        hasher
    }
}

impl<K, F: Fn(&K, &mut KeyHasher), E: Fn(&K, &K) -> bool> KeySet for Hashed<'_, K, F, E> {
    fn count(&self) -> usize {
        self.keys.len()
    }

    fn hashes(&self, seed: Seed) -> Vec<u64> {
        let hashes = self.keys.iter().map(|key| self.hash(key, seed).value());
        hashes.collect()
    }

    fn number(&self, key: usize) -> Option<u64> {
        self.hash(&self.keys[key], [0; 2]).number()
    }

    fn same(&self, a: usize, b: usize) -> bool {
        (self.same)(&self.keys[a], &self.keys[b])
    }
}

/// The bytes for `Index::new`, and the position in `keys` of the key in each slot.
pub fn build_index<K: PhfHash + PartialEq>(
    keys: &[K],
    options: BuildOptions,
) -> Result<(Built, Vec<u32>), BuildError> {
    let text = |key: usize| keys[key].__text().map_or(&[][..], |text| text.bytes);
    // Cells serve only if every key is a string, and all compare in the same way.
    let caseless = |key: &K| key.__text().map(|text| text.caseless);
    let inline = keys.first().and_then(caseless);
    let inline = inline.filter(|_| keys.iter().all(|key| caseless(key) == inline));
    let (key_kind, shape) = match inline {
        Some(caseless) => (Kind::Bytes, shape::fit(keys.len(), text, caseless)),
        None => (Kind::Unit, Shape::PLAIN),
    };
    if shape.longest > u32::MAX as usize {
        return Err(BuildError::TooMuchText);
    }
    let layout = construct(&hashed(keys, shape), options)?;
    let contents = Contents {
        key_kind,
        value_kind: Kind::Unit,
        shape,
        build_seed: options.seed,
        pointer_bits: 0,
        keys: 0,
        strings: 0,
    };
    let built = contents.write(&layout, |cells| {
        if inline.is_some() {
            let key = |position| (text(position), 0);
            write_texts(cells, contents.cell_size(), shape, &layout.order, key);
        }
    });
    Ok((built, layout.order))
}

/// The construction without the layout, for benchmarks: what rust-phf's generator does.
pub fn construct_only<K: PhfHash + PartialEq>(
    keys: &[K],
    options: BuildOptions,
) -> Result<Layout, BuildError> {
    construct(&hashed(keys, Shape::PLAIN), options)
}

fn hashed<K: PhfHash + PartialEq>(keys: &[K], shape: Shape) -> impl KeySet {
    Hashed {
        keys,
        shape,
        feed: K::phf_hash::<KeyHasher>,
        same: K::eq,
    }
}
