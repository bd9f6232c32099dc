//! `phf` turns a key file into a perfect-hash table.

mod args;
mod failure;
mod generate;
mod get;
mod gperf;
mod list;
mod man;
mod print;
mod progress;
mod source;
mod stats;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use crate::failure::Failure;

/// Turns a key file into a perfect-hash table in Rust or C source.
///
/// A key file has one key a line, or is CSV, TSV, pairs, JSON, TOML, YAML or gperf input.
#[derive(Parser)]
#[command(
    name = "phf",
    version,
    after_help = "\
Examples:
  phf gen keywords.txt --enum Keyword -o src/keyword.rs
  phf gen colors.csv --key name --value hex -o src/colors.rs
  phf gen statuses.json --key code --record Status --index reason -o src/status.rs
  phf list colors.csv --key name --value hex
  phf get keywords.txt while whale

Exit status: 0 for success, 1 for bad input or a stale output, 2 for bad usage."
)]
enum Command {
    /// Generate the table of a key file
    Gen(generate::Generate),
    /// Look keys up in a key file or a binary table
    Get(get::Get),
    /// Show the keys and values of a key file or a binary table
    List(list::List),
    /// Show the size and the bucket statistics of the table of a key file, or of a binary table
    Stats(stats::Report),
    /// Stand in for GNU gperf: take its options and input, and write C with the same interface
    #[command(disable_help_flag = true)]
    Gperf {
        /// gperf's options and input file; `phf gperf --help` lists them
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "\
Examples:
  phf completions bash > ~/.local/share/bash-completion/completions/phf
  phf completions fish > ~/.config/fish/completions/phf.fish")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the manual page, in roff
    #[command(after_help = "\
Examples:
  phf man > phf.1")]
    Man,
}

fn main() -> ExitCode {
    // gperf's arguments go past clap, which would take a `--` out of them.
    let command =
        gperf::arguments().map_or_else(Command::parse, |arguments| Command::Gperf { arguments });
    run(command).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match command {
        Command::Gen(command) => command.run(&mut out)?,
        Command::Get(command) => command.run(&mut out)?,
        Command::List(command) => command.run(&mut out)?,
        Command::Stats(command) => command.run(&mut out)?,
        Command::Gperf { arguments } => gperf::run(&arguments, &mut out)?,
        Command::Completions { shell } => {
            // The generator panics if a write fails, so it does not get the pipe.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "phf", &mut script);
            out.write_all(&script)?;
        }
        Command::Man => out.write_all(man::page(Command::command())?.as_bytes())?,
    }
    Ok(out.flush()?)
}
