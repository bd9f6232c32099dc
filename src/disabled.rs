//! Stand-ins for the macros whose feature is off. Each gives one error that names the feature.

#[allow(unused_macros)]
macro_rules! disabled {
    // A macro can only write `$` if it is given one.
    ($dollar:tt $($name:ident)*: $remedy:literal) => {$(
        #[doc(hidden)]
        #[macro_export]
        macro_rules! $name {
            ($dollar($dollar input:tt)*) => {
                ::core::compile_error! {
                    ::core::concat!("`", ::core::stringify!($name), "!` needs a feature of phf-fks: ", $remedy)
                }
            };
        }
    )*};
}

#[cfg(not(feature = "macros"))]
disabled! {
    $ phf_map phf_set phf_ordered_map phf_ordered_set phf_match:
    "add `features = [\"macros\"]` in Cargo.toml, or use `const_map!` or `const_set!`, which need none"
}

#[cfg(not(feature = "text-files"))]
disabled! {
    $ phf_include phf_items:
    "add `features = [\"files\"]` in Cargo.toml"
}
