//! The macros under another name, without `std` or the prelude, and under strict lints.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code)]
#![deny(
    warnings,
    unused_qualifications,
    unused_results,
    trivial_casts,
    trivial_numeric_casts
)]
#![deny(clippy::pedantic, clippy::nursery, clippy::indexing_slicing)]

pub use ::tables;

pub static FILE: tables::PackedMap<u32> = tables::phf_include!("directives.txt", emit = packed);

#[cfg(test)]
mod tests {
    #[allow(dead_code, non_camel_case_types)]
    mod names {
        pub struct Option;
        pub struct Result;
        pub struct u8;
        pub struct u32;
        pub struct u128;
        pub struct str;
        pub mod core {}
        pub mod phf {}
    }

    #[allow(unused_imports)]
    use self::names::{Option, Result, core, phf, str, u8, u32, u128};
    use ::tables::{Map, OrderedMap, OrderedSet, PhfHash, Set};

    #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, PhfHash)]
    enum Side {
        Left,
        Right,
    }

    const TWO: i16 = 2;

    static MAP: Map<(i16, char), bool> = ::tables::phf_map! { (300, 'a') => true };
    static SET: Set<Side> = ::tables::phf_set! { Side::Left };
    static ORDERED_MAP: OrderedMap<i16, bool> =
        ::tables::phf_ordered_map! { 1 => true, TWO => false };
    static ORDERED_SET: OrderedSet<char> =
        ::tables::phf_ordered_set! { #[cfg(test)] 'a', #[cfg(not(test))] 'a', 'b' };

    #[test]
    fn every_macro_works() {
        ::core::assert!(MAP.contains_key(&(300, 'a')));
        ::core::assert!(SET.contains(&Side::Left) && !SET.contains(&Side::Right));
        ::core::assert!(ORDERED_MAP.contains_key(&2));
        ::core::assert!(ORDERED_SET.contains(&'b'));
        ::core::assert!(crate::FILE.contains_key("#if"));
        ::core::assert!(::tables::phf_match!(match "a" {
            "a" | "b" => true,
            other => other.is_empty(),
        }));
    }
}
