//! Reads little-endian integers at any alignment.

/// The eight bytes at `at`, or 0 if fewer follow it.
#[inline(always)]
pub const fn read_word(bytes: &[u8], at: usize) -> u64 {
    match bytes.split_at(at).1.first_chunk() {
        Some(word) => u64::from_le_bytes(*word),
        None => 0,
    }
}

/// An integer of up to 16 bytes.
#[inline]
pub fn read_number(bytes: &[u8]) -> u128 {
    match *bytes {
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
        _ if bytes.len() == 8 => read_word(bytes, 0).into(),
        _ => (bytes.iter().rev()).fold(0, |number, byte| number << 8 | u128::from(*byte)),
    }
}

/// [`read_number`] for a length that the optimiser knows.
#[inline(always)]
pub fn read_fixed(bytes: &[u8]) -> u128 {
    let mut wide = [0; 16];
    wide[..bytes.len()].copy_from_slice(bytes);
    u128::from_le_bytes(wide)
}

/// The integer in the first `size` of `bytes`, for a size of up to eight. It takes one load if
/// eight bytes are there to read.
#[inline(always)]
pub fn read_short(bytes: &[u8], size: usize) -> Option<u64> {
    #[cold]
    fn at_the_end(bytes: &[u8], size: usize) -> Option<u64> {
        Some(read_number(bytes.get(..size)?) as u64)
    }
    let Some(word) = bytes.first_chunk() else {
        return at_the_end(bytes, size);
    };
    // Shift twice, because one shift by all 64 bits would wrap to no shift.
    let half = 4 * size as u32;
    let above = u64::MAX.wrapping_shl(half).wrapping_shl(half);
    Some(u64::from_le_bytes(*word) & !above)
}

/// The fewest bytes, but at least one, that hold `largest`.
#[inline]
pub const fn width_of(largest: u128) -> usize {
    (largest | 1).ilog2() as usize / 8 + 1
}
