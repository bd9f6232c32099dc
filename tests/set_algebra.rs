//! The operations on two sets, for every set type, against std's `BTreeSet`.

#![cfg(feature = "alloc")]

use std::collections::BTreeSet;

use phf_fks::{FrozenSet, PackedBuilder, PackedSet};

/// Among these are sets that are empty, equal, disjoint, nested and overlapping.
const KEYS: [&[&str]; 5] = [
    &[],
    &["c"],
    &["e", "a", "c"],
    &["d", "c", "b", "a", "e"],
    &["f", "e", "b"],
];

fn sorted(keys: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
    let mut keys = Vec::from_iter(keys.map(|key| key.as_ref().to_owned()));
    keys.sort();
    keys
}

/// Checks every pair of `$sets`, which hold `KEYS`. It also checks the operators that the caller
/// lists.
macro_rules! agree {
    ($sets:expr $(, $operator:tt)*) => {{
        let (sets, models) = ($sets, KEYS.map(|keys| BTreeSet::from_iter(keys.iter().copied())));
        for (a, x) in sets.iter().zip(&models) {
            for (b, y) in sets.iter().zip(&models) {
                assert_eq!(sorted(a.union(b)), sorted(x.union(y)));
                assert_eq!(sorted(a.intersection(b)), sorted(x.intersection(y)));
                assert_eq!(sorted(a.difference(b)), sorted(x.difference(y)));
                assert_eq!(sorted(a.symmetric_difference(b)), sorted(x.symmetric_difference(y)));
                assert_eq!(
                    [a.is_subset(b), a.is_superset(b), a.is_disjoint(b)],
                    [x.is_subset(y), x.is_superset(y), x.is_disjoint(y)],
                );
                $(assert_eq!(sorted((a $operator b).iter()), sorted((x $operator y).iter()));)*
            }
        }
        sets
    }};
}

#[cfg(feature = "macros")]
#[test]
fn constant_sets() {
    use phf_fks::{OrderedSet, Set, phf_ordered_set, phf_set};

    macro_rules! all {
        ($set:ident) => {
            [
                $set!(),
                $set!("c"),
                $set!("e", "a", "c"),
                $set!("d", "c", "b", "a", "e"),
                $set!("f", "e", "b"),
            ]
        };
    }
    static SETS: [Set<&str>; 5] = all!(phf_set);
    static ORDERED: [OrderedSet<&str>; 5] = all!(phf_ordered_set);
    agree!(&SETS);
    let [_, _, three, five, other] = agree!(&ORDERED);
    assert!(five.intersection(three).eq(&["c", "a", "e"]));
    assert!(three.union(other).eq(&["e", "a", "c", "f", "b"]));
}

#[cfg(all(feature = "macros", feature = "unicase"))]
#[test]
fn constant_sets_of_other_keys() {
    use phf_fks::{OrderedSet, phf_ordered_set};
    use unicase::UniCase;

    macro_rules! share_the_second {
        ($type:ty: $first:expr, $second:expr; $same:expr, $third:expr) => {{
            static A: OrderedSet<$type> = phf_ordered_set!($first, $second);
            static B: OrderedSet<$type> = phf_ordered_set!($same, $third);
            assert!(A.intersection(&B).eq(A.iter().skip(1)));
            assert!(B.difference(&A).eq(B.iter().skip(1)));
        }};
    }
    share_the_second!(i32: -1, 7; 7, 1);
    share_the_second!(&[u8]: b"a", b"bc"; b"bc", b"b");
    share_the_second!([u8; 2]: [0, 1], [1, 0]; [1, 0], [1, 1]);
    share_the_second!((&str, u8): ("a", 1), ("a", 2); ("a", 2), ("b", 1));
    share_the_second!(UniCase<&str>: UniCase::ascii("get"), UniCase::ascii("put"); UniCase::ascii("PUT"), UniCase::ascii("pot"));
}

#[test]
fn packed_sets() {
    let images = KEYS.map(|keys| {
        PackedBuilder::from_iter(keys.iter().map(|&key| (key, ())))
            .build()
            .unwrap()
    });
    let open = |bytes| PackedSet::<&str>::from_bytes(bytes).unwrap();
    let [_, _, three, five, _] = agree!(images.each_ref().map(|image| open(image.as_slice())));
    assert!(five.intersection(&three).eq(["c", "a", "e"]));

    let numbers = [[3_u16, 1, 2], [2, 9, 3]].map(|keys| {
        PackedBuilder::from_iter(keys.map(|key| (key, ())))
            .build()
            .unwrap()
    });
    let [a, b] = numbers
        .each_ref()
        .map(|image| PackedSet::<u16>::from_bytes(image).unwrap());
    assert!(a.symmetric_difference(&b).eq([1, 9]));
}

#[test]
fn frozen_sets() {
    agree!(KEYS.map(|keys| FrozenSet::from_iter(keys.iter().copied())), |, &, -, ^);
}

#[cfg(feature = "dict")]
#[test]
fn dictionary_sets() {
    use phf_fks::dict::{DynamicPerfectSet, LinearSet};

    agree!(KEYS.map(|keys| LinearSet::<_>::from_iter(keys.iter().copied())), |, &, -, ^);
    agree!(KEYS.map(|keys| DynamicPerfectSet::<_>::from_iter(keys.iter().copied())), |, &, -, ^);
}
