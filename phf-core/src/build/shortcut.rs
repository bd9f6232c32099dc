//! Functions that are quicker than two levels, for the key sets that have one.

use alloc::{vec, vec::Vec};

use super::construct::{Function, KeySet};
use super::draw;
use crate::kernel::{Method, Seed, step_of};

/// The most keys for a single level, whose cells then take 4 KiB.
const MAX_SINGLE: usize = 128;

/// With n²/8 cells a try succeeds about once in e⁴ = 55.
const SINGLE_TRIES: u32 = 1024;

/// A function for these distinct keys, and the key in each of its slots.
pub fn find(keys: &dyn KeySet, seed: u64) -> Option<(Function, Vec<u32>)> {
    direct(keys).or_else(|| single_level(keys, seed))
}

/// For integers that fill much of their range, or of every 2ᵏth number in it.
fn direct(keys: &dyn KeySet) -> Option<(Function, Vec<u32>)> {
    let len = keys.count();
    // Gaps need a list of slots, which must be small, and has 16 bits a slot.
    let max_cells = if len <= 1 << 14 {
        256.max(4 * len)
    } else {
        len
    };
    let first = (len > 0).then(|| keys.number(0))??;
    let (mut below, mut above, mut differing) = (0, 0, 0);
    for key in 0..len {
        let distance = keys.number(key)?.wrapping_sub(first) as i64;
        (below, above) = (distance.min(below), distance.max(above));
        differing |= distance;
        if above.abs_diff(below) >> (differing.trailing_zeros() % 64) >= max_cells as u64 {
            return None;
        }
    }
    let shift = u64::from(differing.trailing_zeros() % 64);
    let seed = [first.wrapping_add_signed(below), shift];
    let cells = (above.abs_diff(below) >> shift) as usize + 1;
    let cell = |key| Some(step_of(seed, keys.number(key)?) as usize);
    lay_out(Method::Direct, seed, len, cells, cell)
}

fn single_level(keys: &dyn KeySet, seed: u64) -> Option<(Function, Vec<u32>)> {
    let len = keys.count();
    if !(1..=MAX_SINGLE).contains(&len) {
        return None;
    }
    let cells = (len * len / 8).max(2 * len).next_power_of_two();
    (0..SINGLE_TRIES).find_map(|attempt| {
        let seed = draw(seed, attempt);
        let hashes = keys.hashes(seed);
        let cell = |key: usize| Some(hashes[key] as usize & (cells - 1));
        lay_out(Method::SingleLevel, seed, len, cells, cell)
    })
}

/// Gives the keys slots in the order of their cells, unless two share a cell.
fn lay_out(
    method: Method,
    seed: Seed,
    len: usize,
    cells: usize,
    cell_of: impl Fn(usize) -> Option<usize>,
) -> Option<(Function, Vec<u32>)> {
    const FREE: u32 = u32::MAX;
    let mut order = vec![FREE; cells];
    for key in 0..len {
        let cell = &mut order[cell_of(key)?];
        if *cell != FREE {
            return None;
        }
        *cell = key as u32;
    }
    let mut words = Vec::new();
    if cells > len {
        let mut slot = 0_u16;
        for &key in &order {
            // A free cell may lead anywhere: the comparison of keys fails there.
            words.extend(if key == FREE { 0 } else { slot }.to_le_bytes());
            slot += u16::from(key != FREE);
        }
        order.retain(|key| *key != FREE);
    }
    let function = Function {
        method,
        len,
        seed,
        words,
    };
    Some((function, order))
}
