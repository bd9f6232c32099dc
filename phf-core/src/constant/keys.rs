//! The atoms of all the keys of a table.

use core::marker::PhantomData;

use super::read::Key;
use crate::key::{Atom, TextKey};

/// Up to `N` keys of type `K`, each with up to `W` atoms. `L` is whatever else the macro needs to get
/// back with the solution.
pub struct Keys<K, L, const W: usize, const N: usize> {
    /// The first `len` rows are the keys, and the first `width` atoms of a row are its key's.
    pub(super) rows: [[Atom<'static>; W]; N],
    pub(super) len: usize,
    pub(super) width: usize,
    /// How many atoms the next key has so far.
    filled: usize,
    /// How an error message is to print a number.
    pub(super) may_be_negative: bool,
    pub(super) list: L,
    key: PhantomData<fn() -> K>,
}

impl<K, L, const W: usize, const N: usize> Keys<K, L, W, N> {
    /// Keys that the macro has taken apart. As with [`super::keyed`], those `given` may depend on `K`.
    pub const fn new(_key: Option<&K>, given: &[[Atom<'static>; W]], list: L) -> Self {
        let (mut rows, mut len) = ([[Atom::Number(0); W]; N], 0);
        while len < given.len() {
            (rows[len], len) = (given[len], len + 1);
        }
        Self {
            rows,
            len,
            width: W,
            filled: 0,
            may_be_negative: true,
            list,
            key: PhantomData,
        }
    }

    /// Adds the atom of a [`Split`](super::Split), if it has one. Returns whether that ends the key.
    pub const fn push<S>(&mut self, atom: Option<Atom<'static>>, number: u128, _stack: &S) -> bool {
        if let Some(atom) = atom {
            assert!(
                self.filled < W,
                "this key has too many parts for a macro: use a build script"
            );
            self.rows[self.len][self.filled] = match atom {
                Atom::Number(_) => Atom::Number(number),
                _ => atom,
            };
            self.filled += 1;
        }
        // A stack that has a part has a reference.
        if const { size_of::<S>() > 0 } {
            return false;
        }
        (self.len, self.width, self.filled) = (self.len + 1, self.filled, 0);
        true
    }
}

impl<K, V, const W: usize, const N: usize> Keys<K, &'static [(K, V)], W, N> {
    /// Room for the keys of `entries`.
    pub const fn blank(entries: &'static [(K, V)]) -> Self {
        Self::new(None, &[], entries)
    }

    /// Starts the next key, from which the compiler infers `W`.
    pub const fn start<C>(&mut self, key: &Key<K, C, [Atom<'static>; W]>) {
        self.may_be_negative = key.may_be_negative;
    }

    /// Compiles if a table of these keys can ignore case.
    pub const fn of_text(&self) -> &Self
    where
        K: TextKey,
    {
        self
    }

    /// As [`super::keyed`], for both the key type and the value type.
    pub const fn keyed(_key: Option<&K>, _value: Option<&V>, keys: Self) -> Self {
        keys
    }
}

/// Makes the compiler infer the table's types for `entries`, since the value of a key such as `!0`
/// or `1 << 31` depends on its type.
pub const fn typed<K, V>(
    _key: Option<&K>,
    _value: Option<&V>,
    entries: &'static [(K, V)],
) -> &'static [(K, V)] {
    entries
}

/// Lets a macro state the width of `rows`, which cannot be inferred if `#[cfg]` leaves none.
pub const fn rows<'a, const W: usize>(rows: &'a [[Atom<'static>; W]]) -> &'a [[Atom<'static>; W]] {
    rows
}
