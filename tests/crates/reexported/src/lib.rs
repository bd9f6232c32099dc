//! The macros through another crate's re-export, from the oldest edition.

#![cfg(test)]

extern crate facade;

use facade::tables::{self, phf_include, phf_map, phf_match, phf_ordered_set, Map, OrderedSet};

#[derive(PartialEq, Eq, tables::PhfHash)]
#[phf(crate = facade::tables)]
enum Side {
    Left,
    Right,
}

static MAP: Map<&str, u8> = phf_map! { "a" => 1, #[cfg(test)] "b" => 2 };
static SET: OrderedSet<(Side, u16)> = phf_ordered_set! { (Side::Left, 300), (Side::Right, 300) };
static FILE: Map<&str, u32> = phf_include!("../../macros/data/directives.txt");

#[test]
fn the_macros_work() {
    assert_eq!(MAP.get("b"), Some(&2));
    assert_eq!(SET.get_index(&(Side::Right, 300)), Some(1));
    assert_eq!(FILE.get("#else"), Some(&1));
    assert!(phf_match!(match "a" {
        "a" => true,
        _ => false,
    }));
}
