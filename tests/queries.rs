//! Queries of types of one's own, which a table knows only by their calls on a hasher.
//!
//! They have a crate to themselves, since a second `PhfEq` on a key type changes type inference.

#![cfg(all(feature = "macros", feature = "unicase"))]

extern crate phf_fks as phf;

use std::hash::{Hash, Hasher};

use phf::{Map, PhfEq, PhfHash, Set, phf_map, phf_set};
use unicase::UniCase;

/// Bytes, and how to feed them.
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
fn a_table_is_small_whatever_it_holds() {
    assert!(size_of::<Map<&str, [u8; 100]>>() <= 64);
}
