//! Finds keys that occur twice.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

use phf_fks_core::__private::{Shape, draw};

use super::cells::Cells;
use super::choices::Duplicates;
use super::error::{Error, quoted};

/// The keys whose slots are fetched together.
const BATCH: usize = 32;

/// Says which keys to keep under `rule`, or `None` when all are distinct.
pub(super) fn resolve(
    keys: &Cells,
    lines: &[u32],
    rule: Duplicates,
    ignore_case: bool,
) -> Result<Option<Vec<bool>>, Error> {
    let mut seen = Seen::new(keys, ignore_case);
    let mut keep: Option<Vec<bool>> = None;
    let len = keys.len();
    let index_at = |step: usize| {
        if rule == Duplicates::Last {
            len - 1 - step
        } else {
            step
        }
    };
    let mut hashes = [0; BATCH];
    for step in 0..len {
        if step % BATCH == 0 {
            seen.prepare(&mut hashes, (step..len).map(index_at));
        }
        let index = index_at(step);
        let Some(earlier) = seen.insert(index, hashes[step % BATCH]) else {
            continue;
        };
        if rule == Duplicates::Error {
            return Err(duplicate(keys, lines, earlier, index));
        }
        keep.get_or_insert_with(|| vec![true; len])[index] = false;
    }
    Ok(keep)
}

fn duplicate(keys: &Cells, lines: &[u32], earlier: usize, later: usize) -> Error {
    let (key, first) = (keys.get(later).to_string(), keys.get(earlier).to_string());
    let spelling = if key == first {
        String::new()
    } else {
        format!(" as {}, ignoring case", quoted(first))
    };
    let message = format!(
        "duplicate key {} on line {}, first seen on line {}{spelling}; \
         use --duplicates first or --duplicates last to keep one",
        quoted(key),
        lines[later],
        lines[earlier],
    );
    Error::at(lines[later], message)
}

/// A set of positions in a column, by linear probing.
///
/// In a build script, which runs unoptimised, std's `HashSet` would take longer than all the
/// rest of the reading.
struct Seen<'a> {
    keys: &'a Cells,
    shape: Shape,
    /// Random, so that no file can be made to collide. It does not affect the result.
    seed: [u64; 2],
    /// Half a hash above a position plus one; 0 is a free slot.
    slots: Vec<u64>,
}

impl<'a> Seen<'a> {
    fn new(keys: &'a Cells, ignore_case: bool) -> Self {
        let slots = vec![0; keys.len() + keys.len() / 3 + 1];
        let seed = draw(RandomState::new().hash_one(0), 0);
        let shape = Shape {
            caseless: ignore_case,
            ..Shape::PLAIN
        };
        Self {
            keys,
            shape,
            seed,
            slots,
        }
    }

    /// Hashes the next keys, and reads their slots in one loop so that the cache misses overlap.
    fn prepare(&self, hashes: &mut [u64; BATCH], indices: impl Iterator<Item = usize>) {
        for (hash, index) in hashes.iter_mut().zip(indices) {
            *hash = self.shape.hash(self.seed, self.keys.bytes(index));
        }
        black_box(
            hashes
                .iter()
                .fold(0, |sum, &hash| sum ^ self.slots[self.home(hash)]),
        );
    }

    fn home(&self, hash: u64) -> usize {
        (((hash >> 32) * self.slots.len() as u64) >> 32) as usize
    }

    /// Adds the key at `index`, or returns the position of an equal key.
    fn insert(&mut self, index: usize, hash: u64) -> Option<usize> {
        let mut at = self.home(hash);
        let slots = self.slots.as_mut_slice();
        while slots[at] != 0 {
            if slots[at] >> 32 == hash & 0xffff_ffff {
                let other = slots[at] as u32 as usize - 1;
                let (key, other_key) = (self.keys.bytes(index), self.keys.bytes(other));
                if key == other_key || (self.shape.caseless && key.eq_ignore_ascii_case(other_key))
                {
                    return Some(other);
                }
            }
            at = if at + 1 == slots.len() { 0 } else { at + 1 };
        }
        slots[at] = (hash << 32) | (index as u64 + 1);
        None
    }
}

#[cfg(test)]
mod tests {
    use super::{Cells, Seen};
    use crate::files::Type;

    // The seed is random, so no file can show this.
    #[test]
    fn keys_with_one_hash_are_told_apart() {
        let mut keys = Cells::new(Type::Bytes);
        for key in [b"a", b"b", b"B", b"b"] {
            keys.push(key);
        }
        for (ignore_case, third) in [(false, None), (true, Some(1))] {
            let mut seen = Seen::new(&keys, ignore_case);
            let earlier = [0, 1, 2, 3].map(|index| seen.insert(index, u64::MAX));
            assert_eq!(earlier, [None, None, third, Some(1)]);
        }
    }
}
