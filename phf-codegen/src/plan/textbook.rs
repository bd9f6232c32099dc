//! The FKS construction exactly as the textbook describes it, with random numbers from `rand`.

use std::collections::HashSet;

use phf_fks_core::__construct::planner::Planned;
use phf_fks_core::__private::textbook::{PRIME, affine, prehash};
use phf_fks_core::__private::{Built, Packer, RawDatum};
use phf_fks_core::{BuildError, BuildOptions, Method, Stats};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// The limit on each retry loop. A draw succeeds at least half the time, so all of them fail at
/// most once in 2²⁵⁶.
const MOST_DRAWS: u32 = 256;

/// The position in a slot that holds no entry.
const EMPTY: u32 = u32::MAX;

/// A generator whose output `rand` keeps the same on every machine and in every release.
struct Draws(Xoshiro256PlusPlus);

impl Draws {
    /// A uniform number in `least..PRIME`. The rejection sampling is written out, because how
    /// `rand` fits a number into a range depends on its version and features.
    fn residue(&mut self, least: u64) -> Result<u64, BuildError> {
        let mut numbers = (0..MOST_DRAWS).map(|_| self.0.next_u64() >> 3);
        let number = numbers.find(|number| (least..PRIME).contains(number));
        number.ok_or(BuildError::NoSeed)
    }

    /// Draws Carter–Wegman functions until `accepts` returns true. Gives that function and the
    /// number of draws.
    fn function(
        &mut self,
        mut accepts: impl FnMut(AffineMap) -> bool,
    ) -> Result<(AffineMap, u32), BuildError> {
        for count in 1..=MOST_DRAWS {
            let (a, b) = (self.residue(1)?, self.residue(0)?);
            if accepts(AffineMap { a, b }) {
                return Ok((AffineMap { a, b }, count));
            }
        }
        Err(BuildError::NoSeed)
    }
}

#[derive(Clone, Copy, Default)]
struct AffineMap {
    a: u64,
    b: u64,
}

impl AffineMap {
    fn pick(self, hash: u64, count: usize) -> usize {
        (affine(self.a, hash, self.b) % count as u64) as usize
    }

    fn write(self, index: &mut Vec<u8>) {
        index.extend([self.a, self.b].map(u64::to_le_bytes).as_flattened());
    }
}

/// The table of the distinct entries of `packer`, for generated source or else for a file.
pub fn build(packer: &Packer, for_source: bool, seed: u64) -> Result<Built, BuildError> {
    let mut draws = Draws(Xoshiro256PlusPlus::seed_from_u64(seed));
    let (point, hashes) = prehashes(packer, &mut draws)?;
    let len = hashes.len();

    let mut buckets = vec![Vec::new(); len];
    let (first_level, first_level_tries) = draws.function(|function| {
        buckets.iter_mut().for_each(Vec::clear);
        for (&hash, key) in hashes.iter().zip(0_u32..) {
            buckets[function.pick(hash, len)].push(key);
        }
        let squares = buckets.iter().map(|keys| (keys.len() as u64).pow(2));
        squares.sum::<u64>() <= 4 * len as u64
    })?;

    let (mut index, mut slots, mut second_level_tries) = (Vec::new(), Vec::new(), 0);
    first_level.write(&mut index);
    for keys in &buckets {
        let (start, size) = (slots.len(), keys.len().pow(2));
        slots.resize(start + size, EMPTY);
        let own = &mut slots[start..];
        let (function, count) = match size {
            0 => Default::default(),
            _ => draws.function(|function| {
                own.fill(EMPTY);
                keys.iter().all(|&key| {
                    let slot = &mut own[function.pick(hashes[key as usize], size)];
                    std::mem::replace(slot, key) == EMPTY
                })
            })?,
        };
        second_level_tries += u64::from(count);
        function.write(&mut index);
        index.extend((start as u32).to_le_bytes());
        index.extend((size as u32).to_le_bytes());
    }
    index.extend(slots.iter().flat_map(|position| position.to_le_bytes()));

    let mut sizes = vec![0; buckets.iter().map(Vec::len).max().unwrap_or(0) + 1];
    for keys in &buckets {
        sizes[keys.len()] += 1;
    }
    let stats = Stats::__of(
        Method::Textbook,
        sizes,
        first_level_tries,
        second_level_tries,
    );
    let contents = packer.contents()?;
    let mut text = contents.keys.unsampled(packer.caseless);
    text.version_3 = for_source;
    let planned = Planned::textbook(text, point, index, stats);
    Ok(contents.write(planned, BuildOptions::new().seed(seed)))
}

/// A point at which the keys' polynomials all differ, and their values there.
fn prehashes(packer: &Packer, draws: &mut Draws) -> Result<(u64, Vec<u64>), BuildError> {
    for _ in 0..MOST_DRAWS {
        let point = draws.residue(0)?;
        let hash = |position| match packer.key(position) {
            RawDatum::Text(key) => prehash(point, key, packer.caseless),
            RawDatum::Bits(key) => {
                prehash(point, &key.to_le_bytes()[..packer.hashed_size()], false)
            }
        };
        let hashes = Vec::from_iter((0..packer.count()).map(hash));
        if HashSet::<&u64>::from_iter(&hashes).len() == hashes.len() {
            return Ok((point, hashes));
        }
    }
    Err(BuildError::NoSeed)
}
