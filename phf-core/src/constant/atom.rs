//! A key of any type, reduced to what it feeds a hasher.

use core::hash::Hasher;

use crate::PhfHash;
use crate::hash::KeyHasher;
use crate::key::{CHUNK, Text, hash_caseless};

/// A key that is no tuple, or one field of a tuple.
#[derive(Clone, Copy, Debug)]
pub enum Atom<'a> {
    /// An integer, `char`, `bool` or discriminant, `as u128`.
    Number(u128),
    /// A string or byte string.
    Bytes(&'a [u8]),
    /// A string whose ASCII letters match in either case.
    Caseless(&'a [u8]),
}

impl<'a> Atom<'a> {
    /// The `bytes` if there are any, and otherwise the `number`.
    #[inline]
    pub const fn either(bytes: Option<&'a [u8]>, number: u128) -> Self {
        match bytes {
            Some(bytes) => Self::Bytes(bytes),
            None => Self::Number(number),
        }
    }

    /// Does what [`Atoms`] does as a [`PhfHash`], which constants cannot call.
    #[inline]
    pub(super) const fn feed(self, hasher: &mut KeyHasher) {
        match self {
            Self::Number(number) => hasher.add_number(number),
            Self::Bytes(bytes) | Self::Caseless(bytes @ []) => hasher.add_bytes(bytes),
            Self::Caseless(mut rest) => {
                while !rest.is_empty() {
                    let (mut chunk, mut len) = ([0; CHUNK], 0);
                    while let (true, [byte, after @ ..]) = (len < CHUNK, rest) {
                        chunk[len] = byte.to_ascii_lowercase();
                        (len, rest) = (len + 1, after);
                    }
                    hasher.add_bytes(chunk.split_at(len).0);
                }
            }
        }
    }

    #[inline]
    const fn same(self, other: Self) -> bool {
        let (mut ours, mut theirs, caseless) = match (self, other) {
            (Self::Number(ours), Self::Number(theirs)) => return ours == theirs,
            (Self::Bytes(ours), Self::Bytes(theirs)) => (ours, theirs, false),
            (Self::Caseless(ours), Self::Caseless(theirs)) => (ours, theirs, true),
            _ => return false,
        };
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if *a != *b && !(caseless && a.eq_ignore_ascii_case(b)) {
                return false;
            }
            (ours, theirs) = (our_rest, their_rest);
        }
        ours.is_empty() && theirs.is_empty()
    }
}

/// A whole key. It hashes and compares as the key that it stands for.
#[derive(Clone, Copy, Debug)]
pub struct Atoms<'a>(pub &'a [Atom<'a>]);

impl Atoms<'_> {
    #[inline]
    pub(super) const fn same(self, other: Self) -> bool {
        let (mut ours, mut theirs) = (self.0, other.0);
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if !a.same(*b) {
                return false;
            }
            (ours, theirs) = (our_rest, their_rest);
        }
        ours.is_empty() && theirs.is_empty()
    }
}

impl PartialEq for Atoms<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.same(*other)
    }
}

impl PhfHash for Atoms<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        let mut rest = self.0;
        while let [atom, after @ ..] = rest {
            match *atom {
                Atom::Number(number) => state.write_u128(number),
                Atom::Bytes(bytes) => state.write(bytes),
                Atom::Caseless(bytes) => hash_caseless(bytes, state),
            }
            rest = after;
        }
    }

    #[inline]
    fn __text(&self) -> Option<Text<'_>> {
        let (bytes, caseless) = match *self.0 {
            [Atom::Bytes(bytes)] => (bytes, false),
            [Atom::Caseless(bytes)] => (bytes, true),
            _ => return None,
        };
        Some(Text { bytes, caseless })
    }
}
