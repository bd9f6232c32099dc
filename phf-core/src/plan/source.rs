//! The plan of format version 3, which generated source uses.
//!
//! Its usual hash multiplies each 32-bit word of a key by a random factor, and adds the products.
//! That is quick on every target, but it fails on a few key sets, which then get the folded hash.

use super::mix::{Seed, hash_number};
use super::sample::Sample;
use super::slot::Levels;
use super::text::{INLINE, TextPlan, block_at};

/// How far a long key's sum is rotated before the next block is added to it.
pub const BLOCK_ROTATION: u32 = 13;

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
    /// The bits of [`Precheck::Filter`]: a power of two of bytes, at least 4. Otherwise empty.
    pub filter: &'a [u8],
    /// From the hash to the slot.
    pub levels: Levels<'a>,
}

/// A quick test of a string's [`Sample`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precheck {
    /// There is none, which suits a table whose queries mostly hit.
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
    /// A string has its four words, and its length as a fifth.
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

impl Sum {
    /// The sum that any strings start with.
    pub const OF_STRINGS: Self = Self {
        wide: false,
        terms: 5,
    };

    /// Adds the products of the four words in `pair` to `sum`.
    #[inline(always)]
    const fn add(sum: u64, factors: &[u64; 5], [low, high]: [u64; 2]) -> u64 {
        sum.wrapping_add((low & 0xffff_ffff) * factors[0] + (low >> 32) * factors[1])
            .wrapping_add((high & 0xffff_ffff) * factors[2] + (high >> 32) * factors[3])
    }

    /// A narrow sum fills both halves, so that each rotation of the result is one of 32 bits.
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
        let mut sum = 0;
        if len <= INLINE {
            sum = Self::add(0, factors, words(text, key));
        } else {
            let mut at = 0;
            while at < len {
                // The last block ends with the key, so it may overlap the one before.
                let start = if at < len - INLINE { at } else { len - INLINE };
                let earlier = self.finish(sum).rotate_left(BLOCK_ROTATION);
                sum = Self::add(earlier, factors, block_at(key, start, text.caseless));
                at += INLINE;
            }
        }
        if self.terms == 5 {
            sum = sum.wrapping_add(len as u32 as u64 * factors[4]);
        }
        self.finish(sum)
    }
}

/// The words that are hashed of a key of up to [`INLINE`] bytes. Up to 8, its ends are all of it.
#[inline(always)]
const fn words(text: TextPlan, key: &[u8]) -> [u64; 2] {
    let [ends, inside] = text.words(key);
    [ends, if key.len() > 8 { inside } else { 0 }]
}

impl SourceHash {
    /// The hash of a whole string.
    #[inline(always)]
    pub const fn of_text(self, seed: Seed, text: TextPlan, key: &[u8]) -> u64 {
        match self {
            Self::Sum(sum) => sum.of_text(seed, text, key),
            Self::Folded if key.len() > INLINE => text.hash_whole(seed, key),
            Self::Folded => TextPlan::hash_words(seed, key.len(), words(text, key)),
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
                sum.finish(Sum::add(0, &factors(seed), pair))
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
        Sum::OF_STRINGS.finish(bytes as u64 * factors[0] + key.len() as u32 as u64 * factors[4])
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
    /// The hash of a string, unless it is shorter than every key. It does not ask the filter.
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
