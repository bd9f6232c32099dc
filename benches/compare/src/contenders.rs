//! The contenders, as contenders.toml describes them.

use anyhow::{Context, Result};
use serde::Deserialize;
use toml::{Table, Value};

use crate::keys::{KeySet, Kind};

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Ours,
    Peer,
    Floor,
}

/// The fields are explained in contenders.toml.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Contender {
    pub id: String,
    pub label: String,
    pub side: Side,
    kinds: Vec<Kind>,
    max_keys: Option<usize>,
    #[serde(default)]
    pub builds_only: bool,
    #[serde(default)]
    pub dependencies: String,
    #[serde(default)]
    pub build_dependencies: String,
    pub build_script: Option<String>,
    pub cli: Option<Vec<String>>,
    pub other_crate: Option<String>,
    #[serde(default)]
    pub items: String,
    pub table: Option<String>,
    #[serde(default)]
    pub build: String,
    #[serde(default)]
    pub owns_keys: bool,
    #[serde(default)]
    pub get: String,
}

impl Contender {
    pub fn takes(&self, set: &KeySet) -> bool {
        self.kinds.contains(&set.kind) && self.max_keys.is_none_or(|max| set.keys.len() <= max)
    }

    pub fn is_gperf(&self) -> bool {
        self.id == "gperf"
    }

    /// The name and version of the published crate under test, if there is one.
    pub fn version(&self) -> Option<String> {
        let name = self.dependencies.split(' ').next()?;
        let version = self
            .dependencies
            .split('"')
            .find_map(|text| text.strip_prefix('='))?;
        Some(format!("{name} {version}"))
    }
}

/// Every contender, in its form for sets of one kind.
pub fn load(kind: Kind) -> Result<Vec<Contender>> {
    #[derive(Deserialize)]
    struct File {
        contender: Vec<Table>,
    }
    let file: File = toml::from_str(include_str!("../contenders.toml"))?;
    let mut tables: Vec<Table> = Vec::new();
    for mut own in file.contender {
        let mut table = match own.remove("like") {
            Some(id) => {
                let model = tables.iter().find(|table| table.get("id") == Some(&id));
                model
                    .with_context(|| format!("no earlier contender is {id:?}"))?
                    .clone()
            }
            None => Table::new(),
        };
        table.extend(own);
        tables.push(table);
    }
    let specialise = |mut table: Table| {
        for other in Kind::ALL {
            match table.remove(other.name()) {
                Some(Value::Table(fields)) if other == kind => table.extend(fields),
                _ => {}
            }
        }
        table.try_into().context("in contenders.toml")
    };
    tables.into_iter().map(specialise).collect()
}
