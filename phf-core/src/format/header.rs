//! The header's constants: versions, field offsets, flags and method codes.

use crate::plan::Method;

/// The first bytes of a table file. They are not UTF-8, and converting line endings changes them,
/// so a file that was treated as text fails to open.
pub const MAGIC: [u8; 8] = *b"\x89PHFKS\r\n";

/// The format version of the files that this release writes, and the newest that it opens.
pub const FILE_VERSION: u32 = 2;

/// The format version of the tables that this release writes into source.
pub const SOURCE_VERSION: u32 = 3;

/// The most keys in one table: 2²⁸, or on a 16-bit target 2¹².
pub const MAX_KEYS: usize = 1 << if usize::BITS < 32 { 12 } else { 28 };

/// The length of the header.
pub const HEADER: usize = 128;

/// The offsets of the header's fields. `POINTER_BITS` and those before `SAMPLE` are in every
/// version.
pub mod at {
    pub const VERSION: usize = 8;
    pub const KEY_KIND: usize = 12;
    pub const VALUE_KIND: usize = 13;
    pub const METHOD: usize = 14;
    pub const FLAGS: usize = 15;
    pub const CHECKSUM: usize = 16;
    pub const LEN: usize = 24;
    pub const LONGEST: usize = 28;
    pub const SEED: usize = 32;
    pub const BUILD_SEED: usize = 48;
    pub const SAMPLE: usize = 56;
    pub const VALUE_SIZE: usize = 57;
    pub const POINTER_BITS: usize = 58;
    pub const SHIFT: usize = 59;
    pub const SHORTEST: usize = 60;
    pub const SMALLEST: usize = 64;
    /// The lengths of the cells, index, filter, long keys, keys and strings.
    pub const SECTIONS: usize = 72;
    /// From version 3.
    pub const SUM_BITS: usize = 120;
    pub const TERMS: usize = 121;
}

/// The methods, by their code in the header.
pub const METHODS: [Method; 4] = [
    Method::TwoLevel,
    Method::SingleLevel,
    Method::Direct,
    Method::Textbook,
];

/// The bits of the header's flags.
pub mod flag {
    /// ASCII case is ignored.
    pub const CASELESS: u8 = 1;
    /// Cells hold the offset of their key's text, and not the text itself.
    pub const POINTING: u8 = 2;
    /// Only the sample is hashed.
    pub const SAMPLE_DECIDES: u8 = 4;
    /// The table is compact, so its cells do not have the low byte of their key's length.
    pub const COMPACT: u8 = 8;
}
