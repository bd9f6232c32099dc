//! Finds the position of a query that is known only by its calls on a hasher.

use core::hash::Hasher;

use super::index::{Locator, NOWHERE, TextStyle};
use super::stored::Hashing;
use crate::PhfHash;
use crate::format::v1;
use crate::plan::CallHasher;
use crate::plan::by_value;

/// The longest string that is put together from several calls.
pub const JOINED: usize = 256;

/// The only position that can hold `key`.
#[inline(always)]
pub(super) fn position<K, V, T: PhfHash + ?Sized>(
    locator: &Locator,
    entries: &[(K, V)],
    key: &T,
    is_key: impl Fn(&K) -> bool,
) -> usize {
    match locator {
        Locator::Number { find, .. } => {
            let mut last = LastNumber(0);
            key.phf_hash(&mut last);
            find(last.0)
        }
        Locator::Stored {
            stored,
            hashing: Hashing::Calls,
            ..
        } => stored.find(
            #[inline(always)]
            |seed| {
                let mut hasher = CallHasher::new(seed);
                key.phf_hash(&mut hasher);
                hasher.value()
            },
        ),
        Locator::Stored {
            stored,
            hashing: Hashing::Version1,
            ..
        } => stored.position(v1::hasher::slot(stored.bytes, |hasher| {
            key.phf_hash(hasher)
        })),
        Locator::Text { style, .. }
        | Locator::Stored {
            hashing: Hashing::Text(style),
            ..
        } => {
            let mut first = FirstText {
                locator,
                position: NOWHERE,
                calls: 0,
            };
            key.phf_hash(&mut first);
            match first.calls {
                1 => first.position,
                _ => joined(locator, *style, entries, key, is_key),
            }
        }
    }
}

/// [`position`], for queries that seldom need it.
#[cold]
#[inline(never)]
pub(super) fn position_apart<K, V, T: PhfHash + ?Sized>(
    locator: &Locator,
    entries: &[(K, V)],
    key: &T,
    is_key: impl Fn(&K) -> bool,
) -> usize {
    position(locator, entries, key, is_key)
}

/// Among strings, a query stands for all the bytes that it writes, however it splits them.
#[inline(never)]
fn joined<K, V, T: PhfHash + ?Sized>(
    locator: &Locator,
    style: TextStyle,
    entries: &[(K, V)],
    key: &T,
    is_key: impl Fn(&K) -> bool,
) -> usize {
    let mut joiner = Joiner {
        bytes: [0; JOINED],
        len: 0,
        caseless: style.caseless,
    };
    key.phf_hash(&mut joiner);
    match joiner.bytes.get(..joiner.len) {
        Some(text) => locator.text(text),
        None if style.long => {
            let found = entries.iter().position(|entry| is_key(&entry.0));
            found.unwrap_or(NOWHERE)
        }
        None => NOWHERE,
    }
}

struct LastNumber(u64);

impl LastNumber {
    #[inline(always)]
    fn add_number(&mut self, number: u128) {
        self.0 = number as u64;
    }
}

impl Hasher for LastNumber {
    fn finish(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn write(&mut self, _: &[u8]) {}

    by_value!(write_u8 u8 write_usize usize write_isize isize);
}

/// Looks up the first string at once, since it cannot be kept.
struct FirstText<'a> {
    locator: &'a Locator,
    position: usize,
    /// 0, 1, or 2 for more.
    calls: u8,
}

impl Hasher for FirstText<'_> {
    fn finish(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if self.calls == 0 {
            (self.position, self.calls) = (self.locator.text(bytes), 1);
        } else {
            self.calls = 2;
        }
    }

    #[inline(always)]
    fn write_u8(&mut self, _: u8) {
        self.calls = 2;
    }
}

struct Joiner {
    bytes: [u8; JOINED],
    /// One more than fits, if more was written.
    len: usize,
    caseless: bool,
}

impl Hasher for Joiner {
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // The `Hash` of a case-insensitive string ends in 0xff, which is never part of UTF-8.
        for &byte in bytes.iter().filter(|byte| !self.caseless || **byte != 0xff) {
            let Some(place) = self.bytes.get_mut(self.len) else {
                self.len = JOINED + 1;
                return;
            };
            *place = byte;
            self.len += 1;
        }
    }
}
