//! Races phf-fks against its peers, and prints the results as Markdown.

mod binary;
mod builds;
mod chart;
mod compile;
mod contenders;
mod guest;
mod heats;
mod keys;
mod library;
mod lookups;
mod markdown;
mod programs;
mod project;
mod queries;
mod race;
mod samples;
mod selection;
mod sizes;
mod source;

use std::path::{Path, PathBuf, absolute};
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Races phf-fks against its peers, and prints the results as Markdown
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    benchmark: Benchmark,
    /// Where the contenders are generated and compiled [default: benches/compare/target/work]
    #[arg(long, global = true, value_name = "FOLDER")]
    work: Option<PathBuf>,
    /// The checkout of phf-fks to measure [default: this one]
    #[arg(long, global = true, value_name = "FOLDER")]
    product: Option<PathBuf>,
    /// The rustc for WebAssembly and Cortex-M [default: that of scripts/install-race-tools if it is
    /// installed, or else `rustc`]
    #[arg(long, global = true, value_name = "FILE")]
    cross_rustc: Option<PathBuf>,
}

#[derive(Subcommand)]
enum Benchmark {
    /// Time one call for each token of a text, in several profiles and on several targets
    Programs(programs::Options),
    /// Measure what a table adds to a binary
    Sizes(sizes::Options),
    /// Time inlined lookups in random order
    Lookups(lookups::Options),
    /// Time builds, and measure their binaries
    Builds(builds::Options),
}

/// The compiler that scripts/install-race-tools unpacks.
fn installed_rustc() -> Option<PathBuf> {
    let cache = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from);
    let cache = cache.or_else(|| Some(std::env::home_dir()?.join(".cache")))?;
    Some(cache.join("phf-fks/rust-newest/rustc")).filter(|path| path.exists())
}

fn run(arguments: Arguments) -> anyhow::Result<()> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let repository = here.ancestors().nth(2).unwrap_or(here);
    let places = project::Places {
        work: absolute(arguments.work.unwrap_or(here.join("target/work")))?,
        product: absolute(arguments.product.as_deref().unwrap_or(repository))?,
        cross_rustc: match arguments.cross_rustc {
            Some(path) => absolute(path)?,
            None => installed_rustc().unwrap_or("rustc".into()),
        },
    };
    match arguments.benchmark {
        Benchmark::Programs(options) => programs::run(&options, &places),
        Benchmark::Sizes(options) => sizes::run(&options, &places),
        Benchmark::Lookups(options) => lookups::run(&options, &places),
        Benchmark::Builds(options) => builds::run(&options, &places),
    }
}

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
