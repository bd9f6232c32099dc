//! How version 1 finds a slot.

use crate::plan::{Method, Seed};

/// A bucket's offset counts from its own number, rounded down to a multiple of this.
const STRETCH: usize = 1 << 14;

/// The first level: which of `count` buckets holds `hash`.
#[inline(always)]
const fn bucket_of(hash: u64, count: u32) -> usize {
    ((hash as u32 as u64 * count as u64) >> 32) as usize
}

/// The second level: which cell of its bucket's window holds `hash`.
#[inline(always)]
const fn cell_of(hash: u64, rotation: u8, mask: u8) -> usize {
    hash.rotate_right(rotation as u32) as usize & mask as usize
}

/// How many steps `number` lies past the smallest key, under [`Method::Direct`].
/// A number between two steps comes out larger than any key's.
#[inline(always)]
const fn step_of([smallest, shift]: Seed, number: u64) -> u64 {
    number.wrapping_sub(smallest).rotate_right(shift as u32)
}

/// The perfect hash function: it sends each of `len` keys to a slot of its own.
#[derive(Clone, Copy)]
pub struct StoredLevels<'a> {
    /// What `seed` and `words` mean.
    pub method: Method,
    /// The number of keys, and of slots.
    pub len: usize,
    /// The pre-hash, or the smallest key and the log of the step.
    pub seed: Seed,
    /// Four bytes a bucket (mask, rotation, offset), or two bytes a cell (its slot).
    pub words: &'a [u8],
}

impl StoredLevels<'_> {
    /// The only slot that can hold the key with this hash and, for an integer, this value.
    #[inline(always)]
    pub fn slot(&self, hash: u64, number: Option<u64>) -> Option<usize> {
        let cells = self.words.len() / 2;
        let slot = match self.method {
            Method::TwoLevel => {
                let bucket = bucket_of(hash, self.len as u32);
                let word: &[u8; 4] = self.words.get(4 * bucket..)?.first_chunk()?;
                let offset = i16::from_le_bytes([word[2], word[3]]);
                let window = (bucket / STRETCH * STRETCH).wrapping_add(offset as usize);
                window.wrapping_add(cell_of(hash, word[1], word[0]))
            }
            Method::SingleLevel => self.listed(hash as usize & cells.checked_sub(1)?)?,
            Method::Textbook => return None,
            Method::Direct => {
                // Clamping keeps a miss from branching; the key comparison rejects it.
                let step = step_of(self.seed, number?);
                match cells.checked_sub(1) {
                    Some(last) => self.listed(step.min(last as u64) as usize)?,
                    None => step.min((self.len as u64).wrapping_sub(1)) as usize,
                }
            }
        };
        (slot < self.len).then_some(slot)
    }

    #[inline(always)]
    fn listed(&self, cell: usize) -> Option<usize> {
        let word = self.words.get(2 * cell..2 * cell + 2)?;
        Some(u16::from_le_bytes([word[0], word[1]]) as usize)
    }
}
