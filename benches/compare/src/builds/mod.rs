//! The build benchmark: the time from an edit to a binary, and what that binary holds.

mod program;
mod values;

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::binary::Sizes;
use crate::keys::{self, KeySet};
use crate::markdown::{grouped, machine, print_table, verdict};
use crate::project::Places;
use crate::project::race_data;
use crate::samples;
use program::{Program, Seconds, Start};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Row {
    /// The whole word list, packed and standalone: time, size and relocations
    Large,
    /// `Map` by macro and by build.rs
    Map,
    /// `const_map!` at 1,000 keys
    Const,
    /// A clean build of a ten-key crate: by `phf_map!`, by build.rs and by `const_map!`
    Clean,
    /// Each kind of value from a key file, standalone and as a `Map`
    Values,
}

#[derive(clap::Args)]
pub struct Options {
    /// The rows to measure [default: all]
    rows: Vec<Row>,
    /// A word list, one a line [default: race-data/words.txt, or else 663,473 generated words]
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    /// Use at most this many words in the row `large`
    #[arg(long, value_name = "KEYS")]
    limit: Option<usize>,
    /// The table sizes of the row `map`
    #[arg(long, value_delimiter = ',', default_value = "1000,100000")]
    sizes: Vec<usize>,
    /// The table sizes of the row `values`
    #[arg(long, value_delimiter = ',', default_value = "10000,100000")]
    value_rows: Vec<usize>,
    /// The number of interleaved builds; the fastest counts [default: 10 to 1, by the table's size;
    /// 3 if clean]
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    passes: Option<u32>,
    /// Use Cargo's dev profile, not its release profile
    #[arg(long)]
    dev: bool,
    /// Compile the dependencies, and stop
    #[arg(long)]
    build_only: bool,
}

/// The size of the generated word list, which is that of Debian's wamerican-insane.
const GENERATED_WORDS: usize = 663_473;

pub fn run(options: &Options, places: &Places) -> Result<()> {
    let words = match options.words.clone().or_else(|| race_data("words.txt")) {
        Some(path) => keys::read_file(&path)?,
        None => samples::words(GENERATED_WORDS),
    };
    let mut bench = Bench {
        options,
        places,
        words,
        builds: Vec::new(),
        targets: Vec::new(),
    };
    let wanted = |row| options.rows.is_empty() || options.rows.contains(&row);
    if wanted(Row::Large) {
        bench.large()?;
    }
    if wanted(Row::Map) {
        options.sizes.iter().try_for_each(|&size| bench.map(size))?;
    }
    if wanted(Row::Const) {
        bench.constant()?;
    }
    if wanted(Row::Clean) {
        bench.clean()?;
    }
    if wanted(Row::Values) && !options.build_only {
        values::run(&options.value_rows, !options.dev, places)?;
    }
    if !bench.builds.is_empty() {
        let profile = if options.dev { "dev" } else { "release" };
        println!(
            "## Builds\n\nCargo's default {profile} profile. {}.\n",
            machine()
        );
        let header = [
            "build",
            "contender",
            "keys",
            "best of",
            "wall, s",
            "processor, s",
            "binary, MB",
            "relocations",
        ];
        print_table(&header, 2, &bench.builds);
        print_table(&["target", "goal", "measured", ""], 1, &bench.targets);
    }
    Ok(())
}

struct Outcome {
    label: String,
    seconds: Seconds,
    sizes: Sizes,
    /// Relocations beyond those of the same program with a small table.
    table_relocations: Option<u64>,
}

struct Bench<'a> {
    options: &'a Options,
    places: &'a Places,
    words: Vec<String>,
    builds: Vec<Vec<String>>,
    targets: Vec<Vec<String>>,
}

impl Bench<'_> {
    fn large(&mut self) -> Result<()> {
        let size = self
            .options
            .limit
            .unwrap_or(usize::MAX)
            .min(self.words.len());
        let outcomes = self.race(
            &["packed", "standalone", "phf", "hashify"],
            size,
            Start::Edit,
        )?;
        let [packed, standalone, phf, hashify] = &outcomes[..] else {
            return Ok(());
        };
        for ours in [packed, standalone] {
            let what = format!("{}, {} keys", ours.label, grouped(size));
            for peer in [phf, hashify] {
                let ratio = peer.seconds.wall / ours.seconds.wall;
                let what = format!("{what}: edit to binary, times as fast as {}", peer.label);
                self.target(what, "at least 10×", format!("{ratio:.1}×"), ratio >= 10.0);
            }
            let ratio = ours.sizes.file as f64 / phf.sizes.file as f64;
            self.at_most(format!("{what}: binary size over phf's"), 0.6, ratio);
            if let Some(count) = ours.table_relocations {
                self.target(
                    format!("{what}: relocations from the table"),
                    "0",
                    grouped(count),
                    count == 0,
                );
            }
        }
        Ok(())
    }

    fn map(&mut self, size: usize) -> Result<()> {
        for (way, ids) in [
            ("macro", ["map-macro", "phf-macro"]),
            ("build.rs", ["map", "phf"]),
        ] {
            if let [ours, phf] = &self.race(&ids, size, Start::Edit)?[..] {
                let what = format!(
                    "`Map` by {way}, {} keys: edit to binary over phf's",
                    grouped(size)
                );
                self.at_most(what, 1.0, ours.seconds.wall / phf.seconds.wall);
            }
        }
        Ok(())
    }

    fn constant(&mut self) -> Result<()> {
        if let [ours] = &self.race(&["const-map"], 1_000, Start::Edit)?[..] {
            let (what, wall) = (
                "`const_map!`, 1,000 keys: edit to binary",
                ours.seconds.wall,
            );
            self.target(
                what.to_owned(),
                "at most 1 s",
                format!("{wall:.2} s"),
                wall <= 1.0,
            );
        }
        Ok(())
    }

    fn clean(&mut self) -> Result<()> {
        let ids = ["map-macro", "phf-macro", "map", "phf", "const-map"];
        let outcomes = self.race(&ids, 10, Start::Clean)?;
        let [by_macro, phf_macro, by_script, phf_script, constant] = &outcomes[..] else {
            return Ok(());
        };
        for (way, ours, peer, goal) in [
            ("`phf_map!` over phf's", by_macro, phf_macro, 1.4),
            ("build.rs over phf's", by_script, phf_script, 1.8),
            (
                "`const_map!` over phf's `phf_map!`",
                constant,
                phf_macro,
                0.5,
            ),
        ] {
            let what = format!("{way}, 10 keys: processor time of a clean build");
            self.at_most(what, goal, ours.seconds.processor / peer.seconds.processor);
        }
        Ok(())
    }

    fn at_most(&mut self, what: String, goal: f64, ratio: f64) {
        self.target(
            what,
            &format!("at most {goal}×"),
            format!("{ratio:.2}×"),
            ratio <= goal,
        );
    }

    fn target(&mut self, what: String, goal: &str, measured: String, met: bool) {
        self.targets
            .push(vec![what, goal.to_owned(), measured, verdict(met)]);
    }

    /// Picks `size` words, evenly spaced in the list. The first gets `edit` as a suffix, so that
    /// each value of `edit` forces a rebuild.
    fn sample(&self, size: usize, edit: u32) -> KeySet {
        let spread = (0..size).map(|at| self.words[at * self.words.len() / size].clone());
        let mut keys: Vec<String> = spread.collect();
        keys[0] += &format!("~{edit}");
        KeySet::strings("words", keys)
    }

    /// Times each contender's build. With `--build-only` there are no outcomes.
    fn race(&mut self, ids: &[&str], size: usize, start: Start) -> Result<Vec<Outcome>> {
        let available = self.words.len();
        ensure!(
            (2..=available).contains(&size),
            "a table needs 2 to {available} words, not {size}"
        );
        let programs = ids
            .iter()
            .map(|id| Program::new(id, !self.options.dev, self.places))
            .collect::<Result<Vec<_>>>()?;
        let mut outcomes = Vec::new();
        for program in &programs {
            eprintln!("preparing {}", program.contender.id);
            let (_, sizes) = program.build(&self.sample(1_000.min(size / 2), 0), Start::Edit)?;
            let label = program.contender.label.clone();
            outcomes.push(Outcome {
                label,
                seconds: Seconds {
                    wall: f64::NAN,
                    processor: f64::NAN,
                },
                sizes,
                table_relocations: None,
            });
        }
        if self.options.build_only {
            return Ok(Vec::new());
        }
        let small: Vec<Option<u64>> = outcomes
            .iter()
            .map(|outcome| outcome.sizes.relocations)
            .collect();
        // The dev profile is incremental, so a timed edit must follow an untimed build of full
        // size.
        let first = u32::from(!self.options.dev || start == Start::Clean);
        let passes = self.options.passes.unwrap_or(match size {
            _ if start == Start::Clean => 3,
            ..=1_000 => 10,
            1_001..=100_000 => 3,
            _ => 1,
        });
        for pass in first..=passes {
            let set = self.sample(size, pass);
            for ((program, outcome), small) in programs.iter().zip(&mut outcomes).zip(&small) {
                let (seconds, sizes) = program.build(&set, start)?;
                eprintln!(
                    "{}, {size} keys: {:.2} s",
                    program.contender.id, seconds.wall
                );
                if pass > 0 {
                    // `min` ignores the NaN that stands for no measurement yet.
                    let best = &mut outcome.seconds;
                    best.wall = best.wall.min(seconds.wall);
                    best.processor = best.processor.min(seconds.processor);
                }
                outcome.table_relocations = sizes
                    .relocations
                    .zip(*small)
                    .map(|(a, b)| a.saturating_sub(b));
                outcome.sizes = sizes;
            }
        }
        self.builds.extend(outcomes.iter().map(|outcome| {
            vec![
                if start == Start::Clean {
                    "clean"
                } else {
                    "after an edit"
                }
                .to_owned(),
                outcome.label.clone(),
                grouped(size),
                passes.to_string(),
                format!("{:.2}", outcome.seconds.wall),
                format!("{:.2}", outcome.seconds.processor),
                format!("{:.2}", outcome.sizes.file as f64 / 1e6),
                outcome.sizes.relocations.map_or("–".to_owned(), grouped),
            ]
        }));
        Ok(outcomes)
    }
}
