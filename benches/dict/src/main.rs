//! Times the dynamic dictionaries beside std's `HashMap` and hashbrown, and prints Markdown.

mod contenders;
mod workload;

use std::alloc::System;
use std::convert::identity;
use std::hash::Hash;

use clap::{Parser, ValueEnum, builder::RangedU64ValueParser};
use stats_alloc::{INSTRUMENTED_SYSTEM, StatsAlloc};

use contenders::{Contender, Figures, OPERATIONS, Times};
use workload::Workload;

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Random 64-bit integers
    Integer,
    /// Strings of 2 to 16 random letters and a serial number
    String,
    /// The integers from 0 up, which a `DirectMap` takes
    Dense,
}

/// Times the dynamic dictionaries beside std's HashMap and hashbrown, and prints Markdown
#[derive(Parser)]
struct Arguments {
    /// The numbers of keys
    #[arg(default_values = ["1000", "1000000"], value_parser = RangedU64ValueParser::<usize>::new().range(1..=10_000_000))]
    sizes: Vec<usize>,
    /// The kinds of key
    #[arg(long, value_delimiter = ',', default_value = "integer,string,dense")]
    kinds: Vec<Kind>,
    /// Time only the three maps that the goals compare
    #[arg(long)]
    goals: bool,
    /// The number of interleaved passes; the fastest counts [default: 15, or 5 above 100,000 keys]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    passes: Option<u32>,
}

fn main() {
    let arguments = Arguments::parse();
    println!("## Dictionaries\n\nNanoseconds an operation, and heap bytes an entry.");
    for &len in &arguments.sizes {
        for kind in &arguments.kinds {
            match kind {
                Kind::Integer => {
                    let work = Workload::new(len, workload::integer);
                    race("integers", &work, contenders::hashed(), &arguments);
                }
                Kind::String => {
                    let work = Workload::new(len, workload::string);
                    race("strings", &work, contenders::hashed(), &arguments);
                }
                Kind::Dense => {
                    let work = Workload::new(len, identity);
                    race("dense integers", &work, contenders::direct(), &arguments);
                }
            }
        }
    }
}

/// Prints a table of each map's best times. The maps that the goals compare always take part.
fn race<K: Hash + Eq + Clone>(
    kind: &str,
    work: &Workload<K>,
    others: Vec<Contender<K>>,
    arguments: &Arguments,
) {
    let mut maps = Vec::from(contenders::compared());
    maps.extend(others.into_iter().filter(|_| !arguments.goals));
    let len = work.keys.len();
    let usual_passes = if len > 100_000 { 5 } else { 15 };
    let mut best: Vec<Figures> = maps.iter().map(|map| (map.run)(work)).collect();
    for _ in 1..arguments.passes.unwrap_or(usual_passes) {
        for (map, best) in maps.iter().zip(&mut best) {
            for (best, time) in best.times.iter_mut().zip((map.run)(work).times) {
                *best = best.min(time);
            }
        }
    }

    let header = OPERATIONS.join(" | ");
    println!("\n| {len} {kind} | {header} | bytes | after churn |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (map, figures) in maps.iter().zip(&best) {
        let times = figures.times.map(|time| format!("{time:.1}")).join(" | ");
        let [filled, churned] = figures.bytes;
        println!("| {} | {times} | {filled:.0} | {churned:.0} |", map.name);
    }
    let [ours, std, hashbrown] = [0, 1, 2].map(|row| best[row].times);
    print_ratios("std ÷ `LinearMap`, at least 1.5", std, ours, |r| r >= 1.5);
    let label = "`LinearMap` ÷ hashbrown, at most 1.3";
    print_ratios(label, ours, hashbrown, |r| r <= 1.3);
}

/// Prints a row of ratios, with those that miss the goal in bold.
fn print_ratios(label: &str, above: Times, below: Times, meets_goal: fn(f64) -> bool) {
    let cells = above.iter().zip(below).map(|(above, below)| {
        let ratio = above / below;
        let bold = if meets_goal(ratio) { "" } else { "**" };
        format!(" {bold}{ratio:.2}{bold} |")
    });
    println!("| {label} |{} | |", cells.collect::<String>());
}
