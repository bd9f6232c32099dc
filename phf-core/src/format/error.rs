//! Why bytes do not open as a table.

use core::fmt;

use super::header::FILE_VERSION;
use super::kind::Kind;

/// Why bytes do not open as a packed table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpenError {
    /// The bytes do not begin with the magic number.
    NotATable,
    /// The table is in a format from a later release.
    #[non_exhaustive]
    NewerVersion {
        /// The table's format version.
        found: u32,
    },
    /// The table is cut short, or more bytes follow it.
    #[non_exhaustive]
    WrongLength {
        /// The length that the header gives, or the header's own if that is cut short.
        expected: u64,
        /// The length of the bytes.
        found: u64,
    },
    /// A field of the header has a value that no builder writes.
    #[non_exhaustive]
    BadHeader {
        /// The field's name.
        field: &'static str,
    },
    /// The bytes are not those that were written.
    BadChecksum,
    /// The table's keys are of another type.
    #[non_exhaustive]
    WrongKeyType {
        /// The type asked for.
        expected: Kind,
        /// The table's type.
        found: Kind,
    },
    /// The table's values are of another type. A set's values are [`Kind::Unit`].
    #[non_exhaustive]
    WrongValueType {
        /// The type asked for.
        expected: Kind,
        /// The table's type.
        found: Kind,
    },
    /// The table holds a `usize` or `isize` that is too large for this target.
    TooWide,
}

impl fmt::Display for OpenError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotATable => f.write_str("not a phf-fks table: the magic number is missing"),
            Self::NewerVersion { found } => write!(
                f,
                "the table has format version {found}, but this release reads up to version \
                 {FILE_VERSION}: upgrade phf-fks"
            ),
            Self::WrongLength { expected, found } if found < expected => {
                write!(f, "the table is truncated: {found} of {expected} bytes")
            }
            Self::WrongLength { expected, found } => write!(
                f,
                "the table is damaged: its header gives {expected} bytes, but there are {found}"
            ),
            Self::BadHeader { field } => {
                write!(
                    f,
                    "the table is damaged: its header has an impossible {field}"
                )
            }
            Self::BadChecksum => f.write_str("the table is damaged: its checksum does not match"),
            Self::WrongKeyType { expected, found } => {
                write!(f, "the table's keys are `{found}`, not `{expected}`")
            }
            Self::WrongValueType { expected, found } => {
                write!(f, "the table's values are `{found}`, not `{expected}`")
            }
            Self::TooWide => write!(
                f,
                "the table holds a `usize` or `isize` that does not fit this target's {} bits",
                usize::BITS
            ),
        }
    }
}

impl core::error::Error for OpenError {}
