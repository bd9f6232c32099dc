//! The time and memory that it takes to construct a table.

use phf_fks::__private::KeyForm;
use phf_fks::{BuildOptions, FrozenMap, PackedBuilder, PackedMap};
use phf_fks_codegen::__private::{IndexKeys, construct_only};

use crate::keys::{self, Strings};
use crate::memory::{Cost, measure};
use crate::{at_least, start_table, verdict};

/// A way to construct a table of strings, each with its position as its value.
struct Builder {
    name: &'static str,
    build: fn(&[&str]) -> Cost,
    /// The bytes of the one copy of keys and values that the result holds.
    payload: fn(&[&str]) -> usize,
}

/// Builds only the hash function and the order of the keys, which is all that the peers' generators
/// give.
const ALONE: Builder = Builder {
    name: "construction alone",
    build: |keys| measure(|| construct_only(keys, BuildOptions::new()).expect("distinct keys")).1,
    payload: |_| 0,
};
const INDEX: Builder = Builder {
    name: "`Map`'s index",
    build: |keys| {
        let index = || IndexKeys::new(keys, KeyForm::Text).build(false, BuildOptions::new());
        measure(|| index().expect("distinct keys")).1
    },
    payload: |_| 0,
};
const ONE_THREAD: Builder = Builder {
    name: "construction alone, one thread",
    build: |keys| {
        measure(|| construct_only(keys, BuildOptions::new().threads(1)).expect("distinct keys")).1
    },
    payload: |_| 0,
};
const PACKED: Builder = Builder {
    name: "`PackedBuilder`, the whole file",
    build: |keys| {
        let entries = || keys.iter().copied().zip(0u32..);
        let (bytes, cost) = measure(|| {
            PackedBuilder::from_iter(entries())
                .build()
                .expect("distinct keys")
        });
        let map = PackedMap::<u32>::from_bytes(&bytes).expect("a valid file");
        assert!(entries().all(|(key, value)| map.get(key) == Some(value)));
        cost
    },
    payload: |keys| keys.iter().map(|key| key.len() + size_of::<u32>()).sum(),
};
const FROZEN: Builder = Builder {
    name: "`FrozenMap`",
    build: |keys| {
        let entries = || keys.iter().copied().zip(0u32..);
        let (map, cost) = measure(|| FrozenMap::from_iter(entries()));
        assert!(entries().all(|(key, value)| map.get(key) == Some(&value)));
        cost
    },
    payload: |keys| keys.len() * size_of::<(&str, u32)>(),
};
const PHF: Builder = Builder {
    name: "phf_generator",
    build: |keys| measure(|| phf_generator::generate_hash(keys)).1,
    payload: |_| 0,
};
const QUICKPHF: Builder = Builder {
    name: "quickphf_codegen",
    build: |keys| measure(|| quickphf_codegen::phf::generate_phf(keys)).1,
    payload: |_| 0,
};

/// Runs the jobs in turn, `passes` times over.
fn interleave<const N: usize>(jobs: [(&Builder, &[&str]); N], passes: u32) -> [Cost; N] {
    let mut costs = [Cost::UNMEASURED; N];
    for _ in 0..passes {
        for (cost, (builder, keys)) in costs.iter_mut().zip(jobs) {
            cost.merge((builder.build)(keys));
        }
    }
    costs
}

pub fn beside_peers(count: usize, passes: u32) {
    let strings = Strings::new(0..count);
    let keys = strings.list();
    let builders = [
        &ALONE,
        &ONE_THREAD,
        &INDEX,
        &PACKED,
        &FROZEN,
        &PHF,
        &QUICKPHF,
    ];
    let costs = interleave(builders.map(|builder| (builder, &keys[..])), passes);
    let [.., phf, quickphf] = costs;
    start_table(
        &format!("Construction of {count} strings, best of {passes}"),
        &[
            "builder",
            "ns a key",
            "times as fast as phf_generator",
            "as quickphf_codegen",
        ],
    );
    for (builder, cost) in builders.into_iter().zip(costs) {
        let [over_phf, over_quickphf] = [(phf, 20.0), (quickphf, 3.0)].map(|(peer, goal)| {
            let ratio = peer.seconds / cost.seconds;
            if builder.name == ALONE.name {
                at_least(goal, ratio)
            } else {
                format!("{ratio:.2}×")
            }
        });
        println!(
            "| {} | {:.1} | {over_phf} | {over_quickphf} |",
            builder.name,
            cost.nanos_each(count)
        );
    }
}

pub fn growth(few: usize, many: usize, passes: u32) {
    const TIME_GOAL: f64 = 1.3;
    const MEMORY_GOAL: f64 = 64.0;
    let strings = Strings::new(0..many);
    let keys = strings.list();
    start_table(
        &format!("{many} strings beside {few}, best of {passes}"),
        &[
            "builder",
            "ns a key, fewer",
            "ns a key, more",
            "ratio",
            "peak heap, bytes a key",
            "beyond keys and values",
        ],
    );
    for builder in [&ALONE, &INDEX, &PACKED, &FROZEN] {
        let [small, large] = interleave([(builder, &keys[..few]), (builder, &keys)], passes);
        let (before, after) = (small.nanos_each(few), large.nanos_each(many));
        let ratio = after / before;
        let peak = large.peak_bytes as f64 / many as f64;
        let working = peak - (builder.payload)(&keys) as f64 / many as f64;
        println!(
            "| {} | {before:.1} | {after:.1} | {ratio:.2}× ({TIME_GOAL}, {}) | {peak:.1} | {working:.1} ({MEMORY_GOAL}, {}) |",
            builder.name,
            verdict(ratio <= TIME_GOAL),
            verdict(working <= MEMORY_GOAL)
        );
    }
}

pub fn huge(count: usize) {
    let entries = || (0..count).map(keys::integer).zip(0u32..);
    let (bytes, cost) = measure(|| {
        PackedBuilder::from_iter(entries())
            .build()
            .expect("distinct keys")
    });
    let map = PackedMap::<u32, u64>::from_bytes(&bytes).expect("a valid file");
    assert!(entries().all(|(key, value)| map.get(&key) == Some(value)));
    assert!((count..count + count / 10).all(|absent| !map.contains_key(&keys::integer(absent))));
    start_table(
        &format!("{count} random `u64` keys with `u32` values, once"),
        &[
            "builder",
            "seconds",
            "ns a key",
            "peak heap, GB",
            "table, GB",
        ],
    );
    println!(
        "| {} | {:.2} | {:.1} | {:.2} | {:.2} |",
        PACKED.name,
        cost.seconds,
        cost.nanos_each(count),
        cost.peak_bytes as f64 / 1e9,
        bytes.len() as f64 / 1e9
    );
}
