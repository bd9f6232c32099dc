//! The fields of a version 1 header.

use super::cells::CellTable;
use super::slot::StoredLevels;
use super::text::{Digest, MAX_BLOCKS, Shape};
use crate::bytes::read_word;
use crate::format::error::OpenError;
use crate::format::header::{HEADER, METHODS, at};
use crate::format::kind::Kind;
use crate::format::parse::{attempt, require, sections};
use crate::plan::Method;

const BLOCKS: usize = 56;
const FLOOR: usize = 57;

/// The lengths of the cells, index, keys and strings, which follow in that order.
const SECTIONS: usize = 64;

/// The digests, by their code. The code is in the flags, above the lowest bit, which says whether
/// case is ignored.
const DIGESTS: [Digest; 3] = [Digest::Each, Digest::Head, Digest::Sum];

/// The cells, index, keys and strings.
#[inline]
pub const fn split(bytes: &[u8]) -> Result<[&[u8]; 4], OpenError> {
    sections(bytes, SECTIONS)
}

/// The table and its string values. The caller has checked the fields that all versions share.
#[inline]
pub const fn parse(
    bytes: &[u8],
    key_kind: Kind,
    value_kind: Kind,
) -> Result<(CellTable<'_>, &[u8]), OpenError> {
    let [cells, index, keys, strings] = attempt!(split(bytes));
    require!(bytes[at::FLAGS] as usize / 2 < DIGESTS.len(), "flag");
    let (shape, levels) = function(bytes);
    require!(shape.blocks <= MAX_BLOCKS, "cell width");
    require!(matches!(shape.floor, 1 | 4 | 8), "shortest usual key");
    let key_size = match key_kind.is_text() {
        true => shape.width() + 1,
        false => key_kind.size(),
    };
    let (len, cell_size) = (levels.len as u64, key_size + value_kind.size());
    require!(
        cells.len() as u64 == len * cell_size as u64,
        "length of cells"
    );
    let index_fits = match levels.method {
        Method::TwoLevel => index.len() as u64 == 4 * len,
        Method::SingleLevel => index.len().is_power_of_two(),
        Method::Direct => !key_kind.is_text(),
        Method::Textbook => return Err(OpenError::BadHeader { field: "method" }),
    };
    require!(index_fits, "length of buckets");
    // Version 1 does not record whether its `usize` and `isize` values fit in 16 bits.
    if usize::BITS < 32 && (key_kind.is_pointer_sized() || value_kind.is_pointer_sized()) {
        return Err(OpenError::TooWide);
    }
    let table = CellTable {
        levels,
        shape,
        cells,
        cell_size,
        keys,
    };
    Ok((table, strings))
}

/// The hash and the levels of a table whose header is sound.
#[inline]
pub const fn function(bytes: &[u8]) -> (Shape, StoredLevels<'_>) {
    let (header, body) = bytes.split_at(HEADER);
    let flags = header[at::FLAGS] as usize;
    let shape = Shape {
        blocks: header[BLOCKS] as usize,
        digest: DIGESTS[flags / 2],
        floor: header[FLOOR] as usize,
        longest: read_word(header, at::LONGEST) as u32 as usize,
        caseless: flags % 2 == 1,
    };
    let after_cells = body.split_at(read_word(header, SECTIONS) as usize).1;
    let levels = StoredLevels {
        method: METHODS[header[at::METHOD] as usize],
        len: read_word(header, at::LEN) as u32 as usize,
        seed: [read_word(header, at::SEED), read_word(header, at::SEED + 8)],
        index: after_cells
            .split_at(read_word(header, SECTIONS + 8) as usize)
            .0,
    };
    (shape, levels)
}
