//! Fits the way that strings are read to a key set.
//!
//! A branch on a query's length is mispredicted about as often as its rarer side occurs. These
//! rules weigh that against work on every query, taking the queries to look like the keys.

use alloc::vec::Vec;

use crate::kernel::{Digest, MAX_BLOCKS, Shape};

/// What 0, 1, ... blocks add to every lookup, in tenths of a nanosecond.
type BlockCosts = [u64; 1 + MAX_BLOCKS];

const HASHED: BlockCosts = [0, 23, 32, 42];
const COMPARED: BlockCosts = [0, 12, 14, 16];

/// What a key that does not fit its cell adds to its own lookup.
const LONG_KEY_COST: u64 = 270;

/// Above this many keys, a short digest seldom serves, and is not worth a sort to find out.
const MAX_SHORT_DIGEST: usize = 1 << 15;

/// Above this many keys, lookups wait for memory, and a wrong guess hides behind the wait.
const MAX_CACHED: usize = 1 << 15;

/// The shape in which lookups among the `count` strings that `key` gives are quickest.
pub fn fit<'a>(count: usize, key: impl Fn(usize) -> &'a [u8], caseless: bool) -> Shape {
    let (mut lengths, mut longest) = ([0_u64; 65], 0);
    let mut position = 0;
    while position < count {
        let len = key(position).len();
        lengths[if len < 64 { len } else { 64 }] += 1;
        longest = if len > longest { len } else { longest };
        position += 1;
    }
    let under = |len: usize| lengths[..len].iter().sum::<u64>();
    let all = count as u64;
    let blocks = |costs: BlockCosts| {
        let cost = |&n: &usize| costs[n] * all + LONG_KEY_COST * (all - under(16 + 16 * n));
        (0..=MAX_BLOCKS).min_by_key(cost).unwrap_or(0)
    };
    let floor = if 6 * under(4).min(all - under(4)) > all {
        1
    } else if 16 * under(8) < all || (count > MAX_CACHED && 2 * under(8) < all) {
        8
    } else {
        4
    };
    let hashed = Shape {
        blocks: blocks(HASHED),
        digest: Digest::Each,
        floor,
        longest,
        caseless,
    };
    // Lowering the case of a block costs as much as hashing it.
    let compared = Shape {
        blocks: blocks(if caseless { HASHED } else { COMPARED }),
        digest: Digest::Head,
        ..hashed
    };
    let summed = Shape {
        digest: Digest::Sum,
        ..hashed
    };
    let serves = |shape: &Shape| {
        let inline = (0..count)
            .map(&key)
            .filter(|key| key.len() <= shape.width());
        let mut digests: Vec<_> = inline
            .map(|key| shape.first_block(&shape.words(key)))
            .collect();
        digests.sort_unstable();
        digests.windows(2).all(|pair| pair[0] != pair[1])
    };
    let candidates = [compared, summed].into_iter();
    let mut candidates = candidates.filter(|shape| shape.blocks > 0 && count <= MAX_SHORT_DIGEST);
    candidates.find(serves).unwrap_or(hashed)
}
