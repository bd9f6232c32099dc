//! No bytes make a packed table panic, and the checksum lets no damage through.
//!
//! Random bytes would rarely pass the header, so an input describes a real table and damage to
//! it: a byte for the types, a byte of options, the number of changes, three bytes for each change,
//! and then the keys between 0xff bytes. The input itself is opened as a table too.

#![no_main]

use std::borrow::Borrow;
use std::collections::BTreeSet;

use libfuzzer_sys::fuzz_target;
use phf_fks_core::packed::{PackedKey, PackedValue};
use phf_fks_core::{BuildOptions, PackedBuilder, PackedMap};

/// Tables of format 1. The builder no longer writes that format, so these fixtures are damaged
/// instead.
const VERSION_1: [&[u8]; 4] = [
    include_bytes!("../../tests/format_v1/fixtures/numbers.phf"),
    include_bytes!("../../tests/format_v1/fixtures/set.phf"),
    include_bytes!("../../tests/format_v1/fixtures/strings.phf"),
    include_bytes!("../../tests/format_v1/fixtures/summed.phf"),
];

fuzz_target!(|input: &[u8]| {
    let &[types, flags, changes, ref rest @ ..] = input else {
        return;
    };
    let Some((changes, keys)) = rest.split_at_checked(3 * usize::from(changes % 16)) else {
        return;
    };
    let pieces: Vec<&[u8]> = keys.split(|&byte| byte == 0xff).collect();

    // `$key` and `$value` turn a piece of the input into those types.
    macro_rules! run {
        ($K:ty = $key:expr, $V:ty = $value:expr) => {{
            let keys: BTreeSet<$K> = pieces.iter().map(|piece| $key(piece)).collect();
            let entries = keys.iter().zip(pieces.iter().map(|piece| $value(piece)));
            let entries: Vec<($K, $V)> = entries.map(|(key, value)| (*key, value)).collect();
            let options = BuildOptions::new().force_fks(flags & 1 != 0);
            let built = PackedBuilder::from_iter(entries.iter().copied())
                .options(options.seed((flags >> 2).into()))
                .ignore_ascii_case(flags & 2 != 0)
                .compact(types & 8 != 0)
                .build();
            // Keys that differ only in case may be duplicates.
            let Ok(whole) = built else {
                return assert!(flags & 2 != 0);
            };
            let map = PackedMap::<$V, $K>::from_bytes(&whole).unwrap();
            assert!(map.entries().eq(entries.iter().copied()));

            let damaged = damage(&whole, changes);
            let verified = PackedMap::<$V, $K>::from_bytes(&damaged);
            assert_eq!(verified.is_ok(), damaged == whole);
            let old = damage(VERSION_1[usize::from(types >> 6)], changes);
            for bytes in [&damaged, input, &old] {
                if let Ok(map) = PackedMap::<$V, $K>::from_bytes_unverified(bytes) {
                    exercise(&map, keys.iter().copied());
                }
            }
        }};
    }
    match types % 8 {
        0 => run!(&str = text, u32 = |piece| number(piece) as u32),
        1 => run!(&str = text, &str = text),
        2 => run!(&[u8] = bytes, &[u8] = bytes),
        3 => run!(&[u8] = bytes, () = |_| ()),
        4 => run!(u8 = |piece| number(piece) as u8, char = letter),
        5 => run!(char = letter, bool = |piece| number(piece) % 2 == 1),
        6 => run!(isize = |piece| number(piece) as isize, &str = text),
        _ => run!(u128 = number, i16 = |piece| number(piece) as i16),
    }
});

fn bytes(piece: &[u8]) -> &[u8] {
    piece
}

fn text(piece: &[u8]) -> &str {
    piece.utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

fn letter(piece: &[u8]) -> char {
    text(piece).chars().next().unwrap_or_default()
}

fn number(piece: &[u8]) -> u128 {
    piece.iter().fold(0, |n, &byte| n << 8 | u128::from(byte))
}

/// Each change is a position and a new byte. The highest positions cut the table short instead.
fn damage(whole: &[u8], changes: &[u8]) -> Vec<u8> {
    let mut bytes = whole.to_vec();
    for change in changes.chunks_exact(3) {
        let at = usize::from(u16::from_le_bytes([change[0], change[1]])) % whole.len();
        match bytes.get_mut(at) {
            Some(byte) if change[1] < 0xff => *byte = change[2],
            _ => bytes.truncate(at),
        }
    }
    bytes
}

/// Makes every kind of call. Answers may be wrong, but `get_many` must agree with `get`.
fn exercise<'a, K, V>(map: &PackedMap<'a, V, K>, keys: impl Iterator<Item = K>)
where
    K: PackedKey<'a> + Borrow<K::Query>,
    V: PackedValue<'a> + PartialEq,
{
    let keys: Vec<K> = keys.chain(map.keys()).collect();
    let singly = keys.iter().map(|key| map.get(key.borrow()));
    assert!(map.get_many(&keys).eq(singly));
    for key in &keys {
        assert!(map.contains_key(key.borrow()) || map.get(key.borrow()).is_none());
    }
    assert!(map.entries().count().max(map.values().count()) <= map.len());
}
