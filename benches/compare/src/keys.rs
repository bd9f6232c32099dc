//! Key sets, and reading them from files.

use std::collections::HashSet;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

/// How keys are compared.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Strings,
    /// Strings, ignoring ASCII case.
    Caseless,
    Integers,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::Strings, Self::Caseless, Self::Integers];

    pub fn name(self) -> &'static str {
        ["strings", "caseless", "integers"][self as usize]
    }
}

/// Distinct keys, as text. A key's value is its position.
#[derive(Hash)]
pub struct KeySet {
    pub name: String,
    pub kind: Kind,
    /// The Rust type of a key.
    pub key_type: &'static str,
    pub keys: Vec<String>,
}

const STR: &str = "&'static str";

impl KeySet {
    pub fn strings(name: &str, keys: Vec<String>) -> Self {
        Self {
            name: name.to_owned(),
            kind: Kind::Strings,
            key_type: STR,
            keys,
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

    /// Whether `text` spells a value of the key type.
    pub fn admits(&self, text: &str) -> bool {
        is_key_of(self.key_type, text)
    }

    /// A name for files and crates, which changes with the keys so that no stale table is timed.
    pub fn slug(&self) -> String {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        let name = self.name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        format!(
            "{}_{}_{:08x}",
            name.to_lowercase(),
            self.kind.name(),
            hasher.finish() as u32
        )
    }
}

/// Integers must be spelled plainly, so that `004` is text and equal keys have equal spellings.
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

/// Reads one key a line, skipping blank lines.
pub fn read_file(path: &Path) -> Result<Vec<String>> {
    let place = path.display();
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {place}"))?;
    let mut seen = HashSet::new();
    let mut keys = Vec::new();
    for (line, key) in (1..).zip(text.trim_start_matches('\u{feff}').lines()) {
        if !key.is_empty() {
            ensure!(seen.insert(key), "{place}:{line}: duplicate key {key:?}");
            keys.push(key.to_owned());
        }
    }
    ensure!(!keys.is_empty(), "{place} holds no keys");
    Ok(keys)
}

/// Reads every file in a folder but the hidden ones, smallest set first.
pub fn read_folder(folder: &Path) -> Result<Vec<KeySet>> {
    let place = folder.display();
    let mut sets = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {place}"))? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        if path.is_file() && !name.starts_with('.') {
            sets.push(KeySet::new(&name, read_file(&path)?));
        }
    }
    ensure!(!sets.is_empty(), "{place} holds no key files");
    sets.sort_by_key(|set| (set.keys.len(), set.name.clone()));
    Ok(sets)
}
