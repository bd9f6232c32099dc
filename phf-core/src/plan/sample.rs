//! A few bytes of a string and its length, which take no branch on the length to read.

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
    /// Both samples, the better first. Larger ones take as long to read as a whole key.
    pub const ALL: [Self; 2] = [Self::Four, Self::Three];

    /// The shortest string that has these bytes.
    pub const fn shortest(self) -> usize {
        match self {
            Self::Three => 1,
            Self::Four => 2,
        }
    }

    /// What makes capitals read as small letters. It also merges some other bytes.
    #[inline(always)]
    pub const fn case_bits(self) -> u32 {
        0x2020_2020 >> (32 - 8 * self as u32)
    }

    /// The bytes, the first lowest.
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
            // Whole loads are calls in a dev build, and the optimiser may fail to merge bytes.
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

    /// The bytes, and above them the length.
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

    /// The hash of a key that its sample tells apart. A single level reads only the top bits, which
    /// need no folding.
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
