//! Functions that are quicker than two levels, for the key sets that have one.

use alloc::{vec, vec::Vec};

use super::draw;
use super::levels::PerfectHash;
use crate::plan::{Placement, Seed, step_of};

/// A function for distinct keys, and the key in each of its slots.
pub type Shortcut = (PerfectHash, Vec<u32>);

/// With n²/8 cells a try succeeds once in e⁴ = 55, and with n²/16 once in e⁸ = 3,000.
const SINGLE_TRIES: u32 = 1 << 15;

const FREE: u32 = u32::MAX;

/// How large a shortcut for integers may be.
#[derive(Clone, Copy)]
pub struct Limits {
    /// The steps from the smallest key to the largest, for direct indexing.
    pub steps: usize,
    /// The bytes of a single level.
    pub bytes: usize,
}

/// For `len` integers: direct indexing, or else a single level under `hash`.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn of_numbers(
    len: usize,
    number: &dyn Fn(usize) -> u128,
    hash: &dyn Fn(Seed, usize) -> u64,
    limits: Limits,
    seed: u64,
) -> Option<Shortcut> {
    direct(len, &|key| number(key) as u64, limits.steps)
        .or_else(|| single_level(len, hash, false, limits.bytes, seed))
}

/// For `len` integers that lie within `most_steps` steps of some power of two.
#[cfg_attr(not(feature = "__codegen"), inline)]
fn direct(len: usize, number: &dyn Fn(usize) -> u64, most_steps: usize) -> Option<Shortcut> {
    let first = (len > 0).then(|| number(0))?;
    let (mut below, mut above, mut differing) = (0, 0, 0);
    for key in 0..len {
        let distance = number(key).wrapping_sub(first) as i64;
        (below, above) = (distance.min(below), distance.max(above));
        differing |= distance;
        if above.abs_diff(below) >> (differing.trailing_zeros() % 64) >= most_steps as u64 {
            return None;
        }
    }
    let (smallest, shift) = (
        first.wrapping_add_signed(below),
        differing.trailing_zeros() % 64,
    );
    let mut order = vec![FREE; (above.abs_diff(below) >> shift) as usize + 1];
    for key in 0..len {
        let step = &mut order[step_of(number(key), smallest, shift) as usize];
        // Integers of 128 bits may have the same low half.
        if core::mem::replace(step, key as u32) != FREE {
            return None;
        }
    }
    let mut words = Vec::new();
    if order.len() > len {
        let mut slot = 0_u16;
        for &key in &order {
            // A free step may lead anywhere: the comparison of keys fails there.
            words.extend(if key == FREE { 0 } else { slot }.to_le_bytes());
            slot += u16::from(key != FREE);
        }
        order.retain(|key| *key != FREE);
    }
    let function = PerfectHash {
        seed: [0; 2],
        placement: Placement::Direct { smallest, shift },
        len,
        words,
    };
    Some((function, order))
}

/// For `len` keys, if one level of at most `most_bytes` holds them.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn single_level(
    len: usize,
    hash: &dyn Fn(Seed, usize) -> u64,
    tagged: bool,
    most_bytes: usize,
    seed: u64,
) -> Option<Shortcut> {
    let bytes = (len.checked_mul(len)? / 8).max(4 * len).next_power_of_two();
    if len == 0 || bytes > most_bytes {
        return None;
    }
    let bits = bytes.ilog2() - u32::from(tagged);
    let cell_of = |seed, key| (hash(seed, key) >> (64 - bits)) as usize;
    // The last try to have used each cell, which spares clearing them.
    let used = &mut vec![FREE; 1 << bits][..];
    let seed = (0..SINGLE_TRIES).find_map(|attempt| {
        let (seed, mut key) = (draw(seed, attempt), 0);
        while key < len {
            let cell = &mut used[cell_of(seed, key)];
            if *cell == attempt {
                return None;
            }
            (*cell, key) = (attempt, key + 1);
        }
        Some(seed)
    })?;
    // Slots follow the cells, so that the order of the input does not matter.
    used.fill(FREE);
    for key in 0..len {
        used[cell_of(seed, key)] = key as u32;
    }
    // A free cell may lead anywhere: the comparison of keys fails there.
    let (mut words, mut order) = (vec![0; bytes], Vec::with_capacity(len));
    for (cell, &key) in used.iter().enumerate().filter(|(_, key)| **key != FREE) {
        if tagged {
            words[2 * cell] = (hash(seed, key as usize) >> (56 - bits)) as u8;
        }
        words[if tagged { 2 * cell + 1 } else { cell }] = order.len() as u8;
        order.push(key);
    }
    let function = PerfectHash {
        seed,
        placement: Placement::SingleLevel { bits, tagged },
        len,
        words,
    };
    Some((function, order))
}
