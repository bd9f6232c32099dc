//! References, slices, arrays and tuples as keys.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, vec::Vec};
use core::fmt;
use core::hash::Hasher;

use super::traits::{FmtConst, KeyForm, PhfBorrow, PhfEq, PhfHash, lend};

/// Makes a type hash as the `$target` that it holds.
macro_rules! hash_as {
    ($($(#[$attribute:meta])* [$($generics:tt)*] $type:ty => $target:ty;)*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> PhfHash for $type {
            const __FORM: KeyForm = <$target>::__FORM;

            #[inline(always)]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                <$target>::phf_hash(self, state);
            }

            #[inline(always)]
            fn __text(&self) -> &[u8] {
                <$target>::__text(self)
            }

            #[inline(always)]
            fn __folds_as_ascii(&self) -> bool {
                <$target>::__folds_as_ascii(self)
            }

            #[inline(always)]
            fn __number(&self) -> u128 {
                <$target>::__number(self)
            }
        }
    )*};
}

hash_as! {
    [T: PhfHash + ?Sized] &T => T;
    [T: PhfHash, const N: usize] [T; N] => [T];
    #[cfg(feature = "alloc")] [T: PhfHash] Vec<T> => [T];
}

impl<T: PhfHash> PhfHash for [T] {
    const __FORM: KeyForm = T::__SLICE_FORM;

    #[inline(always)]
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        if let KeyForm::Text = T::__SLICE_FORM {
            state.write(T::__slice_text(self));
        } else {
            state.write_usize(self.len());
            T::phf_hash_slice(self, state);
        }
    }

    #[inline(always)]
    fn __text(&self) -> &[u8] {
        T::__slice_text(self)
    }
}

lend! {
    [] str => str;
    [] &str => str;
    #[cfg(feature = "alloc")] [] String => str;
    [] [u8] => [u8];
    [T] &[T] => [T];
    [T, const N: usize] [T; N] => [T];
    [T, const N: usize] &[T; N] => [T; N];
    #[cfg(feature = "alloc")] [T] Vec<T> => [T];
}

impl<T: FmtConst + ?Sized> FmtConst for &T {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        T::fmt_const(self, f)
    }
}

fn fmt_list<T: FmtConst>(open: &str, items: &[T], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(open)?;
    for (position, item) in items.iter().enumerate() {
        f.write_str(if position == 0 { "" } else { ", " })?;
        item.fmt_const(f)?;
    }
    f.write_str("]")
}

impl<T: FmtConst> FmtConst for [T] {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_list("&[", self, f)
    }
}

impl<T: FmtConst, const N: usize> FmtConst for [T; N] {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt_list("[", self, f)
    }
}

#[cfg(feature = "alloc")]
impl<T: FmtConst> FmtConst for Vec<T> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_slice().fmt_const(f)
    }
}

/// Lets a builder take these types as it takes `&str`.
#[cfg(feature = "alloc")]
macro_rules! owned_strings {
    ($($type:ty),*) => {$(
        hash_as!([] $type => str;);

        impl super::TextKey for $type {}

        impl FmtConst for $type {
            #[inline]
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                str::fmt_const(self, f)
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
owned_strings!(String, Box<str>, Cow<'_, str>, Rc<str>);
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
owned_strings!(alloc::sync::Arc<str>);

/// Implements the traits for tuples of every length. Each step adds the next field to the `[done]`
/// fields, and implements them for that tuple.
macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $next:tt $($rest:tt)*) => {
        tuples!(@one $($done)* $next);
        tuples!([$($done)* $next] $($rest)*);
    };
    (@one $(($field:tt $stored:ident $query:ident))+) => {
        impl<$($stored: PhfHash),+> PhfHash for ($($stored,)+) {
            const __FORM: KeyForm = KeyForm::Compound;

            #[inline(always)]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                $(self.$field.phf_hash(state);)+
            }
        }

        impl<$($stored: PartialEq<$query>, $query),+> PhfEq<($($query,)+)> for ($($stored,)+) {
            #[inline]
            fn phf_eq(&self, other: &($($query,)+)) -> bool {
                $(self.$field == other.$field)&&+
            }
        }

        impl<$($stored: FmtConst),+> FmtConst for ($($stored,)+) {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("(")?;
                $(
                    self.$field.fmt_const(f)?;
                    f.write_str(",")?;
                )+
                f.write_str(")")
            }
        }
    };
}

tuples!([] (0 T0 Q0) (1 T1 Q1) (2 T2 Q2) (3 T3 Q3) (4 T4 Q4) (5 T5 Q5) (6 T6 Q6) (7 T7 Q7)
    (8 T8 Q8) (9 T9 Q9) (10 T10 Q10) (11 T11 Q11));
