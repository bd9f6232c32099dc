//! The benchmark `programs`: one call for each token of a text, in several profiles and on several
//! targets.

mod report;
mod streams;
mod targets;
mod tools;

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::compile::{Build, Profile};
use crate::contenders::{Contender, Roster};
use crate::heats::Heat;
use crate::library::Caller;
use crate::project::{Places, race_data, write_if_changed};
use crate::queries::Oracle;
use crate::race::Race;
use crate::selection::Selection;
use streams::Streams;

#[derive(clap::Args)]
pub struct Options {
    /// A folder of key files, one key a line [default: race-data/keys, or else generated sets]
    #[arg(requires = "streams")]
    keys: Option<PathBuf>,
    /// A folder of streams, one token a line, each named as its key file
    streams: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Only these profiles [default: all whose tools are installed]
    #[arg(long, value_delimiter = ',')]
    profiles: Vec<Profile>,
    /// The number of interleaved passes; the fastest counts. The dev profile runs an eighth as
    /// many, and Cortex-M one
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
            _ if profile.is_counted() => 1,
            _ => self.passes,
        }
    }
}

/// The measurements on one key set.
struct Timings<'a> {
    heat: &'a Heat,
    tokens: usize,
    hits: usize,
    /// Nanoseconds or instructions per lookup, by contender and profile.
    costs: HashMap<(&'a str, Profile), f64>,
}

impl Timings<'_> {
    fn of(&self, id: &str, profile: Profile) -> Option<f64> {
        self.costs.get(&(id, profile)).copied()
    }
}

pub fn run(options: &Options, places: &Places) -> Result<()> {
    let given = options.keys.clone().zip(options.streams.clone());
    let Streams { sets, tokens } =
        match given.or_else(|| Some((race_data("keys")?, race_data("streams")?))) {
            Some((keys, streams)) => Streams::read(&keys, &streams)?,
            None => Streams::generate()?,
        };
    let mut profiles = Profile::ALL.to_vec();
    profiles.retain(|profile| options.profiles.is_empty() || options.profiles.contains(profile));
    for profile in profiles.clone() {
        if let Some(tool) = tools::missing(profile, places) {
            let problem = format!(
                "{} needs {tool}; see scripts/install-race-tools",
                profile.label()
            );
            ensure!(options.profiles.is_empty(), problem);
            println!("**Left out:** {problem}.\n");
            profiles.retain(|&other| other != profile);
        }
    }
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
        let mut costs = HashMap::new();
        for &build @ (_, profile) in &builds {
            let mut race = Race::open(heat, &[build], places)?;
            let course = race.course(tokens)?;
            let best = race.time(&[course], options.passes(profile))?;
            let entries = race
                .runners
                .iter()
                .map(|runner| (&*runner.contender.id, profile));
            costs.extend(entries.zip(best.concat()));
        }
        results.push(Timings {
            heat,
            tokens: tokens.len(),
            hits: Oracle::new(set).hits(tokens),
            costs,
        });
    }
    report::print(
        &results,
        &heats,
        &profiles,
        options,
        &tools::versions(&profiles, places),
    );
    targets::print(&results, &profiles);
    if let Some(path) = &options.chart {
        write_if_changed(path, &report::chart(&results, &profiles)?)?;
    }
    Ok(())
}
