//! Finds the position of a query that is known only by its calls on a hasher.

use core::hash::Hasher;

use super::locator::{Case, Hashing, LONGEST_JOINED, Locator};
use super::stored::{BLOCK, NOWHERE, hash_block};
use crate::PhfHash;
use crate::format::v1;
use crate::plan::CallHasher;

/// The only position that can hold `key`.
#[inline(always)]
pub(super) fn position<K, V, T: PhfHash + ?Sized>(
    locator: &Locator,
    entries: &[(K, V)],
    key: &T,
    is_key: impl Fn(&K) -> bool,
) -> usize {
    match locator {
        Locator::Scan { .. } => scan(entries, is_key),
        Locator::Number { .. } | Locator::Run { .. } => {
            let mut last = LastNumber(0);
            key.phf_hash(&mut last);
            locator.number(last.0.into())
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
        Locator::Text { .. }
        | Locator::AnyCase { .. }
        | Locator::Stored {
            hashing: Hashing::Text(_),
            ..
        } => {
            let mut first = FirstText {
                locator,
                position: NOWHERE,
                calls: 0,
            };
            key.phf_hash(&mut first);
            if first.calls == 1 {
                return first.position;
            }
            let joined = joined(locator, &|joiner| key.phf_hash(joiner));
            joined.unwrap_or_else(|| scan(entries, is_key))
        }
    }
}

/// [`position`], kept out of its caller because few queries need it.
#[cold]
#[inline(never)]
pub(super) fn position_out_of_line<K, V, T: PhfHash + ?Sized>(
    locator: &Locator,
    entries: &[(K, V)],
    key: &T,
    is_key: impl Fn(&K) -> bool,
) -> usize {
    position(locator, entries, key, is_key)
}

/// Has a query write itself to a [`Joiner`].
type Feed<'a> = &'a dyn Fn(&mut Joiner<'_>);

/// The position of the string that consists of all the bytes that a query writes.
///
/// It is `None` if the query is too long to join and the table has keys as long. Only source in
/// format version 2 makes such a table.
#[inline(never)]
fn joined(locator: &Locator, feed: Feed<'_>) -> Option<usize> {
    /// A function of its own, so that only a long query needs this much stack.
    #[inline(never)]
    fn joined_long(locator: &Locator, feed: Feed<'_>) -> usize {
        let buffer = &mut [0; LONGEST_JOINED];
        locator.text(Joiner::run(buffer, locator.case(), feed, &mut |_| {}))
    }

    let (buffer, case) = (&mut [0; BLOCK], locator.case());
    let longest = match *locator {
        Locator::Text { longest, .. } | Locator::AnyCase { longest, .. } => longest,
        Locator::Number { .. } | Locator::Run { .. } | Locator::Scan { .. } => {
            return Some(NOWHERE);
        }
        Locator::Stored { stored, .. } => {
            let (stored, _) = stored.split_filter();
            return Some(stored.find(|mut seed| {
                let mut absorb = |block: &[u8]| {
                    seed[0] = hash_block(seed, block, case.is_ignored());
                };
                let last = Joiner::run(buffer, case, feed, &mut absorb);
                absorb(last);
                seed[0]
            }));
        }
    };
    let mut overflow = 0_u64;
    let last = Joiner::run(buffer, case, feed, &mut |_| overflow += BLOCK as u64);
    match overflow + last.len() as u64 {
        _ if overflow == 0 => Some(locator.text(last)),
        len if len > longest.into() => Some(NOWHERE),
        len if len <= LONGEST_JOINED as u64 => Some(joined_long(locator, feed)),
        _ => None,
    }
}

/// Tries every entry: for a [`Locator::Scan`], and for a query that [`joined`] cannot place. A miss
/// gives the position after the last entry.
///
/// Always inlined: as a call, this stops LLVM from moving the test of the locator out of the
/// caller's loop, which then runs at a third of the speed.
#[inline(always)]
pub(super) fn scan<K, V>(entries: &[(K, V)], is_key: impl Fn(&K) -> bool) -> usize {
    let mut position = 0;
    while position < entries.len() && !is_key(&entries[position].0) {
        position += 1;
    }
    position
}

/// Keeps the low 64 bits of the last integer that a query writes.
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

    crate::__by_value!(write_u8 u8 write_usize usize write_isize isize);
}

/// A hasher that looks up the first string that a query writes. It must do so during the call,
/// since it cannot keep the bytes. The result is valid if no other call follows.
struct FirstText<'a> {
    locator: &'a Locator,
    position: usize,
    /// The number of calls so far: 0, 1, or 2 for more. A single byte counts as 2.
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

/// Collects the bytes that a query writes in a buffer.
struct Joiner<'a> {
    buffer: &'a mut [u8],
    len: usize,
    /// The `Hash` of a case-insensitive string ends in 0xff, which is no part of its text.
    skips_end_mark: bool,
    on_full: &'a mut dyn FnMut(&[u8]),
}

impl Joiner<'_> {
    /// Calls `on_full` and empties the buffer whenever one more byte does not fit. Gives the bytes
    /// that are in the buffer at the end.
    fn run<'b>(
        buffer: &'b mut [u8],
        case: Case,
        feed: Feed<'_>,
        on_full: &mut dyn FnMut(&[u8]),
    ) -> &'b [u8] {
        let mut joiner = Joiner {
            buffer,
            len: 0,
            skips_end_mark: case == Case::IgnoredByKeys,
            on_full,
        };
        feed(&mut joiner);
        let len = joiner.len;
        &buffer[..len]
    }
}

impl Hasher for Joiner<'_> {
    fn finish(&self) -> u64 {
        0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.skips_end_mark && byte == 0xff {
                continue;
            }
            if self.len == self.buffer.len() {
                (self.on_full)(self.buffer);
                self.len = 0;
            }
            self.buffer[self.len] = byte;
            self.len += 1;
        }
    }
}
