//! Writes a contender's crates, and runs Cargo on them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::contenders::Contender;
use crate::keys::{KeySet, Kind};

/// What a generated crate compiles to.
#[derive(Clone, Copy)]
pub enum Product {
    /// A shared library that holds the timed loop of this name.
    Caller(&'static str),
    /// A program that answers its standard input.
    Program,
}

/// One contender with one key set.
pub struct Crate<'a> {
    pub contender: &'a Contender,
    pub set: &'a KeySet,
    pub product: Product,
    pub name: String,
}

impl Crate<'_> {
    /// Writes the crate into a folder of its name.
    pub fn write(&self, workspace: &Path) -> Result<()> {
        let Contender {
            items,
            get,
            build,
            other_crate,
            ..
        } = self.contender;
        let dir = workspace.join(&self.name);
        let table = self.contender.table.as_deref().unwrap_or("()");
        let lookup = self.expand(&format!(
            "#![allow(unused)]\ntype Key = $KEY;\ntype Table = {table};\n\n{items}\n\n\
             fn build(entries: impl Iterator<Item = (Key, u32)>) -> Table {{ {build} }}\n\n\
             #[inline(always)]\nfn get(table: &Table, key: Key) -> Option<impl Value> {{ {get} }}\n\n"
        )) + include_str!("../templates/value.rs");
        let (file, rest, mut manifest) = match self.product {
            Product::Program => (
                "src/main.rs",
                include_str!("../templates/program.rs").to_owned(),
                String::new(),
            ),
            Product::Caller(name) => {
                let query = match self.set.kind {
                    Kind::Integers => include_str!("../templates/integer_query.rs"),
                    _ => include_str!("../templates/string_query.rs"),
                };
                let callers =
                    include_str!("../templates/callers.rs").replace("CALLER", name) + "\n" + query;
                (
                    "src/lib.rs",
                    callers,
                    "[lib]\ncrate-type = [\"cdylib\"]\n".to_owned(),
                )
            }
        };
        write_if_changed(&dir.join(file), &(lookup + &rest))?;

        let mut owner = dir.clone();
        if let Some(source) = other_crate {
            let name = format!("{}_other", self.name);
            owner.push("other");
            let source = self.expand(&format!("type Key = $KEY;\n{source}\n"));
            write_if_changed(&owner.join("src/lib.rs"), &source)?;
            self.write_manifest(&owner, &name, "")?;
            manifest += &format!("[dependencies.other]\npackage = \"{name}\"\npath = \"other\"\n");
        }
        self.write_manifest(&dir, &self.name, &manifest)?;
        write_if_changed(&owner.join("keys.txt"), &(self.set.keys.join("\n") + "\n"))?;
        if let Some(body) = &self.contender.build_script {
            let script = include_str!("../templates/build_script.rs").replace("$BODY", body);
            write_if_changed(&owner.join("build.rs"), &self.expand(&script))?;
        }
        Ok(())
    }

    fn write_manifest(&self, dir: &Path, name: &str, more: &str) -> Result<()> {
        let Contender {
            dependencies,
            build_dependencies,
            ..
        } = self.contender;
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependencies}\n\
             [build-dependencies]\n{build_dependencies}\n{more}"
        );
        let root = repository()
            .to_string_lossy()
            .replace('\\', "\\\\")
            .replace('"', "\\\"");
        write_if_changed(&dir.join("Cargo.toml"), &manifest.replace("$ROOT", &root))
    }

    /// Completes a written crate by running our CLI, `phf`, on its keys.
    pub fn write_standalone(&self, workspace: &Path, phf: &Path) -> Result<()> {
        let (dir, options) = (
            workspace.join(&self.name),
            self.contender.cli.iter().flatten(),
        );
        let mut command = Command::new(phf);
        command
            .current_dir(dir)
            .args(["gen", "keys.txt", "-o", "src/standalone.rs"])
            .args(options);
        match self.set.kind {
            Kind::Strings => &mut command,
            Kind::Caseless => command.arg("--ignore-case"),
            Kind::Integers => command.args(["--key-type", self.set.key_type]),
        };
        output(&mut command).map(drop)
    }

    /// Replaces the placeholders in one pass, so that a key that looks like one stays as it is.
    fn expand(&self, template: &str) -> String {
        let integers = self.set.kind == Kind::Integers;
        let by_kind =
            |integer: &str, string: &str| if integers { integer } else { string }.to_owned();
        let entries = |before: &str, after: &str| -> String {
            let entry = |(position, key): (usize, &String)| match integers {
                true => format!("\n{key}{}{before}{position}{after},", self.set.key_type),
                false => format!("\n{key:?}{before}{position}{after},"),
            };
            self.set.keys.iter().enumerate().map(entry).collect()
        };
        let mut pieces = template.split('$');
        let mut source = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let rest = piece.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '_');
            source += &match &piece[..piece.len() - rest.len()] {
                "KEY" => self.set.key_type.to_owned(),
                "CASELESS" => (self.set.kind == Kind::Caseless).to_string(),
                "REF" => by_kind("&key", "key"),
                "BYTES" => by_kind("key.to_be_bytes()", "key.as_bytes()"),
                "PARSE" => by_kind("line.parse().unwrap()", "line"),
                "ARMS" => entries(" => ", ""),
                "SOME_ARMS" => entries(" => Some(", ")"),
                "FIELDS" => entries(": ", ""),
                "GENERATED" => r#"include!(concat!(env!("OUT_DIR"), "/table.rs"))"#.to_owned(),
                other => format!("${other}"),
            };
            source += rest;
        }
        source
    }
}

/// Gives a contender a workspace of its own, so that Cargo unifies no features between contenders.
pub fn write_workspace(workspace: &Path, members: &[&str]) -> Result<()> {
    let manifest = format!("[workspace]\nresolver = \"3\"\nmembers = {members:?}\n");
    write_if_changed(&workspace.join("Cargo.toml"), &manifest)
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

/// The folder in which `cargo_build` leaves its products.
pub fn products(target: &Path, release: bool) -> PathBuf {
    target.join(if release { "release" } else { "debug" })
}

/// Builds our CLI, and returns its path.
pub fn build_cli(work: &Path, release: bool) -> Result<PathBuf> {
    let target = work.join("cli");
    output(cargo_build(repository(), &target, release).args(["--package", "phf-fks-cli"]))?;
    Ok(products(&target, release).join(format!("phf{}", std::env::consts::EXE_SUFFIX)))
}

/// The root of the repository that this program was built in.
pub fn repository() -> &'static Path {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    here.ancestors().nth(2).unwrap_or(here)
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

/// Leaves an unchanged file alone, so that Cargo does not rebuild it.
pub fn write_if_changed(path: &Path, text: &str) -> Result<()> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
    let written = folder.and_then(|()| fs::write(path, text));
    written.with_context(|| format!("cannot write {}", path.display()))
}
