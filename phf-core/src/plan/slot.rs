//! Maps a hash to a slot, through the table's index.

/// How many consecutive buckets share an *origin*: the slot from which their 16-bit offsets count.
/// Origins let such short offsets serve a table of any size.
pub const STRETCH: usize = 1 << 13;

/// How a table finds a key's slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Two-level FKS, which serves any key set.
    TwoLevel,
    /// For tiny sets: one level of about n²/8 bytes, with no collision at all.
    SingleLevel,
    /// For dense integers: the key's distance from the smallest key, with no hash.
    Direct,
    /// Two-level FKS exactly as the textbook describes it, chosen by a key file's `textbook`
    /// option.
    Textbook,
}

/// A [`Method`] with its parameters, which say how to read the index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// The index has four bytes for each bucket: the mask and rotation that pick a place in its
    /// window, and the window's offset.
    TwoLevel {
        /// The number of buckets.
        buckets: u32,
        /// The average number of slots for a bucket, times 2¹⁶, from which the origins follow. It
        /// is 0 in a table so small that all offsets can count from slot 0.
        spacing: u32,
    },
    /// The top bits of the hash pick a place in the index, which holds the slot in one byte.
    SingleLevel {
        /// The index has 2 to this power places.
        bits: u32,
        /// Whether each place also has a tag before its slot: the next eight bits of its key's
        /// hash.
        tagged: bool,
    },
    /// An integer is a number of equal steps from the smallest key. The index has a two-byte slot
    /// for each step, or is empty if every step is a key.
    Direct {
        /// The smallest key.
        smallest: u64,
        /// A step is 2 to this power.
        shift: u32,
    },
}

impl Placement {
    /// Two levels, with `buckets` for `len` keys.
    pub const fn two_level(len: usize, buckets: usize) -> Self {
        Self::TwoLevel {
            buckets: buckets as u32,
            spacing: spacing_of(len, buckets),
        }
    }

    /// The method, without its parameters.
    pub const fn method(self) -> Method {
        match self {
            Self::TwoLevel { .. } => Method::TwoLevel,
            Self::SingleLevel { .. } => Method::SingleLevel,
            Self::Direct { .. } => Method::Direct,
        }
    }
}

/// The `spacing` of a [`Placement::TwoLevel`] with `buckets` for `len` keys.
#[inline]
pub const fn spacing_of(len: usize, buckets: usize) -> u32 {
    match (len as u64, buckets) {
        (..=0x8000, _) | (_, 0) => 0,
        (len, _) => ((len << 16) / buckets as u64) as u32,
    }
}

/// The first level: which of `count` buckets holds `hash`.
#[inline(always)]
pub const fn bucket_of(hash: u64, count: u32) -> usize {
    ((hash as u32 as u64).wrapping_mul(count as u64) >> 32) as usize
}

/// The slot from which a bucket's offset counts.
#[inline(always)]
pub const fn origin_of(bucket: usize, spacing: u32) -> usize {
    (((bucket & !(STRETCH - 1)) as u64).wrapping_mul(spacing as u64) >> 16) as usize
}

/// The second level: which place in its bucket's window `hash` takes.
#[inline(always)]
pub const fn place_in_window(hash: u64, rotation: u8, mask: u8) -> usize {
    hash.rotate_right(rotation as u32) as usize & mask as usize
}

/// Both levels of a [`Placement::TwoLevel`]. In a damaged `index`, the slot may be any number.
#[inline(always)]
pub fn two_level_slot(index: &[u8], buckets: u32, spacing: u32, hash: u64) -> Option<usize> {
    let bucket = bucket_of(hash, buckets);
    let Some(&[mask, rotation, low, high]) = index.get(4 * bucket..4 * bucket + 4) else {
        return None;
    };
    let window = origin_of(bucket, spacing).wrapping_add(i16::from_le_bytes([low, high]) as usize);
    Some(window.wrapping_add(place_in_window(hash, rotation, mask)))
}

/// How many steps `number` lies past the smallest key. A number between two steps comes out larger
/// than any key's.
#[inline(always)]
pub const fn step_of(number: u64, smallest: u64, shift: u32) -> u64 {
    number.wrapping_sub(smallest).rotate_right(shift)
}

/// The perfect hash function: it sends each of `len` keys to a slot of its own.
#[derive(Clone, Copy)]
pub struct Levels<'a> {
    /// What `index` holds.
    pub placement: Placement,
    /// The number of keys, and of slots.
    pub len: usize,
    /// The index: the buckets, or the slot for each place or step.
    pub index: &'a [u8],
}

impl Levels<'_> {
    /// The only slot that can hold the key with this hash and, for an integer, this value.
    #[inline(always)]
    pub fn slot(&self, hash: u64, number: Option<u64>) -> Option<usize> {
        let index = self.index;
        let slot = match self.placement {
            Placement::TwoLevel { buckets, spacing } => {
                two_level_slot(index, buckets, spacing, hash)?
            }
            Placement::SingleLevel { bits, tagged } => {
                let top = hash.wrapping_shr(56_u32.wrapping_sub(bits));
                let place = (top >> 8) as usize;
                if tagged && *index.get(2 * place)? != top as u8 {
                    return None;
                }
                usize::from(*index.get(if tagged { 2 * place + 1 } else { place })?)
            }
            Placement::Direct { smallest, shift } => {
                // Clamping keeps a miss from branching; the key comparison rejects it.
                let step = step_of(number?, smallest, shift);
                match (index.len() / 2).checked_sub(1) {
                    Some(last) => {
                        let at = 2 * step.min(last as u64) as usize;
                        u16::from_le_bytes([index[at], index[at + 1]]).into()
                    }
                    None => step.min((self.len as u64).wrapping_sub(1)) as usize,
                }
            }
        };
        if slot < self.len { Some(slot) } else { None }
    }

    /// Whether every step is a key, so that a query within the range needs no comparison.
    pub const fn is_run(&self) -> bool {
        matches!(self.placement, Placement::Direct { .. }) && self.index.is_empty()
    }
}
