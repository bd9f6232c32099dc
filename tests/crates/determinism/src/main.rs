//! Prints what each builder makes of sets that are large enough for threads, given a limit on them.
//!
//! `scripts/determinism` compares the outputs.

use std::env;

use phf_codegen::{BuildOptions, Map, OrderedSet, PackedMap};

/// Six parts of the construction.
const KEYS: u64 = 100_000;

fn main() {
    let threads = env::args().nth(1).and_then(|limit| limit.parse().ok());
    let options = BuildOptions::new().threads(threads.expect("usage: determinism THREADS"));
    let word = |i: u64| format!("{i:0>width$}", width = i as usize % 40);

    let mut map = Map::from_iter((0..KEYS).map(|i| (word(i), i.to_string())));
    println!("{}", map.options(options).build());
    let mut set = OrderedSet::from_iter((0..KEYS).map(|i| i * i));
    println!("{}", set.options(options).build());
    let mut packed = PackedMap::from_iter((0..KEYS).map(|i| (word(i), i)));
    println!("{}", packed.options(options).build());
}
