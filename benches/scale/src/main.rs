//! Measures huge tables, and prints the results as Markdown.

mod batch;
mod construction;
mod keys;
mod lookups;
mod memory;

use clap::{Parser, ValueEnum, builder::RangedU64ValueParser};

#[derive(Clone, Copy, ValueEnum)]
enum Row {
    /// Construction alone beside the peers' generators, on 1 million strings
    Construct,
    /// Time and working memory for 10 million strings beside 1 million
    Growth,
    /// Lookups beside PtrHash and hashbrown, on 100,000, 1 million and 10 million keys
    Lookups,
    /// `get_many` beside a loop of `get`, on 10 million keys
    Batch,
    /// One packed table of 100 million integers, which takes several gigabytes
    Huge,
}

/// Measures huge tables, and prints the results as Markdown
#[derive(Parser)]
struct Arguments {
    /// The rows to measure
    #[arg(default_values = ["construct", "growth", "lookups", "batch"])]
    rows: Vec<Row>,
    /// The base size, which replaces 1 million; every row scales with it
    #[arg(long, default_value_t = 1_000_000, value_parser = RangedU64ValueParser::<usize>::new().range(1..=10_000_000))]
    keys: usize,
    /// The number of interleaved passes; the fastest counts
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    passes: u32,
}

fn main() {
    let Arguments { rows, keys, passes } = Arguments::parse();
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!("## Scale\n\nCargo's default release profile, {cores} cores. Goals are in brackets.");
    for row in rows {
        match row {
            Row::Construct => construction::beside_peers(keys, passes),
            Row::Growth => construction::growth(keys, 10 * keys, passes),
            Row::Lookups => lookups::run(&[keys.div_ceil(10), keys, 10 * keys], passes),
            Row::Batch => batch::run(10 * keys, passes),
            Row::Huge => construction::huge(100 * keys),
        }
    }
}

/// Prints a heading, and the head of a table that has one column of text and then figures.
fn start_table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

fn at_least(goal: f64, ratio: f64) -> String {
    format!("{ratio:.2}× ({goal}, {})", verdict(ratio >= goal))
}

fn verdict(met: bool) -> &'static str {
    if met { "met" } else { "**missed**" }
}
