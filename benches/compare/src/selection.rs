//! Chooses which contenders run on which key sets, and compiles them.

use std::collections::BTreeMap;
use std::num::NonZero;

use anyhow::{Result, ensure};

use crate::compile::{self, Build};
use crate::contenders::{self, Contender, Roster, Side};
use crate::heats::Heat;
use crate::keys::{KeySet, Kind};
use crate::markdown::tool_version;
use crate::project::Places;
use crate::source::Entrant;

/// The options that `programs`, `sizes` and `lookups` share.
#[derive(clap::Args)]
pub struct Selection {
    /// Only the sets whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    sets: Vec<String>,
    /// Only these kinds of set
    #[arg(long, value_delimiter = ',')]
    kinds: Vec<Kind>,
    /// Only these contenders: their ids, `ours` or `peers`
    #[arg(long, value_delimiter = ',')]
    contenders: Vec<String>,
    /// Also run contenders on the sets for which they are slow to compile
    #[arg(long)]
    slow: bool,
    /// Compile the contenders, and stop
    #[arg(long, conflicts_with = "no_build")]
    pub build_only: bool,
    /// Measure the contenders as they were last compiled
    #[arg(long)]
    no_build: bool,
    /// Compilers to run at once [default: one a core]
    #[arg(long, short)]
    jobs: Option<NonZero<usize>>,
}

impl Selection {
    /// Selects the heats and compiles their libraries. A contender that fails to compile is
    /// reported and left out.
    pub fn prepare(
        &self,
        sets: Vec<KeySet>,
        (roster, wanted): (Roster, fn(&Contender) -> bool),
        builds: &[Build],
        places: &Places,
    ) -> Result<Vec<Heat>> {
        let mut heats = self.plan(sets, roster, wanted, builds)?;
        if !self.no_build {
            let jobs = self.jobs.or(std::thread::available_parallelism().ok());
            compile::all(&heats, builds, jobs.map_or(1, usize::from), places);
        }
        let mut absent: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for Heat { set, contenders } in &mut heats {
            contenders.retain(|contender| {
                let path =
                    |&build| compile::library_path(Entrant { contender, set }, build, places);
                let own = compile::builds_of(contender, builds);
                let compiled = own.iter().all(|build| path(build).exists());
                if !compiled {
                    let sets = absent.entry(contender.id.clone()).or_default();
                    sets.push(set.name.clone());
                }
                compiled
            });
        }
        for (id, sets) in absent {
            println!(
                "**Left out:** `{id}` is not compiled for {}.\n",
                sets.join(", ")
            );
        }
        heats.retain(has_a_race);
        ensure!(!heats.is_empty(), "no contender is compiled");
        Ok(heats)
    }

    fn plan(
        &self,
        mut sets: Vec<KeySet>,
        roster: Roster,
        wanted: fn(&Contender) -> bool,
        builds: &[Build],
    ) -> Result<Vec<Heat>> {
        sets.sort_by_key(|set| set.kind as usize);
        sets.retain(|set| self.kinds.is_empty() || self.kinds.contains(&set.kind));
        if !self.sets.is_empty() {
            sets.retain(|set| self.sets.iter().any(|part| set.name.contains(part)));
        }
        let [has_cc, has_gperf] = ["cc", "gperf"].map(|tool| tool_version(tool).is_some());
        let mut heats = Vec::new();
        for set in sets {
            let mut contenders = contenders::load(roster, set.kind)?;
            contenders.retain(wanted);
            self.narrow(&mut contenders)?;
            contenders
                .retain(|each| each.takes(&set, self.slow) && (has_gperf || !each.is_gperf()));
            contenders.retain(|each| has_cc || each.c.is_none());
            contenders.retain(|each| !compile::builds_of(each, builds).is_empty());
            // The baseline in C is needed only if a table in C is measured.
            if contenders
                .iter()
                .all(|each| each.c.is_none() || each.side == Side::Floor)
            {
                contenders.retain(|each| each.c.is_none());
            }
            heats.push(Heat { set, contenders });
        }
        heats.retain(has_a_race);
        ensure!(!heats.is_empty(), "the filters leave nothing to measure");
        Ok(heats)
    }

    /// Keeps the contenders that `--contenders` names. The baseline with no table always stays,
    /// since its library's size is subtracted from the others'.
    fn narrow(&self, all: &mut Vec<Contender>) -> Result<()> {
        let is = |contender: &Contender, name: &str| match name {
            "ours" => contender.side == Side::Ours,
            "peers" => contender.side == Side::Peer,
            id => contender.id == id,
        };
        let names = &self.contenders;
        for name in names {
            let ids: Vec<&str> = all.iter().map(|contender| contender.id.as_str()).collect();
            let known = all.iter().any(|contender| is(contender, name));
            ensure!(
                known,
                "no contender is called {name}; there are {}",
                ids.join(", ")
            );
        }
        all.retain(|c| {
            names.is_empty() || c.side == Side::Floor || names.iter().any(|name| is(c, name))
        });
        Ok(())
    }
}

fn has_a_race(heat: &Heat) -> bool {
    heat.contenders.iter().any(|each| each.side != Side::Floor)
}
