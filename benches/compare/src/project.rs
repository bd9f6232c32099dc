//! Runs Cargo and other commands, and writes their files.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

pub struct Places {
    /// Where the contenders are generated and compiled.
    pub work: PathBuf,
    /// The checkout of phf-fks that is measured.
    pub product: PathBuf,
    /// The compiler for WebAssembly and Cortex-M.
    pub cross_rustc: PathBuf,
}

impl Places {
    /// The manifest of a package with these dependencies and build dependencies.
    pub fn manifest(&self, name: &str, [normal, build]: [&str; 2]) -> String {
        let root = self.product.to_string_lossy();
        let root = root.replace('\\', "\\\\").replace('"', "\\\"");
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{normal}\n\
             [build-dependencies]\n{build}\n"
        );
        manifest.replace("$ROOT", &root)
    }
}

/// The file or folder `name` of the data that scripts/race-data makes. If it is missing, the report says so.
pub fn race_data(name: &str) -> Option<PathBuf> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../../race-data")
        .join(name);
    if !path.exists() {
        println!("**Generated data:** run scripts/race-data for the real {name}.\n");
    }
    path.exists().then_some(path)
}

/// `cargo build` in a workspace.
pub fn cargo_build(workspace: &Path, target: &Path, release: bool) -> Command {
    let mut command = Command::new("cargo");
    command
        .current_dir(workspace)
        .args(["build", "--quiet", "--target-dir"])
        .arg(target);
    command.args(release.then_some("--release"));
    command
}

/// The folder in which `cargo_build` leaves its artifacts.
pub fn products(target: &Path, release: bool) -> PathBuf {
    target.join(if release { "release" } else { "debug" })
}

/// Builds our CLI, and returns its path.
pub fn build_cli(places: &Places, release: bool) -> Result<PathBuf> {
    // Each checkout gets its own target folder, or Cargo would reuse one checkout's crates for
    // another.
    let target = places
        .work
        .join(format!("cli-{:08x}", digest(&places.product) as u32));
    output(cargo_build(&places.product, &target, release).args(["--package", "phf-fks-cli"]))?;
    Ok(products(&target, release).join(format!("phf{}", std::env::consts::EXE_SUFFIX)))
}

pub fn digest(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Runs a command to its end, and returns what it printed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed: {}",
        output.status
    );
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Writes a file unless it already has this text, so that Cargo sees no change and does not
/// rebuild.
pub fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folder.and_then(|()| fs::write(path, text));
    written.with_context(|| format!("cannot write {}", path.display()))
}
