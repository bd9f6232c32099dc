//! Compares a table with a `Model`, on every key and on queries that are close to a key.
//!
//! The `Model` is std's `HashMap` here. tests/crates/emulated shares this file but has no std, so
//! it uses `BTreeMap`.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::fmt::Debug;
use core::hash::Hash;

use crate::Model;

pub trait Query: ToOwned<Owned: Hash + Ord> + Hash + Ord + Debug {
    /// Keys that a mistake in byte order or width would confuse with this one.
    fn neighbours(&self) -> Vec<Self::Owned>;

    fn lowercase(&self) -> Self::Owned {
        self.to_owned()
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Query for $type {
            fn neighbours(&self) -> Vec<Self> {
                let flips = (0..Self::BITS).step_by(7).map(|bit| self ^ (1 << bit));
                let turned = [self.swap_bytes(), self.rotate_left(Self::BITS / 2), !self];
                flips.chain(turned).collect()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Query for char {
    fn neighbours(&self) -> Vec<Self> {
        let numbers = u32::from(*self).neighbours();
        numbers.into_iter().filter_map(Self::from_u32).collect()
    }
}

impl Query for [u8] {
    fn neighbours(&self) -> Vec<Vec<u8>> {
        let mut keys = vec![
            [self, b"\0"].concat(),
            self[..self.len().saturating_sub(1)].to_vec(),
            self.iter().rev().copied().collect(),
            self.to_ascii_uppercase(),
        ];
        // At least one byte of each four-byte read.
        for at in (0..self.len()).rev().step_by(3) {
            let mut key = self.to_vec();
            key[at] ^= 1;
            keys.push(key);
        }
        keys
    }
}

impl Query for str {
    fn neighbours(&self) -> Vec<String> {
        let keys = self.as_bytes().neighbours();
        keys.into_iter().flat_map(String::from_utf8).collect()
    }

    fn lowercase(&self) -> String {
        self.to_ascii_lowercase()
    }
}

pub fn check<Q: Query + ?Sized, V: Copy + Debug + PartialEq>(
    entries: &[(&Q, V)],
    ignore_case: bool,
    get: &dyn Fn(&Q) -> Option<V>,
) {
    let normal = if ignore_case {
        Q::lowercase
    } else {
        Q::to_owned
    };
    let model: Model<_, _> = entries.iter().map(|(k, v)| (normal(k), *v)).collect();
    for &(key, value) in entries {
        assert_eq!(get(key), Some(value), "key {key:?}");
        for query in key.neighbours() {
            let query = query.borrow();
            let expected = model.get(normal(query).borrow()).copied();
            assert_eq!(get(query), expected, "query {query:?}");
        }
    }
}

/// Checks that iteration gives the entries in the order in which they were written.
pub fn check_order<Q: PartialEq + Debug + ?Sized, K: Borrow<Q>, V: Copy + Debug + PartialEq>(
    expected: &[(&Q, V)],
    entries: impl IntoIterator<Item = (K, V)>,
) {
    let entries = Vec::from_iter(entries);
    let borrowed = Vec::from_iter(entries.iter().map(|(k, v)| (k.borrow(), *v)));
    assert_eq!(borrowed, expected);
}

/// A copy of `bytes` at an odd address.
pub fn misaligned(bytes: &[u8]) -> &'static [u8] {
    let buffer = vec![0; bytes.len() + 1].leak();
    let start = 1 - buffer.as_ptr().addr() % 2;
    let copy = &mut buffer[start..][..bytes.len()];
    copy.copy_from_slice(bytes);
    copy
}
