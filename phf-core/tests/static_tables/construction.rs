use std::collections::{HashMap, HashSet};

use phf_fks_core::__private::{TextPlan, draw};
use phf_fks_core::packed::Pack;
use phf_fks_core::{BuildError, BuildOptions, Method, PackedBuilder, PackedMap, Stats};

use crate::keys::{self, Key};
use crate::reference::{self, File};

fn build<K: Pack>(keys: &[K], options: BuildOptions) -> Result<(Vec<u8>, Stats), BuildError> {
    let mut builder: PackedBuilder<&K, u32> = keys.iter().zip(0..).collect();
    builder.options(options).build_with_stats()
}

fn fks() -> BuildOptions {
    BuildOptions::new().force_fks(true)
}

/// Recomputes the FKS conditions from the file's bytes, and checks `stats` against the result.
fn recount(file: &File, hashes: &[u64], stats: &Stats) {
    let n = hashes.len();
    assert_eq!(file.method, 0);
    let mut sizes = vec![0; file.buckets()];
    for (position, &hash) in hashes.iter().enumerate() {
        sizes[file.bucket(hash)] += 1;
        assert_eq!(file.value(file.slot(hash, 0)), position as u64);
    }
    for (bucket, size) in sizes.iter().enumerate() {
        assert!(file.window(bucket) <= 1.max(size * size));
    }
    let sum_of_squares: usize = sizes.iter().map(|size| size * size).sum();
    assert!(sum_of_squares <= 4 * n);
    assert_eq!(stats.sum_of_squares, sum_of_squares as u64);
    assert_eq!((stats.keys, stats.buckets), (n, sizes.len()));
    assert_eq!(stats.max_bucket, sizes.iter().copied().max().unwrap_or(0));
    for (size, count) in stats.bucket_sizes.iter().enumerate() {
        assert_eq!(*count, sizes.iter().filter(|l| **l == size).count());
    }
    assert!(stats.second_level_tries >= (sizes.len() - stats.bucket_sizes[0]) as u64);
    assert_eq!(file.seed, draw(0, stats.first_level_tries - 1));
}

/// Reads the table as docs/format.md specifies, and returns its method and `File::plan`.
fn check_strings(
    keys: &[Key],
    options: BuildOptions,
    compact: bool,
) -> (u8, (u8, bool, bool, bool)) {
    let mut builder: PackedBuilder<&Key, u32> = keys.iter().zip(0..).collect();
    let built = builder.options(options).compact(compact).build_with_stats();
    let (bytes, stats) = built.unwrap();
    let file = File::new(&bytes);
    let hashes: Vec<u64> = keys.iter().map(|key| file.hash_text(key)).collect();
    if file.method == 0 {
        recount(&file, &hashes, &stats);
    }
    assert_eq!(stats.bytes, bytes.len());
    assert_eq!(
        reference::number(&bytes[16..24]),
        reference::checksum(&bytes)
    );
    for ((key, hash), position) in keys.iter().zip(hashes).zip(0..) {
        let slot = file.slot(hash, 0);
        assert!(file.passes_filter(key) && file.holds(slot, key), "{key:?}");
        assert_eq!(file.value(slot), position);
    }
    (file.method, file.plan())
}

#[test]
fn strings_meet_the_specification_and_the_fks_conditions() {
    let sets = keys::awkward_sets().into_iter().chain(keys::sampled_sets());
    let (mut plans, mut cells) = (HashSet::new(), HashSet::new());
    for keys in sets.chain((0..100).map(keys::random_set)) {
        for (options, compact) in [(fks(), false), (BuildOptions::new(), false), (fks(), true)] {
            let (method, (sample, decides, pointing, narrow)) =
                check_strings(&keys, options, compact);
            plans.insert((method, sample, decides));
            cells.insert((pointing, narrow));
        }
    }
    // Each of the two methods has five plans: no sample, or either of two samples, used for a
    // filter or as the whole hash input.
    assert_eq!((plans.len(), cells.len()), (2 * 5, 4), "{plans:?}");
}

#[test]
fn every_small_size_builds() {
    // The larger counts include tables with two keys per bucket, which are the hardest to place.
    for count in (0..300).chain([1024, 4096, 32_768, 32_769, 65_536]) {
        let keys = Vec::from_iter(keys::numbered(count).into_iter().map(Key::from));
        check_strings(&keys, fks(), false);
        check_strings(&keys, fks(), true);
    }
}

#[test]
fn evenly_spaced_integers_meet_the_fks_conditions() {
    for step in [
        1,
        3,
        1000,
        1 << 12,
        1 << 32,
        (1 << 48) + 1,
        -1,
        1 << 64,
        1 << 100,
    ] {
        for count in [5, 1000, 40_000] {
            let keys: Vec<i128> = (0..count).map(|i| i * step).collect();
            let (bytes, stats) = build(&keys, fks()).unwrap();
            let file = File::new(&bytes);
            recount(
                &file,
                &Vec::from_iter(keys.iter().map(|k| file.hash_integer(*k))),
                &stats,
            );
            assert!(stats.first_level_tries <= 16, "step {step}: {stats:?}");
        }
    }
}

#[test]
fn a_first_level_that_is_too_crowded_is_drawn_again() {
    const COUNT: usize = 600;
    let bytes = build(&Vec::from_iter(0..COUNT as i128), fks()).unwrap().0;
    let mut first = File::new(&bytes);
    first.seed = draw(0, 0);
    // Under the first seed, 70 buckets get six keys: they could be placed, but Σ l² is 4.5n.
    let mut room = [vec![6; 70], vec![1; 180], vec![0; first.buckets() - 250]].concat();
    let fits = |key: &i128| {
        let room = &mut room[first.bucket(first.hash_integer(*key))];
        (*room > 0).then(|| *room -= 1).is_some()
    };
    let keys = Vec::from_iter((0..).filter(fits).take(COUNT));

    let (bytes, stats) = build(&keys, fks()).unwrap();
    let file = File::new(&bytes);
    let hashes = Vec::from_iter(keys.iter().map(|key| file.hash_integer(*key)));
    recount(&file, &hashes, &stats);
    assert!(stats.first_level_tries > 1);
}

#[test]
fn buckets_fill_as_theory_says() {
    let (_, stats) = build(&keys::numbered(70_000), fks()).unwrap();
    let load = 70_000.0 / stats.buckets as f64;
    let mut expected = stats.buckets as f64 / load.exp();
    for size in 0..4 {
        let ratio = stats.bucket_sizes[size] as f64 / expected;
        assert!((0.9..1.1).contains(&ratio), "size {size}: {ratio}");
        expected *= load / (size + 1) as f64;
    }
    assert!(stats.second_level_tries < 70_000);
}

#[test]
fn shortcuts_serve_tiny_and_dense_sets() {
    let cases: [(Vec<i64>, Method); 7] = [
        ((-500..500).rev().collect(), Method::Direct),
        ((0..40_000).map(|i| 7 + (i << 12)).collect(), Method::Direct),
        ((0..3000).filter(|i| i % 3 == 0).collect(), Method::Direct),
        (vec![i64::MAX, i64::MIN], Method::Direct),
        ((0..181).map(|i| i * i).collect(), Method::SingleLevel),
        ((0..182).map(|i| i * i).collect(), Method::TwoLevel),
        ((0..40_000).map(|i| 3 * i).collect(), Method::TwoLevel),
    ];
    for (keys, method) in cases {
        let (bytes, stats) = build(&keys, BuildOptions::new()).unwrap();
        let (_, forced) = build(&keys, fks()).unwrap();
        assert_eq!((stats.method, forced.method), (method, Method::TwoLevel));
        assert_eq!(stats.bucket_sizes, forced.bucket_sizes);

        let (file, map) = (
            File::new(&bytes),
            PackedMap::<u32, i64>::from_bytes(&bytes).unwrap(),
        );
        let oracle: HashMap<i64, u32> = keys.iter().copied().zip(0..).collect();
        for &key in &keys {
            let slot = file.slot(file.hash_integer(key.into()), key.into());
            assert_eq!(file.cell(slot)[..8], key.to_le_bytes());
            for query in [0, 1, -1, 1 << 32, i64::MIN].map(|by| key.wrapping_add(by)) {
                assert_eq!(map.get(&query), oracle.get(&query).copied());
            }
        }
    }
}

#[test]
fn the_bytes_depend_on_the_seed_and_not_on_threads() {
    let keys = keys::numbered(70_000);
    let bytes = |options| build(&keys, options).unwrap().0;
    let one = bytes(BuildOptions::new().threads(1));
    assert!(one == bytes(BuildOptions::new().threads(3)));
    assert!(one[128..] != bytes(BuildOptions::new().seed(1))[128..]);
}

#[test]
fn the_first_duplicate_is_named_with_its_original() {
    let duplicate = |first, second| Err(BuildError::Duplicate { first, second });
    for count in [1, 2, 3, 50, 1000, 70_000] {
        let mut keys = keys::numbered(count);
        keys.push(keys[count / 2].clone());
        keys.extend(keys::numbered(count));
        assert_eq!(build(&keys, fks()), duplicate(count / 2, count));
    }
    assert_eq!(build(&vec![7_u8; 100_000], fks()), duplicate(0, 1));

    let mut caseless = PackedBuilder::from_iter([("Host", 1), ("Via", 2), ("HOST", 3)]);
    assert!(caseless.build().is_ok());
    assert_eq!(
        caseless.ignore_ascii_case(true).build_with_stats(),
        duplicate(0, 2)
    );
}

#[test]
fn no_pair_of_keys_collides_under_every_seed() {
    let keys: HashSet<Key> = keys::awkward_sets().into_iter().flatten().collect();
    // A pair that collides under every seed also collides under this one.
    let hash = |key: &Key| TextPlan::ANY.hash_whole(draw(99, 0), key);
    assert_eq!(
        HashSet::<u64>::from_iter(keys.iter().map(hash)).len(),
        keys.len()
    );
}
