//! Gets the bytes of the subject of `phf_match!`, the expression after `match`, and of its constants.
//!
//! Constants cannot call `AsRef`, so the plain string types have a `const` method of their own. For
//! any other type, the compiler finds the method through `Deref`.

use core::ops::Deref;

use super::solution::Solution;
use crate::plan::same_by_words;

/// The number of the pattern that equals `subject`, for a `phf_match!` whose `patterns` only the
/// compiler can evaluate. Unlike `Map::get`, it is `const`.
#[inline(always)]
pub const fn find_pattern<const N: usize, const BYTES: usize>(
    solution: &Solution<&[u8], N, BYTES>,
    patterns: &[(&[u8], u32)],
    subject: &[u8],
    ignore_case: bool,
) -> Option<u32> {
    match solution.position_of(subject, ignore_case) {
        Some(at) if at < patterns.len() && same_by_words(subject, patterns[at].0, ignore_case) => {
            Some(patterns[at].1)
        }
        _ => None,
    }
}

/// Fails to compile unless `stringify!` or `concat!` gave the text that `phf_match!` worked out.
#[inline]
pub const fn is_standard(given: &str, expected: &[u8]) {
    assert!(
        same_by_words(given.as_bytes(), expected, false),
        "this is not the standard library's macro of that name: put its result in a constant"
    );
}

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
        T: Text,
    {
        self.0.as_ref()
    }
}

/// `AsRef<[u8]>`, with a clearer error.
#[diagnostic::on_unimplemented(
    message = "`phf_match!` takes strings and byte strings, not `{Self}`",
    label = "not `AsRef<[u8]>`",
    note = "`phf_map!` takes other keys"
)]
pub trait Text: AsRef<[u8]> {}

#[diagnostic::do_not_recommend]
impl<T: AsRef<[u8]> + ?Sized> Text for T {}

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
