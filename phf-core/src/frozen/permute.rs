//! Reorders a slice in place, with few cache misses.

use alloc::{vec, vec::Vec};

use crate::batch::prefetch_place;

/// The number of items in a block, which should fit the cache. An offset in a block must fit a
/// `u16`.
const BLOCK: usize = 1 << 14;

/// How many items ahead of a block's front are fetched.
const AHEAD: usize = 4;

/// For each position, where it stands in `order`, which must hold each once.
#[inline]
pub fn inverse(order: &[u32]) -> Vec<u32> {
    let mut targets = vec![0; order.len()];
    for (&from, to) in order.iter().zip(0_u32..) {
        targets[from as usize] = to;
    }
    targets
}

/// Moves item `i` to position `targets[i]`. `targets` must hold each position once.
///
/// Moving each item straight to its target would miss the cache every time. So the items first go
/// to their targets' blocks, which fill from the front, and then to their targets within each block.
pub fn permute<T>(items: &mut [T], mut targets: Vec<u32>) {
    // For each block, the first position that may still hold another block's item.
    let mut fronts: Vec<usize> = (0..items.len()).step_by(BLOCK).collect();
    // Each swap settles one item. The item that it displaces waits for the next round, so that
    // no swap depends on the one before. A round settles at least half of what is left.
    let mut unsettled = items.len();
    while unsettled > 0 {
        for block in 0..fronts.len() {
            for at in fronts[block]..items.len().min((block + 1) * BLOCK) {
                let front = &mut fronts[targets[at] as usize / BLOCK];
                items.swap(at, *front);
                targets.swap(at, *front);
                *front += 1;
                // The hardware prefetcher cannot follow so many blocks at once.
                items.get(*front + AHEAD).map(prefetch_place);
                targets.get(*front + 4 * AHEAD).map(prefetch_place);
                unsettled -= 1;
            }
        }
    }

    // For each target in a block, where its item is now.
    let mut sources = vec![0_u16; items.len().min(BLOCK)];
    for (items, targets) in items.chunks_mut(BLOCK).zip(targets.chunks_mut(BLOCK)) {
        for (at, &target) in targets.iter().enumerate() {
            sources[target as usize % BLOCK] = at as u16;
        }
        for at in 0..items.len() {
            let (source, displaced) = (sources[at], targets[at]);
            items.swap(at, source.into());
            targets[usize::from(source)] = displaced;
            sources[displaced as usize % BLOCK] = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::draw;

    #[test]
    fn each_item_reaches_its_position() {
        for len in [0, 1, 2, BLOCK - 1, BLOCK, BLOCK + 1, 3 * BLOCK + 7] {
            let identity: Vec<u32> = (0..len as u32).collect();
            let mut orders = [(); 4].map(|()| identity.clone());
            orders[1].reverse();
            orders[2].rotate_left(len.min(1));
            orders[3].sort_by_key(|&at| draw(0, at));
            for order in orders {
                let mut items = identity.clone();
                permute(&mut items, inverse(&order));
                assert_eq!(items, order);
            }
        }
    }
}
