//! The types that a packed table can hold.

use core::fmt;

macro_rules! kinds {
    ($($kind:ident = $code:literal, $_option:literal, $name:literal, $size:literal;)*) => {
        /// The type of a packed table's keys or values.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Kind {
            $(#[doc = concat!("`", $name, "`")] $kind = $code,)*
        }

        impl Kind {
            /// The type as Rust spells it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }

            /// The bytes that a value takes in a cell. A string's cell holds its offset and length.
            #[doc(hidden)]
            #[inline(always)]
            pub const fn size(self) -> usize {
                match self {
                    $(Self::$kind => $size,)*
                }
            }

            pub(crate) const fn from_code(code: u8) -> Option<Self> {
                match code {
                    $($code => Some(Self::$kind),)*
                    _ => None,
                }
            }
        }
    };
}

/// Calls the macro `$declare` with the list of scalar types, so that [`Kind`] and the code
/// generator's `files::Type` are declared from one list. Any `$extra` rows come first.
///
/// A row has the variant, its code in a table file, its name in options such as `--key-type`, its
/// name in Rust, and its size in a cell.
#[doc(hidden)]
#[macro_export]
macro_rules! __scalar_types {
    ($declare:ident $($extra:tt)*) => {
        $declare! {
            $($extra)*
            Str = 1, "str", "&str", 8;
            Bytes = 2, "bytes", "&[u8]", 8;
            Char = 3, "char", "char", 4;
            Bool = 16, "bool", "bool", 1;
            U8 = 4, "u8", "u8", 1;
            U16 = 5, "u16", "u16", 2;
            U32 = 6, "u32", "u32", 4;
            U64 = 7, "u64", "u64", 8;
            U128 = 8, "u128", "u128", 16;
            Usize = 9, "usize", "usize", 8;
            I8 = 10, "i8", "i8", 1;
            I16 = 11, "i16", "i16", 2;
            I32 = 12, "i32", "i32", 4;
            I64 = 13, "i64", "i64", 8;
            I128 = 14, "i128", "i128", 16;
            Isize = 15, "isize", "isize", 8;
            F32 = 17, "f32", "f32", 4;
            F64 = 18, "f64", "f64", 8;
        }
    };
}

__scalar_types!(kinds Unit = 0, "", "()", 0;);

impl Kind {
    #[doc(hidden)]
    #[inline(always)]
    pub const fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::Bytes)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn is_key(self) -> bool {
        !matches!(self, Self::Unit | Self::Bool | Self::F32 | Self::F64)
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn is_signed(self) -> bool {
        self as u8 >= Self::I8 as u8 && self as u8 <= Self::Isize as u8
    }

    pub(crate) const fn is_pointer_sized(self) -> bool {
        matches!(self, Self::Usize | Self::Isize)
    }

    /// The bits that a target's pointers need for this number: 32, 64, or 0 if any will do.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn pointer_bits(self, number: u128) -> u8 {
        let (short, long) = match self {
            Self::Usize => (Self::U16, Self::U32),
            Self::Isize => (Self::I16, Self::I32),
            _ => return 0,
        };
        match number {
            _ if short.extend(number) == number => 0,
            _ if long.extend(number) == number => 32,
            _ => 64,
        }
    }

    /// Extends a number of this kind from its own size to 128 bits.
    #[inline(always)]
    pub(crate) const fn extend(self, bits: u128) -> u128 {
        match 128 - 8 * self.size() {
            128 => 0,
            spare if self.is_signed() => ((bits << spare) as i128 >> spare) as u128,
            spare => bits << spare >> spare,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
