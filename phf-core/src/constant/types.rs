//! The types that a constant key may have, and checks of what a macro assumed about them.

use super::read::Plain;
use crate::key::{Atom, TextKey};
use crate::table::index::Index;

/// A type whose values the compiler can hash.
#[diagnostic::on_unimplemented(
    message = "a macro cannot hash a key of type `{Self}`",
    label = "not a string, an integer, a `char` or a `bool`, nor an array, a tuple or a derived type of those",
    note = "put `#[derive(PhfHash)]` on a struct or a fieldless enum of your own",
    note = "`phf_map!` takes `UniCase` and `UncasedStr` keys that are written out",
    note = "a build script takes keys of any type that implements `PhfHash`"
)]
pub trait Constant {
    /// How the module `read` takes it apart.
    type Class;
    /// An array with room for its atoms.
    type Row;
    /// The magnitude of the type's most negative value, or more.
    const BELOW: u128 = u128::MAX;
    /// The type's largest value, or more.
    const ABOVE: u128 = u128::MAX;
}

/// A built-in type that hashes as its value `as u128`.
pub trait Scalar: Constant + Copy {}

/// A type with `#[derive(PhfHash)]`.
pub trait Derived {}

macro_rules! plain {
    ($($type:ty { $($limits:tt)* })*) => {$(
        impl Constant for $type {
            type Class = Plain;
            type Row = [Atom<'static>; 1];
            $($limits)*
        }
    )*};
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        plain!($type {
            const BELOW: u128 = (<$type>::MIN as i128).unsigned_abs();
            const ABOVE: u128 = <$type>::MAX as u128;
        });

        impl Scalar for $type {}
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
plain!(char {} bool {} &str {});

impl Scalar for char {}
impl Scalar for bool {}

/// Whether an integer literal is in the range of `K`. The compiler's own check is only a lint.
pub const fn holds<K: Constant>(_key: Option<&K>, negative: bool, magnitude: u128) -> bool {
    magnitude <= if negative { K::BELOW } else { K::ABOVE }
}

/// A type that an array of literals can have.
#[diagnostic::on_unimplemented(
    message = "a macro cannot hash a key of type `{Self}`",
    label = "not an array or a slice of integers"
)]
pub trait Array {
    /// The type of its items.
    type Item: Constant;
}

impl<T: Scalar> Array for &[T] {
    type Item = T;
}

impl<T: Scalar, const N: usize> Array for &[T; N] {
    type Item = T;
}

impl<T: Scalar, const N: usize> Array for [T; N] {
    type Item = T;
}

/// Whether `K` hashes as a byte string. It fails to compile if its items cannot be as large as
/// `largest`, or if an `earlier` array in the key gave the other answer.
pub const fn is_bytes<K: Array>(
    _key: Option<&K>,
    largest: u8,
    earlier: Option<bool>,
) -> Option<bool> {
    assert!(
        largest as u128 <= K::Item::ABOVE,
        "a literal in this array is out of range for the table's key type"
    );
    let is_bytes = K::Item::ABOVE == u8::MAX as u128;
    assert!(
        !matches!(earlier, Some(earlier) if earlier != is_bytes),
        "this key has arrays of `u8` and of another type: give an item of the other a suffix, as in `1u16`"
    );
    Some(is_bytes)
}

/// A case-insensitive string, as opposed to a type of the same name.
#[diagnostic::on_unimplemented(
    message = "a macro cannot hash a key of type `{Self}`",
    label = "not a type of the crate `unicase` or `uncased`"
)]
pub trait Caseless {}

#[cfg(feature = "uncased")]
impl Caseless for &uncased::UncasedStr {}
#[cfg(feature = "unicase")]
impl Caseless for unicase::Ascii<&str> {}
#[cfg(feature = "unicase")]
impl Caseless for unicase::UniCase<&str> {}

/// Compiles if `K` hashes without regard to case.
pub const fn is_caseless<K: Caseless>(_key: Option<&K>) {}

/// Compiles if a table with keys of type `K` can ignore case.
pub const fn is_text<K: TextKey>(_key: Option<&K>) {}

/// Ties `K` to the key type of `index`, for type inference.
///
/// Put code that depends on `K` inside the second argument, where `K` is already inferred. Before
/// that point, the compiler would recheck all pending trait bounds after each new one, which takes
/// quadratic time.
pub const fn keyed<K, V>(_key: Option<&K>, index: Index<K, V>) -> Index<K, V> {
    index
}
