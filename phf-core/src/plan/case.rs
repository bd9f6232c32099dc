//! ASCII case, eight bytes at a time.

/// The number with 1 in each byte.
const EACH: u64 = u64::MAX / 0xff;

/// Has the bit 0x20 set in each byte of `word` that is among the 26 letters from `first`.
#[inline(always)]
const fn letter_bits(word: u64, first: u8) -> u64 {
    let ascii = word & (0x7f * EACH);
    let from = ascii + (0x80 - first as u64) * EACH;
    let past = ascii + (0x80 - 26 - first as u64) * EACH;
    (from & !(past | word) & (0x80 * EACH)) >> 2
}

/// Lowers the ASCII letters among eight bytes.
#[inline(always)]
pub const fn lower(word: u64) -> u64 {
    word | letter_bits(word, b'A')
}

/// Zero if two words are the same but for the case of their ASCII letters.
#[inline(always)]
pub const fn caseless_difference(ours: u64, theirs: u64) -> u64 {
    (ours ^ theirs) & !letter_bits(ours | (0x20 * EACH), b'a')
}
