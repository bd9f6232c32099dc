//! Fits the way that strings are read to a key set.
//!
//! A branch on a query's length is mispredicted about as often as its rarer side occurs. These
//! rules weigh that against work on every query, taking the queries to look like the keys.

use alloc::vec::Vec;

use crate::kernel::{MAX_BLOCKS, Shape};

/// A key that does not fit its cell costs about as much as this many blocks more.
const LONG_KEY_COST: usize = 8;

/// Above this many keys, the heads seldom differ and are not worth sorting to find out.
const MAX_HEAD_ONLY: usize = 4096;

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
    let cost = |blocks: &usize| {
        *blocks as u64 * all + LONG_KEY_COST as u64 * (all - under(16 + 16 * blocks))
    };
    let floor = if 6 * under(4).min(all - under(4)) > all {
        1
    } else if 16 * under(8) < all {
        8
    } else {
        4
    };
    let mut shape = Shape {
        blocks: (0..=MAX_BLOCKS).min_by_key(cost).unwrap_or(0),
        head_only: false,
        floor,
        longest,
        caseless,
    };
    if shape.blocks > 0 && count <= MAX_HEAD_ONLY {
        let inline = (0..count).map(key).filter(|key| key.len() <= shape.width());
        let mut heads: Vec<_> = inline.map(|key| shape.words(key)[0]).collect();
        heads.sort_unstable();
        shape.head_only = heads.windows(2).all(|pair| pair[0] != pair[1]);
    }
    shape
}
