//! Finds keys that occur twice.

use std::hash::{BuildHasher, RandomState};

use phf_fks_core::__private::{Shape, draw};

use super::cells::Cells;
use super::choices::Duplicates;
use super::error::{Error, quoted};

/// Says which keys to keep under `rule`, or `None` when all are distinct.
pub(super) fn resolve(
    keys: &Cells,
    lines: &[u32],
    rule: Duplicates,
    ignore_case: bool,
) -> Result<Option<Vec<bool>>, Error> {
    let mut seen = Seen::new(keys, ignore_case);
    let mut keep: Option<Vec<bool>> = None;
    for step in 0..keys.len() {
        let index = if rule == Duplicates::Last {
            keys.len() - 1 - step
        } else {
            step
        };
        let Some(earlier) = seen.insert(index) else {
            continue;
        };
        if rule == Duplicates::Error {
            let (key, first) = (keys.get(index).to_string(), keys.get(earlier).to_string());
            let spelling = if key == first {
                String::new()
            } else {
                format!(" as {}, ignoring case", quoted(first))
            };
            return Err(Error::at(
                lines[index],
                format!(
                    "duplicate key {} on line {}, first seen on line {}{spelling}; \
                 use --duplicates first or --duplicates last to keep one",
                    quoted(key),
                    lines[index],
                    lines[earlier],
                ),
            ));
        }
        keep.get_or_insert_with(|| vec![true; keys.len()])[index] = false;
    }
    Ok(keep)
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

    /// Adds the key at `index`, or returns the position of an equal key.
    fn insert(&mut self, index: usize) -> Option<usize> {
        let key = self.keys.bytes(index);
        let hash = self.shape.hash(self.seed, key);
        let slots = self.slots.as_mut_slice();
        let mut at = (((hash >> 32) * slots.len() as u64) >> 32) as usize;
        while slots[at] != 0 {
            if slots[at] >> 32 == hash & 0xffff_ffff {
                let other = slots[at] as u32 as usize - 1;
                let other_key = self.keys.bytes(other);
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
