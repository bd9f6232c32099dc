//! Compiles the contenders into shared libraries, one for each set, caller and profile.
//!
//! Each library holds only one table, since tables that share a crate change how each other's code
//! is inlined. That makes hundreds of crates, so Cargo builds only their dependencies. This module
//! calls rustc as Cargo would, but generates each table once for all its libraries.

mod c;
mod cache;
mod dependencies;
mod profile;

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use anyhow::{Context, Result, ensure};

use crate::contenders::Contender;
use crate::heats::Heat;
use crate::library::Caller;
use crate::markdown::tool_version;
use crate::project::{Places, build_cli, digest, write_if_changed};
use crate::source::Entrant;
use cache::{modified, refresh};
use dependencies::{Dependencies, Externs};
pub use profile::Profile;

/// The timed loop and the profile, which together select one of an entrant's libraries.
pub type Build = (Caller, Profile);

/// Filters `builds` to those in which the contender takes part.
pub fn builds_of(contender: &Contender, builds: &[Build]) -> Vec<Build> {
    let takes = |&(_, profile): &Build| match contender.c {
        Some(_) => profile == Profile::Release,
        None => contender.cross || profile.target().is_none(),
    };
    builds.iter().copied().filter(takes).collect()
}

/// The profile whose dependencies the build scripts link to. It is native, since they run here.
fn script_profile(builds: &[Build]) -> Profile {
    let native = builds
        .iter()
        .find(|(_, profile)| profile.target().is_none());
    native.map_or(Profile::Release, |&(_, profile)| profile)
}

/// The path of a library. The file exists only if its last compilation succeeded.
pub fn library_path(entrant: Entrant, (caller, profile): Build, places: &Places) -> PathBuf {
    let name = format!("{}_{}", caller.name(), profile.name());
    folder(entrant, places).join(match profile {
        Profile::Wasm => (name + ".wasm").into(),
        Profile::M4 | Profile::M0 => (name + ".elf").into(),
        Profile::Release | Profile::Z | Profile::Dev => libloading::library_filename(name),
    })
}

fn folder(Entrant { contender, set }: Entrant, places: &Places) -> PathBuf {
    // A table that is made at run time needs one library for all sets with its type of key.
    let sets = match contender.table {
        _ if contender.told => "all".to_owned(),
        Some(_) => format!("{}_{:08x}", set.kind.name(), digest(set.key_type) as u32),
        None => set.slug(),
    };
    let race = places.work.join(contender.roster.name());
    race.join(&contender.id).join(sets)
}

/// Compiles what has changed. A failure is printed, and does not stop the others.
pub fn all(heats: &[Heat], builds: &[Build], jobs: usize, places: &Places) {
    let mut entrants: Vec<Entrant> = heats.iter().flat_map(Heat::entrants).collect();
    let mut folders = HashSet::new();
    entrants.retain(|&entrant| folders.insert(folder(entrant, places)));
    // The longest jobs go first, so that no core is left waiting for one.
    entrants.sort_by_key(|entrant| Reverse(entrant.set.keys.len()));

    let tools = Tools::prepare(&entrants, builds, places);
    let queue = Mutex::new(entrants.iter().enumerate());
    let next = || queue.lock().ok()?.next();
    let failed = Mutex::new(HashSet::new());
    let work = || {
        while let Some((done, &entrant)) = next() {
            if done % 25 == 0 {
                eprintln!("compiling table {} of {}", done + 1, entrants.len());
            }
            if let Err(error) = tools.compile(entrant, builds) {
                // Remove the libraries of an earlier run, so that stale code is not timed.
                for &build in builds {
                    fs::remove_file(library_path(entrant, build, places)).ok();
                }
                let id = &entrant.contender.id;
                if failed.lock().is_ok_and(|mut failed| failed.insert(id)) {
                    eprintln!("cannot compile {id} for {}: {error:#}", entrant.set.name);
                }
            }
        }
    };
    thread::scope(|scope| (0..jobs).for_each(|_| drop(scope.spawn(work))));
}

/// A contender's dependencies, its build dependencies, and a profile.
type Needs<'a> = (&'a str, &'a str, Profile);

fn needs(contender: &Contender, profile: Profile) -> Needs<'_> {
    (
        &contender.dependencies,
        &contender.build_dependencies,
        profile,
    )
}

/// The build products that all entrants share. One that failed to build is `None`.
struct Tools<'a> {
    places: &'a Places,
    dependencies: HashMap<Needs<'a>, Option<Dependencies>>,
    phf: Option<PathBuf>,
    rustc_versions: [Option<String>; 2],
    /// Locked while a build script is compiled, since several key sets share one script.
    build_scripts: Mutex<()>,
}

impl<'a> Tools<'a> {
    fn prepare(entrants: &[Entrant<'a>], builds: &[Build], places: &'a Places) -> Self {
        fn reported<T>(outcome: Result<T>) -> Option<T> {
            outcome.inspect_err(|error| eprintln!("{error:#}")).ok()
        }
        eprintln!("compiling dependencies");
        let mut dependencies = HashMap::new();
        for Entrant { contender, .. } in entrants {
            let profiles = builds_of(contender, builds)
                .into_iter()
                .map(|build| build.1);
            for profile in profiles.chain([script_profile(builds)]) {
                (dependencies.entry(needs(contender, profile)))
                    .or_insert_with(|| reported(dependencies::build(contender, profile, places)));
            }
        }
        let uses_cli = entrants.iter().any(|each| each.contender.cli.is_some());
        Self {
            places,
            dependencies,
            phf: uses_cli
                .then(|| build_cli(places, false))
                .and_then(reported),
            rustc_versions: ["rustc".as_ref(), &*places.cross_rustc].map(tool_version),
            build_scripts: Mutex::new(()),
        }
    }

    fn dependencies(&self, contender: &'a Contender, profile: Profile) -> Result<&Dependencies> {
        let built = self.dependencies[&needs(contender, profile)].as_ref();
        built.context("its dependencies did not compile")
    }

    fn compile(&self, entrant: Entrant<'a>, builds: &[Build]) -> Result<()> {
        let folder = folder(entrant, self.places);
        let generated = self.generate(entrant, &folder, script_profile(builds))?;
        for (caller, profile) in builds_of(entrant.contender, builds) {
            let library = library_path(entrant, (caller, profile), self.places);
            if let Some(generator) = entrant.contender.c {
                c::compile(entrant, generator, caller, self.phf.as_deref(), &library)?;
                continue;
            }
            let dependencies = self.dependencies(entrant.contender, profile)?;
            let externs = &dependencies.for_table;
            let rustc = |kind: &str, name: &str| {
                let mut command = rustc(profile.rustc(self.places), externs);
                command.args(profile.target().map(|target| format!("--target={target}")));
                command.args(["--crate-type", kind, "--crate-name", name]);
                command.args(profile.rustc_flags(kind == "lib").split(' '));
                command.args(env::var("RUSTFLAGS").unwrap_or_default().split_whitespace());
                command.env("CARGO_MANIFEST_DIR", &dependencies.package);
                command.env("OUT_DIR", &folder).current_dir(&folder);
                command
            };
            // Microcontrollers have no shared libraries.
            let kind = if profile.is_counted() {
                "bin"
            } else {
                "cdylib"
            };
            let mut command = rustc(kind, "contender");
            let other = format!("libother_{}.rlib", profile.name());
            let other_source = entrant.other_crate();
            if let Some(source) = &other_source {
                let inputs = (externs, generated);
                self.run(rustc("lib", "other"), source, inputs, &folder.join(&other))?;
                command.arg(format!("--extern=other={other}"));
            }
            let inputs = (externs, generated, other_source);
            let source = entrant.library(caller, profile.target().is_some());
            self.run(command, &source, inputs, &library)?;
        }
        Ok(())
    }

    /// Runs the contender's build script or `phf gen`, and returns a digest of what that wrote.
    fn generate(&self, entrant: Entrant<'a>, folder: &Path, profile: Profile) -> Result<u64> {
        let (input, text, product, mut command);
        if let Some(source) = entrant.build_script() {
            let externs = &self
                .dependencies(entrant.contender, profile)?
                .for_build_script;
            let name = format!("build_{:016x}", digest(&(&source, &externs.arguments)));
            let script = self.places.work.join("build-scripts").join(name);
            let script = script.with_extension(env::consts::EXE_EXTENSION);
            let _alone = self.build_scripts.lock();
            self.run(rustc("rustc".as_ref(), externs), &source, externs, &script)?;
            (input, text, product) = ("keys.txt", entrant.key_file(), "table.rs");
            command = Command::new(script);
            command.current_dir(folder).env("OUT_DIR", folder);
        } else if entrant.contender.cli.is_some() && entrant.contender.c.is_none() {
            let phf = self.phf.as_ref().context("`phf` did not compile")?;
            ((input, text), product) = (entrant.cli_input(), "standalone.rs");
            command = entrant.cli_command(phf, folder, input, product);
        } else {
            return Ok(0);
        }
        let product = folder.join(product);
        let version = modified(Path::new(command.get_program()));
        refresh(&product, (&text, format!("{command:?}"), version), || {
            write_if_changed(&folder.join(input), &text)?;
            run_quietly(&mut command)
        })?;
        Ok(digest(&fs::read(product)?))
    }

    /// Compiles `source`, unless nothing has changed.
    fn run(
        &self,
        mut rustc: Command,
        source: &str,
        inputs: impl std::hash::Hash,
        product: &Path,
    ) -> Result<()> {
        let file = product.with_extension("rs");
        rustc.arg(&file).arg("-o").arg(product);
        let inputs = (source, inputs, format!("{rustc:?}"), &self.rustc_versions);
        refresh(product, inputs, || {
            write_if_changed(&file, source)?;
            run_quietly(&mut rustc)
        })
    }
}

fn rustc(compiler: &Path, externs: &Externs) -> Command {
    let mut command = Command::new(compiler);
    command.arg("--edition=2024").args(&externs.arguments);
    command
}

/// Runs a command. If it fails, the error holds the start of its standard error.
fn run_quietly(command: &mut Command) -> Result<()> {
    let outcome = command.output();
    let outcome = outcome.with_context(|| format!("cannot start {command:?}"))?;
    let complaints = String::from_utf8_lossy(&outcome.stderr);
    let start = |line| format!("\n    {line:.200}");
    let complaints: String = complaints.lines().take(20).map(start).collect();
    ensure!(outcome.status.success(), "{}{complaints}", outcome.status);
    Ok(())
}
