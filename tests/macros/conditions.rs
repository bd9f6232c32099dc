//! `#[cfg]` on entries. `all()` always holds, and `any()` never does.

#![allow(clippy::non_minimal_cfg)]

use phf::{Map, OrderedMap, OrderedSet, Set, phf_map, phf_ordered_map, phf_ordered_set, phf_set};

#[test]
fn entries_that_are_left_out_are_nowhere() {
    macro_rules! entries {
        ($table:ident, $last:expr) => {
            $table! {
                #[cfg(any())]
                "absent" | "gone" => does_not_exist,
                /// A comment.
                "plain" => 1,
                #[cfg(all())]
                #[cfg(any())]
                "both" => 2,
                #[cfg_attr(all(), cfg(any()))]
                "indirect" => 3,
                #[allow(unused_parens)]
                #[cfg(test)]
                "present" | "here" => (4),
                $last => 5,
            }
        };
    }
    static MAP: Map<&str, u8> = entries!(phf_map, "last");
    static ORDERED: OrderedMap<&str, u8> = entries!(phf_ordered_map, "last");
    static COMPUTED: OrderedMap<&str, u8> = entries!(phf_ordered_map, concat!("la", "st"));
    let expected = [("plain", 1), ("present", 4), ("here", 4), ("last", 5)];
    assert_eq!(MAP.len(), 4);
    assert!(expected.iter().all(|(key, value)| MAP[*key] == *value));
    for map in [&ORDERED, &COMPUTED] {
        assert!(
            map.entries()
                .map(|(key, value)| (*key, *value))
                .eq(expected)
        );
        assert!((0..4).all(|at| map.get_index(expected[at].0) == Some(at)));
    }
    for key in ["absent", "gone", "both", "indirect"] {
        assert_eq!(
            [MAP.get(key), ORDERED.get(key), COMPUTED.get(key)],
            [None; 3]
        );
    }
}

#[test]
fn one_key_under_exclusive_conditions() {
    const KEY: u8 = 1;
    static LITERAL: Map<u8, bool> =
        phf_map! { #[cfg(unix)] 1 => true, 2 => true, #[cfg(not(unix))] 1 => false };
    static COMPUTED: Map<u8, bool> =
        phf_map! { #[cfg(unix)] KEY => true, 2 => true, #[cfg(not(unix))] 1 => false };
    for map in [&LITERAL, &COMPUTED] {
        assert_eq!((map.len(), map[&1]), (2, cfg!(unix)));
    }
}

#[test]
fn a_key_that_is_left_out_need_not_compile() {
    static RANGE: Set<u8> = phf_set! { #[cfg(any())] 300, 200 };
    static NAMED: Set<u8> = phf_set! { #[cfg(any())] UNDEFINED, 200 };
    for set in [&RANGE, &NAMED] {
        assert!((0..=255).filter(|key| set.contains(key)).eq([200]));
    }
}

#[test]
fn every_entry_may_be_left_out() {
    static LITERAL: Set<&str> = phf_set! { #[cfg(any())] "a" };
    static COMPUTED: Set<&str> = phf_set! { #[cfg(any())] concat!("a") };
    for set in [&LITERAL, &COMPUTED] {
        assert!(set.is_empty() && !set.contains("a") && !set.contains(""));
    }
}

#[test]
fn forwarded_attributes() {
    macro_rules! forward {
        ($($(#[$attribute:meta])* $key:literal),*) => { phf_set! { $($(#[$attribute])* $key),* } };
    }
    static SET: Set<u8> = forward!(
        #[cfg(any())]
        1,
        #[cfg(all())]
        2,
        #[doc = "three"]
        3
    );
    assert!((0..9).filter(|key| SET.contains(key)).eq([2, 3]));
}

#[test]
fn two_thousand_conditions() {
    macro_rules! table {
        ($(($a:tt $b:tt $c:tt))*) => {
            phf_ordered_set! { $(#[cfg(all())] ($a, $b, $c, true), #[cfg(any())] ($a, $b, $c, false),)* }
        };
    }
    static SET: OrderedSet<(usize, usize, usize, bool)> = crate::thousand!(table);
    assert_eq!(SET.len(), 1000);
    for n in 0..1000 {
        assert_eq!(
            SET.get_index(&(n / 100, n / 10 % 10, n % 10, true)),
            Some(n)
        );
        assert_eq!(SET.get_index(&(n / 100, n / 10 % 10, n % 10, false)), None);
    }
}

#[test]
fn other_attributes_are_dropped() {
    macro_rules! words {
        ($($(#[$attribute:meta])* $variant:ident = $text:literal),*) => {
            #[derive(Debug, Default, PartialEq)]
            enum Word { $($(#[$attribute])* $variant),* }
            static WORDS: phf::OrderedMap<&str, Word> =
                phf::phf_ordered_map! { $($(#[$attribute])* $text => Word::$variant),* };
        };
    }
    words! {
        #[rustfmt::skip] Fn = "fn",
        #[cfg_attr(test, default)] Let = "let",
        #[cfg_attr(test, deprecated, cfg_attr(test, cfg(not(test))))] Gone = "gone"
    }
    assert!(WORDS.values().eq(&[Word::Fn, Word::Let]));
    assert_eq!(
        (WORDS.get("let"), WORDS.get("gone")),
        (Some(&Word::default()), None)
    );
}
