//! Compiles the contenders into shared libraries.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};

use super::Heat;
use super::library::Caller;
use crate::contenders::Contender;
use crate::keys::KeySet;
use crate::project::{self, Crate, Product, output, write_if_changed};

fn crate_name(contender: &Contender, set: &KeySet, caller: Caller) -> String {
    format!(
        "{}_{}_{}",
        contender.id.replace('-', "_"),
        set.slug(),
        caller.name()
    )
}

/// Where a contender's library for a set and a caller is, once it is compiled.
pub fn library_path(contender: &Contender, set: &KeySet, caller: Caller, work: &Path) -> PathBuf {
    path_of(&crate_name(contender, set, caller), work)
}

fn path_of(name: &str, work: &Path) -> PathBuf {
    project::products(&work.join("target"), true).join(libloading::library_filename(name))
}

/// Compiles what has changed. One contender's failure does not stop the others.
pub fn all(heats: &[Heat], callers: &[Caller], work: &Path) -> Result<()> {
    let mut by_contender: BTreeMap<&str, Vec<Crate>> = BTreeMap::new();
    for Heat { set, contenders } in heats {
        for contender in contenders {
            by_contender
                .entry(&contender.id)
                .or_default()
                .extend(callers.iter().map(|&caller| {
                    let name = crate_name(contender, set, caller);
                    Crate {
                        contender,
                        set,
                        product: Product::Caller(caller.name()),
                        name,
                    }
                }));
        }
    }
    let mut failed = Vec::new();
    for (id, crates) in by_contender {
        eprintln!("compiling {id}");
        let workspace = work.join("lookups").join(id);
        let compiled = if crates[0].contender.is_gperf() {
            crates
                .iter()
                .try_for_each(|member| with_gperf(member, &workspace, work))
        } else {
            with_cargo(&crates, &workspace, work)
        };
        if let Err(error) = compiled {
            eprintln!("{error:#}");
            failed.push(id);
            // A library from before the failure must not be timed in its place.
            for member in &crates {
                fs::remove_file(path_of(&member.name, work)).ok();
            }
        }
    }
    ensure!(failed.is_empty(), "could not compile {}", failed.join(", "));
    Ok(())
}

fn with_cargo(crates: &[Crate], workspace: &Path, work: &Path) -> Result<()> {
    let needs_cli = crates[0].contender.cli.is_some();
    let phf = needs_cli
        .then(|| project::build_cli(work, false))
        .transpose()?;
    for member in crates {
        member.write(workspace)?;
        if let Some(phf) = &phf {
            member.write_standalone(workspace, phf)?;
        }
    }
    let members: Vec<&str> = crates.iter().map(|member| member.name.as_str()).collect();
    project::write_workspace(workspace, &members)?;
    output(&mut project::cargo_build(
        workspace,
        &work.join("target"),
        true,
    ))
    .map(drop)
}

fn with_gperf(member: &Crate, workspace: &Path, work: &Path) -> Result<()> {
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() {
        true => char::from(byte).to_string(),
        false => format!("\\{byte:03o}"),
    };
    let keyword = |(position, key): (usize, &String)| {
        format!(
            "\"{}\", {position}\n",
            key.bytes().map(escape).collect::<String>()
        )
    };
    let keywords: String = member.set.keys.iter().enumerate().map(keyword).collect();
    let Product::Caller(caller) = member.product else {
        bail!("gperf has no program")
    };
    let text = include_str!("../../templates/callers.gperf")
        .replace("CALLER", caller)
        .replace("$KEYWORDS", &keywords);

    let input = workspace.join(&member.name).with_extension("gperf");
    let source = input.with_extension("c");
    let library = path_of(&member.name, work);
    if library.exists() && fs::read_to_string(&input).is_ok_and(|old| old == text) {
        return Ok(());
    }
    write_if_changed(&input, &text)?;
    write_if_changed(&source, &output(Command::new("gperf").arg(&input))?)?;
    library.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut cc = Command::new("cc");
    output(
        cc.args(["-O2", "-fPIC", "-shared", "-o"])
            .args([&library, &source]),
    )
    .map(drop)
}
