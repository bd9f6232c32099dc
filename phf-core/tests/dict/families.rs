//! The hash functions.

use std::collections::HashSet;
use std::hash::BuildHasher;

use phf_fks_core::dict::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// The slot that each key gets in a real table.
fn slots(family: impl HashFamily, size: usize, keys: &[u64]) -> Vec<usize> {
    let mut map = ChainedMap::with_slots_and_hasher(size, family);
    map.set_max_load_factor(1000.0).unwrap();
    map.extend(keys.iter().map(|&key| (key, ())));
    assert_eq!(map.slot_count(), size);
    keys.iter().map(|key| map.slot_of(key).unwrap()).collect()
}

#[test]
fn the_polynomial_prehash_is_javas() {
    let java = Polynomial::default();
    assert_eq!(java.hash_one("Anna"), 2_045_632);
    assert_eq!(java.hash_one(String::from("Jacqueline")), 507_919_049);
    assert_eq!(java.hash_one(""), 0);
    assert_eq!(Polynomial::new(256).hash_one("ab"), 0x6162);
    let integers = [
        java.hash_one(255_u8),
        java.hash_one(255_u16),
        java.hash_one(255_i32),
        java.hash_one(255_u128),
    ];
    assert_eq!(integers, [255; 4]);
    assert_eq!(java.hash_one(u64::MAX), u64::MAX);

    let mut map = ChainedMap::with_slots_and_hasher(101, Division::new());
    map.insert("Anna", ());
    assert_eq!(map.slot_of("Anna"), Some(2_045_632 % 101));
}

#[test]
fn carter_wegman_meets_its_bound_for_every_pair_of_keys() {
    const P: u32 = 23;
    let keys: Vec<u64> = (0..P.into()).collect();
    for size in [2, 3, 6, 7, 8, 16] {
        let members = (1..P).flat_map(|a| (0..P).map(move |b| CarterWegman::with_prime(a, b, P)));
        let tables: Vec<_> = members
            .map(|member| slots(member.unwrap(), size, &keys))
            .collect();
        assert_eq!(tables.len(), 22 * 23);
        for x in 0..keys.len() {
            for y in 0..x {
                let collisions = tables.iter().filter(|slots| slots[x] == slots[y]).count();
                assert!(
                    collisions * size <= tables.len(),
                    "{x} and {y} in {size} slots"
                );
            }
        }
    }
    assert_eq!(
        slots(CarterWegman::with_prime(3, 4, 17).unwrap(), 6, &[8]),
        [5]
    );
}

#[test]
fn carter_wegman_does_not_overflow() {
    const P: u128 = CarterWegman::PRIME;
    let by_doubling = |a: u128, b: u128, x: u64| {
        let product = (0..64)
            .rev()
            .fold(0, |sum, bit| (2 * sum + a * u128::from(x >> bit & 1)) % P);
        (product + b) % P
    };
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let random = (0..1000).map(|_| (rng.random_range(1..P), rng.random_range(0..P), rng.random()));
    for (a, b, x) in random.chain([(P - 1, P - 1, u64::MAX), (1, P - 1, 1), (P - 1, 0, 0)]) {
        let (member, expected) = (CarterWegman::new(a, b).unwrap(), by_doubling(a, b, x));
        assert_eq!(member.residue(x), expected);
        assert_eq!(slots(member, 64, &[x]), [(expected % 64) as usize]);
    }
}

#[test]
fn multiply_shift_takes_the_top_bits() {
    let golden = slots(MultiplyShift::golden_ratio(), 1024, &[1, 2, 3, 123_456]);
    // ⌊1024 · frac(k/φ)⌋
    assert_eq!(golden, [632, 241, 874, 4]);
    let (a, keys) = (0xdead_beef_0bad_f00d_u64, [0, 1, 1 << 63, u64::MAX]);
    let expected = keys.map(|key| (a.wrapping_mul(key) >> 58) as usize);
    assert_eq!(slots(MultiplyShift::new(a).unwrap(), 64, &keys), expected);
}

#[test]
fn seeds_and_prehashes_change_the_function() {
    fn check<F: HashFamily>(member: fn(u64) -> F) {
        let hashes: HashSet<u64> = (0..50).map(|seed| member(seed).hash_key("Aa")).collect();
        assert_eq!(hashes.len(), 50);
        assert_eq!(member(1).hash_key("Aa"), member(1).hash_key("Aa"));
    }
    check(DefaultHashBuilder::with_seed);
    check(MultiplyShift::from_seed);
    check(CarterWegman::from_seed);
    // Any random generator works, even behind `dyn`.
    fn rng(seed: u64) -> Box<dyn rand::Rng> {
        Box::new(rand::rngs::Xoshiro128PlusPlus::seed_from_u64(seed))
    }
    check(|seed| DefaultHashBuilder::from_rng(&mut *rng(seed)));
    check(|seed| MultiplyShift::from_rng(&mut *rng(seed)));
    check(|seed| CarterWegman::from_rng(&mut *rng(seed)));
    check(|seed| Division::new().with_prehash(DefaultHashBuilder::with_seed(seed)));
    check(|seed| MultiplyShift::default().with_prehash(DefaultHashBuilder::with_seed(seed)));
    check(|seed| CarterWegman::from_seed(0).with_prehash(DefaultHashBuilder::with_seed(seed)));
}

#[test]
fn each_map_has_its_own_seed() {
    let hash = |_| LinearMap::<u8, u8>::new().hasher().hash_one(0);
    assert_eq!((0..100).map(hash).collect::<HashSet<_>>().len(), 100);
}

#[test]
fn the_default_hash_spreads_regular_keys_under_every_seed_tried() {
    fn mean_probes<K: std::hash::Hash + Eq>(seed: u64, key: impl Fn(u64) -> K) -> f64 {
        let mut map: LinearMap<K, ()> = crate::seeded(seed);
        map.extend((0..1024).map(|n| (key(n), ())));
        map.keys().map(|key| map.probes(key)).sum::<usize>() as f64 / 1024.0
    }
    for seed in 0..60 {
        let numbers = [0, 12, 32, 54].map(|shift| mean_probes(seed, |n| n << shift));
        let text = mean_probes(seed, |n| format!("a long shared prefix/{n}"));
        // The theory gives 1.5.
        assert!(
            text < 1.9 && numbers.iter().all(|&mean| mean < 1.9),
            "{seed}: {numbers:?} {text}"
        );
    }
}

#[test]
fn bad_parameters_are_named() {
    let errors = [
        MultiplyShift::new(6).unwrap_err(),
        CarterWegman::with_prime(1, 0, 25).unwrap_err(),
        CarterWegman::with_prime(0, 0, 7).unwrap_err(),
        CarterWegman::with_prime(1, 7, 7).unwrap_err(),
    ];
    let expected = [
        "the multiplier is 6, but must be odd",
        "the modulus is 25, but must be prime",
        "the coefficient a is 0, but must be from 1 to 6",
        "the coefficient b is 7, but must be from 0 to 6",
    ];
    assert_eq!(errors.map(|error| error.to_string()), expected);
}

#[test]
fn open_addressing_takes_exact_remainders() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for size in [2, 3, 7, 64, 1000, 65_537] {
        let mut map = LinearMap::with_slots_and_hasher(size as usize, Division::new());
        let top = i64::MAX as u64;
        let edges = [
            0,
            size - 1,
            size,
            top / size * size - 1,
            top / size * size,
            top,
        ];
        for key in (0..500).map(|_| rng.random_range(0..top)).chain(edges) {
            map.insert(key, ());
            assert_eq!(map.slot_of(&key), Some((key % size) as usize));
            map.remove(&key);
        }
    }
}
