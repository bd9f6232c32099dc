//! The types that go into a packed table and come out of it.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use crate::format::{Kind, RawDatum};

mod sealed {
    pub trait Sealed {}
}

use sealed::Sealed;

/// A type that can be put in a packed table: integers, floats, `bool`, `char`, strings and byte
/// strings.
#[diagnostic::on_unimplemented(
    message = "a packed table cannot hold `{Self}`",
    note = "it holds integers, floats, `bool`, `char`, strings and byte strings",
    note = "a `Map` takes any key with `PhfHash`, and any constant as a value"
)]
pub trait Pack: Sealed {
    /// The type that it is stored as.
    const KIND: Kind;

    #[doc(hidden)]
    fn datum(&self) -> RawDatum<'_>;
}

/// A type that a packed table can return: integers, floats, `bool`, `char`, `&str` and `&[u8]`.
#[diagnostic::on_unimplemented(
    message = "a packed table cannot give a value of type `{Self}`",
    note = "its values are integers, floats, `bool`, `char`, `&str` or `&[u8]`",
    note = "a `Map` takes any key with `PhfHash`, and any constant as a value"
)]
pub trait PackedValue<'a>: Pack + Copy {
    /// `None` if the table is damaged.
    #[doc(hidden)]
    fn unpack(datum: RawDatum<'a>) -> Option<Self>;
}

/// A type that a packed table's keys can have: integers, `char`, `&str` and `&[u8]`.
#[diagnostic::on_unimplemented(
    message = "a packed table cannot have keys of type `{Self}`",
    note = "its keys are integers, `char`, `&str` or `&[u8]`",
    note = "a `Map` takes any key with `PhfHash`, and any constant as a value"
)]
pub trait PackedKey<'a>: PackedValue<'a> {
    /// The type of a query. A lookup takes a reference to it.
    type Query: Pack + ?Sized;
}

macro_rules! scalars {
    ($($type:ty: $kind:ident, $to_bits:expr, $from_bits:expr;)*) => {$(
        impl Sealed for $type {}

        impl Pack for $type {
            const KIND: Kind = Kind::$kind;

            #[inline(always)]
            fn datum(&self) -> RawDatum<'_> {
                RawDatum::Bits($to_bits(*self) as u128)
            }
        }

        impl PackedValue<'_> for $type {
            #[inline(always)]
            fn unpack(datum: RawDatum<'_>) -> Option<Self> {
                match datum {
                    RawDatum::Bits(bits) => $from_bits(bits),
                    RawDatum::Text(_) => None,
                }
            }
        }
    )*};
}

scalars! {
    (): Unit, |()| 0, |_| Some(());
    bool: Bool, u8::from, |bits| Some(bits != 0);
    char: Char, u32::from, |bits| char::from_u32(bits as u32);
    f32: F32, f32::to_bits, |bits| Some(f32::from_bits(bits as u32));
    f64: F64, f64::to_bits, |bits| Some(f64::from_bits(bits as u64));
}

macro_rules! integers {
    ($($type:ident $kind:ident)*) => {$(
        scalars!($type: $kind, $type::from, |bits| Some(bits as $type););

        impl PackedKey<'_> for $type {
            type Query = Self;
        }
    )*};
}

integers! {
    u8 U8 u16 U16 u32 U32 u64 U64 u128 U128 usize Usize
    i8 I8 i16 I16 i32 I32 i64 I64 i128 I128 isize Isize
}

impl PackedKey<'_> for char {
    type Query = Self;
}

macro_rules! texts {
    ($($type:ty: $kind:ident, $from_bytes:expr;)*) => {$(
        impl Sealed for $type {}

        impl Pack for $type {
            const KIND: Kind = Kind::$kind;

            #[inline(always)]
            fn datum(&self) -> RawDatum<'_> {
                RawDatum::Text(self.as_ref())
            }
        }

        impl<'a> PackedValue<'a> for &'a $type {
            #[inline(always)]
            fn unpack(datum: RawDatum<'a>) -> Option<Self> {
                match datum {
                    RawDatum::Text(bytes) => $from_bytes(bytes),
                    RawDatum::Bits(_) => None,
                }
            }
        }

        impl<'a> PackedKey<'a> for &'a $type {
            type Query = $type;
        }
    )*};
}

texts! {
    str: Str, |bytes| core::str::from_utf8(bytes).ok();
    [u8]: Bytes, Some;
}

/// Makes a type pack as the `$target` that it holds.
macro_rules! pack_as {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty => $target:ty;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> Sealed for $type {}

        $(#[$attribute])*
        impl<$($generics)*> Pack for $type {
            const KIND: Kind = <$target>::KIND;

            #[inline(always)]
            fn datum(&self) -> RawDatum<'_> {
                <$target>::datum(self)
            }
        }
    )*};
}

pack_as! {
    [T: Pack + ?Sized] &T => T;
    [const N: usize] [u8; N] => [u8];
    #[cfg(feature = "alloc")] [T: Pack + ?Sized] Box<T> => T;
    #[cfg(feature = "alloc")] [] Vec<u8> => [u8];
    #[cfg(feature = "alloc")] [] String => str;
    #[cfg(feature = "alloc")] [] Cow<'_, str> => str;
    #[cfg(feature = "alloc")] [] alloc::rc::Rc<str> => str;
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] [] alloc::sync::Arc<str> => str;
}
