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
