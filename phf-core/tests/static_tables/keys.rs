//! Seeded key sets, aimed at the weak spots of the hash.

use std::collections::BTreeSet;

use phf_fks_core::__private::draw;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

pub type Key = Vec<u8>;

pub fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

pub fn numbered(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("key{i}")).collect()
}

/// Keys that differ from one base in one byte, by `flip`, at every length and place.
pub fn one_byte_apart(lengths: impl Iterator<Item = usize>, base: u8, flip: u8) -> Vec<Key> {
    let mut keys = Vec::new();
    for len in lengths {
        keys.push(vec![base; len]);
        for at in 0..len {
            keys.push(vec![base; len]);
            keys.last_mut().unwrap()[at] ^= flip;
        }
    }
    keys
}

/// Every sequence of `count` of these pieces, after a prefix and before a suffix.
fn sequences(pieces: &[Key], count: usize, prefix: usize, suffix: usize) -> Vec<Key> {
    let mut keys = vec![vec![b'<'; prefix]];
    for _ in 0..count {
        let longer = |key: &Key| {
            pieces
                .iter()
                .map(|p| [&key[..], p].concat())
                .collect::<Vec<_>>()
        };
        keys = keys.iter().flat_map(longer).collect();
    }
    keys.iter()
        .map(|key| [key, &vec![b'>'; suffix][..]].concat())
        .collect()
}

pub fn awkward_sets() -> Vec<Vec<Key>> {
    let mut sets = vec![vec![], vec![vec![]], vec![vec![0], vec![]]];
    for byte in [0, b'a', 0xff] {
        sets.push((0..=70).map(|len| vec![byte; len]).collect());
    }
    for flip in [1, 0x20, 0x80] {
        sets.push(one_byte_apart(0..=70, 0, flip));
    }
    for len in [3, 7, 8, 15, 16, 31, 32, 47, 48, 63, 64, 300] {
        sets.push(one_byte_apart(len..=len, b'x', 0x80));
    }
    for (size, prefix, suffix) in [(4, 0, 0), (8, 0, 0), (16, 8, 7), (16, 0, 0), (16, 32, 0)] {
        let pieces: Vec<Key> = [0, b'a', b'b', 0xff].map(|byte| vec![byte; size]).into();
        sets.extend((2..=3).map(|count| sequences(&pieces, count, prefix, suffix)));
    }
    // A word equal to a seed makes one factor of the product zero.
    let seeds = (0..3).flat_map(|attempt| draw(0, attempt));
    let constants: Vec<Key> = seeds.map(|word| word.to_le_bytes().to_vec()).collect();
    for (prefix, suffix) in [(0, 0), (0, 7), (8, 7), (64, 0)] {
        sets.extend((1..=3).map(|count| sequences(&constants, count, prefix, suffix)));
    }
    sets
}

/// For each kind of sample, sets whose keys all have different samples, and sets in which some
/// share one.
pub fn sampled_sets() -> Vec<Vec<Key>> {
    let sets = [
        "a bc def",
        "ab ac bcd",
        "a xaxxx xbxxx",
        "ab xxxaxxxx xxxbxxxx",
        "a b c xxaxxxxxxxxx xxbxxxxxxxxx",
        "ab cd ef xxaxxxxxxxxx xxbxxxxxxxxx",
    ];
    let keys = |set: &str| set.split(' ').map(Key::from).collect();
    sets.map(keys).into()
}

/// A set whose size, lengths and alphabet are all drawn from `seed`.
pub fn random_set(seed: u64) -> Vec<Key> {
    let mut rng = rng(seed);
    let alphabet: &[u8] =
        [&b"ab"[..], b"\0\x01", b"aAzZ@[`{\xc1\xe1", b"etaoinshr"][seed as usize % 4];
    let shortest = rng.random_range(0..70) * rng.random_range(0..2);
    let longest = shortest + (1 << rng.random_range(1..7));
    let count = rng.random_range(0..[8, 100, 400][seed as usize % 3]);
    let mut key = || -> Key {
        let letters = 0..rng.random_range(shortest..longest);
        letters
            .map(|_| alphabet[rng.random_range(0..alphabet.len())])
            .collect()
    };
    let mut keys = Vec::from_iter((0..count).map(|_| key()).collect::<BTreeSet<_>>());
    keys.shuffle(&mut rng);
    keys
}

/// The key, and strings close to it.
pub fn near(key: &[u8], rng: &mut Xoshiro256PlusPlus) -> Vec<Key> {
    let mut near = vec![key.to_vec(), [key, &[0]].concat(), key.to_ascii_uppercase()];
    if let Some((last, front)) = key.split_last() {
        near.extend([front.to_vec(), key[1..].to_vec(), [key, &[*last]].concat()]);
        for flip in [1, 0x20, 0x80] {
            near.push(key.to_vec());
            near.last_mut().unwrap()[rng.random_range(0..key.len())] ^= flip;
        }
    }
    near
}
