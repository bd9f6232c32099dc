//! Queries of user-defined types, which a table sees only through their calls on a hasher.
//!
//! They are in a separate test crate, since a second `PhfEq` on a key type changes type inference.

#![cfg(all(feature = "macros", feature = "unicase"))]

extern crate phf_fks as phf;

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use phf::{Map, PhfEq, PhfHash, Set, phf_map, phf_set};
use unicase::UniCase;

thread_local!(static COMPARISONS: Cell<usize> = const { Cell::new(0) });

/// Bytes, and the calls by which they are written to the hasher.
#[derive(PartialEq, Eq)]
enum Buffer<'a> {
    Whole(&'a [u8]),
    AsSlice(&'a [u8]),
    InHalves(&'a [u8]),
}

impl PhfHash for Buffer<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        match *self {
            Self::Whole(bytes) => state.write(bytes),
            Self::AsSlice(bytes) => u8::phf_hash_slice(bytes, state),
            Self::InHalves(bytes) => {
                state.write(&bytes[..bytes.len() / 2]);
                state.write(&bytes[bytes.len() / 2..]);
            }
        }
    }
}

impl PhfEq<Buffer<'_>> for &[u8] {
    fn phf_eq(&self, other: &Buffer<'_>) -> bool {
        let (Buffer::Whole(bytes) | Buffer::AsSlice(bytes) | Buffer::InHalves(bytes)) = other;
        COMPARISONS.set(COMPARISONS.get() + 1);
        self == bytes
    }
}

#[test]
fn a_string_may_be_fed_in_any_pieces() {
    const LONG: &[u8] = &[b'x'; 300];
    static LITERAL: Set<&[u8]> =
        phf_set! { b"GET", b"PUT", b"POST", b"HEAD", b"PATCH", b"TRACE", b"DELETE", b"X", b"" };
    static COMPUTED: Set<&[u8]> = phf_set! { b"GET", b"PUT", b"POST", b"X", b"", LONG };
    for set in [&LITERAL, &COMPUTED] {
        for query in [Buffer::Whole, Buffer::AsSlice, Buffer::InHalves] {
            assert!(set.iter().all(|key| set.get_key(&query(key)) == Some(key)));
            let misses = [&b"GE"[..], b"Y", &LONG[1..]];
            assert!(misses.iter().all(|miss| !set.contains(&query(miss))));
        }
    }
}

#[test]
fn a_caseless_string_may_be_fed_by_its_std_hash() {
    #[derive(PartialEq, Eq)]
    struct Header(UniCase<String>);

    impl PhfHash for Header {
        fn phf_hash<H: Hasher>(&self, state: &mut H) {
            self.0.hash(state);
        }
    }

    impl PhfEq<Header> for UniCase<&str> {
        fn phf_eq(&self, other: &Header) -> bool {
            *self == other.0
        }
    }

    static HEADERS: Map<UniCase<&str>, u8> = phf_map! {
        UniCase::ascii("host") => 0, UniCase::ascii("Date") => 1, UniCase::unicode("Maße") => 2,
    };
    let get = |key: &str| HEADERS.get(&Header(UniCase::new(key.to_owned()))).copied();
    let found = ["HOST", "date", "masse", "MAßE", "hos"].map(get);
    assert_eq!(found, [Some(0), Some(1), Some(2), Some(2), None]);
}

#[test]
fn a_query_in_pieces_is_compared_with_one_computed_key() {
    const KEYS: [&[u8]; 4] = [&[b'x'; 256], &[b'x'; 257], &[b'x'; 512], &[b'x'; 5000]];
    static SET: Set<&[u8]> = phf_set! { b"a", b"b", b"\xff", KEYS[0], KEYS[1], KEYS[2], KEYS[3] };
    for len in [255, 256, 257, 258, 511, 512, 513, 4999, 5000, 5001] {
        let query = vec![b'x'; len];
        COMPARISONS.set(0);
        let found = SET.contains(&Buffer::InHalves(&query));
        assert_eq!(found, KEYS.contains(&&query[..]), "{len}");
        assert!(COMPARISONS.get() <= 1, "{len}");
    }
}

/// Format 2 source has only a lookup that takes a whole string, however long its keys are. A query
/// in pieces that is too long to join must therefore be compared with every key.
#[test]
fn format_2_source_scans_only_for_a_query_as_long_as_its_longest_keys() {
    static MAP: Map<&[u8], u8> = Map::<_, _> {
        entries: &[(b"", 0), (&[b'x'; 4096], 1), (&[b'x'; 5000], 2)],
        index: Map::<_, _>::__V2.text(|key| key.len() / 2500, false, 5000),
    };
    for (len, value, comparisons) in [(4096, Some(&1), 1), (5000, Some(&2), 4), (5001, None, 0)] {
        COMPARISONS.set(0);
        assert_eq!(MAP.get(&Buffer::InHalves(&vec![b'x'; len])), value);
        assert_eq!(COMPARISONS.get(), comparisons, "{len}");
    }
}

#[test]
fn a_table_is_small_whatever_it_holds() {
    assert!(size_of::<Map<&str, [u8; 100]>>() <= 64);
}

/// Under `cfg(clippy)`, generated source scans the entries in place of a lookup.
#[test]
fn a_scan_gives_the_answers_of_a_lookup() {
    macro_rules! scanned {
        ($($key:expr),*; $($call:tt)*) => {
            Set::__v2(const { &[$(($key, ())),*] }, Set::<_>::__V2.__v3_scan()$($call)*)
        };
    }
    let numbers: Set<u8> = scanned!(3, 9;);
    let pairs: Set<(u8, u8)> = scanned!((1, 2), (2, 1););
    let exact: Set<&str> = scanned!("Host", "Date";);
    let any_case: Set<&str> = scanned!("HOST", "DATE"; .__v3_ignore_ascii_case());
    let unicase: Set<UniCase<&str>> = scanned!(UniCase::ascii("a"), UniCase::unicode("Maße"););
    assert!(numbers.contains(&9) && !numbers.contains(&4));
    assert!(pairs.contains(&(2, 1)) && !pairs.contains(&(2, 2)));
    assert!(exact.contains("Date") && !exact.contains("date"));
    assert!(any_case.contains("date") && !any_case.contains_bytes(b"age"));
    assert!(exact.is_subset(&any_case) && !any_case.is_subset(&exact));
    assert!(unicase.contains(&UniCase::new("MASSE")) && !unicase.contains(&UniCase::new("b")));
}
