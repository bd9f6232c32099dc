//! A key of any type, reduced to the numbers and strings that it writes to a hasher.

use core::hash::Hasher;

use super::chunks::{Chunk, hash_caseless};
use super::numbers::Numbers;
use super::traits::PhfHash;
use crate::plan::{CallHasher, Seed, hash_number};

/// One number or string: a whole key, or one field of a tuple key.
#[derive(Clone, Copy, Debug)]
pub enum Atom<'a> {
    /// An integer, `char`, `bool` or discriminant, `as u128`.
    Number(u128),
    /// A string or byte string.
    Bytes(&'a [u8]),
    /// A string whose ASCII letters match in either case.
    Caseless(&'a [u8]),
    /// An array or a slice of other numbers than bytes. It hashes as its length, and then each.
    Numbers(Numbers<'a>),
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

    /// The hash that a [`CallHasher`] gives for this atom. It repeats the [`PhfHash`]
    /// implementation, which constant evaluation cannot call.
    #[inline(always)]
    pub(crate) const fn hash(self, seed: Seed) -> u64 {
        match self {
            Self::Number(number) => hash_number(seed, number),
            Self::Bytes(bytes) => CallHasher::after_bytes(seed, bytes),
            Self::Caseless(text) => hash_chunks(seed, text),
            Self::Numbers(numbers) => hash_numbers(seed, numbers),
        }
    }

    #[inline]
    const fn same(self, other: Self, ignore_case: bool) -> bool {
        let (mut ours, mut theirs, caseless) = match (self, other) {
            (Self::Number(ours), Self::Number(theirs)) => return ours == theirs,
            (Self::Bytes(ours), Self::Bytes(theirs)) => (ours, theirs, ignore_case),
            (Self::Caseless(ours), Self::Caseless(theirs)) => (ours, theirs, true),
            (Self::Numbers(ours), Self::Numbers(theirs)) => return same_numbers(ours, theirs),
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

#[inline]
const fn hash_chunks([mut hash, salt]: Seed, mut text: &[u8]) -> u64 {
    let mut chunk = Chunk::EMPTY;
    loop {
        chunk.fill(&mut text);
        hash = CallHasher::after_bytes([hash, salt], chunk.take());
        if text.is_empty() {
            return hash;
        }
        hash = CallHasher::after_pause(hash);
    }
}

#[inline]
const fn hash_numbers(seed: Seed, numbers: Numbers<'_>) -> u64 {
    let (mut hash, mut at) = (hash_number(seed, numbers.len() as u128), 0);
    while let Some(number) = numbers.get(at) {
        (hash, at) = (hash_number([hash, seed[1]], number), at + 1);
    }
    hash
}

#[inline]
const fn same_numbers(ours: Numbers<'_>, theirs: Numbers<'_>) -> bool {
    let mut at = 0;
    while let (Some(one), Some(other)) = (ours.get(at), theirs.get(at)) {
        if one != other {
            return false;
        }
        at += 1;
    }
    ours.len() == theirs.len()
}

impl PhfHash for Atom<'_> {
    #[inline]
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        match *self {
            Self::Number(number) => state.write_u128(number),
            Self::Bytes(bytes) => state.write(bytes),
            Self::Caseless(bytes) => hash_caseless(bytes, state),
            Self::Numbers(numbers) => {
                state.write_u128(numbers.len() as u128);
                (0..)
                    .map_while(|at| numbers.get(at))
                    .for_each(|number| state.write_u128(number));
            }
        }
    }
}

/// The atoms of a whole key. It hashes and compares as that key does.
#[derive(Clone, Copy, Debug)]
pub struct Atoms<'a>(pub &'a [Atom<'a>]);

impl Atoms<'_> {
    /// Whether two keys are equal. With `ignore_case`, plain strings compare without case too.
    #[inline]
    pub(crate) const fn same(self, other: Self, ignore_case: bool) -> bool {
        let (mut ours, mut theirs) = (self.0, other.0);
        while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
            if !a.same(*b, ignore_case) {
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
        self.same(*other, false)
    }
}

impl PhfHash for Atoms<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        let mut rest = self.0;
        while let [atom, after @ ..] = rest {
            atom.phf_hash(state);
            rest = after;
        }
    }
}
