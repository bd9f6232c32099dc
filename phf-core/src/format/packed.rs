//! The fields and sections of a version 2 table.

use super::{Kind, METHODS, OpenError, at, require, sections};
use crate::bytes::{read_word, width_of};
use crate::plan::{Levels, Method, Placement, Plan, Sample, TextPlan};

/// The bits of the header's flags.
pub mod flag {
    /// ASCII case is ignored.
    pub const CASELESS: u8 = 1;
    /// Cells say where their key's text is.
    pub const POINTING: u8 = 2;
    /// Only the sample is hashed.
    pub const SAMPLE_DECIDES: u8 = 4;
    /// The builder was asked for a compact table, whose cells have no hint of a length.
    pub const COMPACT: u8 = 8;
}

/// The length in an inline cell whose key does not fit it.
pub const LONG_MARK: u8 = 0xff;

/// How a cell holds its key. The value follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKey {
    /// An integer of this many bytes.
    Number(usize),
    /// A string's one or two words, and its length in a byte. For a longer string they are its
    /// place among the long keys and its length, and [`LONG_MARK`].
    Inline {
        /// 1 or 2.
        words: usize,
    },
    /// The place among the keys of a string's length, which its text follows.
    Pointing {
        /// Whether the low byte of the length comes first, which spares most misses the text.
        hinted: bool,
        /// The bytes of the place.
        place_size: usize,
    },
}

impl CellKey {
    /// The form for keys of `kind`, whose section takes `keys` bytes.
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

    /// The bytes that it takes.
    #[inline(always)]
    pub const fn size(self) -> usize {
        match self {
            Self::Number(size) => size,
            Self::Inline { words } => 8 * words + 1,
            Self::Pointing { hinted, place_size } => hinted as usize + place_size,
        }
    }
}

/// A table with one cell a slot.
#[derive(Clone, Copy)]
pub struct Packed<'a> {
    /// Finds a key's slot.
    pub plan: Plan<'a>,
    /// How a cell begins.
    pub cell_key: CellKey,
    /// The bytes of a value. Those that it lacks of its type's are zeros.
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

    /// The table and its strings. The fields that all versions have are checked already.
    #[inline]
    pub(super) const fn parse(
        bytes: &'a [u8],
        key_kind: Kind,
        value_kind: Kind,
    ) -> Result<(Self, &'a [u8]), OpenError> {
        let [cells, words, filter, long_keys, keys, strings] = match Self::split(bytes) {
            Ok(sections) => sections,
            Err(error) => return Err(error),
        };
        let flags = bytes[at::FLAGS];
        require!(flags < 2 * flag::COMPACT, "flag");
        require!(key_kind.is_key(), "type");
        let text = match text_plan(bytes) {
            Ok(text) => text,
            Err(error) => return Err(error),
        };
        let filter_fits = filter.is_empty() || filter.len().is_power_of_two();
        require!(filter_fits, "length of filter");
        let len = read_word(bytes, at::LEN) as u32 as usize;
        let Some(placement) = placement(bytes, len, words.len(), key_kind) else {
            let field = "length of buckets";
            return Err(OpenError::BadHeader { field });
        };
        let packed = Self {
            plan: Plan {
                seed: [read_word(bytes, at::SEED), read_word(bytes, at::SEED + 8)],
                text,
                filter,
                levels: Levels {
                    placement,
                    len,
                    words,
                },
            },
            cell_key: CellKey::of(key_kind, text, flags, keys.len()),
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
        let expected = len as u64 * packed.cell_size() as u64;
        require!(cells.len() as u64 == expected, "length of cells");
        Ok((packed, strings))
    }
}

#[inline]
const fn text_plan(bytes: &[u8]) -> Result<TextPlan, OpenError> {
    let (shortest, longest) = (
        read_word(bytes, at::SHORTEST) as u32,
        read_word(bytes, at::LONGEST) as u32,
    );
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
    })
}

/// `None` if the method cannot have this many bytes of `words`.
#[inline]
const fn placement(bytes: &[u8], len: usize, words: usize, key_kind: Kind) -> Option<Placement> {
    let tagged = bytes[at::FLAGS] & flag::SAMPLE_DECIDES != 0;
    match METHODS[bytes[at::METHOD] as usize] {
        Method::TwoLevel if words % 4 == 0 && words / 4 <= 2 * len && len <= 2 * (words / 4) => {
            Some(Placement::two_level(len, words / 4))
        }
        Method::SingleLevel if words.is_power_of_two() && 4 <= words && words <= 1 << 12 => {
            let bits = words.ilog2() - tagged as u32;
            Some(Placement::SingleLevel { bits, tagged })
        }
        Method::Direct if !key_kind.is_text() && words % 2 == 0 => Some(Placement::Direct {
            smallest: read_word(bytes, at::SMALLEST),
            shift: bytes[at::SHIFT] as u32,
        }),
        Method::Textbook => Some(Placement::Textbook),
        _ => None,
    }
}
