//! Measures the mean probes of real dictionaries, and prints them beside the theory.
//!
//! `cargo run --release --features dict --example probe_counts`

use std::process::ExitCode;

use phf_fks::dict::{
    Chaining, DefaultHashBuilder, DoubleHash, HashScheme, Linear, OpenAddressing, Quadratic, Table,
};

const LOADS: [f64; 3] = [0.50, 0.90, 0.95];
const TOLERANCE: f64 = 0.05;

/// The mean probes of a successful and of an unsuccessful search.
type Means = [f64; 2];

struct Row {
    name: &'static str,
    source: &'static str,
    expected: [Means; 3],
    measure: fn(slots: usize, loads: &[f64], seed: u64) -> Vec<Means>,
}

fn rows() -> [Row; 4] {
    [
        Row {
            name: "ChainedMap",
            source: "theory",
            expected: LOADS.map(|a| [1.0 + a / 2.0, a]),
            measure: measure::<Chaining>,
        },
        Row {
            name: "LinearMap",
            source: "theory",
            expected: LOADS.map(|a| [1, 2].map(|power| (1.0 + (1.0 - a).powi(-power)) / 2.0)),
            measure: measure::<OpenAddressing<Linear>>,
        },
        Row {
            name: "QuadraticMap",
            // The real sequence has no known formula, and takes more probes than `quadratic_model`.
            source: "simulation",
            expected: [[1.45, 2.21], [2.95, 12.57], [3.72, 25.56]],
            measure: measure::<OpenAddressing<Quadratic>>,
        },
        Row {
            name: "DoubleHashMap",
            source: "uniform hashing",
            expected: LOADS.map(|a| [-(1.0 - a).ln() / a, 1.0 / (1.0 - a)]),
            measure: measure::<OpenAddressing<DoubleHash>>,
        },
    ]
}

/// The textbook idealisation, in which each home slot has a random sequence of its own.
fn quadratic_model(a: f64) -> Means {
    let log = -(1.0 - a).ln();
    [1.0 + log - a / 2.0, 1.0 / (1.0 - a) - a + log]
}

/// Fills one table to each of the ascending `loads`, and searches it at each.
fn measure<L: HashScheme>(slots: usize, loads: &[f64], seed: u64) -> Vec<Means> {
    let hasher = DefaultHashBuilder::with_seed(seed);
    let mut map = Table::<usize, (), L>::with_slots_and_hasher(slots, hasher);
    map.set_max_load_factor(0.99)
        .expect("every scheme allows this load");
    let slots = map.slot_count();
    let search_at = |load: &f64| {
        let len = (load * slots as f64).round() as usize;
        map.extend((map.len()..len).map(|key| (key, ())));
        [0..len, slots..slots + slots / 4].map(|keys| {
            let searches = keys.len() as f64;
            keys.map(|key| map.probes(&key)).sum::<usize>() as f64 / searches
        })
    };
    loads.iter().map(search_at).collect()
}

/// The means over several tables, since under linear probing one long run of full slots can skew a
/// whole table.
fn average(row: &Row, slots: usize, loads: &[f64], tables: u32) -> Vec<Means> {
    let mut means = vec![[0.0; 2]; loads.len()];
    for seed in 0..tables {
        let table = (row.measure)(slots, loads, seed.into());
        for (mean, probes) in means
            .as_flattened_mut()
            .iter_mut()
            .zip(table.as_flattened())
        {
            *mean += probes / f64::from(tables);
        }
    }
    means
}

fn worst_error(measured: &[Means], expected: &[Means]) -> f64 {
    let pairs = measured.as_flattened().iter().zip(expected.as_flattened());
    pairs
        .map(|(measured, expected)| (measured / expected - 1.0).abs())
        .fold(0.0, f64::max)
}

fn columns(means: &[Means]) -> String {
    let columns: Vec<_> = means
        .iter()
        .map(|[hit, miss]| format!("{hit:.2} / {miss:.2}"))
        .collect();
    columns.join(" | ")
}

fn main() -> ExitCode {
    let (slots, tables) = (1_000_003, 10);
    println!("Mean probes of a hit / a miss, over {tables} tables of {slots} slots.\n");
    println!("| | α = 0.50 | α = 0.90 | α = 0.95 | largest difference |\n|---|---|---|---|--:|");
    let mut worst = 0.0_f64;
    for row in rows() {
        let measured = average(&row, slots, &LOADS, tables);
        let error = worst_error(&measured, &row.expected);
        println!(
            "| `{}` | {} | {:.1}% |",
            row.name,
            columns(&measured),
            100.0 * error
        );
        println!("| *{}* | {} | |", row.source, columns(&row.expected));
        if row.name == "QuadraticMap" {
            println!(
                "| *textbook model* | {} | |",
                columns(&LOADS.map(quadratic_model))
            );
        }
        worst = worst.max(error);
    }
    if worst > TOLERANCE {
        eprintln!(
            "a measurement is more than {}% from its reference",
            100.0 * TOLERANCE
        );
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

#[test]
fn small_tables_match_the_theory() {
    for row in rows() {
        // At a load of 0.95, tables this small are too far from the limit that the theory gives.
        let measured = average(&row, 50_000, &LOADS[..2], 8);
        let error = worst_error(&measured, &row.expected);
        assert!(error <= TOLERANCE, "{}: {}", row.name, columns(&measured));
    }
}
