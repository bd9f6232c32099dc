//! Tables compile without the prelude, and with every lint of rustc forbidden.

// The compiler lists some lints that are unstable, and some that apply only to a whole crate.
#![allow(unknown_lints, unused_attributes)]

include!(concat!(env!("OUT_DIR"), "/strictly.rs"));

macro_rules! programs {
    ($($name:ident)*) => {$(
        strictly! {
            /// A library of tables.
            #[no_implicit_prelude]
            pub mod $name {
                use ::phf;

                ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", ::core::stringify!($name), ".rs"));
            }
        }

        #[test]
        fn $name() {
            use $name as tables;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), "-checks.rs"));
        }
    )*};
}

programs!(macros constants derives matches builders packed);
