//! How version 1 reads and hashes a key.

use crate::bytes::read_word;
use crate::hint::rare;
use crate::plan::{self, Seed, fold, hash_number};

/// Sixteen bytes of a key, as two little-endian words.
pub type Block = [u64; 2];

/// The most blocks that follow a key's head in a cell. The *head* is the block that has the key's
/// length and both its ends.
pub const MAX_BLOCKS: usize = 3;

/// A key that fits a cell: its head, then its blocks. Different keys have different words.
pub type Words = [Block; 1 + MAX_BLOCKS];

/// Hashes one block.
#[inline(always)]
pub const fn hash_block(seed: Seed, block: Block) -> u64 {
    fold(block[0] ^ seed[0], block[1] ^ seed[1])
}

/// Which part of a key that fits a cell is hashed. The whole key is always compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digest {
    /// The head and each block, which serves any keys.
    Each,
    /// The head, if that tells the keys apart.
    Head,
    /// The sum of head and blocks, if that tells the keys apart.
    Sum,
}

/// How a table reads string keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The blocks that follow the head in a cell.
    pub blocks: usize,
    /// What is hashed.
    pub digest: Digest,
    /// Keys shorter than this (1, 4 or 8) are read on a slower path. It affects only speed.
    pub floor: usize,
    /// No key is longer.
    pub longest: usize,
    /// `A` to `Z` read as `a` to `z`.
    pub caseless: bool,
}

impl Shape {
    /// The longest key that a cell holds whole.
    #[inline(always)]
    pub const fn width(self) -> usize {
        15 + 16 * self.blocks
    }

    /// Hashes a key of any length.
    #[inline(always)]
    pub const fn hash(self, seed: Seed, key: &[u8]) -> u64 {
        if key.len() <= self.width() {
            self.hash_words(seed, &self.words(key))
        } else {
            hash_long(seed, self.caseless, key)
        }
    }

    /// Reads a key that fits a cell.
    #[inline(always)]
    pub const fn words(self, key: &[u8]) -> Words {
        let head = self.head(key);
        [
            head,
            self.block(key, 1),
            self.block(key, 2),
            self.block(key, 3),
        ]
    }

    /// Hashes a key that fits a cell. Written out, because a loop would keep the words in memory.
    #[inline(always)]
    pub const fn hash_words(self, seed: Seed, words: &Words) -> u64 {
        let blocks = if let Digest::Each = self.digest {
            self.blocks
        } else {
            0
        };
        let mut hash = hash_block(seed, self.first_block(words));
        // Rotating makes swapped blocks hash apart.
        if blocks >= 1 {
            hash = hash.rotate_left(23) ^ hash_block(seed, words[1]);
        }
        if blocks >= 2 {
            hash = hash.rotate_left(23) ^ hash_block(seed, words[2]);
        }
        if blocks >= 3 {
            hash = hash.rotate_left(23) ^ hash_block(seed, words[3]);
        }
        hash
    }

    /// The first block to hash, and under a short [`Digest`] the only one.
    #[inline(always)]
    pub const fn first_block(self, [head, a, b, c]: &Words) -> Block {
        match self.digest {
            Digest::Sum => [
                head[0]
                    .wrapping_add(a[0])
                    .wrapping_add(b[0])
                    .wrapping_add(c[0]),
                head[1]
                    .wrapping_add(a[1])
                    .wrapping_add(b[1])
                    .wrapping_add(c[1]),
            ],
            _ => *head,
        }
    }

    /// The 16 bytes that end at 8 + 16 × `number`, or at the key's end if that comes first.
    /// Zeros if the key is shorter than 16.
    #[inline(always)]
    const fn block(self, key: &[u8], number: usize) -> Block {
        if number > self.blocks {
            return [0; 2];
        }
        let end = 8 + 16 * number;
        let (front, _) = key.split_at(if key.len() < end { key.len() } else { end });
        let block = match front.last_chunk() {
            Some(block) => block,
            None => &[0; 16],
        };
        lower(read_block(block, 0), self.caseless)
    }

    /// A key's first eight bytes, its length, and its last seven bytes.
    #[inline(always)]
    const fn head(self, key: &[u8]) -> Block {
        let len = key.len();
        let ends = if self.floor == 8 && len >= 8 {
            [read_word(key, 0), read_word(key, len - 8)]
        } else if self.floor != 1 && len >= 4 {
            spread(key)
        } else if len == 0 {
            rare();
            // Not all zeros, which is the integer 0.
            [0, 0x100]
        } else {
            if self.floor != 1 {
                rare();
            }
            let tiny = key[0] as u64 | (key[len / 2] as u64) << 8 | (key[len - 1] as u64) << 16;
            let [first, last] = spread(if len >= 4 { key } else { &[0; 4] });
            [first | (tiny & ((len < 4) as u64).wrapping_neg()), last]
        };
        let [first, last] = lower(ends, self.caseless);
        [first, last & !0xff | len as u64]
    }
}

/// Hashes a key that is too long for a cell, block after block.
#[inline]
pub const fn hash_long(seed: Seed, caseless: bool, key: &[u8]) -> u64 {
    // Mix the length with the seed, so that no choice of bytes cancels it under every seed.
    let mut hash = hash_number(seed, key.len() as u128);
    hash = hash_block([hash, seed[1]], lower(read_block(key, 0), caseless));
    let last = key.len().saturating_sub(16);
    let mut at = 16;
    while at < last {
        hash = hash_block([hash, seed[1]], lower(read_block(key, at), caseless));
        at += 16;
    }
    hash_block([hash, seed[1]], lower(read_block(key, last), caseless))
}

/// The first and the last eight bytes of a key of at least four, in four overlapping loads.
#[inline(always)]
const fn spread(key: &[u8]) -> Block {
    let len = key.len();
    let word = if len < 8 { len } else { 8 };
    [
        quads(key.split_at(word).0),
        quads(key.split_at(len - word).1),
    ]
}

/// The first and the last four bytes.
#[inline(always)]
const fn quads(bytes: &[u8]) -> u64 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(first), Some(last)) => {
            u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << 32
        }
        _ => 0,
    }
}

#[inline(always)]
const fn lower(block: Block, caseless: bool) -> Block {
    if caseless {
        [plan::lower(block[0]), plan::lower(block[1])]
    } else {
        block
    }
}

/// The 16 bytes at `at`.
#[inline(always)]
pub const fn read_block(bytes: &[u8], at: usize) -> Block {
    [read_word(bytes, at), read_word(bytes, at + 8)]
}
