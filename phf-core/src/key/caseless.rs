//! The case-insensitive strings of the `unicase` and `uncased` crates as keys.

use core::fmt;
use core::hash::Hasher;

use super::chunks::hash_caseless;
use super::traits::{FmtConst, KeyForm, PhfBorrow, PhfHash, lend};

fn fmt_call(constructor: &str, text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{constructor}(")?;
    text.fmt_const(f)?;
    f.write_str(")")
}

/// A key that folds `A` to `Z` alone.
macro_rules! ascii_key {
    ([$($generics:tt)*] $type:ty, $constructor:literal) => {
        impl<$($generics)*> PhfHash for $type {
            const __FORM: KeyForm = KeyForm::Caseless;

            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                let text: &str = self.as_ref();
                hash_caseless(text.as_bytes(), state);
            }

            #[inline(always)]
            fn __text(&self) -> &[u8] {
                str::as_bytes(self.as_ref())
            }
        }

        impl<$($generics)*> FmtConst for $type {
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt_call($constructor, self.as_ref(), f)
            }
        }
    };
}

#[cfg(feature = "uncased")]
mod with_uncased {
    use uncased::UncasedStr;

    use super::*;

    ascii_key!([] UncasedStr, "UncasedStr::new");
    lend!([] &UncasedStr => UncasedStr;);
}

#[cfg(feature = "unicase")]
mod with_unicase {
    use core::hash::Hash;
    use unicase::{Ascii, UniCase};

    use super::*;
    use crate::key::chunks::Chunker;

    ascii_key!([S: AsRef<str>] Ascii<S>, "Ascii::new");

    impl<S: AsRef<str>> PhfHash for UniCase<S> {
        const __FORM: KeyForm = KeyForm::Caseless;

        #[inline]
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            Chunker::feed(state, |chunker| self.hash(chunker));
        }

        #[inline(always)]
        fn __text(&self) -> &[u8] {
            str::as_bytes(self.as_ref())
        }

        #[inline(always)]
        fn __folds_as_ascii(&self) -> bool {
            #[inline(never)]
            fn scan(text: &[u8]) -> bool {
                text.is_ascii()
            }
            self.is_ascii() || scan(self.__text())
        }
    }

    impl<S: AsRef<str>> FmtConst for UniCase<S> {
        fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let constructor = if self.is_ascii() {
                "UniCase::ascii"
            } else {
                "UniCase::unicode"
            };
            fmt_call(constructor, self.as_ref(), f)
        }
    }

    lend! {
        ['long: 'short, 'short, S: ?Sized] UniCase<&'long S> => UniCase<&'short S>;
        ['long: 'short, 'short, S: ?Sized] Ascii<&'long S> => Ascii<&'short S>;
    }
}
