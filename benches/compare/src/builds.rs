//! The build benchmark: the time from an edit to a binary, and what that binary holds.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::binary::{self, Sizes};
use crate::contenders::{self, Contender, Roster};
use crate::keys::{self, KeySet, Kind};
use crate::markdown::{grouped, machine, print_table, verdict};
use crate::project::{self, Places, output, write_if_changed};
use crate::queries::{Oracle, Workload};
use crate::samples;
use crate::source::Entrant;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Row {
    /// The whole word list, packed and standalone: time, size and relocations
    Large,
    /// `Map` by macro and by build.rs
    Map,
    /// A clean build of a ten-key `phf_map!` crate
    Clean,
}

#[derive(clap::Args)]
pub struct Options {
    /// The rows to measure [default: all]
    rows: Vec<Row>,
    /// A word list, one a line [default: 663,473 generated words]
    #[arg(long, value_name = "FILE")]
    words: Option<PathBuf>,
    /// Use at most this many words in the row `large`
    #[arg(long, value_name = "KEYS")]
    limit: Option<usize>,
    /// The table sizes of the row `map`
    #[arg(long, value_delimiter = ',', default_value = "1000,100000")]
    sizes: Vec<usize>,
    /// Interleaved builds, of which the best counts [default: 10 to 1, by the table's size]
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
    let words = match &options.words {
        Some(path) => keys::read_file(path)?,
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
    if wanted(Row::Clean) {
        bench.clean()?;
    }
    if !options.build_only {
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
            "seconds",
            "binary, MB",
            "relocations",
        ];
        print_table(&header, 2, &bench.builds);
        print_table(&["target", "goal", "measured", ""], 1, &bench.targets);
    }
    Ok(())
}

/// What a timed build starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    /// An earlier build, with other keys.
    Edit,
    /// An empty target folder, with the dependencies downloaded.
    Clean,
}

struct Outcome {
    label: String,
    seconds: f64,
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
                let ratio = peer.seconds / ours.seconds;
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
                self.at_most(what, 1.0, ours.seconds / phf.seconds);
            }
        }
        Ok(())
    }

    fn clean(&mut self) -> Result<()> {
        if let [ours, phf] = &self.race(&["map-macro", "phf-macro"], 10, Start::Clean)?[..] {
            let what = "`phf_map!`, 10 keys: clean build over phf's".to_owned();
            self.at_most(what, 1.0, ours.seconds / phf.seconds);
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

    /// Words from all over the list. Each `edit` changes the first of them.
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
            .map(|id| Program::new(id, self))
            .collect::<Result<Vec<_>>>()?;
        let mut outcomes = Vec::new();
        for program in &programs {
            eprintln!("preparing {}", program.contender.id);
            let (_, sizes) = program.build(&self.sample(1_000.min(size / 2), 0), Start::Edit)?;
            let label = program.contender.label.clone();
            outcomes.push(Outcome {
                label,
                seconds: f64::INFINITY,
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
        // The dev profile is incremental, so there an edit needs a full-size build to start from.
        let first = u32::from(!self.options.dev || start == Start::Clean);
        let passes = self.options.passes.unwrap_or(match size {
            ..=1_000 => 10,
            1_001..=100_000 => 3,
            _ => 1,
        });
        for pass in first..=passes {
            let set = self.sample(size, pass);
            for ((program, outcome), small) in programs.iter().zip(&mut outcomes).zip(&small) {
                let (seconds, sizes) = program.build(&set, start)?;
                eprintln!("{}, {size} keys: {seconds:.2} s", program.contender.id);
                if pass > 0 {
                    outcome.seconds = outcome.seconds.min(seconds);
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
                format!("{:.2}", outcome.seconds),
                format!("{:.2}", outcome.sizes.file as f64 / 1e6),
                outcome.sizes.relocations.map_or("–".to_owned(), grouped),
            ]
        }));
        Ok(outcomes)
    }
}

/// A contender's program, which is built again and again.
struct Program {
    contender: Contender,
    workspace: PathBuf,
    target: PathBuf,
    phf: Option<PathBuf>,
    release: bool,
}

impl Program {
    fn new(id: &str, bench: &Bench) -> Result<Self> {
        let contender = contenders::load(Roster::Lookups, Kind::Strings)?
            .into_iter()
            .find(|c| c.id == id);
        let contender = contender.with_context(|| format!("no contender is called {id}"))?;
        // Users install the CLI, so it is optimised whatever the profile.
        let phf = contender
            .cli
            .as_ref()
            .map(|_| project::build_cli(bench.places, true))
            .transpose()?;
        let workspace = bench.places.work.join("builds").join(id);
        let dependencies = [&*contender.dependencies, &contender.build_dependencies];
        let manifest = (bench.places).manifest(&format!("{id}-program"), dependencies);
        write_if_changed(&workspace.join("Cargo.toml"), &(manifest + "[workspace]\n"))?;
        Ok(Self {
            contender,
            workspace,
            target: bench.places.work.join("builds/target"),
            phf,
            release: !bench.options.dev,
        })
    }

    /// Builds and checks the program. The seconds cover `phf gen`, where it is used, and Cargo.
    fn build(&self, set: &KeySet, start: Start) -> Result<(f64, Sizes)> {
        let contender = &self.contender;
        let entrant = Entrant { contender, set };
        let write = |file: &str, text: &str| write_if_changed(&self.workspace.join(file), text);
        write("src/main.rs", &entrant.program())?;
        write("keys.txt", &entrant.key_file())?;
        if let Some(script) = entrant.build_script() {
            write("build.rs", &script)?;
        }
        let target = match start {
            Start::Edit => self.target.clone(),
            Start::Clean => self.workspace.join("target"),
        };
        if start == Start::Clean && target.exists() {
            fs::remove_dir_all(&target)?;
        }

        let clock = Instant::now();
        if let Some(phf) = &self.phf {
            output(&mut entrant.cli_command(
                phf,
                &self.workspace,
                "keys.txt",
                "src/standalone.rs",
            ))?;
        }
        output(&mut project::cargo_build(
            &self.workspace,
            &target,
            self.release,
        ))?;
        let seconds = clock.elapsed().as_secs_f64();

        let file = format!("{}-program{}", contender.id, std::env::consts::EXE_SUFFIX);
        let program = project::products(&target, self.release).join(file);
        self.check(&program, set)?;
        Ok((seconds, binary::measure(&program)?))
    }

    /// The program must find every key, and no near miss.
    fn check(&self, program: &Path, set: &KeySet) -> Result<()> {
        let oracle = Oracle::new(set);
        let queries = [set.keys.clone(), oracle.draw(Workload::Misses, 10_000)?].concat();
        let input = self.workspace.join("queries.txt");
        fs::write(&input, queries.join("\n") + "\n")?;
        let given = output(Command::new(program).stdin(File::open(input)?))?;
        let expected = queries.iter().map(|query| oracle.answer(query).to_string());
        ensure!(
            given.lines().eq(expected),
            "{} gives wrong answers",
            program.display()
        );
        Ok(())
    }
}
