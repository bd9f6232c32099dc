//! Shortcuts: functions that are quicker than two levels, for tiny sets and dense integers.

use alloc::{vec, vec::Vec};

use super::levels::PerfectHash;
use super::seeds::draw;
use crate::plan::{Placement, Seed, step_of};

/// A function for distinct keys, and for each slot the position of its key in the input.
pub type Shortcut = (PerfectHash, Vec<u32>);

/// The most seeds to try for a single level. With n²/8 places one seed in e⁴ = 55 has no collision,
/// and with n²/16 places one in e⁸ = 3,000.
const SINGLE_TRIES: u32 = 1 << 15;

const FREE: u32 = u32::MAX;

/// Direct indexing, if the `len` integers are all among `most_steps` consecutive steps from the
/// smallest. A step is the largest power of two that divides all their differences.
#[inline]
pub fn direct(len: usize, number: &dyn Fn(usize) -> u64, most_steps: usize) -> Option<Shortcut> {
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
    let smallest = first.wrapping_add_signed(below);
    let shift = differing.trailing_zeros() % 64;
    let mut order = vec![FREE; (above.abs_diff(below) >> shift) as usize + 1];
    for key in 0..len {
        let step = &mut order[step_of(number(key), smallest, shift) as usize];
        // Integers of 128 bits may have the same low half.
        if core::mem::replace(step, key as u32) != FREE {
            return None;
        }
    }
    let mut index = Vec::new();
    if order.len() > len {
        let mut slot = 0_u16;
        for &key in &order {
            // A step without a key may lead to any slot, since the key comparison fails there.
            index.extend_from_slice(&if key == FREE { 0 } else { slot }.to_le_bytes());
            slot += u16::from(key != FREE);
        }
        order.retain(|key| *key != FREE);
    }
    let function = PerfectHash {
        seed: [0; 2],
        placement: Placement::Direct { smallest, shift },
        len,
        index,
    };
    Some((function, order))
}

/// A single level without collisions, if one of at most `most_bytes` can hold `len` keys.
#[inline]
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
    let place_of = |seed, key| (hash(seed, key) >> (64 - bits)) as usize;
    // For each place, the last try that used it. So nothing needs clearing between tries.
    let used = &mut vec![FREE; 1 << bits][..];
    let seed = (0..SINGLE_TRIES).find_map(|attempt| {
        let (seed, mut key) = (draw(seed, attempt), 0);
        while key < len {
            let place = &mut used[place_of(seed, key)];
            if *place == attempt {
                return None;
            }
            (*place, key) = (attempt, key + 1);
        }
        Some(seed)
    })?;
    // Number the slots in the order of the places, so that the order of the input does not matter.
    used.fill(FREE);
    for key in 0..len {
        used[place_of(seed, key)] = key as u32;
    }
    // A place without a key may lead to any slot, since the key comparison fails there.
    let (mut index, mut order) = (vec![0; bytes], Vec::with_capacity(len));
    for (place, &key) in used.iter().enumerate() {
        if key == FREE {
            continue;
        }
        if tagged {
            index[2 * place] = (hash(seed, key as usize) >> (56 - bits)) as u8;
        }
        index[if tagged { 2 * place + 1 } else { place }] = order.len() as u8;
        order.push(key);
    }
    let function = PerfectHash {
        seed,
        placement: Placement::SingleLevel { bits, tagged },
        len,
        index,
    };
    Some((function, order))
}
