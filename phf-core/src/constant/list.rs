//! Helpers for `const_map!` and `const_set!`, which have no procedural macro to read their list or
//! to write an error message.

use super::message::Message;
use super::search::{Keys, Search};
use super::solution::{Duplicate, MAX_COMPUTED, Solution};
use super::types::Constant;
use crate::key::Atom;

/// An array, a slice, or a reference to either.
#[diagnostic::on_unimplemented(message = "expected an array or a slice, not `{Self}`")]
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

/// The length of a list of type `L`, if that can be had without evaluating the list.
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

/// Room for the keys of a list, for the macro to fill in.
pub const fn blank_atoms<const N: usize>() -> [Atom<'static>; N] {
    [Atom::Number(0); N]
}

/// The [`Keys`] of `entries`, given the atom of each.
pub const fn keys_of<K, V, const N: usize>(
    entries: &'static [(K, V)],
    atoms: [Atom<'static>; N],
) -> Keys<K, &'static [(K, V)], N, N> {
    let (mut positions, mut at) = ([0; N], 0);
    while at < N {
        positions[at] = at as u32;
        at += 1;
    }
    Keys::new(None, atoms, positions, entries)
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

impl<K, L: Copy, const N: usize, const BYTES: usize> Search<K, L, N, BYTES> {
    /// [`new`](Self::new), with a signature from which the compiler infers the number of `keys`.
    pub const fn of_list(keys: &'static Keys<K, L, N, N>) -> Self {
        Self::new(keys, false)
    }

    /// Gives the list and its solution, or fails to compile with a message that names a duplicate.
    pub const fn finish_list(self) -> (L, Solution<K, N, BYTES>)
    where
        K: Constant,
    {
        let (list, keys) = (self.list, self.atoms);
        let Duplicate { first, second } = match Self::finish(None, self) {
            Ok(solution) => return (list, solution),
            Err(duplicate) => duplicate,
        };
        let mut message = Message::new();
        message.text("duplicate key `");
        match keys[second as usize] {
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
