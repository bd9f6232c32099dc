//! Compares a query with a stored string.

use super::case::caseless_difference;
use super::text::{INLINE, ends, head, tail, three_bytes};

/// Whether two strings are equal.
#[inline(always)]
pub fn same_text(ours: &[u8], theirs: &[u8], caseless: bool) -> bool {
    if cfg!(debug_assertions) && !caseless && ours.len() > 8 {
        // In a dev build, `==` on slices is quicker, since it calls an optimised `memcmp`.
        ours == theirs
    } else {
        same_by_words(ours, theirs, caseless)
    }
}

/// [`same_text`], as a `const fn`.
///
/// It avoids `memcmp`, because a call would make the lookup save its registers. It branches at the
/// same lengths as a generated lookup, which helps the processor to predict these branches.
#[inline(always)]
pub const fn same_by_words(ours: &[u8], theirs: &[u8], caseless: bool) -> bool {
    let len = ours.len();
    if len != theirs.len() {
        return false;
    }
    if cfg!(debug_assertions) && caseless && len <= INLINE {
        // In a dev build, comparing so few bytes one by one is quicker than reading them as words.
        let mut at = 0;
        while at < len {
            let (ours, theirs) = (ours[at], theirs[at]);
            if ours != theirs && !(ours ^ theirs == 0x20 && ours.is_ascii_alphabetic()) {
                return false;
            }
            at += 1;
        }
        true
    } else if len < 4 {
        len == 0
            || match caseless {
                true => caseless_difference(three_bytes(ours), three_bytes(theirs)) == 0,
                false => {
                    ours[0] == theirs[0]
                        && ours[len / 2] == theirs[len / 2]
                        && ours[len - 1] == theirs[len - 1]
                }
            }
    } else if len <= 8 {
        match caseless {
            true => caseless_difference(ends(ours), ends(theirs)) == 0,
            false => head(ours) == head(theirs) && tail(ours) == tail(theirs),
        }
    } else if len <= INLINE {
        same_word(ours, theirs, 0, caseless) && same_word(ours, theirs, len - 8, caseless)
    } else {
        let mut at = 0;
        while at < len - INLINE {
            if !same_block(ours, theirs, at, caseless) {
                return false;
            }
            at += INLINE;
        }
        same_block(ours, theirs, len - INLINE, caseless)
    }
}

#[inline(always)]
const fn same_block(ours: &[u8], theirs: &[u8], at: usize, caseless: bool) -> bool {
    same_word(ours, theirs, at, caseless) & same_word(ours, theirs, at + 8, caseless)
}

#[inline(always)]
const fn same_word(ours: &[u8], theirs: &[u8], at: usize, caseless: bool) -> bool {
    let (ours, theirs) = (word_at(ours, at), word_at(theirs, at));
    if caseless {
        caseless_difference(ours, theirs) == 0
    } else {
        ours == theirs
    }
}

#[inline(always)]
const fn word_at(bytes: &[u8], at: usize) -> u64 {
    let Some((_, rest)) = bytes.split_at_checked(at) else {
        return 0;
    };
    let Some(word) = rest.first_chunk() else {
        return 0;
    };
    u64::from_le_bytes(*word)
}
