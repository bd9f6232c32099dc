//! Key sets, and reading them from files.

use std::collections::HashSet;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::project::digest;

/// How keys are compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Strings,
    /// Strings, ignoring ASCII case.
    Caseless,
    Integers,
    /// The variants of an enum, by number.
    Variants,
}

impl Kind {
    pub const ALL: [Self; 4] = [
        Self::Strings,
        Self::Caseless,
        Self::Integers,
        Self::Variants,
    ];

    pub fn name(self) -> &'static str {
        ["strings", "caseless", "integers", "variants"][self as usize]
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integers | Self::Variants)
    }
}

/// Distinct keys, as text. A key's value is its position.
#[derive(Clone)]
pub struct KeySet {
    pub name: String,
    pub kind: Kind,
    /// The Rust type of a key.
    pub key_type: &'static str,
    pub keys: Vec<String>,
    /// Whether at least three quarters of the set's stream are keys. It gives `$EXPECT` its value.
    pub mostly_hits: bool,
}

const STR: &str = "&'static str";

impl KeySet {
    pub fn strings(name: &str, keys: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            kind: Kind::Strings,
            key_type: STR,
            keys,
            mostly_hits: false,
        }
    }

    /// An integer set if every key is a decimal integer, and a string set otherwise.
    pub fn new(name: &str, keys: Vec<String>) -> Self {
        let holds_all = |ty: &&str| keys.iter().all(|key| is_key_of(ty, key));
        match ["u32", "u64", "i64"].into_iter().find(holds_all) {
            Some(key_type) => Self {
                kind: Kind::Integers,
                key_type,
                ..Self::strings(name, keys)
            },
            None => Self::strings(name, keys),
        }
    }

    /// The case-insensitive form of a string set: its keys in lower case, without repeats.
    pub fn caseless(&self) -> Self {
        let keys = distinct(self.keys.iter().map(|key| key.to_ascii_lowercase())).collect();
        Self {
            kind: Kind::Caseless,
            ..Self::strings(&self.name, keys)
        }
    }

    /// The discriminants of the benchmark's enum. Half of its variants are this set's keys.
    pub fn variants(&self) -> Range<usize> {
        0..2 * self.keys.len()
    }

    /// Whether `text` spells a value of the key type.
    pub fn admits(&self, text: &str) -> bool {
        is_key_of(self.key_type, text)
    }

    /// A name for files and crates, which changes with the keys so that no stale table is timed.
    pub fn slug(&self) -> String {
        let name = self.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        format!(
            "{}_{}_{:08x}",
            name.to_lowercase(),
            self.kind.name(),
            digest(&(&self.name, self.key_type, &self.keys)) as u32
        )
    }
}

/// Whether `text` is a key of this type. An integer must be in canonical form, so that `004` counts
/// as text and equal keys have equal spellings.
fn is_key_of(key_type: &str, text: &str) -> bool {
    fn spells<T: std::str::FromStr + ToString>(text: &str) -> bool {
        text.parse::<T>()
            .is_ok_and(|value| value.to_string() == text)
    }
    match key_type {
        "u32" => spells::<u32>(text),
        "u64" => spells::<u64>(text),
        "i64" => spells::<i64>(text),
        _ => true,
    }
}

/// Drops repeats, keeping the order.
pub fn distinct(keys: impl Iterator<Item = String>) -> impl Iterator<Item = String> {
    let mut seen = HashSet::new();
    keys.filter(move |key| seen.insert(key.clone()))
}

/// The lines that are not blank, with their numbers.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines());
    lines.filter(|(_, line)| !line.is_empty())
}

/// Reads one key a line.
pub fn read_file(path: &Path) -> Result<Vec<String>> {
    let place = path.display();
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {place}"))?;
    let mut seen = HashSet::new();
    let mut keys = Vec::new();
    for (line, key) in lines(&text) {
        ensure!(seen.insert(key), "{place}:{line}: duplicate key {key:?}");
        keys.push(key.to_owned());
    }
    ensure!(!keys.is_empty(), "{place} holds no keys");
    Ok(keys)
}

/// Every file in a folder but the hidden ones, with its name less the extension.
pub fn list_folder(folder: &Path) -> Result<Vec<(String, PathBuf)>> {
    let place = folder.display();
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {place}"))? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if path.is_file() && !name.starts_with('.') {
            files.push((name.into_owned(), path));
        }
    }
    ensure!(!files.is_empty(), "{place} holds no files");
    files.sort();
    Ok(files)
}

/// Reads a folder of key files, smallest set first.
pub fn read_folder(folder: &Path) -> Result<Vec<KeySet>> {
    let mut sets = Vec::new();
    for (name, path) in list_folder(folder)? {
        sets.push(KeySet::new(&name, read_file(&path)?));
    }
    sets.sort_by_key(|set| set.keys.len());
    Ok(sets)
}
