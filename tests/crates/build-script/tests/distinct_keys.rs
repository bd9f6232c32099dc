//! Distinct keys of the built-in kinds always build, however little they differ.

use phf_codegen::{BuildOptions, FmtConst, PackedSet, PhfHash, Set};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

fn assert_builds<K: PhfHash + Eq + FmtConst>(keys: impl Iterator<Item = K>, seed: u64) {
    let mut set = Set::from_iter(keys);
    let built = set.options(BuildOptions::new().seed(seed)).try_build();
    // Keys that the hash cannot tell apart would fail under every seed, not only under a few.
    assert!(built.unwrap().stats().first_level_tries < 64);
}

/// A random string of `len` letters, and each that differs from it in one of them.
fn one_byte_apart(len: usize, rng: &mut Xoshiro256PlusPlus) -> Vec<String> {
    let last = [b'a', b'm'][len % 2];
    let base = String::from_iter((0..len).map(|_| char::from(rng.random_range(b'a'..=last))));
    let changed = (0..len).map(|at| format!("{}z{}", &base[..at], &base[at + 1..]));
    changed.chain([base.clone()]).collect()
}

#[test]
fn keys_that_differ_in_one_byte_build() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for len in 0..=200 {
        let mut keys = one_byte_apart(len, &mut rng);
        // Short keys in the same set must not lead the builder to hash only part of the long ones.
        keys.extend(["https://example.com/about", "https://example.com/contact"].map(String::from));
        let (texts, seed) = (|| keys.iter().map(String::as_str), rng.random());
        assert_builds(texts(), seed);
        assert_builds(texts().map(str::as_bytes), seed);
        assert_builds(texts().map(UniCase::unicode), seed);
        assert_builds(texts().map(Ascii::new), seed);
        assert_builds(texts().map(UncasedStr::new), seed);
        assert_builds(
            texts().map(|key| (7_u8, UniCase::new(key), key.len())),
            seed,
        );
        assert_builds(texts().map(|key| Vec::from_iter(key.encode_utf16())), seed);
        let mut packed = PackedSet::from_iter(texts());
        assert_eq!(
            packed.ignore_ascii_case(true).build().stats().keys,
            keys.len()
        );
    }
}

#[test]
fn tuples_keep_their_boundaries() {
    let text = "a".repeat(200);
    let splits = || (0..=200).map(|at| text.split_at(at));
    assert_builds(splits(), 0);
    assert_builds(splits().map(|(a, b)| (UniCase::new(a), UniCase::new(b))), 0);
    assert_builds(
        splits().map(|(a, b)| [UncasedStr::new(a), UncasedStr::new(b)]),
        0,
    );
}

#[test]
fn integers_that_differ_in_one_bit_build() {
    assert_builds((0..128).map(|bit| 1_u128 << bit), 0);
    assert_builds((0..128).map(|bit| !(1_i128 << bit)), 0);
    assert_builds((0..64).map(|bit| (1_u64 << bit, 1_u64 << (63 - bit))), 0);
}

#[test]
fn a_wide_usize_is_marked_for_narrow_targets() {
    let source = |key: usize| Set::from_iter([(key, 'a')]).build().to_string();
    assert!(!source(0xffff).contains("pointer_bits"));
    assert!(source(0x1_0000).contains(".pointer_bits(32)"));
    assert!(source(usize::MAX).contains(&format!(".pointer_bits({})", usize::BITS)));
}
