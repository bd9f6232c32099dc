//! Prints the builders' output for sets that are large enough to be built on several threads. The
//! argument limits the number of threads.
//!
//! `scripts/determinism` compares the outputs.

use std::env;

use phf_codegen::{BuildOptions, Map, OrderedSet, PackedMap};

/// Enough keys for the construction to split them into several parts.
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
