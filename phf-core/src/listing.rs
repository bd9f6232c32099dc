//! The traits that list a table's contents, written once for every table type.

/// Implements `Debug`, and with the feature `serde` also `Serialize`, for a `map` or a `set` whose
/// reference is `IntoIterator`. Each `$item` is a type parameter that needs the same trait.
macro_rules! listing {
    (map $($rest:tt)*) => {
        listing!(debug_map collect_map $($rest)*);
    };
    (set $($rest:tt)*) => {
        listing!(debug_set collect_seq $($rest)*);
    };
    ($debug:ident $collect:ident [$($generics:tt)*] $type:ty: $($item:ident),+) => {
        impl<$($generics)*> core::fmt::Debug for $type where $($item: core::fmt::Debug),+ {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.$debug().entries(self).finish()
            }
        }

        #[cfg(feature = "serde")]
        impl<$($generics)*> serde::Serialize for $type where $($item: serde::Serialize),+ {
            fn serialize<W: serde::Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
                serializer.$collect(self)
            }
        }
    };
}

pub(crate) use listing;
