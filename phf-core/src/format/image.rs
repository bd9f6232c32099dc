//! Checks a table's header, and splits its bytes into sections.

use super::checksum::checksum;
use super::error::OpenError;
use super::header::{FILE_VERSION, HEADER, MAGIC, MAX_KEYS, METHODS, SOURCE_VERSION, at};
use super::kind::Kind;
use super::packed::Packed;
use super::parse::{attempt, require};
use super::v1::{self, cells::CellTable};
use crate::bytes::read_word;

/// A table's bytes, split into sections as their header describes.
#[derive(Clone, Copy)]
pub struct Image<'a> {
    /// The plan and the sections that lookups read.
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
    /// The pointer width that a target needs to hold the table's `usize` and `isize` values.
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

    /// As [`parse`](Self::parse), but it accepts format versions up to `newest`, and does not check
    /// the pointer width. A generator's host may differ from its target.
    #[inline]
    pub const fn parse_for_any_target(bytes: &'a [u8], newest: u32) -> Result<Self, OpenError> {
        let version = attempt!(version(bytes, newest));
        let key_kind = Kind::from_code(bytes[at::KEY_KIND]);
        let value_kind = Kind::from_code(bytes[at::VALUE_KIND]);
        let (Some(key_kind), Some(value_kind)) = (key_kind, value_kind) else {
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

/// Checks the magic number and the total length, and gives the format version.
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
