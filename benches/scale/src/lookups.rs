//! Our tables that are made or opened at run time, beside PtrHash and hashbrown.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

use phf_fks::packed::{Pack, PackedKey};
use phf_fks::{FrozenMap, PackedBuilder, PackedMap};
use ptr_hash::hash::{FastIntHash, KeyHasher};
use ptr_hash::{FastPtrHash, PtrHashParams};

use crate::keys::{self, Strings};
use crate::memory::{Cost, measure};
use crate::start_table;

const QUERIES: usize = 1 << 20;
const MISS: u32 = u32::MAX;

const TABLES: [&str; 4] = ["`FrozenMap`", "from bytes", "PtrHash", "hashbrown"];

pub fn run(counts: &[usize], passes: u32) {
    let mut columns = vec!["keys and queries"];
    columns.extend(TABLES);
    columns.extend(["`FrozenMap` beside PtrHash", "from bytes beside hashbrown"]);
    let title = format!("Lookups: ns for each of {QUERIES} random queries, best of {passes}");
    start_table(&title, &columns);
    for &count in counts {
        let mut rng = fastrand::Rng::with_seed(0);
        // A number below `count` gives a key, and is its value.
        let numbers = [0..count, count..2 * count]
            .map(|range| Vec::from_iter((0..QUERIES).map(|_| rng.usize(range.clone()))));
        let race = |kind| Race {
            name: format!("{count} {kind}"),
            numbers: &numbers,
            passes,
        };

        let keys = Vec::from_iter((0..count).map(keys::integer));
        let queries =
            (numbers.each_ref()).map(|it| it.iter().copied().map(keys::integer).collect());
        let (bytes, cost) = file(&keys, passes);
        let packed = PackedMap::<u32, u64>::from_bytes(&bytes).expect("a valid file");
        race("integers").run::<_, FastIntHash>(&keys, &queries, (&packed, cost));

        let texts = Strings::new(0..count);
        let copies = (numbers.each_ref()).map(|it| Strings::new(it.iter().copied()));
        let (keys, queries) = (texts.list(), copies.each_ref().map(Strings::list));
        let (bytes, cost) = file(&keys, passes);
        let packed = PackedMap::<u32>::from_bytes(&bytes).expect("a valid file");
        race("strings").run::<_, Foldhash>(&keys, &queries, (&packed, cost));
    }
}

/// The result of `build`, and the best of its costs.
fn built<T>(passes: u32, build: impl Fn() -> T) -> (T, Cost) {
    let mut best = Cost::UNMEASURED;
    for _ in 1..passes {
        best.merge(measure(&build).1);
    }
    let (table, cost) = measure(&build);
    best.merge(cost);
    (table, best)
}

/// A table file. Its `kept_bytes` are those of the index alone.
fn file<K: Pack + Copy>(keys: &[K], passes: u32) -> (Vec<u8>, Cost) {
    let builder = || PackedBuilder::from_iter(keys.iter().copied().zip(0u32..));
    let build = || builder().build_with_stats().expect("distinct keys");
    let ((bytes, stats), mut cost) = built(passes, build);
    cost.kept_bytes = 4 * stats.buckets;
    (bytes, cost)
}

/// hashbrown's hash, for PtrHash's strings. Its own default needs AES instructions, which the default
/// target lacks.
#[derive(Clone)]
struct Foldhash;

impl<K: Hash> KeyHasher<K> for Foldhash {
    type H = u64;

    #[inline]
    fn hash(key: &K, seed: u64) -> u64 {
        foldhash::fast::FixedState::with_seed(seed).hash_one(key)
    }
}

/// PtrHash's quickest form, which is not minimal, with an array of entries. A spare slot holds a copy of
/// the first entry.
struct PtrMap<K: Hash + Send + Sync, H: KeyHasher<K>> {
    function: FastPtrHash<H, K>,
    entries: Vec<(K, u32)>,
}

impl<K: Copy + Eq + Hash + Send + Sync, H: KeyHasher<K>> PtrMap<K, H> {
    fn new(keys: &[K]) -> Self {
        let function = FastPtrHash::<H, K>::new(keys, PtrHashParams::default());
        let mut entries = vec![(keys[0], 0); function.max_index()];
        for (&key, value) in keys.iter().zip(0..) {
            entries[function.index(&key)] = (key, value);
        }
        Self { function, entries }
    }

    #[inline]
    fn get(&self, key: K) -> Option<u32> {
        let (stored, value) = self.entries[self.function.index(&key)];
        (stored == key).then_some(value)
    }
}

struct Race<'a> {
    name: String,
    /// The numbers from which the hits were made, and the misses.
    numbers: &'a [Vec<usize>; 2],
    passes: u32,
}

impl Race<'_> {
    /// `queries` are the hits and the misses. The last argument is the opened file, and what it cost.
    fn run<'a, K: PackedKey<'a> + Borrow<K::Query> + Eq + Hash + Send + Sync, H: KeyHasher<K>>(
        &self,
        keys: &[K],
        queries: &[Vec<K>; 2],
        (packed, file_cost): (&PackedMap<'a, u32, K>, Cost),
    ) {
        let entries = || keys.iter().copied().zip(0u32..);
        let (frozen, frozen_cost) = built(self.passes, || FrozenMap::from_iter(entries()));
        let (ptr, ptr_cost) = built(self.passes, || PtrMap::<K, H>::new(keys));
        let (swiss, swiss_cost) = built(self.passes, || {
            hashbrown::HashMap::<_, _>::from_iter(entries())
        });

        for (workload, (queries, numbers)) in ["hits", "misses"]
            .iter()
            .zip(queries.iter().zip(self.numbers))
        {
            // Each caller has closures of its own, so that every lookup has one call site, and is inlined.
            macro_rules! runs {
                ($caller:ident) => {
                    (
                        $caller(numbers, |number| {
                            (number < keys.len()).then_some(number as u32)
                        }),
                        [
                            &(|| $caller(queries, |key| frozen.get::<K>(&key).copied()))
                                as &dyn Fn() -> u64,
                            &|| $caller(queries, |key| packed.get(key.borrow())),
                            &|| $caller(queries, |key| ptr.get(key)),
                            &|| $caller(queries, |key| swiss.get::<K>(&key).copied()),
                        ],
                    )
                };
            }
            for (caller, (expected, runs)) in [("loop", runs!(sum)), ("chain", runs!(chain))] {
                let mut best = [Cost::UNMEASURED; 4];
                for _ in 0..self.passes {
                    for ((best, run), table) in best.iter_mut().zip(runs).zip(TABLES) {
                        let (total, cost) = measure(run);
                        assert_eq!(total, expected, "{table} gives wrong answers");
                        best.merge(cost);
                    }
                }
                let nanos = best.map(|cost| cost.nanos_each(QUERIES));
                self.print(&format!("{workload}, {caller}"), nanos);
            }
        }

        let costs = [frozen_cost, file_cost, ptr_cost, swiss_cost];
        self.print(
            "ns a key to build",
            costs.map(|cost| cost.nanos_each(keys.len())),
        );
        let entries = keys.len() * size_of::<(K, u32)>();
        let function = ptr_cost.kept_bytes - size_of_val(&ptr.entries[..]);
        // hashbrown's index is a control byte for each of its slots.
        let controls = swiss_cost.kept_bytes / (size_of::<(K, u32)>() + 1);
        let bytes = [
            frozen_cost.kept_bytes - entries,
            file_cost.kept_bytes,
            function,
            controls,
        ];
        let bits = bytes.map(|bytes| format!("{:.1}", 8.0 * bytes as f64 / keys.len() as f64));
        println!(
            "| {}: bits a key of index | {} | | |",
            self.name,
            bits.join(" | ")
        );
    }

    fn print(&self, row: &str, [frozen, file, ptr, swiss]: [f64; 4]) {
        println!(
            "| {}: {row} | {frozen:.1} | {file:.1} | {ptr:.1} | {swiss:.1} | {:.2}× | {:.2}× |",
            self.name,
            ptr / frozen,
            swiss / file
        );
    }
}

#[inline(never)]
fn sum<Q: Copy>(queries: &[Q], get: impl Fn(Q) -> Option<u32>) -> u64 {
    let answers = queries.iter().map(|&query| get(query).unwrap_or(MISS));
    answers.map(u64::from).sum()
}

/// As [`sum`], but each answer helps to pick the next query, so that the lookups cannot overlap.
#[inline(never)]
fn chain<Q: Copy>(queries: &[Q], get: impl Fn(Q) -> Option<u32>) -> u64 {
    let (mut total, mut last) = (0, 0);
    for at in 0..queries.len() {
        last = get(queries[at ^ (last as usize & 1)]).unwrap_or(MISS);
        total += u64::from(last);
    }
    total
}
