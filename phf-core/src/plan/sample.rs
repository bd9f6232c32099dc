//! A string's *sample*: its length and a few of its bytes. Reading it needs no branch on the
//! length, so it is a quick way to reject most misses.

use super::mix::Seed;
use super::slot::Placement;

/// Which bytes are read. The number is the code in a table's header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sample {
    /// The first, the middle and the last.
    Three = 3,
    /// The first two and the last two.
    Four = 4,
}

impl Sample {
    /// Both samples, the more selective first. A larger one would be as slow to read as a whole
    /// key.
    pub const ALL: [Self; 2] = [Self::Four, Self::Three];

    /// The length of the shortest string that has this sample.
    pub const fn shortest(self) -> usize {
        match self {
            Self::Three => 1,
            Self::Four => 2,
        }
    }

    /// The bits to set so that capitals read as small letters. They also merge some other pairs of
    /// bytes, which is harmless in a sample.
    #[inline(always)]
    pub const fn case_bits(self) -> u32 {
        0x2020_2020 >> (32 - 8 * self as u32)
    }

    /// The sampled bytes, as a little-endian number.
    #[inline(always)]
    pub const fn bytes(self, key: &[u8], caseless: bool) -> u32 {
        #[inline(always)]
        const fn pair(key: &[u8], low: usize, high: usize) -> u32 {
            key[low] as u32 | (key[high] as u32) << 8
        }
        let len = key.len();
        let last = len - 1;
        let bytes = match self {
            Self::Three => pair(key, 0, len / 2) | (key[last] as u32) << 16,
            // `first_chunk` is a call in a dev build, so index there. An optimised build uses it,
            // because the optimiser may fail to merge single bytes into one load.
            Self::Four if cfg!(debug_assertions) => {
                pair(key, 0, 1) | pair(key, len - 2, last) << 16
            }
            Self::Four => match (key.first_chunk(), key.last_chunk()) {
                (Some(head), Some(tail)) => {
                    u16::from_le_bytes(*head) as u32 | (u16::from_le_bytes(*tail) as u32) << 16
                }
                _ => 0,
            },
        };
        bytes | if caseless { self.case_bits() } else { 0 }
    }

    /// The sampled bytes, with the length in the bits above them.
    #[inline(always)]
    pub const fn read(self, key: &[u8], caseless: bool) -> u64 {
        self.bytes(key, caseless) as u64 | (key.len() as u64) << (8 * self as u32)
    }

    /// The low and high halves of the sample times the seed.
    #[inline(always)]
    pub const fn product(self, seed: Seed, key: &[u8], caseless: bool) -> [u64; 2] {
        let product = (self.read(key, caseless) as u128).wrapping_mul(seed[1] as u128);
        [product as u64, (product >> 64) as u64]
    }

    /// The hash from a [`product`](Self::product), in a table that hashes only the sample. A single
    /// level reads only the top bits, which are well mixed without the high half.
    #[inline(always)]
    pub const fn hash([low, high]: [u64; 2], placement: Placement) -> u64 {
        match placement {
            Placement::SingleLevel { .. } => low,
            _ => low ^ high,
        }
    }
}

/// A sample's bit in a filter of `bytes` bytes, from the low half of its product.
#[inline(always)]
pub const fn filter_bit(low: u64, bytes: usize) -> u64 {
    low.wrapping_shr(61_u32.wrapping_sub(bytes.trailing_zeros()))
}
