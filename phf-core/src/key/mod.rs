//! What a key must be able to do, and the keys that are built in.

#[cfg(any(feature = "unicase", feature = "uncased"))]
mod caseless;
mod chunks;
mod compound;
mod scalar;

use core::fmt;
use core::hash::Hasher;

pub(crate) use chunks::{CHUNK, hash_caseless};

/// A hash that is the same on every machine, so that a table built on one works on another.
///
/// Keys that are equal must make the same calls on the hasher, and keys that differ must make
/// different calls: two calls of `write` are not one call with the bytes joined. Integers are
/// hashed by value, so `write_u32` and `write_usize` are portable as they are.
///
/// ```
/// use core::hash::Hasher;
/// use phf_fks_core::PhfHash;
///
/// struct Port(u16);
///
/// impl PhfHash for Port {
///     fn phf_hash<H: Hasher>(&self, state: &mut H) {
///         self.0.phf_hash(state);
///     }
/// }
/// ```
pub trait PhfHash {
    /// Feeds this key to `state`.
    fn phf_hash<H: Hasher>(&self, state: &mut H);

    /// Feeds each of `data` to `state`.
    fn phf_hash_slice<H: Hasher>(data: &[Self], state: &mut H)
    where
        Self: Sized,
    {
        for key in data {
            key.phf_hash(state);
        }
    }

    /// The key as a string, if comparing that string is the same as comparing the key.
    #[doc(hidden)]
    #[inline(always)]
    fn __text(&self) -> Option<Text<'_>> {
        None
    }

    /// `data` itself, if these are bytes.
    #[doc(hidden)]
    #[inline(always)]
    fn __bytes(_data: &[Self]) -> Option<&[u8]>
    where
        Self: Sized,
    {
        None
    }
}

/// A key that a table may keep inline. If it fits a cell, it hashes as one `write` of its bytes.
#[derive(Clone, Copy, Debug)]
pub struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) caseless: bool,
}

impl<'a> Text<'a> {
    #[inline(always)]
    const fn exact(bytes: &'a [u8]) -> Self {
        let caseless = false;
        Self { bytes, caseless }
    }
}

/// Compares a stored key with a query of type `B`. Equal ones must hash alike.
///
/// Every [`PhfBorrow`] implements it, and so do tuples of up to 12.
pub trait PhfEq<B: ?Sized> {
    /// Whether `other` is this key.
    fn phf_eq(&self, other: &B) -> bool;

    /// The query's value, if keys and queries are alike integers of up to 64 bits.
    #[doc(hidden)]
    #[inline(always)]
    fn __number(_query: &B) -> Option<u64>
    where
        Self: Sized,
    {
        None
    }
}

/// Lends a stored key as the type `B` of its queries.
///
/// It is [`core::borrow::Borrow`] without the blanket implementations, which lets a `'static`
/// key answer a short-lived query. A key of your own usually lends itself.
pub trait PhfBorrow<B: ?Sized> {
    /// This key as a `B`, which must hash and compare as the key does.
    fn borrow(&self) -> &B;

    /// What [`PhfEq`] passes on.
    #[doc(hidden)]
    #[inline(always)]
    fn __lent_number(_query: &B) -> Option<u64>
    where
        Self: Sized,
    {
        None
    }
}

impl<K: PhfBorrow<B>, B: Eq + ?Sized> PhfEq<B> for K {
    #[inline]
    fn phf_eq(&self, other: &B) -> bool {
        *self.borrow() == *other
    }

    #[inline(always)]
    fn __number(query: &B) -> Option<u64> {
        K::__lent_number(query)
    }
}

/// Writes a key as Rust source, for the builders of a build script.
pub trait FmtConst {
    /// Writes a constant expression whose value is this key.
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}
