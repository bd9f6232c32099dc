//! The contenders: the implementations that contenders.toml and programs.toml list for comparison.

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

/// What writes the table of a contender in C.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Generator {
    /// Our command, from a key file.
    Phf,
    /// Our command, from gperf's input.
    PhfGperf,
    Gperf,
    /// There is no table.
    None,
}

/// A file of contenders.
#[derive(Clone, Copy, Default)]
pub enum Roster {
    /// contenders.toml, for `lookups` and `builds`.
    #[default]
    Lookups,
    /// programs.toml, for `programs` and `sizes`.
    Programs,
}

impl Roster {
    pub fn name(self) -> &'static str {
        ["lookups", "programs"][self as usize]
    }
}

/// The kind of value that a table stores. Each value is computed from its key's position.
#[derive(Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Values {
    #[default]
    Positions,
    /// Numbers spread over 32 bits, so that a table can neither compute them nor store them in
    /// fewer bits.
    Numbers,
    /// The decimal digits of those numbers, as `&str`.
    Texts,
    None,
}

impl Values {
    /// The factor that turns a key's position into its value.
    pub fn factor(self) -> u32 {
        match self {
            Self::Positions => 1,
            Self::Numbers | Self::Texts => 0x9e37_79b1,
            Self::None => 0,
        }
    }

    pub fn number(self, position: u32) -> u32 {
        position.wrapping_mul(self.factor())
    }

    pub fn rust_type(self) -> &'static str {
        match self {
            Self::Positions | Self::Numbers => "u32",
            Self::Texts => "&'static str",
            Self::None => "()",
        }
    }
}

/// One implementation under test. The comments atop contenders.toml and programs.toml explain the
/// fields.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Contender {
    #[serde(skip)]
    pub roster: Roster,
    pub id: String,
    pub label: String,
    pub side: Side,
    kinds: Vec<Kind>,
    max_keys: Option<usize>,
    slow_above: Option<usize>,
    #[serde(default)]
    pub values: Values,
    #[serde(default = "yes")]
    pub timed: bool,
    #[serde(default)]
    pub sized: bool,
    #[serde(default)]
    pub builds_only: bool,
    #[serde(default)]
    pub cross: bool,
    #[serde(default)]
    pub told: bool,
    #[serde(default)]
    pub dependencies: String,
    #[serde(default)]
    pub build_dependencies: String,
    pub build_script: Option<String>,
    pub cli: Option<Vec<String>>,
    pub c: Option<Generator>,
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

fn yes() -> bool {
    true
}

impl Contender {
    pub fn takes(&self, set: &KeySet, even_if_slow: bool) -> bool {
        let mut limits = self
            .max_keys
            .into_iter()
            .chain(self.slow_above.filter(|_| !even_if_slow));
        self.kinds.contains(&set.kind) && limits.all(|max| set.keys.len() <= max)
    }

    /// The label in a Markdown table. Our own contenders are in bold.
    pub fn cell(&self) -> String {
        let bold = if self.side == Side::Ours { "**" } else { "" };
        format!("{bold}{}{bold}", self.label)
    }

    pub fn is_gperf(&self) -> bool {
        self.c == Some(Generator::Gperf)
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

/// Reads every contender, with the fields that apply to key sets of this `kind`.
pub fn load(roster: Roster, kind: Kind) -> Result<Vec<Contender>> {
    #[derive(Deserialize)]
    struct File {
        contender: Vec<Table>,
    }
    let file: File = toml::from_str(match roster {
        Roster::Lookups => include_str!("../contenders.toml"),
        Roster::Programs => include_str!("../programs.toml"),
    })?;
    let mut tables: Vec<Table> = Vec::new();
    for mut own in file.contender {
        let mut earlier = |field| {
            let Some(id) = own.remove(field) else {
                return Ok(Table::new());
            };
            let model = tables.iter().find(|table| table.get("id") == Some(&id));
            model
                .cloned()
                .with_context(|| format!("no earlier contender is {id:?}"))
        };
        let (mut table, mut crates) = (earlier("like")?, earlier("crates_of")?);
        table.remove("cross");
        crates.retain(|field, _| field == "side" || field.ends_with("dependencies"));
        table.extend(crates.into_iter().chain(own));
        tables.push(table);
    }
    let specialise = |mut table: Table| {
        for other in Kind::ALL {
            match table.remove(other.name()) {
                Some(Value::Table(fields)) if other == kind => table.extend(fields),
                _ => {}
            }
        }
        let contender = table.try_into();
        let contender =
            contender.with_context(|| format!("in a contender of `{}`", roster.name()))?;
        Ok(Contender {
            roster,
            ..contender
        })
    };
    tables.into_iter().map(specialise).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_ours_depend_on_the_product() {
        for roster in [Roster::Lookups, Roster::Programs] {
            for contender in Kind::ALL
                .into_iter()
                .flat_map(|kind| load(roster, kind).unwrap())
            {
                let ours = contender.dependencies.contains("$ROOT") || contender.cli.is_some();
                let side = if ours { Side::Ours } else { Side::Peer };
                assert!(
                    [side, Side::Floor].contains(&contender.side),
                    "{}",
                    contender.id
                );
            }
        }
    }
}
