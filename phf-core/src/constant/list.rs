//! Helpers for `const_map!` and `const_set!`, which have no procedural macro to read their list or
//! to write an error message.

use super::message::Message;
use super::search::Search;
use super::solution::{Duplicate, MAX_COMPUTED, Solution};
use super::types::Scalar;
use crate::Map;
use crate::key::{Atom, Atoms};

/// An array, a slice, or a reference to either.
#[diagnostic::on_unimplemented(
    message = "expected an array or a slice, not `{Self}`",
    note = "for a set of one key that is not a literal, write `[KEY]`"
)]
pub trait List {
    /// The length, if the type has it.
    const LEN: Option<usize>;
}

impl<T, const N: usize> List for [T; N] {
    const LEN: Option<usize> = Some(N);
}

impl<T> List for [T] {
    const LEN: Option<usize> = None;
}

impl<L: List + ?Sized> List for &L {
    const LEN: Option<usize> = L::LEN;
}

/// The length of a list of type `L` if it is an array, whose type gives that without evaluating the
/// list.
pub const fn len_of_type<L: List + ?Sized>(_list: Option<&L>) -> Option<usize> {
    L::LEN
}

/// Returns `len`, or fails to compile if that many keys are too many.
#[inline]
pub const fn within_limit(len: usize) -> usize {
    if len > MAX_COMPUTED {
        let mut message = Message::new();
        message.text("a table from a constant list holds at most ");
        message.number(MAX_COMPUTED as u128);
        message.text(" keys, and this one has ");
        message.number(len as u128);
        message.text(": use a build script");
        message.panic()
    }
    len
}

/// The one literal in a `const_set!`. A byte string is a list of bytes there, and any other is a key.
pub struct Lone<T: 'static>(pub &'static T);

impl<T: Scalar> Lone<T> {
    /// The set's keys.
    pub const fn keys(self) -> &'static [T] {
        core::slice::from_ref(self.0)
    }
}

impl Lone<&str> {
    /// The set's keys.
    pub const fn keys(self) -> &'static [&'static str] {
        core::slice::from_ref(self.0)
    }
}

impl<const N: usize> Lone<&[u8; N]> {
    /// The set's keys.
    pub const fn keys(self) -> &'static [u8] {
        *self.0
    }
}

/// Fails to compile if any of these keys, given as source, has a `|` outside brackets and quotes.
///
/// The macro has parsed them as expressions, so that would be a bitwise or, and not two keys.
#[inline]
pub const fn refuse_alternatives(mut keys: &[&str]) {
    while let [key, later @ ..] = keys {
        let (mut rest, mut depth, mut is_quoted) = (key.as_bytes(), 0_i32, false);
        while let [byte, after @ ..] = rest {
            rest = match (byte, after) {
                (b'\\', [_, after @ ..]) => after,
                (b'\'', [_, b'\'', after @ ..] | [b'\\', _, b'\'', after @ ..]) if !is_quoted => {
                    after
                }
                _ => after,
            };
            match byte {
                b'"' => is_quoted = !is_quoted,
                _ if is_quoted => {}
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth -= 1,
                b'|' if depth == 0 => panic!(
                    "in a table with `a | b`, put parentheses around each key that is not a literal, a path \
                     or a call, as in `(1 << 4)` or `(-1)`"
                ),
                _ => {}
            }
        }
        keys = later;
    }
}

/// The entries of a set of up to `N` keys.
// An array needs an element to repeat, even if it is empty. So an empty set is `None`.
pub struct SetEntries<K, const N: usize>(Option<[(K, ()); N]>, usize);

impl<K: Copy, const N: usize> SetEntries<K, N> {
    /// Pairs each key with `()`.
    pub const fn new(keys: &[K]) -> Self {
        let [first, ..] = keys else {
            return Self(None, 0);
        };
        let (mut entries, mut at) = ([(*first, ()); N], 0);
        while at < keys.len() {
            entries[at].0 = keys[at];
            at += 1;
        }
        Self(Some(entries), at)
    }

    /// The entries.
    pub const fn as_slice(&self) -> &[(K, ())] {
        match &self.0 {
            Some(entries) => entries.split_at(self.1).0,
            None => &[],
        }
    }
}

/// A list of entries, and the function that finds each.
pub struct Solved<K: 'static, V: 'static, const N: usize, const BYTES: usize> {
    entries: &'static [(K, V)],
    solution: Solution<K, N, BYTES>,
}

impl<K, V, const N: usize, const BYTES: usize> Solved<K, V, N, BYTES> {
    /// The map of these entries.
    pub const fn map(&'static self) -> Map<K, V> {
        Map {
            entries: self.entries,
            index: self.solution.index(),
        }
    }
}

impl<K, V, const W: usize, const N: usize, const BYTES: usize>
    Search<K, &'static [(K, V)], W, N, BYTES>
{
    /// Finishes the search, or fails to compile with a message that names a duplicate.
    pub const fn finish_list(mut self) -> Solved<K, V, N, BYTES> {
        let Err(Duplicate { first, second }) = self.outcome() else {
            let (entries, solution) = (self.list, self.solution);
            return Solved { entries, solution };
        };
        let mut message = Message::new();
        message.text("duplicate key `");
        spell(self.key(second), self.may_be_negative, &mut message);
        message.text("`: entry ");
        message.number(second as u128);
        message.text(" repeats entry ");
        message.number(first as u128);
        message.text(" (counting from 0)");
        message.panic()
    }
}

/// Adds a key to `message`: its first atom, and dots for any more.
#[inline]
const fn spell(Atoms(atoms): Atoms<'_>, may_be_negative: bool, message: &mut Message) {
    let is_tuple = atoms.len() != 1;
    message.text(if is_tuple { "(" } else { "" });
    match atoms {
        [] => {}
        [Atom::Bytes(bytes) | Atom::Caseless(bytes), ..] => message.quoted(bytes),
        [Atom::Number(number), ..] if may_be_negative && (*number as i128) < 0 => {
            message.text("-");
            message.number(number.wrapping_neg());
        }
        [Atom::Number(number), ..] => message.number(*number),
        [Atom::Numbers(_), ..] => message.text("[..]"),
    }
    message.text(if is_tuple { ", ..)" } else { "" });
}
