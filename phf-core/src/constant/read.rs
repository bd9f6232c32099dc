//! Takes a constant key apart into its atoms, whatever its type.
//!
//! Constant evaluation cannot call a trait's methods. So each type has an inherent method
//! `__phf_split`, and a macro writes the calls out, for the compiler to resolve one by one.
//!
//! The parts that are still to be read form a stack, `(&A, (&B, ()))`. A step pops one part. If that is
//! a number or a string, it gives an atom. If it is a tuple or a struct, it pushes the fields.

use core::marker::PhantomData;
use core::ops::Deref;

use super::types::{Constant, Derived, Scalar};
use crate::key::{Atom, Numbers, for_numbers};

/// What `__phf_split` gives: the atom, if the part is one; a number; and the stack of parts.
///
/// For an [`Atom::Number`], the macro casts the number and puts it in. Generic code cannot, and an
/// integer literal may have no type yet.
pub type Split<N, R> = (Option<Atom<'static>>, N, R);

/// The stack `R`, with a part of type `T` on top.
pub type Pushed<'a, T, R> = (&'a T, R);

/// The [`Constant::Class`] of a number, a string or a tuple.
pub struct Plain;

/// The class of an array or a slice.
pub struct List;

/// The class of a type with `#[derive(PhfHash)]`, which gives the type its own `__phf_split`.
pub struct Own;

/// A part of a key. The class `C` keeps the `impl`s below from overlapping, and `R` is its type's
/// [`Constant::Row`].
pub struct Key<T: 'static, C, R> {
    part: &'static T,
    pub(super) may_be_negative: bool,
    types: PhantomData<(C, R)>,
}

/// Wraps a part. Only this function has the bound `Constant`, so an unsupported type gives just one
/// error.
pub const fn key<T: Constant<Class = C, Row = R>, C, R>(part: &'static T) -> Key<T, C, R> {
    Key {
        part,
        may_be_negative: T::BELOW > 0,
        types: PhantomData,
    }
}

/// Gives a part the type `T`.
pub const fn typed_part<T>(_key: Option<&T>, part: &'static [T; 1]) -> &'static T {
    &part[0]
}

/// The fallback for method calls on a [`Key`] after [`key`] has failed to compile, so that they add
/// no further errors.
pub struct Refused;

impl<T, C, R> Deref for Key<T, C, R> {
    type Target = Refused;

    fn deref(&self) -> &Refused {
        &Refused
    }
}

impl Refused {
    /// Never runs.
    pub const fn open(&self) -> Part<NoPart> {
        Part(&NoPart)
    }
}

/// A part of a built-in type, with its `__phf_split`.
pub struct Part<T: ?Sized + 'static>(&'static T);

impl<T: Constant, R> Key<T, Plain, R> {
    /// What has this part's `__phf_split`.
    pub const fn open(self) -> Part<T> {
        Part(self.part)
    }
}

impl<T: Derived, R> Key<T, Own, R> {
    /// What has this part's `__phf_split`.
    pub const fn open(self) -> &'static T {
        self.part
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty: |$list:ident| $slice:expr;)*) => {$(
        impl<T: Scalar, $($generics)*> Constant for $type {
            type Class = List;
            type Row = [Atom<'static>; 1];
        }

        impl<T: Scalar, R, $($generics)*> Key<$type, List, R> {
            /// What has this part's `__phf_split`.
            pub const fn open(self) -> Part<[T]> {
                let $list = self.part;
                Part($slice)
            }
        }
    )*};
}

lists! {
    [const N: usize] [T; N]: |list| list;
    [const N: usize] &[T; N]: |list| *list;
    [] &[T]: |list| *list;
}

impl<T: Scalar> Part<T> {
    /// Gives the number.
    pub const fn __phf_split<R>(self, rest: R) -> Split<T, R> {
        (Some(Atom::Number(0)), *self.0, rest)
    }
}

macro_rules! atoms {
    ($($type:ty: |$part:ident| $atom:expr;)*) => {$(
        impl Part<$type> {
            /// Gives the atom.
            pub const fn __phf_split<R>(self, rest: R) -> Split<u8, R> {
                let $part = self.0;
                ($atom, 0, rest)
            }
        }
    )*};
}

macro_rules! number_lists {
    ($($variant:ident $type:ty,)*) => {
        atoms!($([$type]: |items| Some(Atom::Numbers(Numbers::$variant(items)));)*);
    };
}

for_numbers!(number_lists);

atoms! {
    &str: |text| Some(Atom::Bytes(text.as_bytes()));
    [u8]: |bytes| Some(Atom::Bytes(bytes));
    NoPart: |_none| None;
}

/// The most atoms in a tuple or a struct.
pub const MOST_ATOMS: usize = 16;

/// Nests a list as `(a, (b, rest))`: types with commas between them, or variables after `=`.
macro_rules! stack {
    (= $rest:ident) => { $rest };
    (= $top:ident $($rest:ident)+) => { ($top, stack!(= $($rest)+)) };
    ($rest:ty) => { $rest };
    ($top:ty, $($rest:ty),+) => { ($top, stack!($($rest),+)) };
}

/// Covers the tuple of all these fields, and each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $($later:ident)*) => {
        tuples!(@one $first $($later)*);
        tuples!($($later)*);
    };
    (@one $($field:ident)+) => {
        impl<$($field: Constant),+> Constant for ($($field,)+) {
            type Class = Plain;
            type Row = [Atom<'static>; MOST_ATOMS];
        }

        impl<$($field),+> Part<($($field,)+)> {
            /// Pushes the fields.
            #[allow(non_snake_case, clippy::type_complexity)]
            pub const fn __phf_split<R>(self, rest: R) -> Split<u8, stack!($(&'static $field,)+ R)> {
                let ($($field,)+) = self.0;
                (None, 0, stack!(= $($field)+ rest))
            }
        }
    };
}

tuples!(A B C D E F G H I J K L);

/// What an empty stack pops, so that the macro's further steps still compile.
pub struct NoPart;

impl Constant for NoPart {
    type Class = Plain;
    type Row = [Atom<'static>; 0];
}

/// The parts that are still to be read.
pub struct Stack<S>(pub S);

impl Stack<()> {
    /// Gives no part.
    pub const fn pop(self) -> (&'static NoPart, ()) {
        (&NoPart, ())
    }
}

impl<T, R: Copy> Stack<(&'static T, R)> {
    /// Gives the top part, and the rest.
    pub const fn pop(self) -> (&'static T, R) {
        self.0
    }
}

/// The empty stack.
#[diagnostic::on_unimplemented(
    message = "this key has too many parts for a macro",
    note = "a build script takes keys of any type that implements `PhfHash`"
)]
pub trait Read {}

impl Read for () {}

/// Compiles if no part is left.
pub const fn is_read<S: Read>(_stack: &S) {}

/// The atom from the [`Split`] of a part that must be no tuple or struct.
pub const fn only_atom<S: Read>(
    atom: Option<Atom<'static>>,
    number: u128,
    _stack: &S,
) -> Atom<'static> {
    match atom {
        Some(Atom::Number(_)) => Atom::Number(number),
        Some(atom) => atom,
        None => panic!("a unit struct cannot stand beside a case-insensitive string"),
    }
}
