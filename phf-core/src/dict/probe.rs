//! The orders in which open addressing visits slots.

use core::iter;

use super::prime::first_prime;

/// The order in which an [`OpenAddressing`](super::OpenAddressing) table visits its slots.
///
/// Both functions must be pure and must not panic. If a sequence leaves slots out, the table goes
/// on to scan all of them, so it stays correct but is slow.
pub trait ProbeSequence {
    /// Whether this is linear probing, which can examine a group of slots at once.
    #[doc(hidden)]
    const CONTIGUOUS: bool = false;

    /// The smallest size, from `min` up, at which the sequence visits every slot.
    fn size_at_least(min: usize) -> usize;

    /// Each slot below `size` once, starting with `home`, for a key with this `hash`.
    ///
    /// `size` is one that [`size_at_least`](Self::size_at_least) gave, and `home` is below it.
    fn slots(home: usize, hash: u64, size: usize) -> impl Iterator<Item = usize>;
}

/// `(a + b) mod size` for `a < size` and `b <= size`, with no division and no overflow.
#[inline]
fn add_mod(a: usize, b: usize, size: usize) -> usize {
    if a >= size - b { a - (size - b) } else { a + b }
}

/// Probes h, h + 1, h + 2, …, at any size.
#[derive(Clone, Copy, Debug, Default)]
pub struct Linear;

impl ProbeSequence for Linear {
    const CONTIGUOUS: bool = true;

    fn size_at_least(min: usize) -> usize {
        min
    }

    #[inline]
    fn slots(home: usize, _hash: u64, size: usize) -> impl Iterator<Item = usize> {
        (0..size).map(move |j| add_mod(home, j, size))
    }
}

/// Probes h, h + 1, h − 1, h + 4, h − 4, …, at prime sizes m ≡ 3 (mod 4).
///
/// At those sizes −1 is not a square, so the squares and their negations cover every slot.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quadratic;

impl ProbeSequence for Quadratic {
    fn size_at_least(min: usize) -> usize {
        first_prime(min | 3, 4)
    }

    #[inline]
    fn slots(home: usize, _hash: u64, size: usize) -> impl Iterator<Item = usize> {
        let mut square = 0;
        (0..size).map(move |j| {
            if j % 2 == 1 {
                // Consecutive squares differ by consecutive odd numbers.
                square = add_mod(square, j, size);
                add_mod(home, square, size)
            } else {
                add_mod(home, size - square, size)
            }
        })
    }
}

/// Probes h + j·(1 + hash mod (m − 2)) for j = 0, 1, 2, …, at prime sizes m.
#[derive(Clone, Copy, Debug, Default)]
pub struct DoubleHash;

impl ProbeSequence for DoubleHash {
    fn size_at_least(min: usize) -> usize {
        first_prime(min.max(3) | 1, 2)
    }

    #[inline]
    fn slots(home: usize, hash: u64, size: usize) -> impl Iterator<Item = usize> {
        let (mut slot, mut step) = (home, 0);
        iter::once(home).chain((1..size).map(move |j| {
            // Compute the step only now: most searches end at the home slot, and so avoid the
            // division.
            if j == 1 {
                step = 1 + (hash % (size as u64 - 2)) as usize;
            }
            slot = add_mod(slot, step, size);
            slot
        }))
    }
}
