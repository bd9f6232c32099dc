//! An array of numbers as one part of a constant key.

macro_rules! numbers {
    ($($variant:ident $type:ty,)*) => {
        /// A slice of any type of number but `u8`, whose slices are byte strings.
        #[derive(Clone, Copy, Debug)]
        #[allow(missing_docs)]
        pub enum Numbers<'a> {
            $($variant(&'a [$type]),)*
        }

        impl Numbers<'_> {
            /// The number at `at`, `as u128`.
            #[inline]
            pub(crate) const fn get(self, at: usize) -> Option<u128> {
                match self {
                    $(Self::$variant(items) if at < items.len() => Some(items[at] as u128),)*
                    _ => None,
                }
            }

            #[inline]
            pub(crate) const fn len(self) -> usize {
                match self {
                    $(Self::$variant(items) => items.len(),)*
                }
            }
        }
    };
}

/// Calls the macro `$then` with each variant of [`Numbers`] and its type.
macro_rules! for_numbers {
    ($then:ident) => {
        $then! {
            U16 u16, U32 u32, U64 u64, U128 u128, Usize usize, Char char, Bool bool,
            I8 i8, I16 i16, I32 i32, I64 i64, I128 i128, Isize isize,
        }
    };
}
pub(crate) use for_numbers;

for_numbers!(numbers);
