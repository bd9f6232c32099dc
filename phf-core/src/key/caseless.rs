//! The case-insensitive strings of the `unicase` and `uncased` crates as keys.

use core::fmt;
use core::hash::Hasher;

use super::{FmtConst, PhfBorrow, PhfHash, Text};

/// Passes case-folded bytes on in chunks, however they arrive.
///
/// A chunk is longer than any cell, so a key that fits a cell is one `write`, as [`Text`] needs.
struct Chunks<'a, H> {
    state: &'a mut H,
    chunk: [u8; 64],
    len: usize,
}

impl<'a, H: Hasher> Chunks<'a, H> {
    #[inline]
    fn feed(state: &'a mut H, fill: impl FnOnce(&mut Self)) {
        let (chunk, len) = ([0; 64], 0);
        let mut chunks = Self { state, chunk, len };
        fill(&mut chunks);
        chunks.state.write(&chunks.chunk[..chunks.len]);
    }
}

impl<H: Hasher> Hasher for Chunks<'_, H> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // 0xff is never part of UTF-8: it is the end mark that some versions of unicase add.
        for byte in bytes.iter().filter(|byte| **byte != 0xff) {
            if self.len == self.chunk.len() {
                self.state.write(&self.chunk);
                self.len = 0;
            }
            self.chunk[self.len] = byte.to_ascii_lowercase();
            self.len += 1;
        }
    }

    fn finish(&self) -> u64 {
        self.state.finish()
    }
}

#[inline(always)]
fn caseless(text: &str) -> Text<'_> {
    Text {
        bytes: text.as_bytes(),
        caseless: true,
    }
}

fn fmt_call(constructor: &str, text: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{constructor}(")?;
    text.fmt_const(f)?;
    f.write_str(")")
}

/// A key that folds `A` to `Z` alone.
macro_rules! ascii_key {
    ([$($generics:tt)*] $type:ty, $constructor:literal) => {
        impl<$($generics)*> PhfHash for $type {
            #[inline]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                let text: &str = self.as_ref();
                Chunks::feed(state, |chunks| chunks.write(text.as_bytes()));
            }

            #[inline(always)]
            fn __text(&self) -> Option<Text<'_>> {
                Some(caseless(self.as_ref()))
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

    impl PhfBorrow<UncasedStr> for &UncasedStr {
        #[inline(always)]
        fn borrow(&self) -> &UncasedStr {
            self
        }
    }
}

#[cfg(feature = "unicase")]
mod with_unicase {
    use core::hash::Hash;
    use unicase::{Ascii, UniCase};

    use super::*;

    ascii_key!([S: AsRef<str>] Ascii<S>, "Ascii::new");

    impl<S: AsRef<str>> PhfHash for UniCase<S> {
        #[inline]
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            Chunks::feed(state, |chunks| self.hash(chunks));
        }

        #[inline(always)]
        fn __text(&self) -> Option<Text<'_>> {
            let text: &str = self.as_ref();
            text.is_ascii().then(|| caseless(text))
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

    impl<'long: 'short, 'short, S: ?Sized> PhfBorrow<UniCase<&'short S>> for UniCase<&'long S> {
        #[inline(always)]
        fn borrow(&self) -> &UniCase<&'short S> {
            self
        }
    }

    impl<'long: 'short, 'short, S: ?Sized> PhfBorrow<Ascii<&'short S>> for Ascii<&'long S> {
        #[inline(always)]
        fn borrow(&self) -> &Ascii<&'short S> {
            self
        }
    }
}
