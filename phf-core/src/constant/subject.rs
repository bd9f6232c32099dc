//! Gets the bytes of the subject of `phf_match!`: the expression after `match`.
//!
//! Constants cannot call `AsRef`, so the plain string types have a `const` method of their own. For
//! any other type, the compiler finds the method through `Deref`.

use core::ops::Deref;

/// A borrowed subject.
pub struct Subject<'a, T: ?Sized>(pub AnySubject<'a, T>);

/// The `Deref` target of [`Subject`], which has the method for all other types.
pub struct AnySubject<'a, T: ?Sized>(pub &'a T);

impl<'a, T: ?Sized> Deref for Subject<'a, T> {
    type Target = AnySubject<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &AnySubject<'a, T> {
        &self.0
    }
}

impl<'a, T: ?Sized> AnySubject<'a, T> {
    /// The subject's bytes. The bound is here so that an error names it alone.
    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8]
    where
        T: AsRef<[u8]>,
    {
        self.0.as_ref()
    }
}

impl<'a> Subject<'a, &str> {
    /// The subject's bytes. Only this `bytes` takes `self` by value, so method lookup finds it
    /// first, and a subject whose type is not yet inferred becomes a `&str`.
    #[inline(always)]
    pub const fn bytes(self) -> &'a [u8] {
        self.0.0.as_bytes()
    }
}

macro_rules! subjects {
    ($([$($generics:tt)*] $type:ty: |$subject:ident| $bytes:expr;)*) => {$(
        impl<'a, $($generics)*> Subject<'a, $type> {
            /// The subject's bytes.
            #[inline(always)]
            pub const fn bytes(&self) -> &'a [u8] {
                let $subject = self.0.0;
                $bytes
            }
        }
    )*};
}

subjects! {
    [] str: |text| text.as_bytes();
    [] [u8]: |bytes| bytes;
    [] &[u8]: |bytes| bytes;
    [const N: usize] [u8; N]: |bytes| bytes;
    [const N: usize] &[u8; N]: |bytes| *bytes;
}
