//! The bytes of a table, in a file and in generated source alike. `docs/format.md` specifies them.

mod checksum;
mod datum;
mod error;
mod kind;
mod packed;
pub mod v1;

pub use checksum::checksum;
pub use datum::RawDatum;
pub use error::OpenError;
pub use kind::Kind;
#[cfg(feature = "alloc")]
pub use packed::flag;
pub use packed::{CellKey, LONG_MARK, Packed};

use crate::bytes::read_word;
use crate::plan::Method;
use v1::cells::CellTable;

/// The first bytes of a table file. They are not UTF-8, and a change of line ends shows.
pub const MAGIC: [u8; 8] = *b"\x89PHFKS\r\n";

/// The format version of the files that this release writes, and the newest that it opens.
pub const FILE_VERSION: u32 = 2;

/// The format version of the bytes in the source that this release generates.
pub const SOURCE_VERSION: u32 = 3;

/// The most keys in one table: 2²⁸, or on a 16-bit target 2¹².
pub const MAX_KEYS: usize = 1 << if usize::BITS < 32 { 12 } else { 28 };

/// The length of the header.
pub const HEADER: usize = 128;

/// Where the header's fields are. Those before `SAMPLE`, and `POINTER_BITS`, are in every version.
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

/// A table's bytes, split by their header.
#[derive(Clone, Copy)]
pub struct Image<'a> {
    /// What lookups read.
    pub body: Body<'a>,
    /// The number of keys.
    pub len: usize,
    /// The bytes of string values.
    pub strings: &'a [u8],
    /// The type of the keys.
    pub key_kind: Kind,
    /// [`Kind::Unit`] for a set.
    pub value_kind: Kind,
    /// The seed that the builder was given.
    pub build_seed: u64,
    /// The bits that a target's pointers need for its `usize` and `isize`s.
    pub pointer_bits: u8,
}

/// The part of a table that differs between format versions.
#[derive(Clone, Copy)]
pub enum Body<'a> {
    /// Version 1.
    Version1(CellTable<'a>),
    /// Versions 2 and 3.
    Packed(Packed<'a>),
}

macro_rules! require {
    ($condition:expr, $field:literal) => {
        if !$condition {
            return Err($crate::format::OpenError::BadHeader { field: $field });
        }
    };
}
pub(crate) use require;

/// `?`, which constants cannot use.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;

impl<'a> Image<'a> {
    /// Checks the header, in constant time. Lookups stay in bounds whatever follows it.
    #[inline]
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, OpenError> {
        Self::parse_up_to(bytes, FILE_VERSION)
    }

    #[inline]
    const fn parse_up_to(bytes: &'a [u8], newest: u32) -> Result<Self, OpenError> {
        let image = attempt!(Self::parse_for_any_target(bytes, newest));
        if image.pointer_bits as u32 > usize::BITS {
            return Err(OpenError::TooWide);
        }
        Ok(image)
    }

    /// As [`parse`](Self::parse), for a table that will be searched elsewhere, of a version up to
    /// `newest`.
    #[inline]
    pub const fn parse_for_any_target(bytes: &'a [u8], newest: u32) -> Result<Self, OpenError> {
        let version = attempt!(version(bytes, newest));
        let kinds = (
            Kind::from_code(bytes[at::KEY_KIND]),
            Kind::from_code(bytes[at::VALUE_KIND]),
        );
        let (Some(key_kind), Some(value_kind)) = kinds else {
            return Err(OpenError::BadHeader { field: "type" });
        };
        require!((bytes[at::METHOD] as usize) < METHODS.len(), "method");
        let len = read_word(bytes, at::LEN) as u32;
        require!(len as u64 <= MAX_KEYS as u64, "number of keys");
        require!(bytes[at::POINTER_BITS] <= 64, "pointer width");
        let (body, strings) = if version == 1 {
            let (table, strings) = attempt!(v1::header::parse(bytes, key_kind, value_kind));
            (Body::Version1(table), strings)
        } else {
            let (packed, strings) = attempt!(Packed::parse(bytes, version, key_kind, value_kind));
            (Body::Packed(packed), strings)
        };
        Ok(Self {
            body,
            len: len as usize,
            strings,
            key_kind,
            value_kind,
            build_seed: read_word(bytes, at::BUILD_SEED),
            pointer_bits: bytes[at::POINTER_BITS],
        })
    }

    /// Checks the header and the checksum.
    #[inline]
    pub const fn verify(bytes: &'a [u8]) -> Result<Self, OpenError> {
        attempt!(version(bytes, FILE_VERSION));
        if checksum(bytes) != read_word(bytes, at::CHECKSUM) {
            return Err(OpenError::BadChecksum);
        }
        Self::parse(bytes)
    }

    /// Parses bytes from generated source, where a failure is a compile error.
    #[inline]
    pub const fn generated(bytes: &'a [u8]) -> Self {
        match Self::parse_up_to(bytes, SOURCE_VERSION) {
            Ok(image) => image,
            Err(OpenError::TooWide) => panic!("a `usize` or `isize` does not fit this target"),
            Err(_) if read_word(bytes, at::LEN) as u32 as u64 > MAX_KEYS as u64 => {
                panic!("this table is too large for this target")
            }
            Err(_) => panic!("the bytes of this generated table were changed: generate it again"),
        }
    }

    #[inline]
    pub(crate) const fn expect_types(self, key_kind: Kind, value_kind: Kind) -> Self {
        assert!(
            self.key_kind as u8 == key_kind as u8 && self.value_kind as u8 == value_kind as u8,
            "the types of this generated table were changed: generate it again"
        );
        self
    }
}

/// The format version of bytes that are as long as their header says.
#[inline]
const fn version(bytes: &[u8], newest: u32) -> Result<u32, OpenError> {
    let mut i = 0;
    while i < MAGIC.len() && i < bytes.len() && bytes[i] == MAGIC[i] {
        i += 1;
    }
    if bytes.is_empty() || (i < MAGIC.len() && i < bytes.len()) {
        return Err(OpenError::NotATable);
    }
    let (expected, found) = (HEADER as u64, bytes.len() as u64);
    if found < expected {
        return Err(OpenError::WrongLength { expected, found });
    }
    let version = read_word(bytes, at::VERSION) as u32;
    match version {
        0 => return Err(OpenError::BadHeader { field: "version" }),
        1 => _ = attempt!(v1::header::split(bytes)),
        found if found > newest => return Err(OpenError::NewerVersion { found }),
        _ => _ = attempt!(Packed::split(bytes)),
    }
    Ok(version)
}

/// The `N` sections whose lengths stand in the header from `lengths` on.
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
