//! The checksum of a table file.

use super::header::at;

/// The checksum of all the bytes except its own field. Each step is reversible, so damage within
/// any one 8-byte word always changes the result.
#[inline]
pub const fn checksum(bytes: &[u8]) -> u64 {
    #[inline]
    const fn step(sum: u64, word: u64) -> u64 {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let sum = (sum ^ word).wrapping_mul(ODD);
        (sum ^ sum >> 32).wrapping_mul(ODD)
    }
    let (mut sum, mut rest) = (0, bytes);
    while let Some((word, after)) = rest.split_first_chunk() {
        if bytes.len() - rest.len() != at::CHECKSUM {
            sum = step(sum, u64::from_le_bytes(*word));
        }
        rest = after;
    }
    while let [byte, after @ ..] = rest {
        sum = step(sum, *byte as u64);
        rest = after;
    }
    sum
}
