//! The fields and sections of a table of version 2 or 3.

use super::error::OpenError;
use super::header::{FILE_VERSION, METHODS, at, flag};
use super::kind::Kind;
use super::parse::{attempt, require, sections};
use crate::bytes::{read_word, width_of};
use crate::plan::{Levels, Method, Placement, Plan, Precheck, Sample};
use crate::plan::{SourceHash, Sum, Target, TextPlan, TextbookPlan};

/// The length byte of an inline cell whose key is too long to fit.
pub const LONG_MARK: u8 = 0xff;

/// How a cell holds its key. The value follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKey {
    /// An integer of this many bytes.
    Number(usize),
    /// A string's one or two words, then its length in a byte. For a longer string, the cell has
    /// its offset among the long keys, its length, and [`LONG_MARK`].
    Inline {
        /// 1 or 2.
        words: usize,
    },
    /// The offset of a string in the section of keys, where its length comes before its text.
    Pointing {
        /// Whether the cell starts with the low byte of the length, so that most misses need not
        /// read the text.
        hinted: bool,
        /// The size of the offset.
        place_size: usize,
    },
}

impl CellKey {
    /// How a cell holds a key of `kind`, in a table whose section of keys takes `keys` bytes.
    #[inline]
    pub const fn of(kind: Kind, text: TextPlan, flags: u8, keys: usize) -> Self {
        match (kind.is_text(), flags & flag::POINTING != 0) {
            (false, _) => Self::Number(kind.size()),
            (true, false) => Self::Inline {
                words: if text.is_narrow() { 1 } else { 2 },
            },
            (true, true) => Self::Pointing {
                hinted: flags & flag::COMPACT == 0,
                place_size: width_of(keys as u128),
            },
        }
    }

    /// The size of the key in a cell.
    #[inline(always)]
    pub const fn size(self) -> usize {
        match self {
            Self::Number(size) => size,
            Self::Inline { words } => 8 * words + 1,
            Self::Pointing { hinted, place_size } => hinted as usize + place_size,
        }
    }
}

/// A table of version 2 or 3, which has one cell for each slot.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    /// Finds a key's slot.
    pub plan: Plan<'a>,
    /// How a cell holds its key.
    pub cell_key: CellKey,
    /// The size of a value in a cell. If its type is larger, the missing high bytes are zeros.
    pub value_size: usize,
    /// Whether the builder was asked for a compact table.
    pub compact: bool,
    /// The cells, by slot.
    pub cells: &'a [u8],
    /// The strings that do not fit their inline cells.
    pub long_keys: &'a [u8],
    /// The keys as they were given, each string after its length.
    pub keys: &'a [u8],
}

impl<'a> Packed<'a> {
    #[inline]
    pub(super) const fn split(bytes: &[u8]) -> Result<[&[u8]; 6], OpenError> {
        sections(bytes, at::SECTIONS)
    }

    /// The bytes of a cell.
    #[inline(always)]
    pub const fn cell_size(&self) -> usize {
        self.cell_key.size() + self.value_size
    }

    /// The table and its string values. The caller has checked the fields that all versions share.
    #[inline]
    pub(super) const fn parse(
        bytes: &'a [u8],
        version: u32,
        key_kind: Kind,
        value_kind: Kind,
    ) -> Result<(Self, &'a [u8]), OpenError> {
        let [cells, index, filter, long_keys, keys, strings] = attempt!(Self::split(bytes));
        let flags = bytes[at::FLAGS];
        require!(flags < 2 * flag::COMPACT, "flag");
        require!(key_kind.is_key(), "type");
        let plan = attempt!(plan(bytes, version, index, filter, key_kind));
        let packed = Self {
            plan,
            cell_key: CellKey::of(key_kind, plan.text(), flags, keys.len()),
            value_size: bytes[at::VALUE_SIZE] as usize,
            compact: flags & flag::COMPACT != 0,
            cells,
            long_keys,
            keys,
        };
        let size_fits = match packed.compact {
            true => packed.value_size <= value_kind.size(),
            false => packed.value_size == value_kind.size(),
        };
        require!(size_fits, "size of values");
        let expected = plan.keys() as u64 * packed.cell_size() as u64;
        require!(cells.len() as u64 == expected, "length of cells");
        Ok((packed, strings))
    }
}

#[inline]
const fn text_plan(bytes: &[u8], version: u32) -> Result<TextPlan, OpenError> {
    let shortest = read_word(bytes, at::SHORTEST) as u32;
    let longest = read_word(bytes, at::LONGEST) as u32;
    let lengths_fit = shortest <= longest && longest as u64 <= bytes.len() as u64;
    require!(lengths_fit, "length of keys");
    let sample = match bytes[at::SAMPLE] {
        0 => None,
        3 => Some(Sample::Three),
        4 => Some(Sample::Four),
        _ => return Err(OpenError::BadHeader { field: "sample" }),
    };
    let sample_decides = bytes[at::FLAGS] & flag::SAMPLE_DECIDES != 0;
    let sample_fits = match sample {
        Some(sample) => sample.shortest() <= shortest as usize,
        None => !sample_decides,
    };
    require!(sample_fits, "sample");
    Ok(TextPlan {
        shortest: shortest as usize,
        longest: longest as usize,
        caseless: bytes[at::FLAGS] & flag::CASELESS != 0,
        sample,
        sample_decides,
        version_3: version > FILE_VERSION,
    })
}

#[inline]
const fn plan<'a>(
    bytes: &[u8],
    version: u32,
    index: &'a [u8],
    filter: &'a [u8],
    key_kind: Kind,
) -> Result<Plan<'a>, OpenError> {
    let text = attempt!(text_plan(bytes, version));
    let filter_fits = filter.is_empty() || filter.len().is_power_of_two();
    require!(filter_fits, "length of filter");
    let len = read_word(bytes, at::LEN) as u32 as usize;
    let seed = [read_word(bytes, at::SEED), read_word(bytes, at::SEED + 8)];
    let (size, tagged) = (index.len(), text.sample_decides);
    let placement = match METHODS[bytes[at::METHOD] as usize] {
        Method::TwoLevel if size % 4 == 0 && size / 4 <= 2 * len && len <= 2 * (size / 4) => {
            Placement::two_level(len, size / 4)
        }
        Method::SingleLevel if size.is_power_of_two() && 4 <= size && size <= 1 << 12 => {
            let bits = size.ilog2() - tagged as u32;
            Placement::SingleLevel { bits, tagged }
        }
        Method::Direct if !key_kind.is_text() && size % 2 == 0 => Placement::Direct {
            smallest: read_word(bytes, at::SMALLEST),
            shift: bytes[at::SHIFT] as u32,
        },
        Method::Textbook => {
            let point = seed[0];
            return Ok(Plan::Textbook(TextbookPlan {
                point,
                text,
                len,
                index,
            }));
        }
        Method::TwoLevel | Method::SingleLevel | Method::Direct => {
            let field = "length of buckets";
            return Err(OpenError::BadHeader { field });
        }
    };
    let levels = Levels {
        placement,
        len,
        index,
    };
    if version == FILE_VERSION {
        return Ok(Plan::new(seed, text, filter, levels, Target::File));
    }
    let hash = match (bytes[at::SUM_BITS], bytes[at::TERMS]) {
        (0, _) => SourceHash::Folded,
        (32, terms) => SourceHash::Sum(Sum { wide: false, terms }),
        (64, terms) => SourceHash::Sum(Sum { wide: true, terms }),
        _ => return Err(OpenError::BadHeader { field: "hash" }),
    };
    let precheck = match text.sample {
        None => Precheck::None,
        Some(sample) if tagged => Precheck::Tags(sample),
        Some(sample) => Precheck::Filter(sample),
    };
    let target = Target::Source(hash, precheck);
    Ok(Plan::new(seed, text, filter, levels, target))
}
