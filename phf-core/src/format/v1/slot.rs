//! How version 1 finds a slot.

use crate::plan::{Method, Seed};

/// A bucket's offset counts from its own number, rounded down to a multiple of this.
const STRETCH: usize = 1 << 14;

/// The first level: which of `count` buckets holds `hash`.
#[inline(always)]
const fn bucket_of(hash: u64, count: u32) -> usize {
    ((hash as u32 as u64 * count as u64) >> 32) as usize
}

/// The second level: which place in its bucket's window `hash` takes.
#[inline(always)]
const fn place_in_window(hash: u64, rotation: u8, mask: u8) -> usize {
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
    /// What `seed` and `index` mean.
    pub method: Method,
    /// The number of keys, and of slots.
    pub len: usize,
    /// The seed of the hash. For direct indexing, it is the smallest key and log₂ of the step.
    pub seed: Seed,
    /// Four bytes for each bucket (mask, rotation, offset), or a two-byte slot for each place or
    /// step.
    pub index: &'a [u8],
}

impl StoredLevels<'_> {
    /// The only slot that can hold the key with this hash and, for an integer, this value.
    #[inline(always)]
    pub fn slot(&self, hash: u64, number: Option<u64>) -> Option<usize> {
        let places = self.index.len() / 2;
        let slot = match self.method {
            Method::TwoLevel => {
                let bucket = bucket_of(hash, self.len as u32);
                let bytes: &[u8; 4] = self.index.get(4 * bucket..)?.first_chunk()?;
                let offset = i16::from_le_bytes([bytes[2], bytes[3]]);
                let window = (bucket / STRETCH * STRETCH).wrapping_add(offset as usize);
                window.wrapping_add(place_in_window(hash, bytes[1], bytes[0]))
            }
            Method::SingleLevel => self.listed(hash as usize & places.checked_sub(1)?)?,
            Method::Textbook => return None,
            Method::Direct => {
                // Clamping keeps a miss from branching; the key comparison rejects it.
                let step = step_of(self.seed, number?);
                match places.checked_sub(1) {
                    Some(last) => self.listed(step.min(last as u64) as usize)?,
                    None => step.min((self.len as u64).wrapping_sub(1)) as usize,
                }
            }
        };
        (slot < self.len).then_some(slot)
    }

    #[inline(always)]
    fn listed(&self, place: usize) -> Option<usize> {
        let bytes = self.index.get(2 * place..2 * place + 2)?;
        Some(u16::from_le_bytes([bytes[0], bytes[1]]) as usize)
    }
}
