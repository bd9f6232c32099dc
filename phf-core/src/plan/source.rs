//! The plan of format version 3, which generated source uses.
//!
//! Its usual hash multiplies each 32-bit word of a key by a random factor, and adds the products.
//! That is quick on every target, but it fails on a few key sets, which then get the folded hash.

use super::mix::{Seed, hash_number};
use super::sample::Sample;
use super::slot::Levels;
use super::text::{INLINE, TextPlan, block_at};

/// How generated source finds a key's slot.
#[derive(Clone, Copy)]
pub struct SourcePlan<'a> {
    /// Chooses the hash.
    pub seed: Seed,
    /// The hash of a whole key.
    pub hash: SourceHash,
    /// The lengths and case of string keys. Its sample is unused: see `precheck`.
    pub text: TextPlan,
    /// What rejects most wrong strings before they are read in full.
    pub precheck: Precheck,
    /// The bitmap of [`Precheck::Filter`], or else empty. Its size is a power of two, and at least
    /// 4.
    pub filter: &'a [u8],
    /// Maps the hash to the slot.
    pub levels: Levels<'a>,
}

/// A quick test of a string's [`Sample`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precheck {
    /// No test, which suits a table whose queries mostly hit.
    None,
    /// The sample picks a bit of the filter, which is set for every key.
    Filter(Sample),
    /// The keys' samples all differ, so only the sample is hashed. The single level has a tag,
    /// eight more bits of that hash, beside each slot.
    Tags(Sample),
}

/// The hash of a whole key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceHash {
    /// A sum of products.
    Sum(Sum),
    /// The hash of table files, which folds a 128-bit product. It separates any keys.
    Folded,
}

/// The form of a sum of products.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sum {
    /// Whether the sum has 64 bits. 32 are quicker, but too few for a large table.
    pub wide: bool,
    /// How many terms are summed. An integer has up to four: its 32-bit words, the lowest first.
    /// A string has the four halves of its two words, and its length as a fifth.
    pub terms: u8,
}

/// The factor of each term. They have 31 bits, so that each fits an x86 instruction.
#[inline(always)]
pub const fn factors([first, second]: Seed) -> [u64; 5] {
    const BITS: u64 = 0x7fff_ffff;
    [
        // An odd factor loses no bit of a lone term.
        first & BITS | 1,
        first >> 33,
        second & BITS,
        second >> 33,
        first.wrapping_mul(second) >> 33,
    ]
}

/// How far the words of a long key's earlier blocks are rotated before the next block is added.
#[inline(always)]
pub const fn block_rotation(seed: Seed) -> u32 {
    (seed[0] >> 58) as u32 | 1
}

impl Sum {
    /// The sum of the products of the four 32-bit halves of two words.
    #[inline(always)]
    const fn of_words(factors: &[u64; 5], [low, high]: [u64; 2]) -> u64 {
        ((low & 0xffff_ffff) * factors[0] + (low >> 32) * factors[1])
            .wrapping_add((high & 0xffff_ffff) * factors[2] + (high >> 32) * factors[3])
    }

    /// Copies a 32-bit sum into both halves of the hash, so that rotating the 64 bits gives the
    /// same as rotating the 32, which is what generated source does.
    #[inline(always)]
    const fn finish(self, sum: u64) -> u64 {
        match self.wide {
            true => sum,
            false => (sum & 0xffff_ffff) | sum << 32,
        }
    }

    #[inline(always)]
    const fn of_text(self, seed: Seed, text: TextPlan, key: &[u8]) -> u64 {
        let (factors, len) = (&factors(seed), key.len());
        let words = if len <= INLINE {
            text.words(key)
        } else {
            long_words(seed, text, key)
        };
        let mut sum = Self::of_words(factors, words);
        if self.terms == 5 {
            sum = sum.wrapping_add(len as u32 as u64 * factors[4]);
        }
        self.finish(sum)
    }
}

/// Adds up the 16-byte blocks of a long key, so that it takes no more products than a short one.
#[inline]
const fn long_words(seed: Seed, text: TextPlan, key: &[u8]) -> [u64; 2] {
    let (rotation, last) = (block_rotation(seed), key.len() - INLINE);
    let (mut low, mut high, mut at) = (0_u64, 0_u64, 0);
    while at < key.len() {
        // The last block ends with the key, so it may overlap the one before.
        let block = block_at(key, if at < last { at } else { last }, text.caseless);
        low = low.rotate_right(rotation).wrapping_add(block[0]);
        high = high.rotate_right(rotation).wrapping_add(block[1]);
        at += INLINE;
    }
    [low, high]
}

impl SourceHash {
    /// The hash of a whole string.
    #[inline(always)]
    pub const fn of_text(self, seed: Seed, text: TextPlan, key: &[u8]) -> u64 {
        match self {
            Self::Sum(sum) => sum.of_text(seed, text, key),
            Self::Folded => text.hash_whole(seed, key),
        }
    }

    /// The hash of an integer.
    #[inline(always)]
    pub const fn of_number(self, seed: Seed, number: u128) -> u64 {
        match self {
            Self::Sum(sum) => {
                let number = match sum.terms {
                    terms @ ..4 => number & ((1 << (32 * terms)) - 1),
                    _ => number,
                };
                let pair = [number as u64, (number >> 64) as u64];
                sum.finish(Sum::of_words(&factors(seed), pair))
            }
            Self::Folded => hash_number(seed, number),
        }
    }
}

impl Precheck {
    /// The hash under [`Tags`](Self::Tags): a narrow sum of the sample's bytes and the length.
    #[inline(always)]
    pub const fn tagged_hash(seed: Seed, sample: Sample, key: &[u8], caseless: bool) -> u64 {
        let (factors, bytes) = (factors(seed), sample.bytes(key, caseless));
        let sum = Sum {
            wide: false,
            terms: 2,
        };
        sum.finish(bytes as u64 * factors[0] + key.len() as u32 as u64 * factors[4])
    }

    /// The factor of [`filter_bit`](Self::filter_bit).
    #[inline(always)]
    pub const fn filter_factor(seed: Seed) -> u32 {
        seed[1] as u32 | 1
    }

    /// A string's bit in a filter of `size` bytes. Two samples may share a bit, so adding the length
    /// to the bytes does no harm here, and saves a multiplication.
    #[inline(always)]
    pub const fn filter_bit(seed: Seed, bytes: u32, len: usize, size: usize) -> u32 {
        let product = (bytes.wrapping_add(len as u32)).wrapping_mul(Self::filter_factor(seed));
        product.wrapping_shr(29_u32.wrapping_sub(size.trailing_zeros()))
    }
}

impl SourcePlan<'_> {
    /// The hash of a string, unless it is shorter than every key. The filter is not tested.
    #[inline]
    pub const fn hash_text(&self, key: &[u8]) -> Option<u64> {
        if key.len() < self.text.shortest {
            return None;
        }
        Some(match self.precheck {
            Precheck::Tags(sample) => {
                Precheck::tagged_hash(self.seed, sample, key, self.text.caseless)
            }
            Precheck::None | Precheck::Filter(_) => self.hash.of_text(self.seed, self.text, key),
        })
    }
}
