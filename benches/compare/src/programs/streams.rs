//! The key sets of `programs`, each with its stream of tokens.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::keys::{self, KeySet, Kind};
use crate::queries::{Oracle, Workload};
use crate::samples;

/// The most keys for which an enum is made.
const MAX_ENUM_KEYS: usize = 10_000;

#[derive(Default)]
pub struct Streams {
    pub sets: Vec<KeySet>,
    /// The stream of each key set, by the set's name and kind.
    pub tokens: HashMap<(String, Kind), Vec<String>>,
}

impl Streams {
    /// Reads each key file in `keys` that has a file of the same name in `streams`.
    pub fn read(keys: &Path, streams: &Path) -> Result<Self> {
        let mut all = Self::default();
        let sets = keys::read_folder(keys)?;
        for (name, path) in keys::list_folder(streams)? {
            let place = path.display();
            let set = sets.iter().find(|set| set.name == name);
            let set =
                set.with_context(|| format!("{place} has no key file in {}", keys.display()))?;
            let text = fs::read_to_string(&path).with_context(|| format!("cannot read {place}"))?;
            let mut tokens = Vec::new();
            for (line, token) in keys::lines(&text) {
                let key_type = set.key_type;
                ensure!(
                    set.admits(token),
                    "{place}:{line}: {token:?} is not a `{key_type}`"
                );
                tokens.push(token.to_owned());
            }
            ensure!(!tokens.is_empty(), "{place} holds no tokens");
            all.add(set.clone(), tokens);
        }
        all.sets.sort_by_key(|set| set.keys.len());
        Ok(all)
    }

    /// Generated sets. Half of each stream's words are keys, and a word of rank r has weight 1/r.
    pub fn generate() -> Result<Self> {
        let mut all = Self::default();
        let integers = samples::integer_sets().into_iter().take(2);
        for set in samples::string_sets().into_iter().chain(integers) {
            let words = Oracle::new(&set).draw(Workload::Half, 2 * set.keys.len())?;
            let mut rng = Rng::with_seed(0);
            let token = |_| words[(words.len() as f64).powf(rng.f64()) as usize - 1].clone();
            all.add(set, (0..60_000).map(token).collect());
        }
        Ok(all)
    }

    /// Adds a set with its stream. A string set is also added in its case-insensitive and enum
    /// forms.
    fn add(&mut self, mut set: KeySet, tokens: Vec<String>) {
        set.mostly_hits = 4 * Oracle::new(&set).hits(&tokens) >= 3 * tokens.len();
        if set.kind == Kind::Strings {
            self.add(set.caseless(), tokens.clone());
            if set.keys.len() <= MAX_ENUM_KEYS {
                let (set, tokens) = as_variants(&set, &tokens);
                self.add(set, tokens);
            }
        }
        self.tokens.insert((set.name.clone(), set.kind), tokens);
        self.sets.push(set);
    }
}

/// Turns a stream into variants of an enum, as a lexer would pass it on. A random half of the
/// variants are the keys, and the tokens that are not keys are spread over the other half.
fn as_variants(set: &KeySet, tokens: &[String]) -> (KeySet, Vec<String>) {
    let mut ids: Vec<String> = set.variants().map(|id| id.to_string()).collect();
    let mut rng = Rng::with_seed(0);
    rng.shuffle(&mut ids);
    let (keys, others) = ids.split_at(set.keys.len());
    let mut known: HashMap<&String, &String> = set.keys.iter().zip(keys).collect();
    let id = |token| {
        let other = || &others[rng.usize(..others.len())];
        known.entry(token).or_insert_with(other).clone()
    };
    let set = KeySet {
        name: set.name.clone(),
        kind: Kind::Variants,
        key_type: "u16",
        keys: keys.to_vec(),
        mostly_hits: set.mostly_hits,
    };
    (set, tokens.iter().map(id).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variants_keep_the_answers_and_stay_in_the_enum() {
        let words = |text: &str| Vec::from_iter(text.split(' ').map(str::to_owned));
        let (set, tokens) = (
            KeySet::new("test", words("fn if")),
            words("x if y z fn x if"),
        );
        let (variants, ids) = as_variants(&set, &tokens);
        for (token, id) in tokens.iter().zip(&ids) {
            assert_eq!(
                Oracle::new(&set).answer(token),
                Oracle::new(&variants).answer(id)
            );
            assert!(variants.variants().contains(&id.parse().unwrap()));
        }
        assert_eq!(ids[0], ids[5]);
    }
}
