//! Reads a constant key according to its type, and checks what a macro assumed about that type.

use core::ops::Deref;

use crate::key::TextKey;
use crate::table::index::Index;

/// A type whose values the compiler can hash.
#[diagnostic::on_unimplemented(
    message = "a macro cannot hash a key of type `{Self}`",
    label = "not a string, byte string, integer, `char`, `bool` or derived enum",
    note = "put `#[derive(PhfHash)]` on a fieldless enum, and write a tuple out field by field",
    note = "a build script takes keys of any type that implements `PhfHash`"
)]
pub trait Constant {
    /// The magnitude of the type's most negative value, or more.
    const BELOW: u128 = u128::MAX;
    /// The type's largest value, or more.
    const ABOVE: u128 = u128::MAX;
}

/// A type that hashes as its value `as u128`. `#[derive(PhfHash)]` implements it.
pub trait Scalar: Constant {}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Constant for $type {
            const BELOW: u128 = (<$type>::MIN as i128).unsigned_abs();
            const ABOVE: u128 = <$type>::MAX as u128;
        }

        impl Scalar for $type {}
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl Constant for char {}
impl Scalar for char {}
impl Constant for bool {}
impl Scalar for bool {}

/// A key that is a constant expression.
///
/// Constant evaluation cannot call a trait's methods, so each key type has inherent methods with
/// the same names.
pub struct Key<T: 'static>(&'static T);

impl<T: Constant> Key<T> {
    /// Wraps a key.
    pub const fn new(key: &'static T) -> Self {
        Self(key)
    }
}

impl<T: Scalar> Key<T> {
    /// A scalar has no bytes.
    pub const fn bytes(&self) -> Option<&'static [u8]> {
        None
    }

    /// Gives `value` the table's type, on which the value of `!0` or `1 << 31` depends.
    pub const fn scalar(&self, _key: Option<&T>, value: T) -> T {
        value
    }
}

macro_rules! texts {
    ($([$($generics:tt)*] $type:ty: |$key:ident| $bytes:expr;)*) => {$(
        impl<$($generics)*> Constant for $type {}

        impl<$($generics)*> Key<$type> {
            /// The key's bytes.
            #[inline]
            pub const fn bytes(&self) -> Option<&'static [u8]> {
                let $key = self.0;
                Some($bytes)
            }

            /// Returns 0, since a string is not a scalar. `K` is free, because the key may coerce
            /// to the table's key type.
            pub const fn scalar<K>(&self, _key: Option<&K>, _value: $type) -> u8 {
                0
            }
        }
    )*};
}

texts! {
    [] &str: |key| key.as_bytes();
    [] &[u8]: |key| key;
    [const N: usize] &[u8; N]: |key| *key;
    [const N: usize] [u8; N]: |key| key;
}

/// The `Deref` target of [`Key`]. If a key's type is not [`Constant`], its method calls resolve
/// here, so the user sees one error and not three.
pub struct Refused;

impl<T> Deref for Key<T> {
    type Target = Refused;

    fn deref(&self) -> &Refused {
        &Refused
    }
}

impl Refused {
    /// Never runs: [`Key::new`] has failed to compile.
    pub const fn bytes(&self) -> Option<&'static [u8]> {
        None
    }

    /// Never runs either.
    pub fn scalar<K, T>(&self, _key: Option<&K>, _value: T) -> u8 {
        0
    }
}

/// Whether an integer literal is in the range of `K`. The compiler's own check is only a lint.
pub const fn holds<K: Constant>(_key: Option<&K>, negative: bool, magnitude: u128) -> bool {
    magnitude <= if negative { K::BELOW } else { K::ABOVE }
}

/// A type that an array literal can have, if it is to hash as a byte string.
#[diagnostic::on_unimplemented(
    message = "a macro cannot hash a key of type `{Self}`",
    label = "an array key must hold `u8`",
    note = "use a tuple, or a build script"
)]
pub trait Bytes {}

impl Bytes for &[u8] {}
impl<const N: usize> Bytes for &[u8; N] {}
impl<const N: usize> Bytes for [u8; N] {}

/// Compiles if `K` hashes as a byte string.
pub const fn is_bytes<K: Bytes>(_key: Option<&K>) {}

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
