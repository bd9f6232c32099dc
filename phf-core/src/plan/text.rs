//! Reads, hashes and compares whole strings.

use super::mix::{Seed, fold};
use super::sample::Sample;

/// The longest string that two words hold whole.
pub const INLINE: usize = 16;

/// How a table reads string keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextPlan {
    /// No key is shorter.
    pub shortest: usize,
    /// No key is longer.
    pub longest: usize,
    /// `A` to `Z` read as `a` to `z`.
    pub caseless: bool,
    /// What is read first, for the filter or for the hash.
    pub sample: Option<Sample>,
    /// Whether the sample tells the keys apart, so that nothing else is hashed.
    pub sample_decides: bool,
}

impl TextPlan {
    /// The plan that knows nothing of its keys.
    pub const ANY: Self = Self {
        shortest: 0,
        longest: usize::MAX,
        caseless: false,
        sample: None,
        sample_decides: false,
    };

    /// Whether one word holds every key.
    #[inline(always)]
    pub const fn is_narrow(self) -> bool {
        self.longest <= 8
    }

    /// The bytes of the length before each key of a packed table.
    #[inline(always)]
    pub const fn len_size(self) -> usize {
        crate::bytes::width_of(self.longest as u128)
    }

    /// The ends and the inside of a key of up to [`INLINE`] bytes. With its length they are the key.
    #[inline(always)]
    pub const fn words(self, key: &[u8]) -> [u64; 2] {
        let words = match *key {
            [_, _, _, _, ..] if self.is_narrow() => [ends(key), 0],
            [_, _, _, _, ..] => {
                let (front, back) = inner(key);
                [ends(key), quads(front, back)]
            }
            [first, ..] => {
                let (middle, last) = (key[key.len() / 2], key[key.len() - 1]);
                [first as u64 | (middle as u64) << 8 | (last as u64) << 16, 0]
            }
            [] => [0, 0],
        };
        match self.caseless {
            true => [lower(words[0]), lower(words[1])],
            false => words,
        }
    }

    /// Hashes every byte of a key, and its length.
    #[inline(always)]
    pub const fn hash_whole(self, seed: Seed, key: &[u8]) -> u64 {
        match key.len() {
            len @ ..=INLINE => Self::hash_words(seed, len, self.words(key)),
            len => hash_long(seed[0], salt(seed, len), self.caseless, key),
        }
    }

    /// The same for a key of up to [`INLINE`] bytes, from its length and its words.
    #[inline(always)]
    pub const fn hash_words(seed: Seed, len: usize, [ends, inside]: [u64; 2]) -> u64 {
        fold(ends ^ seed[0], inside ^ salt(seed, len))
    }
}

/// The length goes through the seed, so that no change of bytes cancels it under every seed. The
/// factor 1 is left to numbers.
#[inline(always)]
const fn salt(seed: Seed, len: usize) -> u64 {
    seed[1].wrapping_mul((len as u64).wrapping_add(2))
}

/// Hashes 16 bytes at a time. The last block ends with the key, so it may overlap the one before.
#[inline]
const fn hash_long(mut hash: u64, salt: u64, caseless: bool, key: &[u8]) -> u64 {
    let mut rest = key;
    loop {
        let is_last = rest.len() <= INLINE;
        let block = if is_last {
            key.last_chunk()
        } else {
            rest.first_chunk()
        };
        let [mut low, mut high] = halves(block);
        if caseless {
            (low, high) = (lower(low), lower(high));
        }
        hash = fold(low ^ hash, high ^ salt);
        if is_last {
            return hash;
        }
        rest = rest.split_at(INLINE).1;
    }
}

/// Whether two strings are equal. `ours` is the query. It makes no call, for which a lookup would
/// have to save its registers.
#[inline(always)]
pub fn same_text(ours: &[u8], theirs: &[u8], caseless: bool) -> bool {
    let len = ours.len();
    if len != theirs.len() {
        return false;
    }
    if len > INLINE {
        return same_long(ours, theirs, caseless);
    }
    if len >= 4 {
        let ((our_front, our_back), (their_front, their_back)) = (inner(ours), inner(theirs));
        if caseless {
            return differ(ends(ours), ends(theirs))
                | differ(quads(our_front, our_back), quads(their_front, their_back))
                == 0;
        }
        return (head(ours) ^ first(theirs))
            | (tail(ours) ^ last(theirs))
            | (first(our_front) ^ first(their_front))
            | (last(our_back) ^ last(their_back))
            == 0;
    }
    if caseless {
        return differ(TextPlan::ANY.words(ours)[0], TextPlan::ANY.words(theirs)[0]) == 0;
    }
    len == 0
        || (ours[0] ^ theirs[0])
            | (ours[len / 2] ^ theirs[len / 2])
            | (ours[len - 1] ^ theirs[len - 1])
            == 0
}

#[inline(always)]
fn same_long(ours: &[u8], theirs: &[u8], caseless: bool) -> bool {
    #[inline(always)]
    fn same(ours: Option<&[u8; INLINE]>, theirs: Option<&[u8; INLINE]>, caseless: bool) -> bool {
        let ([a, b], [x, y]) = (halves(ours), halves(theirs));
        match caseless {
            true => differ(a, x) | differ(b, y) == 0,
            false => (a ^ x) | (b ^ y) == 0,
        }
    }
    #[inline(always)]
    fn block_at(bytes: &[u8], at: usize) -> Option<&[u8; INLINE]> {
        bytes.get(at..)?.first_chunk()
    }
    // Unoptimised, the library's own comparison is the quicker.
    if cfg!(debug_assertions) && !caseless {
        return ours == theirs;
    }
    let mut at = 0;
    while at + INLINE < ours.len() {
        if !same(block_at(ours, at), block_at(theirs, at), caseless) {
            return false;
        }
        at += INLINE;
    }
    same(ours.last_chunk(), theirs.last_chunk(), caseless)
}

/// What starts after a key's first four bytes, and what ends before its last four. Under eight
/// bytes the ends are all there is, and both are the key.
#[inline(always)]
const fn inner(key: &[u8]) -> (&[u8], &[u8]) {
    match (key, key) {
        ([_, _, _, _, front @ ..], [back @ .., _, _, _, _]) if key.len() >= 8 => (front, back),
        _ => (key, key),
    }
}

#[inline(always)]
const fn quads(front: &[u8], back: &[u8]) -> u64 {
    first(front) as u64 | (last(back) as u64) << 32
}

#[inline(always)]
const fn ends(key: &[u8]) -> u64 {
    head(key) as u64 | (tail(key) as u64) << 32
}

/// [`first`] of a query. The optimiser would not merge the loads of bytes that its sample has read.
#[inline(always)]
const fn head(key: &[u8]) -> u32 {
    if cfg!(debug_assertions) {
        return first(key);
    }
    let Some(head) = key.first_chunk() else {
        return 0;
    };
    u32::from_le_bytes(*head)
}

/// Likewise [`last`].
#[inline(always)]
const fn tail(key: &[u8]) -> u32 {
    if cfg!(debug_assertions) {
        return last(key);
    }
    let Some(tail) = key.last_chunk() else {
        return 0;
    };
    u32::from_le_bytes(*tail)
}

/// A slice pattern is quick in every profile, where `first_chunk` may be a call.
#[inline(always)]
const fn first(bytes: &[u8]) -> u32 {
    let [a, b, c, d, ..] = *bytes else { return 0 };
    a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
}

#[inline(always)]
const fn last(bytes: &[u8]) -> u32 {
    let [.., a, b, c, d] = *bytes else { return 0 };
    a as u32 | (b as u32) << 8 | (c as u32) << 16 | (d as u32) << 24
}

#[inline(always)]
const fn halves(block: Option<&[u8; INLINE]>) -> [u64; 2] {
    let Some(block) = block else { return [0, 0] };
    let block = u128::from_le_bytes(*block);
    [block as u64, (block >> 64) as u64]
}

/// The two words of the 16 bytes at `at`, lowered if `caseless`.
#[inline(always)]
pub(super) const fn block_at(key: &[u8], at: usize, caseless: bool) -> [u64; 2] {
    let [low, high] = halves(key.split_at(at).1.first_chunk());
    match caseless {
        true => [lower(low), lower(high)],
        false => [low, high],
    }
}

const EACH: u64 = u64::MAX / 0xff;

/// The bit 0x20 of each byte that is one of the 26 from `first`.
#[inline(always)]
const fn among(word: u64, first: u8) -> u64 {
    let ascii = word & (0x7f * EACH);
    let from = ascii + (0x80 - first as u64) * EACH;
    let past = ascii + (0x80 - 26 - first as u64) * EACH;
    (from & !(past | word) & (0x80 * EACH)) >> 2
}

/// Lowers the ASCII letters among eight bytes.
#[inline(always)]
const fn lower(word: u64) -> u64 {
    word | among(word, b'A')
}

/// Zero if two words are the same but for the case of their ASCII letters.
#[inline(always)]
const fn differ(ours: u64, theirs: u64) -> u64 {
    (ours ^ theirs) & !among(ours | (0x20 * EACH), b'a')
}
