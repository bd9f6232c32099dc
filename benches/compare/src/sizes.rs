//! What a table adds to a binary: code, data and relocations.
//!
//! It measures the libraries of the benchmark `programs`, and subtracts a library with no table.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::compile::{Build, Profile, library_path};
use crate::contenders::{Contender, Roster};
use crate::heats::Heat;
use crate::keys::{self, Kind};
use crate::library::{Batch, Caller};
use crate::markdown::{grouped, machine, print_table, verdict, versions};
use crate::project::{Places, race_data};
use crate::race::Race;
use crate::selection::Selection;
use crate::source::Entrant;
use crate::{binary, samples};

#[derive(clap::Args)]
pub struct Options {
    /// A folder of key files, one key a line [default: race-data/keys, or else generated sets]
    keys: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

const PROFILES: [Profile; 2] = [Profile::Release, Profile::Z];

/// How many more calls the contenders `*-calls` make than their counterparts.
const FURTHER_CALLS: f64 = 8.0;

/// Bytes on one set in one profile, by contender.
type Bytes<'a> = HashMap<&'a str, f64>;

pub fn run(options: &Options, places: &Places) -> Result<()> {
    let sets = match options.keys.clone().or_else(|| race_data("keys")) {
        Some(folder) => keys::read_folder(&folder)?,
        None => [samples::string_sets(), samples::integer_sets()].concat(),
    };
    let builds = PROFILES.map(|profile| (Caller::Program, profile));
    let wanted = |contender: &Contender| contender.sized;
    let heats = (options.selection).prepare(sets, (Roster::Programs, wanted), &builds, places)?;
    if options.selection.build_only {
        return Ok(());
    }
    println!("## Sizes\n");
    println!(
        "Bytes of code, data and relocations beyond a program with no table. Ours are in bold.\n\n{}. {}\n",
        machine(),
        versions(&heats)
    );
    let mut targets = Vec::new();
    for build @ (_, profile) in builds {
        let measure = |heat| Ok((heat, measure(heat, build, places)?));
        let sets = heats.iter().map(measure).collect::<Result<Vec<_>>>()?;
        println!("### {}\n", profile.label());
        for group in sets.chunk_by(|a, b| a.0.set.kind == b.0.set.kind) {
            print_sets(group);
        }
        targets.extend(
            TARGETS
                .iter()
                .filter_map(|target| target.row(&sets, profile)),
        );
    }
    println!("### Targets\n\nEach figure is that of the worst set.\n");
    let header = [
        "target",
        "profile",
        "sets",
        "worst set",
        "goal",
        "measured",
        "",
    ];
    print_table(&header, 4, &targets);
    Ok(())
}

fn measure<'a>(heat: &'a Heat, build: Build, places: &Places) -> Result<Bytes<'a>> {
    let set = &heat.set;
    let loaded = |contender| {
        let library = library_path(Entrant { contender, set }, build, places);
        binary::measure(&library).map(|sizes| sizes.loaded as f64)
    };
    let empty = |id: &str| {
        let empty = heat.contenders.iter().find(|each| each.id == id);
        loaded(empty.context("the program with no table is not compiled")?)
    };
    let mut bytes = Bytes::new();
    // `Race::open` checks the answers, so a library whose table was optimised away cannot pass as
    // small.
    for mut runner in Race::open(heat, &[build], places)?.runners {
        let contender = runner.contender;
        let size = match contender.id.as_str() {
            "empty" | "empty-c" => continue,
            // This contender answers every query with the size of a `Map`, in the upper half of the
            // total.
            "map-handle" => {
                let query = Batch::new(set.kind, &set.keys[..1])?;
                (runner.machine.each(&query)?[0] >> 32) as f64
            }
            _ if contender.table.is_some() => runner.machine.heap_bytes() as f64,
            _ if contender.c.is_some() => loaded(contender)? - empty("empty-c")?,
            _ => loaded(contender)? - empty("empty")?,
        };
        bytes.insert(&contender.id, size);
    }
    Ok(bytes)
}

fn print_sets(group: &[(&Heat, Bytes)]) {
    let heading =
        |(Heat { set, .. }, _): &(&Heat, _)| format!("{} ({})", set.name, grouped(set.keys.len()));
    let mut header = vec![group[0].0.set.kind.name().to_owned()];
    header.extend(group.iter().map(heading));
    // The sets are in order of size, so the first has every contender.
    let mut rows = Vec::new();
    for contender in group[0]
        .0
        .contenders
        .iter()
        .filter(|each| group[0].1.contains_key(each.id.as_str()))
    {
        let cell = |(_, bytes): &(_, Bytes)| match bytes.get(contender.id.as_str()) {
            Some(&size) => grouped(size as u64),
            None => "–".to_owned(),
        };
        rows.push(
            [contender.cell()]
                .into_iter()
                .chain(group.iter().map(cell))
                .collect(),
        );
    }
    print_table(&header, 1, &rows);
}

/// A figure that should be at most `goal` on every set.
struct Target {
    what: &'static str,
    kind: Kind,
    /// The two contenders whose bytes give the figure.
    ids: [&'static str; 2],
    figure: Figure,
    goal: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Figure {
    /// (first − 512) / second, where first and second are the bytes of the two contenders.
    RatioBeyond512,
    /// first / second, on the sets with at least this many keys.
    RatioFrom(usize),
    /// (first − second) / `FURTHER_CALLS`, when built for size.
    EachCall,
    /// The bytes of the first contender.
    Bytes,
}

const TARGETS: &[Target] = {
    use Figure::{Bytes, EachCall, RatioBeyond512, RatioFrom};
    use Kind::{Integers, Strings};
    const fn target(
        what: &'static str,
        kind: Kind,
        ids: [&'static str; 2],
        figure: Figure,
        goal: f64,
    ) -> Target {
        Target {
            what,
            kind,
            ids,
            figure,
            goal,
        }
    }
    const fn near_phf(what: &'static str, kind: Kind, ids: [&'static str; 2]) -> Target {
        target(what, kind, ids, RatioBeyond512, 1.15)
    }
    const fn compact(what: &'static str, id: &'static str) -> Target {
        target(what, Strings, [id, "hashify"], RatioFrom(1_000), 0.75)
    }
    const CALL: &str = "bytes for each further call of `Map::get`";
    &[
        near_phf("`Map`, less 512 bytes, over phf's", Strings, ["map", "phf"]),
        near_phf(
            "`Map`, less 512 bytes, over phf's",
            Integers,
            ["map", "phf"],
        ),
        near_phf(
            "`Set`, less 512 bytes, over phf's",
            Strings,
            ["set", "phf-set"],
        ),
        near_phf(
            "`Set`, less 512 bytes, over phf's",
            Integers,
            ["set", "phf-set"],
        ),
        target(CALL, Strings, ["map-calls", "map"], EachCall, 64.0),
        target(CALL, Integers, ["map-calls", "map"], EachCall, 64.0),
        target(
            "`size_of::<Map<K, V>>()`",
            Strings,
            ["map-handle"; 2],
            Bytes,
            64.0,
        ),
        target(
            "`phf gperf`, over gperf",
            Strings,
            ["phf-gperf", "gperf"],
            RatioFrom(100),
            1.0,
        ),
        compact("compact standalone, over hashify", "standalone-compact"),
        compact("compact `PackedMap`, over hashify", "packed-compact"),
        compact("compact file, over hashify", "packed-file-compact"),
    ]
};

impl Target {
    fn row(&self, sets: &[(&Heat, Bytes)], profile: Profile) -> Option<Vec<String>> {
        let figure = |(Heat { set, .. }, bytes): &(&Heat, Bytes)| {
            let (first, second) = (*bytes.get(self.ids[0])?, *bytes.get(self.ids[1])?);
            let figure = match self.figure {
                _ if set.kind != self.kind => return None,
                Figure::RatioFrom(keys) if set.keys.len() < keys => return None,
                Figure::EachCall if profile != Profile::Z => return None,
                Figure::RatioBeyond512 => (first - 512.0) / second,
                Figure::RatioFrom(_) => first / second,
                Figure::EachCall => (first - second) / FURTHER_CALLS,
                Figure::Bytes => first,
            };
            Some((figure, set.name.clone()))
        };
        let figures: Vec<_> = sets.iter().filter_map(figure).collect();
        let (worst, name) = figures.iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        let show = |figure: f64| match self.figure {
            Figure::EachCall | Figure::Bytes => format!("{figure:.0}"),
            _ => format!("{figure:.2}×"),
        };
        Some(vec![
            self.what.to_owned(),
            profile.label().to_owned(),
            format!("{} ({})", self.kind.name(), figures.len()),
            name.clone(),
            show(self.goal),
            show(*worst),
            verdict(*worst <= self.goal),
        ])
    }
}
