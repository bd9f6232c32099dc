//! Helpers for `const_map!` and `const_set!`, which have no procedural macro to read their list or
//! to write an error message.

use super::message::Message;
use super::solution::{Duplicate, MAX_COMPUTED, Solution};
use super::types::Constant;
use crate::key::{Atom, Atoms};

/// Room for the keys of a list, for the macro to fill in. It fails to compile if they are too many.
pub const fn blank_keys<const N: usize>() -> [[Atom<'static>; 1]; N] {
    if N > MAX_COMPUTED {
        let mut message = Message::new();
        message.text("a table from a constant list holds at most ");
        message.number(MAX_COMPUTED as u128);
        message.text(" keys, and this one has ");
        message.number(N as u128);
        message.text(": use a build script");
        message.panic()
    }
    [[Atom::Number(0)]; N]
}

/// Gives the entries the table's key type, which an integer with no suffix depends on.
pub const fn typed_entries<K, V>(
    _key: Option<&K>,
    entries: &'static [(K, V)],
) -> &'static [(K, V)] {
    entries
}

/// The entries of a set of `N` keys.
// An array needs an element to repeat, even if it is empty. So an empty set is `None`.
pub struct SetEntries<K, const N: usize>(Option<[(K, ()); N]>);

impl<K: Copy, const N: usize> SetEntries<K, N> {
    /// Pairs each key with `()`.
    pub const fn new(keys: &[K]) -> Self {
        let [first, ..] = keys else { return Self(None) };
        let (mut entries, mut at) = ([(*first, ()); N], 0);
        while at < N {
            entries[at].0 = keys[at];
            at += 1;
        }
        Self(Some(entries))
    }

    /// The entries.
    pub const fn as_slice(&self) -> &[(K, ())] {
        match &self.0 {
            Some(entries) => entries,
            None => &[],
        }
    }
}

impl<K: Constant, const N: usize, const BYTES: usize> Solution<K, N, BYTES> {
    /// Solves for these keys, or fails to compile with a message that names a duplicate.
    pub const fn of_list(keys: &[[Atom<'_>; 1]; N]) -> Self {
        let (mut entries, mut at) = ([(0, Atoms(&[])); N], 0);
        while at < N {
            entries[at] = (at as u32, Atoms(&keys[at]));
            at += 1;
        }
        let Duplicate { first, second } = match Self::new(&entries, false) {
            Ok(solution) => return solution,
            Err(duplicate) => duplicate,
        };
        let mut message = Message::new();
        message.text("duplicate key `");
        match keys[second as usize][0] {
            Atom::Bytes(bytes) | Atom::Caseless(bytes) => message.quoted(bytes),
            Atom::Number(number) if K::BELOW > 0 && (number as i128) < 0 => {
                message.text("-");
                message.number(number.wrapping_neg());
            }
            Atom::Number(number) => message.number(number),
        }
        message.text("`: entry ");
        message.number(second as u128);
        message.text(" repeats entry ");
        message.number(first as u128);
        message.text(" (counting from 0)");
        message.panic()
    }
}
