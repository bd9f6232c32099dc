//! What the header parsers of all format versions share.

use super::error::OpenError;
use super::header::HEADER;
use crate::bytes::read_word;

/// Returns `BadHeader` for `$field`, unless the condition holds.
macro_rules! require {
    ($condition:expr, $field:literal) => {
        if !$condition {
            return Err($crate::format::OpenError::BadHeader { field: $field });
        }
    };
}
pub(crate) use require;

/// Stands in for `?`, which a `const fn` cannot use.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;

/// Splits the bytes after the header into `N` sections. Their lengths are 64-bit numbers in the
/// header, from the offset `lengths` on.
pub const fn sections<const N: usize>(
    bytes: &[u8],
    lengths: usize,
) -> Result<[&[u8]; N], OpenError> {
    let (mut expected, found) = (HEADER as u64, bytes.len() as u64);
    let mut sections: [&[u8]; N] = [&[]; N];
    let mut i = 0;
    while i < N {
        let start = expected;
        expected = start.saturating_add(read_word(bytes, lengths + 8 * i));
        if expected <= found {
            let (front, _) = bytes.split_at(expected as usize);
            sections[i] = front.split_at(start as usize).1;
        }
        i += 1;
    }
    if expected != found {
        return Err(OpenError::WrongLength { expected, found });
    }
    Ok(sections)
}
