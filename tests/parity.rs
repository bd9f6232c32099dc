//! The documented API of rust-phf 0.14, and nothing else. With the crate's name changed below,
//! this file passes against that crate too.

#![cfg(all(
    feature = "macros",
    feature = "serde",
    feature = "unicase",
    feature = "uncased"
))]

#[macro_use]
extern crate phf_fks as phf;

use std::fmt::Debug;
use std::hash::Hasher;
use std::iter::FusedIterator;

use phf::{Map, OrderedMap, OrderedSet, PhfEq, PhfHash, Set, map, ordered_map, ordered_set, set};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

const MAP: map::Map<&str, u8> = phf_map! { "a" => 1 };
const SET: set::Set<u8> = phf_set! { 1_u8, 2 };
const ORDERED_MAP: ordered_map::OrderedMap<&str, u8> = phf_ordered_map! { "b" => 2, "a" => 1 };
const ORDERED_SET: ordered_set::OrderedSet<u8> = phf_ordered_set! { 2_u8, 1 };

#[test]
fn constant_methods() {
    const NEW: Map<u8, u8> = Map::new();
    const LENS: [usize; 5] = [
        NEW.len(),
        MAP.len(),
        SET.len(),
        ORDERED_MAP.len(),
        ORDERED_SET.len(),
    ];
    const EMPTY: [bool; 4] = [
        NEW.is_empty(),
        SET.is_empty(),
        ORDERED_MAP.is_empty(),
        ORDERED_SET.is_empty(),
    ];
    assert_eq!(
        (LENS, EMPTY),
        ([0, 1, 2, 2, 2], [true, false, false, false])
    );
    assert_eq!(Map::default(), NEW);
}

#[test]
fn map_lookups() {
    macro_rules! check {
        ($map:expr) => {
            assert!($map.contains_key("a") && !$map.contains_key("c"));
            assert_eq!(($map.get("a"), $map.get("c")), (Some(&1), None));
            assert_eq!($map.get_key::<str>("a"), Some(&"a"));
            assert_eq!($map.get_entry("a"), Some((&"a", &1)));
            assert_eq!($map["a"], 1);
        };
    }
    check!(MAP);
    check!(ORDERED_MAP);
    assert_eq!(ORDERED_MAP.get_index("a"), Some(1));
    assert_eq!(
        (ORDERED_MAP.index(0), ORDERED_MAP.index(2)),
        (Some((&"b", &2)), None)
    );
    assert_eq!(Map::get(&MAP, "a"), Some(&1));
}

#[test]
fn set_lookups() {
    macro_rules! check {
        ($set:expr, $smaller:expr, $apart:expr) => {
            assert!($set.contains(&1) && !$set.contains(&3));
            assert_eq!($set.get_key(&2), Some(&2));
            assert!($set.is_superset(&$smaller) && !$set.is_subset(&$smaller));
            assert!($set.is_disjoint(&$apart) && !$set.is_disjoint(&$smaller));
        };
    }
    check!(SET, phf_set! { 1_u8 }, phf_set! { 3_u8 });
    check!(
        ORDERED_SET,
        phf_ordered_set! { 1_u8 },
        phf_ordered_set! { 3_u8 }
    );
    assert_eq!(ORDERED_SET.get_index(&1), Some(1));
    assert_eq!(
        (ORDERED_SET.index(0), ORDERED_SET.index(2)),
        (Some(&2), None)
    );
}

#[test]
fn iterators() {
    fn show<I>(items: I) -> String
    where
        I: DoubleEndedIterator + ExactSizeIterator + FusedIterator + Clone + Debug + Send + Sync,
    {
        assert_eq!(items.clone().rev().count(), items.len());
        format!("{items:?}")
    }
    assert_eq!(
        show::<map::Entries<'_, _, _>>(MAP.entries()),
        r#"[("a", 1)]"#
    );
    assert_eq!(
        show::<map::Entries<'_, _, _>>(MAP.into_iter()),
        r#"[("a", 1)]"#
    );
    assert_eq!(show::<map::Keys<'_, _, _>>(MAP.keys()), r#"["a"]"#);
    assert_eq!(show::<map::Values<'_, _, _>>(MAP.values()), "[1]");
    assert_eq!(show::<set::Iter<'_, _>>(phf_set! { 'a' }.iter()), "['a']");
    assert_eq!(SET.into_iter().sum::<u8>(), 3);
    let entries = r#"[("b", 2), ("a", 1)]"#;
    assert_eq!(
        show::<ordered_map::Entries<'_, _, _>>(ORDERED_MAP.entries()),
        entries
    );
    assert_eq!(show(ORDERED_MAP.into_iter()), entries);
    assert_eq!(
        show::<ordered_map::Keys<'_, _, _>>(ORDERED_MAP.keys()),
        r#"["b", "a"]"#
    );
    assert_eq!(
        show::<ordered_map::Values<'_, _, _>>(ORDERED_MAP.values()),
        "[2, 1]"
    );
    assert_eq!(
        show::<ordered_set::Iter<'_, _>>(ORDERED_SET.iter()),
        "[2, 1]"
    );
    assert_eq!(show(ORDERED_SET.into_iter()), "[2, 1]");
}

#[test]
fn each_type_takes_an_impl_of_its_own() {
    trait Ordered {
        fn is_ordered(&self) -> bool;
    }
    macro_rules! impls {
        ($ordered:literal: $($type:ty),*) => {$(
            impl Ordered for $type {
                fn is_ordered(&self) -> bool {
                    $ordered
                }
            }
        )*};
    }
    type Key = &'static str;
    impls!(false: Map<Key, u8>, Set<u8>, set::Iter<'_, u8>);
    impls!(false: map::Entries<'_, Key, u8>, map::Keys<'_, Key, u8>, map::Values<'_, Key, u8>);
    impls!(true: OrderedMap<Key, u8>, OrderedSet<u8>, ordered_set::Iter<'_, u8>);
    impls!(true: ordered_map::Entries<'_, Key, u8>, ordered_map::Keys<'_, Key, u8>);
    impls!(true: ordered_map::Values<'_, Key, u8>);
    assert!(ORDERED_MAP.keys().is_ordered() && !MAP.keys().is_ordered());
}

#[test]
fn standard_traits() {
    fn same<T: Eq + Debug + Send + Sync + Unpin + 'static>(ours: T, theirs: T) -> Option<String> {
        (ours == theirs).then(|| format!("{ours:?}"))
    }
    assert_eq!(same(MAP, phf_map! { "a" => 1 }).unwrap(), r#"{"a": 1}"#);
    assert_eq!(same(MAP, phf_map! { "a" => 2 }), None);
    assert_eq!(same(phf_set! { 'a' }, phf_set! { 'a' }).unwrap(), "{'a'}");
    assert_eq!(
        same(ORDERED_MAP, ORDERED_MAP).unwrap(),
        r#"{"b": 2, "a": 1}"#
    );
    assert_eq!(same(ORDERED_SET, ORDERED_SET).unwrap(), "{2, 1}");
    assert_eq!(same(ORDERED_SET, phf_ordered_set! { 1_u8, 2 }), None);
    assert_eq!(serde_json::to_string(&MAP).unwrap(), r#"{"a":1}"#);
}

#[test]
#[should_panic = "invalid key"]
fn indexing_by_a_missing_key_panics() {
    let _ = MAP["c"];
}

#[test]
fn generic_callers() {
    struct Wrapper<K: 'static, V: 'static>(&'static Map<K, V>);

    impl<K, V> Wrapper<K, V> {
        fn get<T: Eq + PhfHash + ?Sized>(&self, key: &T) -> Option<&'static V>
        where
            K: PhfEq<T>,
        {
            self.0.get(key)
        }
    }
    assert_eq!(Wrapper(&MAP).get(String::from("a").as_str()), Some(&1));
}

#[test]
fn a_query_type_of_ones_own() {
    #[derive(PartialEq, Eq)]
    struct Name(String);

    impl PhfHash for Name {
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            self.0.phf_hash(state);
        }
    }

    impl PhfEq<Name> for &str {
        fn phf_eq(&self, other: &Name) -> bool {
            *self == other.0
        }
    }
    assert_eq!(MAP.get(&Name("a".to_owned())), Some(&1));
    assert_eq!(MAP.get(&Name("c".to_owned())), None);
}

#[test]
fn the_query_type_of_each_key() {
    static SLICES: Set<&[u8]> = phf_set! { b"a", b"bc" };
    static REFERENCES: Set<&[u8; 1]> = phf_set! { b"a" };
    static ARRAYS: Set<[u8; 2]> = phf_set! { *b"ab", [1_u8, 2] };
    static WIDE: Set<i128> = phf_set! { -1_i128, 2 };
    static TUPLES: Set<(u32, &str)> = phf_set! { (1_u32, "a") | (2, "b") };
    static UNICASE: Set<UniCase<&str>> = phf_set! { UniCase::ascii("a"), UniCase::unicode("É") };
    static ASCII: Set<Ascii<&str>> = phf_set! { Ascii::new("a") };
    static UNCASED: Set<&UncasedStr> = phf_set! { UncasedStr::new("a") };
    let word = String::from("A");
    assert!(SLICES.contains(&b"bc"[..]) && REFERENCES.contains(b"a"));
    assert!(ARRAYS.contains(&[1, 2][..]) && WIDE.contains(&-1));
    assert!(TUPLES.contains(&(2, "b")) && !TUPLES.contains(&(1, word.as_str())));
    assert!(UNICASE.contains(&UniCase::new(word.as_str())) && UNICASE.contains(&UniCase::new("é")));
    assert!(ASCII.contains(&Ascii::new(word.as_str())) && UNCASED.contains(UncasedStr::new(&word)));
}
