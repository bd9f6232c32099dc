//! The benchmark `lookups`: queries in random order, with each lookup inlined into its timed loop.

mod report;
mod results;
mod targets;

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::binary;
use crate::compile::{Build, Profile, library_path};
use crate::contenders::{Contender, Roster, Side};
use crate::heats::Heat;
use crate::keys::{self, KeySet, Kind};
use crate::library::Caller;
use crate::project::{Places, race_data, write_if_changed};
use crate::queries::Workload;
use crate::race::{Race, Runner};
use crate::samples;
use crate::selection::Selection;
use crate::source::Entrant;
use results::{Results, Score, SetResult};

#[derive(clap::Args)]
pub struct Options {
    /// A folder of key files, one key a line; a file of decimal integers is an integer set
    /// [default: race-data/keys, or else generated sets]
    folder: Option<PathBuf>,
    /// Add the generated integer sets to the folder's
    #[arg(long)]
    with_integers: bool,
    #[command(flatten)]
    selection: Selection,
    /// Only these callers
    #[arg(long, value_delimiter = ',')]
    callers: Vec<Caller>,
    /// The number of interleaved passes; the fastest counts
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    passes: u32,
    /// Queries in each workload
    #[arg(long, default_value_t = 200_000, value_parser = clap::value_parser!(u32).range(200_000..))]
    queries: u32,
    /// Draw the string sets' means as an SVG chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

pub fn run(options: &Options, places: &Places) -> Result<()> {
    let folder = options.folder.clone().or_else(|| race_data("keys"));
    let mut sets = match &folder {
        Some(folder) => keys::read_folder(folder)?,
        None => samples::string_sets(),
    };
    if folder.is_none() || options.with_integers {
        sets.extend(samples::integer_sets());
    }
    let strings = sets.iter().filter(|set| set.kind == Kind::Strings);
    sets.extend(strings.map(KeySet::caseless).collect::<Vec<_>>());

    let mut callers = Caller::INLINING.to_vec();
    callers.retain(|caller| options.callers.is_empty() || options.callers.contains(caller));
    let builds: Vec<Build> = (callers.iter().map(|&caller| (caller, Profile::Release))).collect();
    let wanted = |contender: &Contender| !contender.builds_only;
    let heats = (options.selection).prepare(sets, (Roster::Lookups, wanted), &builds, places)?;
    if options.selection.build_only {
        return Ok(());
    }
    let race = |heat| race(heat, &builds, options, places);
    let sets = heats.iter().map(race).collect::<Result<_>>()?;
    let results = Results { sets, callers };
    report::print(&results, &heats, options);
    if let Some(path) = &options.chart {
        write_if_changed(path, &report::chart(&results)?)?;
    }
    Ok(())
}

fn race<'a>(
    heat: &'a Heat,
    builds: &[Build],
    options: &Options,
    places: &Places,
) -> Result<SetResult<'a>> {
    let set = &heat.set;
    eprintln!("timing {} ({})", set.name, set.kind.name());
    let mut race = Race::open(heat, builds, places)?;
    let draw = |&workload| {
        let queries = race.oracle.draw(workload, options.queries as usize)?;
        race.course(&queries)
    };
    let courses = Workload::ALL.iter().map(draw).collect::<Result<Vec<_>>>()?;
    let best = race.time(&courses, options.passes)?;

    let mut scores = Vec::new();
    for (runners, best) in (race.runners.chunks(builds.len())).zip(best.chunks(builds.len())) {
        let mut nanos = [[f64::INFINITY; 3]; 3];
        for (&(caller, _), best) in builds.iter().zip(best) {
            nanos[caller as usize].copy_from_slice(best);
        }
        scores.push(Score {
            contender: runners[0].contender,
            table_bytes: table_bytes(heat, &runners[0], builds[0], places)?,
            nanos,
        });
    }
    Ok(SetResult { set, scores })
}

/// The memory that the table takes, with its keys and values.
fn table_bytes(heat: &Heat, runner: &Runner, build: Build, places: &Places) -> Result<Option<u64>> {
    let (Heat { set, contenders }, contender) = (heat, runner.contender);
    let data = |contender| {
        let library = library_path(Entrant { contender, set }, build, places);
        binary::measure(&library).map(|sizes| sizes.data)
    };
    let floor = contenders.iter().find(|each| each.side == Side::Floor);
    Ok(if contender.table.is_some() {
        let borrowed = (set.keys.iter())
            .filter(|_| set.kind != Kind::Integers && !contender.owns_keys)
            .map(String::len);
        Some((runner.machine.heap_bytes() + borrowed.sum::<usize>()) as u64)
    } else if contender.is_gperf() {
        Some(data(contender)?)
    } else if contender.side == Side::Floor || contender.id == "match" {
        // A `match` keeps its keys in code.
        None
    } else {
        data(contender)?.checked_sub(data(floor.context("the floor is missing")?)?)
    })
}
