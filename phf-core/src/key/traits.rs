//! The traits that a key implements.

use core::fmt;
use core::hash::Hasher;

/// A hash that is the same on every machine, so that a table built on one works on another.
///
/// Keys that are equal must make the same calls on the hasher, and keys that differ must make
/// different calls. Integers are hashed by value, so `write_u32` and `write_usize` are portable as
/// they are.
///
/// In a table whose keys are one string each, a query stands for all the bytes that it writes,
/// however it splits them into calls. In any other table each call is hashed on its own, so
/// `write(b"ab")` differs from `write(b"a")` followed by `write(b"b")`.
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a key or a query of a static table",
    label = "does not implement `PhfHash`",
    note = "strings, byte strings, integers, `char`, `bool`, and tuples and slices of keys do",
    note = "for a struct or a fieldless enum of your own, add `#[derive(PhfHash)]`"
)]
pub trait PhfHash {
    /// What kind of key this is, and so which of the hidden methods below give its contents.
    #[doc(hidden)]
    const __FORM: KeyForm = KeyForm::Other;

    /// The `__FORM` of a slice of this type.
    #[doc(hidden)]
    const __SLICE_FORM: KeyForm = KeyForm::Compound;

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

    /// The bytes of a string.
    #[doc(hidden)]
    #[inline(always)]
    fn __text(&self) -> &[u8] {
        &[]
    }

    /// Whether lowering `A` to `Z` is all the case folding that this case-insensitive string needs.
    #[doc(hidden)]
    #[inline(always)]
    fn __folds_as_ascii(&self) -> bool {
        true
    }

    /// The value of a number, extended to 128 bits.
    #[doc(hidden)]
    #[inline(always)]
    fn __number(&self) -> u128 {
        0
    }

    /// `data` itself, if this type is `u8`.
    #[doc(hidden)]
    #[inline(always)]
    fn __slice_text(_data: &[Self]) -> &[u8]
    where
        Self: Sized,
    {
        &[]
    }
}

/// What kind of key a type is. For the simple kinds, a lookup reads the key directly and does not
/// go through a hasher.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyForm {
    /// A string or byte string.
    Text,
    /// A case-insensitive string.
    Caseless,
    /// An integer of up to 64 bits, a `char` or a `bool`.
    Number,
    /// A tuple, or a slice of anything but bytes.
    Compound,
    /// Any other type, which is known only by its calls on a hasher.
    Other,
}

/// A plain string or byte string: the keys that a table can compare without regard to case.
#[diagnostic::on_unimplemented(
    message = "`ignore_ascii_case` does not apply to keys of type `{Self}`",
    label = "not a string or byte string",
    note = "`phf_items!` can ignore the case of a tuple's strings"
)]
pub trait TextKey {}

impl TextKey for str {}
impl TextKey for [u8] {}
impl<const N: usize> TextKey for [u8; N] {}
impl<T: TextKey + ?Sized> TextKey for &T {}
#[cfg(feature = "alloc")]
impl TextKey for alloc::vec::Vec<u8> {}

/// Compares a stored key with a query of type `B`. A key and a query that are equal must have the
/// same hash.
///
/// Every [`PhfBorrow`] implements it, and so do tuples of up to 12.
pub trait PhfEq<B: ?Sized> {
    /// Whether `other` is this key.
    fn phf_eq(&self, other: &B) -> bool;

    /// This key as a `B`, if comparing that is comparing the key.
    #[doc(hidden)]
    #[inline(always)]
    fn __lend(&self) -> Option<&B> {
        None
    }
}

/// Borrows a stored key as the type `B` of its queries.
///
/// It is [`core::borrow::Borrow`] without the blanket implementations, which lets a `'static` key
/// answer a short-lived query. For a key type of your own, `B` is usually `Self`.
pub trait PhfBorrow<B: ?Sized> {
    /// This key as a `B`, which must hash and compare as the key does.
    fn borrow(&self) -> &B;
}

/// Implements `PhfBorrow<$target>` for types whose references coerce to `&$target`.
macro_rules! lend {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty => $target:ty;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> PhfBorrow<$target> for $type {
            #[inline(always)]
            fn borrow(&self) -> &$target {
                self
            }
        }
    )*};
}
pub(super) use lend;

impl<K: PhfBorrow<B>, B: Eq + ?Sized> PhfEq<B> for K {
    #[inline]
    fn phf_eq(&self, other: &B) -> bool {
        *self.borrow() == *other
    }

    #[inline(always)]
    fn __lend(&self) -> Option<&B> {
        Some(self.borrow())
    }
}

/// Writes a key as Rust source, for the builders of a build script.
#[diagnostic::on_unimplemented(
    message = "a build script cannot write a key of type `{Self}` as source",
    label = "does not implement `FmtConst`",
    note = "implement it, or add `#[derive(PhfHash)]` with `#[phf(fmt_const)]`"
)]
pub trait FmtConst {
    /// Writes a constant expression whose value is this key.
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}
