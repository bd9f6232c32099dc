//! `get_many` beside a loop of `get`, on tables far larger than the caches.

use phf_fks::{FrozenMap, PackedBuilder, PackedMap};

use crate::keys::{self, Strings};
use crate::memory::{Cost, measure};
use crate::{at_least, start_table};

const QUERIES: usize = 1_000_000;
const MISS: u32 = u32::MAX;

pub fn run(count: usize, passes: u32) {
    start_table(
        &format!("Batches on {count} keys: {QUERIES} random queries, summed, best of {passes}"),
        &["table", "`get`, ns", "`get_many`, ns", "times as fast"],
    );
    let workloads = [("all hits", count), ("half", 2 * count)].map(|(name, range)| {
        let mut rng = fastrand::Rng::with_seed(0);
        let numbers = (0..QUERIES).map(|_| rng.usize(..range)).collect();
        Workload {
            name,
            numbers,
            count,
            passes,
        }
    });
    on_strings(count, &workloads);
    on_integers(count, &workloads);
}

fn on_strings(count: usize, workloads: &[Workload]) {
    let strings = Strings::new(0..count);
    let frozen: FrozenMap<&str, u32> = strings.list().into_iter().zip(0..).collect();
    let bytes = PackedBuilder::from_iter(strings.list().into_iter().zip(0u32..))
        .build()
        .expect("distinct keys");
    let packed = PackedMap::<u32>::from_bytes(&bytes).expect("a valid file");
    for workload in workloads {
        let copies = Strings::new(workload.numbers.iter().copied());
        let queries = copies.list();
        workload.race(
            "`PackedMap`, strings",
            || sum(queries.iter().map(|key| packed.get(key))),
            || sum(packed.get_many(queries.iter().copied())),
        );
        workload.race(
            "`FrozenMap`, strings",
            || sum_borrowed(queries.iter().map(|key| frozen.get(key))),
            || sum_borrowed(frozen.get_many(&queries)),
        );
    }
}

fn on_integers(count: usize, workloads: &[Workload]) {
    let entries = || (0..count).map(keys::integer).zip(0u32..);
    let frozen = FrozenMap::from_iter(entries());
    let bytes = PackedBuilder::from_iter(entries())
        .build()
        .expect("distinct keys");
    let packed = PackedMap::<u32, u64>::from_bytes(&bytes).expect("a valid file");
    for workload in workloads {
        let queries: Vec<u64> = workload
            .numbers
            .iter()
            .copied()
            .map(keys::integer)
            .collect();
        workload.race(
            "`PackedMap`, integers",
            || sum(queries.iter().map(|key| packed.get(key))),
            || sum(packed.get_many(&queries)),
        );
        workload.race(
            "`FrozenMap`, integers",
            || sum_borrowed(queries.iter().map(|key| frozen.get(key))),
            || sum_borrowed(frozen.get_many(&queries)),
        );
    }
}

fn sum(answers: impl Iterator<Item = Option<u32>>) -> u64 {
    answers
        .map(|answer| u64::from(answer.unwrap_or(MISS)))
        .sum()
}

fn sum_borrowed<'a>(answers: impl Iterator<Item = Option<&'a u32>>) -> u64 {
    answers
        .map(|answer| u64::from(*answer.unwrap_or(&MISS)))
        .sum()
}

struct Workload {
    name: &'static str,
    /// The number from which each query is made. A number below `count` gives a key, and is its
    /// value.
    numbers: Vec<usize>,
    count: usize,
    passes: u32,
}

impl Workload {
    fn race(&self, table: &str, get: impl Fn() -> u64, get_many: impl Fn() -> u64) {
        let expected = sum(self
            .numbers
            .iter()
            .map(|&n| (n < self.count).then_some(n as u32)));
        let mut best = [Cost::UNMEASURED; 2];
        for _ in 0..self.passes {
            for (best, (total, cost)) in best.iter_mut().zip([measure(&get), measure(&get_many)]) {
                assert_eq!(total, expected, "{table} gives wrong answers");
                best.merge(cost);
            }
        }
        let [single, batched] = best.map(|cost| cost.nanos_each(QUERIES));
        println!(
            "| {table}, {} | {single:.1} | {batched:.1} | {} |",
            self.name,
            at_least(2.0, single / batched)
        );
    }
}
