//! The race in programs: one call for each token of a text, in three profiles.

mod report;
mod streams;
mod targets;

use std::path::PathBuf;

use anyhow::Result;

use crate::compile::{Build, Profile};
use crate::contenders::{Contender, Roster};
use crate::heats::{Heat, Selection};
use crate::library::Caller;
use crate::project::{Places, write_if_changed};
use crate::queries::{MISS, Oracle};
use crate::race::Race;
use streams::Streams;

#[derive(clap::Args)]
pub struct Options {
    /// A folder of key files, one key a line [default: generated sets and streams]
    #[arg(requires = "streams")]
    keys: Option<PathBuf>,
    /// A folder of streams, one token a line, each named as its key file
    streams: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Only these profiles
    #[arg(long, value_delimiter = ',')]
    profiles: Vec<Profile>,
    /// Interleaved passes, of which the best counts; dev takes an eighth as many
    #[arg(long, default_value_t = 32, value_parser = clap::value_parser!(u32).range(1..))]
    passes: u32,
    /// Draw the main contenders' means as an SVG chart
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
}

impl Options {
    fn passes(&self, profile: Profile) -> u32 {
        match profile {
            Profile::Dev => self.passes.div_ceil(8),
            _ => self.passes,
        }
    }
}

/// What one heat measured.
struct Timings<'a> {
    heat: &'a Heat,
    tokens: usize,
    hits: usize,
    /// Nanoseconds a lookup, by profile and then by contender. Empty for a profile that did not run.
    nanos: [Vec<f64>; 3],
}

impl Timings<'_> {
    fn of(&self, id: &str, profile: Profile) -> Option<f64> {
        let lane = self.heat.contenders.iter().position(|each| each.id == id)?;
        self.nanos[profile as usize].get(lane).copied()
    }
}

pub fn run(options: &Options, places: &Places) -> Result<()> {
    let Streams { sets, tokens } = match (&options.keys, &options.streams) {
        (Some(keys), Some(streams)) => Streams::read(keys, streams)?,
        _ => Streams::generate()?,
    };
    let mut profiles = Profile::ALL.to_vec();
    profiles.retain(|profile| options.profiles.is_empty() || options.profiles.contains(profile));
    let builds: Vec<Build> = profiles
        .iter()
        .map(|&each| (Caller::Program, each))
        .collect();
    let wanted = |contender: &Contender| contender.timed;
    let heats = (options.selection).prepare(sets, (Roster::Programs, wanted), &builds, places)?;
    if options.selection.build_only {
        return Ok(());
    }

    let mut results = Vec::new();
    for heat @ Heat { set, .. } in &heats {
        eprintln!("timing {} ({})", set.name, set.kind.name());
        let tokens = &tokens[&(set.name.clone(), set.kind)];
        let mut nanos: [Vec<f64>; 3] = Default::default();
        for &build @ (_, profile) in &builds {
            let race = Race::open(heat, &[build], places)?;
            let best = race.time(&[race.course(tokens)?], options.passes(profile))?;
            nanos[profile as usize] = best.concat();
        }
        let oracle = Oracle::new(set);
        let hits = tokens.iter().filter(|token| oracle.answer(token) != MISS);
        results.push(Timings {
            heat,
            tokens: tokens.len(),
            hits: hits.count(),
            nanos,
        });
    }
    report::print(&results, &heats, &profiles, options);
    targets::print(&results, &profiles);
    if let Some(path) = &options.chart {
        write_if_changed(path, &report::chart(&results, &profiles)?)?;
    }
    Ok(())
}
