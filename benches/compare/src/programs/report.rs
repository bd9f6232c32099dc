//! Prints the times as Markdown, and draws the chart.

use anyhow::{Result, ensure};

use super::{Options, Timings};
use crate::chart::Chart;
use crate::compile::Profile;
use crate::contenders::Contender;
use crate::heats::Heat;
use crate::keys::Kind;
use crate::markdown::{geometric_mean, grouped, machine, print_table, versions};

/// The contenders of the headline table and the chart.
const MAIN: [&str; 7] = [
    "standalone",
    "packed",
    "phf-match",
    "map",
    "hashify",
    "hashbrown",
    "phf",
];

/// The branch predictor learns much of a shorter stream, which favours code with many branches.
const MIN_TOKENS: usize = 50_000;

pub fn print(
    results: &[Timings],
    heats: &[Heat],
    profiles: &[Profile],
    options: &Options,
    tools: &str,
) {
    println!("## Programs\n");
    println!(
        "Nanoseconds a lookup: the best of {} interleaved passes over each stream, or of {} in dev. \
         For Cortex-M, instructions a lookup. Means are geometric. Ours are in bold.\n\n{}.{tools} {}\n",
        options.passes,
        options.passes(Profile::Dev),
        machine(),
        versions(heats)
    );
    let describe = |timings: &Timings| {
        let set = &timings.heat.set;
        let hits = format!(
            "{:.0}%",
            100.0 * timings.hits as f64 / timings.tokens as f64
        );
        vec![
            set.name.clone(),
            grouped(set.keys.len()),
            grouped(timings.tokens),
            hits,
            if set.mostly_hits { "hits" } else { "misses" }.to_owned(),
        ]
    };
    let given =
        |timings: &&Timings| matches!(timings.heat.set.kind, Kind::Strings | Kind::Integers);
    let rows: Vec<_> = results.iter().filter(given).map(describe).collect();
    print_table(&["set", "keys", "tokens", "hits", "`expect`"], 1, &rows);
    for short in results
        .iter()
        .filter(given)
        .filter(|each| each.tokens < MIN_TOKENS)
    {
        println!(
            "**Too short:** the stream of {} has under {} tokens, so the branch predictor can learn \
             it. Do not publish its times.\n",
            short.heat.set.name,
            grouped(MIN_TOKENS)
        );
    }

    for &profile in profiles {
        for group in results.chunk_by(|a, b| a.heat.set.kind == b.heat.set.kind) {
            print_sets(group, profile);
        }
    }

    let (sets, means) = main_means(results, profiles);
    if !sets.is_empty() {
        println!("### Means\n\nOver {}.\n", sets.join(", "));
        let mut header = vec!["contender"];
        header.extend(profiles.iter().map(|profile| profile.label()));
        let row = |(contender, times): &(&Contender, Vec<f64>)| {
            let times = times
                .iter()
                .map(|&mean| cell(Some(mean).filter(|mean| !mean.is_nan())));
            [contender.cell()].into_iter().chain(times).collect()
        };
        print_table(&header, 1, &means.iter().map(row).collect::<Vec<_>>());
    }
}

fn cell(cost: Option<f64>) -> String {
    cost.map_or("–".to_owned(), |cost| format!("{cost:.1}"))
}

fn print_sets(group: &[Timings], profile: Profile) {
    let mut header = vec!["contender"];
    header.extend(group.iter().map(|timings| timings.heat.set.name.as_str()));
    let row = |contender: &Contender| {
        let cell = |timings: &Timings| cell(timings.of(&contender.id, profile));
        [contender.cell()]
            .into_iter()
            .chain(group.iter().map(cell))
            .collect()
    };
    let ran = |each: &&Contender| group.iter().any(|set| set.of(&each.id, profile).is_some());
    let rows: Vec<_> = contenders(group.iter())
        .into_iter()
        .filter(ran)
        .map(row)
        .collect();
    if !rows.is_empty() {
        println!(
            "### {}: {}\n",
            profile.label(),
            group[0].heat.set.kind.name()
        );
    }
    print_table(&header, 1, &rows);
}

/// The contenders that ran on any of the sets, without repeats.
fn contenders<'a>(sets: impl Iterator<Item = &'a Timings<'a>>) -> Vec<&'a Contender> {
    let mut all: Vec<&Contender> = Vec::new();
    for contender in sets.flat_map(|timings| &timings.heat.contenders) {
        if all.iter().all(|known| known.id != contender.id) {
            all.push(contender);
        }
    }
    all
}

/// A contender's mean in each profile, which is NaN where it did not run.
type Means<'a> = (&'a Contender, Vec<f64>);

/// The string sets on which all the main contenders ran, and their means over those.
fn main_means<'a>(results: &'a [Timings], profiles: &[Profile]) -> (Vec<&'a str>, Vec<Means<'a>>) {
    let strings = results
        .iter()
        .filter(|each| each.heat.set.kind == Kind::Strings);
    let mut main = contenders(strings.clone());
    main.retain(|contender| MAIN.contains(&contender.id.as_str()));
    let has_all = |timings: &&Timings| {
        !main.is_empty() && (main.iter()).all(|each| timings.of(&each.id, profiles[0]).is_some())
    };
    let sets: Vec<&Timings> = strings.filter(has_all).collect();
    let means = |&contender: &&'a Contender| {
        let mean =
            |&profile| geometric_mean(sets.iter().filter_map(|set| set.of(&contender.id, profile)));
        (contender, profiles.iter().map(mean).collect())
    };
    let names = sets.iter().map(|timings| timings.heat.set.name.as_str());
    (names.collect(), main.iter().map(means).collect())
}

pub fn chart(results: &[Timings], profiles: &[Profile]) -> Result<String> {
    let heading = |profile| match profile {
        Profile::Release => Some((profile, "Release")),
        Profile::Z => Some((profile, "Built for size")),
        Profile::Dev => Some((profile, "Unoptimised")),
        Profile::Wasm | Profile::M4 | Profile::M0 => None,
    };
    let (profiles, headings): (Vec<_>, Vec<_>) =
        profiles.iter().copied().filter_map(heading).unzip();
    ensure!(!profiles.is_empty(), "the chart needs release, z or dev");
    let (sets, rows) = main_means(results, &profiles);
    ensure!(
        !sets.is_empty(),
        "the chart needs a string set, and one of {}",
        MAIN.join(", ")
    );
    let subtitle = format!(
        "One call a token; geometric mean over {} texts and their key sets. Each panel has its own scale.",
        sets.len()
    );
    Chart {
        subtitle,
        headings,
        one_scale: false,
        rows,
    }
    .draw()
}
