//! The lookup benchmark.
//!
//! Each contender is compiled, for each set and caller, into a shared library that holds the whole timed
//! loop. This program loads them all, so that they race in one process.

mod chart;
mod compile;
mod library;
mod race;
mod report;
mod results;
mod targets;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::contenders::{self, Contender, Side};
use crate::keys::{self, KeySet, Kind};
use crate::markdown::tool_version;
use crate::project::write_if_changed;
use crate::samples;
use library::Caller;
use results::Results;

#[derive(clap::Args)]
pub struct Options {
    /// A folder of key files, one key a line; a file of decimal integers is an integer set
    /// [default: generated sets]
    folder: Option<PathBuf>,
    /// Add the generated integer sets to the folder's
    #[arg(long, requires = "folder")]
    with_integers: bool,
    /// Only the sets whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    sets: Vec<String>,
    /// Only these kinds of set
    #[arg(long, value_delimiter = ',')]
    kinds: Vec<Kind>,
    /// Only these contenders: ids from contenders.toml, `ours` or `peers`
    #[arg(long, value_delimiter = ',')]
    contenders: Vec<String>,
    /// Only these callers
    #[arg(long, value_delimiter = ',')]
    callers: Vec<Caller>,
    /// Interleaved passes, of which the best counts
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    passes: u32,
    /// Queries in each workload
    #[arg(long, default_value_t = 200_000, value_parser = clap::value_parser!(u32).range(200_000..))]
    queries: u32,
    /// Compile the contenders, and stop
    #[arg(long, conflicts_with = "no_build")]
    build_only: bool,
    /// Time the contenders as they were last compiled
    #[arg(long)]
    no_build: bool,
    /// Draw the string sets' means as an SVG chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

/// A set, and the contenders that race on it.
struct Heat {
    set: KeySet,
    contenders: Vec<Contender>,
}

pub fn run(options: &Options, work: &Path) -> Result<()> {
    let heats = plan(options)?;
    let mut callers = Caller::ALL.to_vec();
    callers.retain(|caller| options.callers.is_empty() || options.callers.contains(caller));
    if !options.no_build {
        compile::all(&heats, &callers, work)?;
    }
    if options.build_only {
        return Ok(());
    }
    let race = |heat| race::run(heat, &callers, options, work);
    let sets = heats.iter().map(race).collect::<Result<_>>()?;
    let results = Results { sets, callers };
    report::print(&results, options);
    if let Some(path) = &options.chart {
        write_if_changed(path, &chart::draw(&results)?)?;
    }
    Ok(())
}

fn plan(options: &Options) -> Result<Vec<Heat>> {
    let mut sets = match &options.folder {
        Some(folder) => keys::read_folder(folder)?,
        None => samples::string_sets(),
    };
    if options.folder.is_none() || options.with_integers {
        sets.extend(samples::integer_sets());
    }
    let strings = sets.iter().filter(|set| set.kind == Kind::Strings);
    sets.extend(strings.map(KeySet::caseless).collect::<Vec<_>>());
    sets.sort_by_key(|set| set.kind as usize);
    sets.retain(|set| options.kinds.is_empty() || options.kinds.contains(&set.kind));
    if !options.sets.is_empty() {
        sets.retain(|set| options.sets.iter().any(|part| set.name.contains(part)));
    }

    let has_gperf = tool_version("gperf").is_some() && tool_version("cc").is_some();
    let mut heats = Vec::new();
    for set in sets {
        let mut contenders = select(set.kind, &options.contenders)?;
        contenders
            .retain(|contender| contender.takes(&set) && (has_gperf || !contender.is_gperf()));
        if contenders
            .iter()
            .any(|contender| contender.side != Side::Floor)
        {
            heats.push(Heat { set, contenders });
        }
    }
    ensure!(!heats.is_empty(), "the filters leave nothing to measure");
    Ok(heats)
}

/// The floor always runs, since its library is the zero from which table sizes are counted.
fn select(kind: Kind, names: &[String]) -> Result<Vec<Contender>> {
    let is = |contender: &Contender, name: &str| match name {
        "ours" => contender.side == Side::Ours,
        "peers" => contender.side == Side::Peer,
        id => contender.id == id,
    };
    let mut all = contenders::load(kind)?;
    all.retain(|contender| !contender.builds_only);
    for name in names {
        let ids: Vec<&str> = all.iter().map(|contender| contender.id.as_str()).collect();
        let known = all.iter().any(|contender| is(contender, name));
        ensure!(
            known,
            "no contender is called {name}; there are {}",
            ids.join(", ")
        );
    }
    all.retain(|c| {
        names.is_empty() || c.side == Side::Floor || names.iter().any(|name| is(c, name))
    });
    Ok(all)
}
