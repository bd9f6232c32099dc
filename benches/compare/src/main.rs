//! Races phf-fks against its peers, and prints the results as Markdown.

mod binary;
mod builds;
mod contenders;
mod keys;
mod lookups;
mod markdown;
mod project;
mod queries;
mod samples;

use std::path::PathBuf;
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
}

#[derive(Subcommand)]
enum Benchmark {
    /// Time lookups
    Lookups(lookups::Options),
    /// Time builds, and measure their binaries
    Builds(builds::Options),
}

fn run(Arguments { benchmark, work }: Arguments) -> anyhow::Result<()> {
    let work = work.unwrap_or_else(|| project::repository().join("benches/compare/target/work"));
    let work = std::path::absolute(work)?;
    match benchmark {
        Benchmark::Lookups(options) => lookups::run(&options, &work),
        Benchmark::Builds(options) => builds::run(&options, &work),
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
