//! The textbook form, recounted from its table as `docs/format.md` and `docs/design.md` describe it.

use phf_fks_codegen::files::{KeyFile, Options};

const PRIME: u128 = (1 << 61) - 1;

fn number(bytes: &[u8]) -> u128 {
    bytes.iter().rev().fold(0, |n, byte| n << 8 | *byte as u128)
}

fn file(keys: &[String], seed: u64) -> KeyFile {
    let mut options = Options::new();
    options.textbook(true).seed(seed).keys_only(true);
    options.parse("keys.txt", keys.join("\n")).unwrap()
}

/// Keys of many lengths, which differ in few bytes.
fn keys(count: usize) -> Vec<String> {
    Vec::from_iter((0..count).map(|i| format!("{}{i}", "k".repeat(i % 23 + 1))))
}

#[test]
fn both_conditions_hold() {
    for (count, seed) in [(1, 0), (2, 1), (3, 2), (40, 3), (1000, 4)] {
        let (keys, file) = (keys(count), file(&keys(count), seed));
        let table = file.table_bytes().unwrap();
        let point = number(&table[32..40]);
        let words = &table[128 + number(&table[72..80]) as usize..];
        let words = &words[..number(&table[80..88]) as usize];
        let (buckets, slots) = words[16..].split_at(24 * count);
        let pick = |function: &[u8], hash: u128, size: usize| {
            let (a, b) = (number(&function[..8]), number(&function[8..16]));
            assert!((1..PRIME).contains(&a) && b < PRIME);
            ((a * hash + b) % PRIME) as usize % size
        };
        let window =
            |bucket: usize| [16, 20].map(|at| number(&buckets[24 * bucket + at..][..4]) as usize);

        let mut sizes = vec![0; count];
        for (position, key) in keys.iter().enumerate() {
            let digits = key.as_bytes().chunks(7);
            let digits = digits.map(|digit| number(&Vec::from_iter(digit.iter().rev().copied())));
            let hash = digits.fold(key.len() as u128, |hash, digit| {
                (hash * point + digit) % PRIME
            });
            let bucket = pick(words, hash, count);
            sizes[bucket] += 1;
            let [start, size] = window(bucket);
            let slot = start + pick(&buckets[24 * bucket..], hash, size);
            assert_eq!(number(&slots[4 * slot..][..4]), position as u128);
        }
        let mut next = 0;
        for (bucket, size) in sizes.iter().enumerate() {
            assert_eq!(window(bucket), [next, size * size], "l² slots of its own");
            next += size * size;
        }
        assert!(next <= 4 * count);
        let stats = file.stats().unwrap();
        assert_eq!(
            (stats.buckets, stats.slots, slots.len() / 4),
            (count, next, next)
        );
    }
}

#[test]
fn the_means_are_as_proved() {
    const SEEDS: u64 = 400;
    let (keys, mut sums) = (keys(100), [0.0; 3]);
    for seed in 0..SEEDS {
        let stats = file(&keys, seed).stats().unwrap();
        // A lone key cannot collide, so only the other buckets' draws say anything.
        let crowded: usize = stats.bucket_sizes.iter().skip(2).sum();
        let draws = stats.second_level_tries as usize - stats.bucket_sizes[1];
        sums[0] += stats.sum_of_squares as f64;
        sums[1] += f64::from(stats.first_level_tries);
        sums[2] += draws as f64 / crowded as f64;
    }
    let [squares, first, second] = sums.map(|sum| sum / SEEDS as f64);
    assert!(
        (squares / 199.0 - 1.0).abs() < 0.02,
        "{squares} against 2n - 1"
    );
    assert!((1.0..2.0).contains(&first), "{first}");
    assert!((1.2..2.0).contains(&second), "{second}");
}

#[test]
fn a_seed_gives_the_same_draws_everywhere() {
    // The first output of xoshiro256++ from the SplitMix64 state of 0.
    let table = file(&keys(3), 0).table_bytes().unwrap();
    assert_eq!(number(&table[32..40]), 5_987_356_902_031_041_503 >> 3);
}
