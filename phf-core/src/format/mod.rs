//! The bytes of a table, in a file and in generated source alike. `docs/format.md` specifies them.

mod error;
mod kind;

pub use error::OpenError;
pub use kind::Kind;

use crate::build::MAX_KEYS;
use crate::kernel::{Digest, Levels, MAX_BLOCKS, Method, Shape, Table, read_word};

/// The first bytes of a table file. They are not UTF-8, and a change of line ends shows.
pub const MAGIC: [u8; 8] = *b"\x89PHFKS\r\n";

/// The format version that this release writes.
pub const VERSION: u32 = 1;

/// The length of the header: whole cache lines, since the cells follow it.
pub const HEADER: usize = 128;

/// Where the header's fields are.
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
    pub const BLOCKS: usize = 56;
    pub const FLOOR: usize = 57;
    pub const POINTER_BITS: usize = 58;
    /// The lengths of the cells, words, keys and strings, which follow in that order.
    pub const SECTIONS: usize = 64;
}

/// The digests, by their code in the flags. It stands above the bit that says to ignore case.
pub const DIGESTS: [Digest; 3] = [Digest::Each, Digest::Head, Digest::Sum];

/// The methods, by their code in the header.
pub const METHODS: [Method; 3] = [Method::TwoLevel, Method::SingleLevel, Method::Direct];

/// A table's bytes, split by their header.
#[derive(Clone, Copy)]
pub struct Image<'a> {
    /// What lookups read.
    pub table: Table<'a>,
    /// The bytes of string values.
    pub strings: &'a [u8],
    /// [`Kind::Unit`] if the keys are kept elsewhere, and there are no cells.
    pub key_kind: Kind,
    /// [`Kind::Unit`] for a set.
    pub value_kind: Kind,
    /// The seed that the builder was given.
    pub build_seed: u64,
}

macro_rules! require {
    ($condition:expr, $field:literal) => {
        if !$condition {
            return Err(OpenError::BadHeader { field: $field });
        }
    };
}

impl<'a> Image<'a> {
    /// Checks the header, in constant time. Lookups stay in bounds whatever follows it.
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, OpenError> {
        let [cells, words, keys, strings] = match sections(bytes) {
            Ok(sections) => sections,
            Err(error) => return Err(error),
        };
        let kinds = (
            Kind::from_code(bytes[at::KEY_KIND]),
            Kind::from_code(bytes[at::VALUE_KIND]),
        );
        let (Some(key_kind), Some(value_kind)) = kinds else {
            return Err(OpenError::BadHeader { field: "type" });
        };
        let (method, flags) = (bytes[at::METHOD] as usize, bytes[at::FLAGS] as usize);
        require!(method < METHODS.len(), "method");
        require!(flags / 2 < DIGESTS.len(), "flag");
        let len = read_u32(bytes, at::LEN) as u64;
        require!(len <= MAX_KEYS as u64, "number of keys");
        let shape = Shape {
            blocks: bytes[at::BLOCKS] as usize,
            digest: DIGESTS[flags / 2],
            floor: bytes[at::FLOOR] as usize,
            longest: read_u32(bytes, at::LONGEST) as usize,
            caseless: flags % 2 == 1,
        };
        require!(shape.blocks <= MAX_BLOCKS, "cell width");
        require!(matches!(shape.floor, 1 | 4 | 8), "shortest usual key");
        let cell = (key_size(key_kind, shape) + value_kind.size()) as u64;
        require!(cells.len() as u64 == len * cell, "length of cells");
        let words_fit = match METHODS[method] {
            Method::TwoLevel => words.len() as u64 == 4 * len,
            Method::SingleLevel => words.len().is_power_of_two(),
            Method::Direct => !key_kind.is_text(),
        };
        require!(words_fit, "length of buckets");
        require!(bytes[at::POINTER_BITS] <= 64, "pointer width");
        if bytes[at::POINTER_BITS] as u32 > usize::BITS {
            return Err(OpenError::TooWide);
        }
        let levels = Levels {
            method: METHODS[method],
            len: len as usize,
            seed: [read_word(bytes, at::SEED), read_word(bytes, at::SEED + 8)],
            words,
        };
        Ok(Self {
            table: Table {
                levels,
                shape,
                cells,
                keys,
            },
            strings,
            key_kind,
            value_kind,
            build_seed: read_word(bytes, at::BUILD_SEED),
        })
    }

    /// Checks the header and the checksum.
    pub const fn verify(bytes: &'a [u8]) -> Result<Self, OpenError> {
        match sections(bytes) {
            Ok(_) if checksum(bytes) == read_word(bytes, at::CHECKSUM) => Self::parse(bytes),
            Ok(_) => Err(OpenError::BadChecksum),
            Err(error) => Err(error),
        }
    }

    /// Parses bytes from generated source, where a failure is a compile error.
    pub const fn generated(bytes: &'a [u8]) -> Self {
        match Self::parse(bytes) {
            Ok(image) => image,
            Err(OpenError::TooWide) => panic!("a `usize` or `isize` does not fit this target"),
            Err(_) => panic!("the bytes of this generated table were changed: generate it again"),
        }
    }
}

/// The bytes that a key takes in a cell.
#[inline(always)]
pub const fn key_size(kind: Kind, shape: Shape) -> usize {
    if kind.is_text() {
        shape.width() + 1
    } else {
        kind.size()
    }
}

const fn sections(bytes: &[u8]) -> Result<[&[u8]; 4], OpenError> {
    let mut i = 0;
    while i < MAGIC.len() && i < bytes.len() && bytes[i] == MAGIC[i] {
        i += 1;
    }
    if bytes.is_empty() || (i < MAGIC.len() && i < bytes.len()) {
        return Err(OpenError::NotATable);
    }
    let (mut expected, found) = (HEADER as u64, bytes.len() as u64);
    if found < expected {
        return Err(OpenError::WrongLength { expected, found });
    }
    let version = read_u32(bytes, at::VERSION);
    if version > VERSION {
        return Err(OpenError::NewerVersion { found: version });
    }
    require!(version > 0, "version");

    let mut sections: [&[u8]; 4] = [&[]; 4];
    let mut i = 0;
    while i < sections.len() {
        let start = expected;
        expected = start.saturating_add(read_word(bytes, at::SECTIONS + 8 * i));
        if expected <= found {
            sections[i] = bytes
                .split_at(expected as usize)
                .0
                .split_at(start as usize)
                .1;
        }
        i += 1;
    }
    if expected != found {
        return Err(OpenError::WrongLength { expected, found });
    }
    Ok(sections)
}

const fn read_u32(header: &[u8], at: usize) -> u32 {
    read_word(header, at) as u32
}

/// Covers all but its own field. Each step can be undone, so damage within one word always shows.
pub const fn checksum(bytes: &[u8]) -> u64 {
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
