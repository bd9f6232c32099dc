//! `const_map!` and `const_set!`, which need no feature.

extern crate phf_fks as phf;

use std::collections::HashMap;

use phf::{Map, Set, const_map, const_set};

const fn join<const N: usize>(a: &[&'static str], b: &[&'static str]) -> [&'static str; N] {
    let (mut all, mut at) = ([""; N], 0);
    while at < N {
        all[at] = if at < a.len() { a[at] } else { b[at - a.len()] };
        at += 1;
    }
    all
}

#[test]
fn a_list_is_any_constant_array_or_slice() {
    const SLICE: &[(&str, u8)] = &[("", 0), ("élan", 1), ("a key of more than 16 bytes", 2)];
    const ARRAY: [(&str, u8); 3] = [SLICE[0], SLICE[1], SLICE[2]];
    static STATIC: [(&str, u8); 3] = ARRAY;
    struct Owner;
    impl Owner {
        const LIST: &[(&str, u8); 3] = &ARRAY;
        const MAP: Map<&str, u8> = const_map!(Self::LIST);
    }
    static MAPS: [Map<&str, u8>; 5] = [
        const_map!(SLICE),
        const_map!(ARRAY),
        const_map!(&ARRAY),
        const_map!(STATIC),
        Owner::MAP,
    ];
    for map in &MAPS {
        assert_eq!(map.len(), 3);
        assert!(SLICE.iter().all(|(key, value)| map[*key] == *value));
        assert_eq!((map.get("elan"), map.get_bytes(b"")), (None, Some(&0)));
    }

    const JOINED: Set<&str> = const_set!(join::<3>(&["if", "else"], &["loop"]));
    assert!(JOINED.contains("if") && JOINED.contains("loop") && !JOINED.contains("for"));
}

#[test]
fn keys_are_strings_byte_strings_or_integers() {
    const SLICES: &[&[u8]] = &[b"\xff", b"", &[0; 300]];
    static BYTES: Set<&[u8]> = const_set!(SLICES);
    static ARRAYS: Set<[u8; 2]> = const_set!([*b"ab", *b"cd"]);
    static REFERENCES: Set<&[u8; 2]> = const_set!([b"ab", b"cd"]);
    static WIDE: Set<i128> = const_set!([i128::MIN, -1, u64::MAX as i128]);
    assert!(SLICES.iter().all(|key| BYTES.contains(*key)) && !BYTES.contains(&[0; 299][..]));
    assert!(ARRAYS.contains(&b"cd"[..]) && !ARRAYS.contains(&b"c"[..]));
    assert!(REFERENCES.contains(b"ab") && !REFERENCES.contains(b"ba"));
    assert!(WIDE.contains(&i128::MIN) && WIDE.contains(&-1) && !WIDE.contains(&0));

    // These literals have no suffix, so their values depend on the table's key type.
    static INFERRED: Set<u64> = const_set!([!0, 1 << 31]);
    static INFERRED_MAP: Map<u8, u8> = const_map!([(!0, 1)]);
    assert!(INFERRED.contains(&u64::MAX) && INFERRED.contains(&(1 << 31)));
    assert_eq!(INFERRED_MAP.get(&255), Some(&1));
}

#[test]
fn a_computed_list_agrees_with_hash_map() {
    const PAIRS: [(i32, usize); 1000] = {
        let (mut pairs, mut at) = ([(0, 0); 1000], 0);
        while at < 1000 {
            pairs[at] = (7 * at as i32 - 3000, at);
            at += 1;
        }
        pairs
    };
    static MAP: Map<i32, usize> = const_map!(PAIRS);
    let oracle = HashMap::from(PAIRS);
    assert!((-4000..5000).all(|query| MAP.get(&query) == oracle.get(&query)));
}

#[test]
fn a_list_may_be_empty() {
    const NONE: &[&str] = &[];
    const NO_PAIRS: [(u8, u8); 0] = [];
    let (set, map): (Set<&str>, Map<u8, u8>) = (const_set!(NONE), const_map!(NO_PAIRS));
    assert!(set.is_empty() && !set.contains("") && map.get(&0).is_none());
}

#[test]
fn values_may_have_destructors_and_a_reference_is_static() {
    const PAIRS: [(u8, String); 1] = [(1, String::new())];
    fn table() -> &'static Map<u8, String> {
        &const_map!(PAIRS)
    }
    assert_eq!(table()[&1], "");
}

/// These keys take rustc over twice the steps that it allows one constant.
#[test]
#[forbid(long_running_const_eval)]
fn many_long_keys_need_no_attribute() {
    const LEN: usize = 2000;
    static TEXT: [[u8; 1000]; LEN] = {
        let (mut text, mut at) = ([[b'x'; 1000]; LEN], 0);
        while at < LEN {
            (text[at][0], text[at][999]) = (at as u8, (at >> 8) as u8);
            at += 1;
        }
        text
    };
    #[expect(clippy::large_const_arrays)]
    const KEYS: [&[u8]; LEN] = {
        let (mut keys, mut at): ([&[u8]; LEN], _) = ([&[]; LEN], 0);
        while at < LEN {
            keys[at] = &TEXT[at];
            at += 1;
        }
        keys
    };
    static SET: Set<&[u8]> = const_set!(KEYS);
    assert!(
        KEYS.iter()
            .all(|key| SET.contains(*key) && !SET.contains(&key[1..]))
    );
}

#[test]
fn entries_are_written_as_in_the_other_macros() {
    const SHELL: &str = "ssh";
    const fn double(number: i8) -> i8 {
        2 * number
    }
    static LITERALS: Map<&str, Option<&[u8]>> = const_map! {
        expect = hits,
        /// Two names.
        "http" | "www" => Some(b"80"),
        #[cfg(any())]
        "gone" | "http" => None,
        #[cfg(all())]
        "kept" => None,
    };
    static MIXED: Map<&str, u8> = const_map! { SHELL | "sh" => 22, "ftp" => 21 };
    static NUMBERS: Map<i8, u8> = const_map! { i8::MIN | double(2) | (-1) => 1, (1 | 2) => 2 };
    static SUMS: Map<u8, char> = const_map! { 1 + 1 => 'a', !0 => 'b', b'|' => 'c' };
    static PATHS: Set<u8> = const_set! { u8::MIN, #[cfg(any())] ABSENT, u8::MAX };
    static BYTES: Set<&[u8]> = const_set! { b"a" | b"bc", b"" };
    static EMPTY: Map<&str, u8> = const_map! {};

    assert_eq!((LITERALS.len(), LITERALS["www"]), (3, Some(&b"80"[..])));
    assert!(LITERALS.contains_key("kept") && !LITERALS.contains_key("gone"));
    assert_eq!((MIXED["ssh"], MIXED["sh"], MIXED["ftp"]), (22, 22, 21));
    let found = (i8::MIN..=i8::MAX).filter_map(|key| Some((key, *NUMBERS.get(&key)?)));
    assert_eq!(Vec::from_iter(found), [(-128, 1), (-1, 1), (3, 2), (4, 1)]);
    assert_eq!((SUMS[&2], SUMS[&255], SUMS[&124]), ('a', 'b', 'c'));
    assert!(PATHS.len() == 2 && PATHS.contains(&255));
    assert!(BYTES.contains(&b"bc"[..]) && !BYTES.contains(&b"b"[..]));
    assert_eq!(EMPTY.get(""), None);
}

#[test]
fn one_literal_is_a_key_unless_it_is_a_list_of_bytes() {
    const ONE: u8 = 1;
    static WORD: Set<&str> = const_set!("a");
    static NUMBER: Set<u64> = const_set!(0xffff_ffff_ffff);
    static BYTES: Set<u8> = const_set!(b"a\xffb");
    static EITHER: Set<u8> = const_set!(ONE | 2);
    assert!(WORD.contains("a") && NUMBER.contains(&0xffff_ffff_ffff));
    assert_eq!(Vec::from_iter(BYTES.iter().copied()), b"a\xffb");
    assert!(EITHER.contains(&1) && EITHER.contains(&2) && !EITHER.contains(&3));
}

#[test]
fn case_can_be_ignored() {
    const PAIRS: &[(&str, u8)] = &[("Host", 1), ("Content-Type", 2)];
    static LIST: Map<&str, u8> = const_map!(ignore_ascii_case, PAIRS);
    static ENTRIES: Set<&str> = const_set! { expect = misses, ignore_ascii_case, "GET", "é" };
    assert_eq!(LIST.get_entry("hOST"), Some((&"Host", &1)));
    assert_eq!(LIST.get("content\rtype"), None);
    assert!(ENTRIES.contains("get") && ENTRIES.contains("é") && !ENTRIES.contains("É"));
}

#[test]
fn integer_literals_take_the_key_type() {
    static WIDE: Set<u32> = const_set!([0xFFFF_FFFF, 1]);
    static SHIFTED: Set<u64> = const_set!(&[
        1 << 40,
        #[cfg(any())]
        2,
        1
    ]);
    static PAIRS: Map<(u64, i8), u64> = const_map!([((1 << 40, -128), 1 << 41)]);
    assert!(WIDE.contains(&u32::MAX) && SHIFTED.contains(&(1 << 40)) && SHIFTED.len() == 2);
    assert_eq!(PAIRS[&(1 << 40, -128)], 1 << 41);

    // With nothing to give them a type, they are `i32`.
    let untyped = const_set!([1, -2]);
    assert!(untyped.contains(&-2) && !untyped.contains(&2));
}

#[test]
fn keys_may_be_tuples_and_arrays() {
    type Key = (&'static str, (char, bool), [u16; 2]);
    const PAIRS: &[(Key, u8)] = &[
        (("a", ('b', true), [1, 256]), 1),
        (("a", ('b', false), [1, 256]), 2),
        (("", ('b', true), [256, 1]), 3),
    ];
    static TUPLES: Map<Key, u8> = const_map!(PAIRS);
    static SLICES: Set<&[i32]> = const_set! { &[], &[-1], &[-1, 0] };
    assert!(PAIRS.iter().all(|(key, value)| TUPLES[key] == *value));
    assert_eq!(TUPLES.get(&("a", ('b', true), [256, 1])), None);
    assert!(
        SLICES.contains(&[][..]) && SLICES.contains(&[-1, 0][..]) && !SLICES.contains(&[0][..])
    );
}
