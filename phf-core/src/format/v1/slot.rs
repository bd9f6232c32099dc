//! How version 1 finds a slot.

use crate::plan::{Method, Seed, bucket_of, place_in_window, step_of};

/// A bucket's offset counts from its own number, rounded down to a multiple of this.
const STRETCH: usize = 1 << 14;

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
                let step = step_of(number?, self.seed[0], self.seed[1] as u32);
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
