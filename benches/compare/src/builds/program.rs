//! Builds one contender's program, times that, and checks its answers.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::binary::{self, Sizes};
use crate::contenders::{self, Contender, Roster};
use crate::keys::{KeySet, Kind};
use crate::project::{self, Places, output, write_if_changed};
use crate::queries::{Oracle, Workload};
use crate::source::Entrant;

/// What a timed build starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// An earlier build, with other keys.
    Edit,
    /// An empty target folder, with the dependencies downloaded.
    Clean,
}

/// What a build took.
#[derive(Clone, Copy)]
pub struct Seconds {
    pub wall: f64,
    /// User and system time on all cores. It is NaN where the system does not report it.
    pub processor: f64,
}

/// The processor time of all the child processes that have ended, and of their children.
pub fn processor_seconds() -> f64 {
    #[cfg(unix)]
    // SAFETY: zeros are a valid `rusage`, and `getrusage` writes nothing else.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        if libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) == 0 {
            let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
            return seconds(usage.ru_utime) + seconds(usage.ru_stime);
        }
    }
    f64::NAN
}

/// A contender's program, which is built again and again.
pub struct Program {
    pub contender: Contender,
    workspace: PathBuf,
    target: PathBuf,
    phf: Option<PathBuf>,
    release: bool,
}

impl Program {
    pub fn new(id: &str, release: bool, places: &Places) -> Result<Self> {
        let contender = contenders::load(Roster::Lookups, Kind::Strings)?
            .into_iter()
            .find(|c| c.id == id);
        let contender = contender.with_context(|| format!("no contender is called {id}"))?;
        // Users install the CLI, so it is optimised whatever the profile.
        let phf = contender
            .cli
            .as_ref()
            .map(|_| project::build_cli(places, true))
            .transpose()?;
        let workspace = places.work.join("builds").join(id);
        let dependencies = [&*contender.dependencies, &contender.build_dependencies];
        let manifest = places.manifest(&format!("{id}-program"), dependencies);
        write_if_changed(&workspace.join("Cargo.toml"), &(manifest + "[workspace]\n"))?;
        Ok(Self {
            contender,
            workspace,
            target: places.work.join("builds/target"),
            phf,
            release,
        })
    }

    /// Builds and checks the program. The seconds cover `phf gen`, where it is used, and Cargo.
    pub fn build(&self, set: &KeySet, start: Start) -> Result<(Seconds, Sizes)> {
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

        let (clock, before) = (Instant::now(), processor_seconds());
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
        let seconds = Seconds {
            wall: clock.elapsed().as_secs_f64(),
            processor: processor_seconds() - before,
        };

        let file = format!("{}-program{}", contender.id, std::env::consts::EXE_SUFFIX);
        let program = project::products(&target, self.release).join(file);
        self.check(&program, set)?;
        Ok((seconds, binary::measure(&program)?))
    }

    /// Checks that the program finds every key, and none of the strings that are close to a key.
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
