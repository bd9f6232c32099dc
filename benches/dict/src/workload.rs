//! The keys and queries, which are the same for every map.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// The fewest steps in a timed loop. It is more than a branch predictor can learn.
const STEPS: usize = 200_000;

pub struct Workload<K> {
    /// A key's value is its position here.
    pub keys: Vec<K>,
    /// How many maps to fill.
    pub builds: usize,
    pub hits: Vec<K>,
    /// The sum of the hits' values, each plus one.
    pub hit_sum: u64,
    pub misses: Vec<K>,
    /// Each step of churn removes one of these, a random key of the map, and adds a new key.
    pub departures: Vec<K>,
    pub arrivals: Vec<K>,
}

impl<K> Workload<K> {
    /// `key` must give different keys for different numbers.
    pub fn new(len: usize, key: fn(usize) -> K) -> Self {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let hits: Vec<usize> = (0..len.max(STEPS))
            .map(|_| rng.random_range(0..len))
            .collect();
        // Long enough to include the clearing of deletion markers.
        let arrivals = len..len + (2 * len).max(STEPS);
        let mut present: Vec<usize> = (0..len).collect();
        let replace = |new| std::mem::replace(&mut present[rng.random_range(0..len)], new);
        Self {
            keys: (0..len).map(key).collect(),
            builds: STEPS.div_ceil(len),
            hit_sum: hits.iter().map(|&position| position as u64 + 1).sum(),
            misses: (len..len + hits.len()).map(key).collect(),
            hits: hits.into_iter().map(key).collect(),
            departures: arrivals.clone().map(replace).map(key).collect(),
            arrivals: arrivals.map(key).collect(),
        }
    }
}

pub fn integer(number: usize) -> u64 {
    Xoshiro256PlusPlus::seed_from_u64(number as u64).random()
}

/// Up to 16 random letters, then the number in hexadecimal.
pub fn string(number: usize) -> String {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(number as u64);
    let letters = (0..rng.random_range(2..=16)).map(|_| rng.random_range('g'..='z'));
    format!("{}{number:x}", letters.collect::<String>())
}
