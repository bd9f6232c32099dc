//! The ranges of keys that `--keep-ranges` keeps whole.

use crate::files::options::Type;

/// Converts the bits of a key to its rank: an unsigned number that sorts in the same order as the
/// keys. Applied to a rank, it gives the bits back.
///
/// A signed key is sign-extended to 128 bits, so flipping the top bit is enough.
pub(crate) fn rank(ty: Type, bits: u128) -> u128 {
    bits ^ u128::from(ty.is_signed()) << 127
}

/// Consecutive keys, by their [`rank`]s. Both ends are included.
#[derive(Clone, Copy, Debug)]
pub(crate) struct KeyRange {
    pub first: u128,
    pub last: u128,
}

impl KeyRange {
    /// The parts of the range that are valid keys of `ty`. For `char`, that leaves the surrogates
    /// out.
    pub(crate) fn valid_parts(self, ty: Type) -> impl Iterator<Item = Self> {
        let bounds: &[_] = match ty {
            Type::Char => &[(0, 0xd7ff), (0xe000, 0x10_ffff)],
            _ => &[(0, u128::MAX)],
        };
        let parts = bounds.iter().map(move |&(least, most)| Self {
            first: self.first.max(least),
            last: self.last.min(most),
        });
        parts.filter(|part| part.first <= part.last)
    }

    /// The number of its keys, which saturates for the range of all 128-bit numbers.
    pub(crate) fn len(self) -> u128 {
        (self.last - self.first).saturating_add(1)
    }
}

/// Ranges that do not overlap, in the order of their file.
#[derive(Clone, Debug)]
pub(crate) struct Ranges {
    pub ranges: Vec<KeyRange>,
    /// For each range, the number of keys in those before it: the position of its first key.
    pub positions: Vec<u128>,
    /// The number of keys in all of them.
    pub keys: u128,
}

impl Ranges {
    pub(crate) fn new(ranges: Vec<KeyRange>) -> Self {
        let (mut positions, mut keys) = (Vec::new(), 0_u128);
        for range in &ranges {
            positions.push(keys);
            keys = keys.saturating_add(range.len());
        }
        Self {
            ranges,
            positions,
            keys,
        }
    }

    /// The index of the range that holds the key at `position`, and the rank of that key.
    pub(crate) fn at(&self, position: u128) -> (usize, u128) {
        let range = self.positions.partition_point(|&start| start <= position) - 1;
        let step = position - self.positions[range];
        (range, self.ranges[range].first + step)
    }

    /// The index of the range that holds the key with this `rank`, and the position of that key.
    pub(crate) fn find(&self, rank: u128) -> Option<(usize, u128)> {
        let holds = |range: &KeyRange| (range.first..=range.last).contains(&rank);
        let range = self.ranges.iter().position(holds)?;
        let step = rank - self.ranges[range].first;
        Some((range, self.positions[range] + step))
    }

    /// The type of a key's position. It is `u32`, as in any other table, unless that is too narrow.
    pub(crate) fn position_type(&self) -> Type {
        match self.keys.saturating_sub(1) {
            most if most <= u32::MAX.into() => Type::U32,
            most if most <= u64::MAX.into() => Type::U64,
            _ => Type::U128,
        }
    }
}
