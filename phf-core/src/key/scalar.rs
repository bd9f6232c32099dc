//! Integers, `bool`, `char` and strings as keys.
//!
//! Each stored type has just one query type. Callers' type inference relies on that.

use core::fmt::{self, Write};
use core::hash::Hasher;

use super::traits::{FmtConst, KeyForm, PhfBorrow, PhfHash, lend};

macro_rules! scalar {
    ($($type:ty => $write:ident { $($extra:tt)* })*) => {$(
        impl PhfHash for $type {
            const __FORM: KeyForm = match size_of::<Self>() {
                ..=8 => KeyForm::Number,
                _ => KeyForm::Other,
            };

            #[inline(always)]
            fn phf_hash<H: Hasher>(&self, state: &mut H) {
                state.$write((*self).into());
            }

            #[inline(always)]
            fn __number(&self) -> u128 {
                *self as u128
            }

            $($extra)*
        }

        lend!([] $type => Self;);
    )*};
}

scalar! {
    u8 => write_u8 {
        const __SLICE_FORM: KeyForm = KeyForm::Text;

        #[inline(always)]
        fn __slice_text(data: &[u8]) -> &[u8] {
            data
        }
    }
    u16 => write_u16 {}
    u32 => write_u32 {}
    u64 => write_u64 {}
    u128 => write_u128 {}
    usize => write_usize {}
    i8 => write_i8 {}
    i16 => write_i16 {}
    i32 => write_i32 {}
    i64 => write_i64 {}
    i128 => write_i128 {}
    isize => write_isize {}
    bool => write_u8 {}
    char => write_u32 {}
}

macro_rules! displayed {
    ($($type:ty)*) => {$(
        impl FmtConst for $type {
            #[inline]
            fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{self}")
            }
        }
    )*};
}

displayed!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize bool);

// The next two escape all but printable ASCII. `Debug` would depend on the compiler's version of
// Unicode, and so would the generated source.

impl FmtConst for char {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}'", self.escape_default())
    }
}

impl FmtConst for str {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A plain loop, because build scripts run unoptimised.
        let (bytes, mut plain) = (self.as_bytes(), 0);
        while plain < bytes.len() && matches!(bytes[plain], b' ' | b'!' | b'#'..=b'[' | b']'..=b'~')
        {
            plain += 1;
        }
        f.write_char('"')?;
        f.write_str(&self[..plain])?;
        for letter in self[plain..].chars() {
            match letter {
                '\'' => f.write_char(letter)?,
                _ => write!(f, "{}", letter.escape_default())?,
            }
        }
        f.write_char('"')
    }
}

impl PhfHash for str {
    const __FORM: KeyForm = KeyForm::Text;

    #[inline(always)]
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        state.write(self.as_bytes());
    }

    #[inline(always)]
    fn __text(&self) -> &[u8] {
        self.as_bytes()
    }
}
