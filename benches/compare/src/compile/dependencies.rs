//! Has Cargo build a contender's dependencies, so that rustc can be run on them directly.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::Profile;
use super::cache::modified;
use crate::contenders::Contender;
use crate::project::{Places, cargo_build, digest, output, write_if_changed};

/// Compiled crates, as arguments for rustc.
#[derive(Hash)]
pub struct Externs {
    pub arguments: Vec<OsString>,
    /// A digest that changes whenever one of the crates is rebuilt.
    version: u64,
}

pub struct Dependencies {
    /// The folder of the generated package that has these dependencies.
    pub package: PathBuf,
    pub for_table: Externs,
    pub for_build_script: Externs,
}

/// One of Cargo's JSON messages.
#[derive(Deserialize)]
struct Artifact {
    target: ArtifactTarget,
    filenames: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct ArtifactTarget {
    name: String,
    kind: Vec<String>,
}

/// Builds a contender's dependencies. Each list of them gets its own workspace, so that Cargo does
/// not unify features between contenders.
pub fn build(contender: &Contender, profile: Profile, places: &Places) -> Result<Dependencies> {
    // A cross-compiled profile needs no build dependencies: it reuses a native profile's build
    // script.
    let for_script = profile
        .target()
        .map_or(&*contender.build_dependencies, |_| "");
    let manifest =
        places.manifest("dependencies", [&contender.dependencies, for_script]) + "[workspace]\n";
    let package = (places.work.join("dependencies")).join(format!("{:016x}", digest(&manifest)));
    write_if_changed(&package.join("Cargo.toml"), &manifest)?;
    write_if_changed(&package.join("src/lib.rs"), "#![no_std]")?;
    write_if_changed(&package.join("build.rs"), "fn main() {}")?;

    // With `--target`, Cargo keeps the program's crates apart from the build script's.
    let host = output(Command::new("rustc").arg("--print=host-tuple"))?;
    let triple = profile.target().unwrap_or(host.trim());
    // Cross-compilation may use another rustc, which cannot load this one's procedural macros.
    let folder = profile.target().map_or("target", |_| "cross-target");
    let target = places.work.join("dependencies").join(folder);
    let rustflags = std::env::var("RUSTFLAGS").unwrap_or_default();
    let messages = output(
        cargo_build(&package, &target, true)
            .args(["--message-format=json-render-diagnostics", "--target"])
            .arg(triple)
            .env("RUSTC", profile.rustc(places))
            .args(profile.cargo_settings())
            .env("RUSTFLAGS", rustflags + " " + profile.cargo_rustflags()),
    )?;
    let artifacts: Vec<Artifact> = (messages.lines())
        .filter_map(|line| serde_json::from_str(line).ok())
        .collect();
    let for_host = target.join("release/deps");
    let for_target = target.join(triple).join("release/deps");
    Ok(Dependencies {
        for_table: externs(
            &contender.dependencies,
            &artifacts,
            [&for_target, &for_host],
        )?,
        for_build_script: externs(for_script, &artifacts, [&for_host; 2])?,
        package,
    })
}

/// Finds the compiled crates for the dependency lines of a manifest.
fn externs(
    lines: &str,
    artifacts: &[Artifact],
    [libraries, macros]: [&Path; 2],
) -> Result<Externs> {
    let mut files = Vec::new();
    for Artifact { target, filenames } in artifacts {
        let is_macro = target.kind.iter().any(|kind| kind == "proc-macro");
        let folder = if is_macro { macros } else { libraries };
        let file = filenames.iter().find(|file| file.starts_with(folder));
        files.extend(file.map(|file| (target.name.as_str(), file)));
    }
    files.retain(|&(name, _)| name != "dependencies");
    files.sort();

    let mut arguments = Vec::new();
    let mut add = |flag: &str, name: &str, path: &Path| {
        let mut value = OsString::from(format!("{name}="));
        value.push(path);
        arguments.extend([flag.into(), value]);
    };
    add("-L", "dependency", libraries);
    add("-L", "dependency", macros);
    for (name, entry) in lines.parse::<toml::Table>()? {
        let package = entry.get("package").and_then(toml::Value::as_str);
        let library = package.unwrap_or(&name).replace('-', "_");
        let found = files.iter().find(|&&(name, _)| name == library);
        let (_, file) = found.with_context(|| format!("Cargo did not build {library}"))?;
        add("--extern", &name.replace('-', "_"), file);
    }
    let times: Vec<_> = files.iter().map(|(_, file)| modified(file)).collect();
    let version = digest(&times);
    Ok(Externs { arguments, version })
}
