//! Queries, and the oracle's answers to them.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, bail};
use fastrand::Rng;

use crate::keys::{KeySet, Kind};

/// The answer for an absent key.
pub const MISS: u32 = u32::MAX;

/// The share of queries that are keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Workload {
    Hits,
    Half,
    Misses,
}

impl Workload {
    pub const ALL: [Self; 3] = [Self::Hits, Self::Half, Self::Misses];

    pub fn name(self) -> &'static str {
        ["hits", "half", "misses"][self as usize]
    }
}

/// Draws queries for one set, and answers them with std's `HashMap`.
pub struct Oracle<'a> {
    set: &'a KeySet,
    positions: HashMap<&'a str, u32>,
    /// The set's characters by their length in UTF-8, so that a miss is as long as its key.
    alphabets: [Vec<char>; 5],
}

impl<'a> Oracle<'a> {
    pub fn new(set: &'a KeySet) -> Self {
        let mut used: BTreeSet<char> = set.keys.iter().flat_map(|key| key.chars()).collect();
        if set.kind == Kind::Integers {
            used.extend('0'..='9');
        }
        let of_length = |len| {
            used.iter()
                .copied()
                .filter(|c| c.len_utf8() == len)
                .collect()
        };
        let positions = set.keys.iter().map(String::as_str).zip(0..).collect();
        Self {
            set,
            positions,
            alphabets: std::array::from_fn(of_length),
        }
    }

    pub fn answer(&self, query: &str) -> u32 {
        let found = match self.set.kind {
            Kind::Caseless => self.positions.get(query.to_ascii_lowercase().as_str()),
            _ => self.positions.get(query),
        };
        found.copied().unwrap_or(MISS)
    }

    /// How many of the queries are keys.
    pub fn hits(&self, queries: &[String]) -> usize {
        let hits = queries.iter().filter(|query| self.answer(query) != MISS);
        hits.count()
    }

    /// Draws each query independently, so that a branch predictor cannot learn their order.
    pub fn draw(&self, workload: Workload, count: usize) -> Result<Vec<String>> {
        let mut rng = Rng::with_seed(workload as u64);
        let query = |_| {
            let hit = workload == Workload::Hits || workload == Workload::Half && rng.bool();
            let query = if hit {
                self.key(&mut rng).to_owned()
            } else {
                self.miss(&mut rng)?
            };
            Ok(match self.set.kind {
                Kind::Caseless => in_random_case(&query, &mut rng),
                _ => query,
            })
        };
        (0..count).map(query).collect()
    }

    /// Absent keys that a faulty table is likely to find. For an enum, every variant.
    pub fn near_misses(&self) -> Result<Vec<String>> {
        match self.set.kind {
            Kind::Variants => Ok(self.set.variants().map(|id| id.to_string()).collect()),
            _ => self.draw(Workload::Misses, 5_000),
        }
    }

    fn key(&self, rng: &mut Rng) -> &'a str {
        &self.set.keys[rng.usize(..self.set.keys.len())]
    }

    /// A key with one character changed. If every such change gives a key, as in the set 0 to 99, a
    /// character is added instead.
    fn miss(&self, rng: &mut Rng) -> Result<String> {
        const TRIES: usize = 100;
        for attempt in 0..2 * TRIES {
            let mut chars: Vec<char> = self.key(rng).chars().collect();
            let at = rng.usize(..chars.len());
            let alphabet = &self.alphabets[chars[at].len_utf8()];
            let other = alphabet[rng.usize(..alphabet.len())];
            if attempt < TRIES {
                chars[at] = other;
            } else {
                chars.push(other);
            }
            let query = String::from_iter(chars);
            if self.answer(&query) == MISS && self.set.admits(&query) {
                return Ok(query);
            }
        }
        bail!("found no absent key close to those of {}", self.set.name)
    }
}

fn in_random_case(text: &str, rng: &mut Rng) -> String {
    text.chars()
        .map(|c| {
            if rng.bool() {
                c.to_ascii_uppercase()
            } else {
                c
            }
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(keys: &str) -> KeySet {
        KeySet::new("test", keys.split(' ').map(str::to_owned).collect())
    }

    #[test]
    fn a_miss_differs_from_a_key_in_one_character() {
        for set in [set("fn for if in état übel"), set("65 66 67 4000000000")] {
            for miss in Oracle::new(&set).draw(Workload::Misses, 500).unwrap() {
                let changes = |key: &String| {
                    key.chars()
                        .zip(miss.chars())
                        .filter(|(a, b)| a != b)
                        .count()
                };
                assert!(!set.keys.contains(&miss) && set.admits(&miss), "{miss}");
                assert!(
                    set.keys
                        .iter()
                        .any(|key| key.len() == miss.len() && changes(key) == 1),
                    "{miss}"
                );
            }
        }
    }

    #[test]
    fn workloads_have_their_share_of_hits() {
        for set in [
            set("0 1 2 3 4 5 6 7 8 9"),
            set("x"),
            set("Get GET put").caseless(),
        ] {
            let oracle = Oracle::new(&set);
            let [hits, half, misses] =
                Workload::ALL.map(|workload| oracle.hits(&oracle.draw(workload, 1_000).unwrap()));
            assert_eq!((hits, misses), (1_000, 0));
            assert!((450..550).contains(&half), "{half}");
        }
    }
}
