//! The interpreter: lookups in a table whose plan is known only at run time.

use crate::bytes::{read_number, read_short, read_word};
use crate::format::RawDatum;
use crate::format::{Body, CellKey, Image, Kind, LONG_MARK, Packed};
use crate::plan::{FilePlan, INLINE, Plan, Sample, TextPlan, hash_number, hashed_bits, same_text};
use crate::table::index::select;

/// From a string to the bits of its value, in a table whose values take up to eight bytes.
pub type TextInterpreter = for<'a> fn(&Image<'a>, &[u8]) -> Option<u64>;

impl<'a> Packed<'a> {
    /// The `key_size` bytes of a slot's key, and all that follow them.
    #[inline(always)]
    fn cell(&self, slot: usize, key_size: usize) -> Option<(&'a [u8], &'a [u8])> {
        let cell = self.cells.get(slot * (key_size + self.value_size)..)?;
        cell.split_at_checked(key_size)
    }

    /// The value's bytes and all after them, and whether the key before them is this integer.
    #[inline(always)]
    fn compare_number(&self, slot: usize, key: u128, size: usize) -> Option<(&'a [u8], bool)> {
        let (stored, value) = self.cell(slot, size)?;
        Some((value, *stored == key.to_le_bytes()[..size]))
    }

    /// The bits of an integer's value, if those take up to eight bytes. `plan` is the table's.
    #[inline(always)]
    pub(super) fn find_number(&self, plan: &FilePlan<'_>, key: u128, size: usize) -> Option<u64> {
        let hash = hash_number(plan.seed, hashed_bits(key, size));
        let slot = plan.levels.slot(hash, Some(key as u64))?;
        let (value, same) = self.compare_number(slot, key, size)?;
        select(same, read_short(value, self.value_size), None)
    }

    /// The value's bytes and all after them, if the key before them is this string. `text` and
    /// `cell_key` are the table's own, or constants that equal them.
    #[inline(always)]
    fn compare_text(
        &self,
        slot: usize,
        text: TextPlan,
        cell_key: CellKey,
        key: &[u8],
    ) -> Option<&'a [u8]> {
        let (stored, value) = self.cell(slot, cell_key.size())?;
        let same = match cell_key {
            CellKey::Inline { .. } if key.len() <= INLINE => {
                is_inline(stored, text.words(key), key.len())
            }
            CellKey::Inline { .. } => {
                stored.get(16) == Some(&LONG_MARK)
                    && read_word(stored, 8) == key.len() as u64
                    && holds(self.long_keys, read_word(stored, 0), key, text.caseless)
            }
            CellKey::Pointing { hinted: true, .. } if stored[0] != key.len() as u8 => false,
            CellKey::Pointing { hinted, place_size } => {
                // From the cells, where more bytes follow, so that it is one load.
                let at = slot * self.cell_size() + usize::from(hinted);
                let place = read_short(self.cells.get(at..)?, place_size)?;
                let record = self.keys.get(usize::try_from(place).ok()?..)?;
                read_short(record, text.len_size())? == key.len() as u64
                    && holds(record, text.len_size() as u64, key, text.caseless)
            }
            CellKey::Number(_) => false,
        };
        same.then_some(value)
    }
}

/// Whether `stored`, which is the key of an inline cell, has these words and this length.
#[inline(always)]
fn is_inline(stored: &[u8], [ends, inside]: [u64; 2], len: usize) -> bool {
    let Some((&stored_len, words)) = stored.split_last() else {
        return false;
    };
    (read_word(words, 0) ^ ends)
        | (read_word(words, 8) ^ inside)
        | (u64::from(stored_len) ^ len as u64)
        == 0
}

/// Whether `key` stands at `place` in `section`.
#[inline(always)]
fn holds(section: &[u8], place: u64, key: &[u8], caseless: bool) -> bool {
    let rest = usize::try_from(place).ok().and_then(|at| section.get(at..));
    let stored = rest.and_then(|rest| rest.get(..key.len()));
    stored.is_some_and(|stored| same_text(key, stored, caseless))
}

impl Image<'_> {
    /// The bits of a key's value, in any table.
    #[inline]
    pub(super) fn find(&self, key: RawDatum<'_>) -> Option<u128> {
        let is_text = matches!(key, RawDatum::Text(_));
        if is_text != self.key_kind.is_text() || self.key_kind == Kind::Unit {
            return None;
        }
        let packed = match &self.body {
            Body::Version1(table) => return table.find(key, self.value_kind.size()),
            Body::Packed(packed) => packed,
        };
        let (plan, size) = (&packed.plan, self.key_kind.size());
        let (value, same) = match key {
            RawDatum::Text(key) => {
                let slot = plan.text_slot(key)?;
                (
                    packed.compare_text(slot, plan.text(), packed.cell_key, key)?,
                    true,
                )
            }
            RawDatum::Bits(key) => {
                packed.compare_number(plan.number_slot(key, size)?, key, size)?
            }
        };
        let value = same.then_some(value)?;
        Some(read_number(value.get(..packed.value_size)?))
    }

    /// The table and its plan, if that is a file's: the only kind that has quick interpreters.
    #[inline(always)]
    pub(super) const fn as_file(&self) -> Option<(&Packed<'_>, &FilePlan<'_>)> {
        match &self.body {
            Body::Packed(packed) => match &packed.plan {
                Plan::File(plan) => Some((packed, plan)),
                Plan::Source(_) | Plan::Textbook(_) => None,
            },
            Body::Version1(_) => None,
        }
    }

    /// The quickest interpreter for this table's strings.
    #[inline]
    pub(super) const fn text_interpreter(&self) -> TextInterpreter {
        let Some((Packed { cell_key, .. }, plan)) = self.as_file() else {
            return any_text;
        };
        match (cell_key, plan.text.caseless) {
            (CellKey::Inline { words: 1 }, false) => by_sample::<1>(plan.text),
            (CellKey::Inline { .. }, false) => by_sample::<2>(plan.text),
            (_, false) => packed_text::<false>,
            (_, true) => packed_text::<true>,
        }
    }
}

const fn by_sample<const WORDS: usize>(text: TextPlan) -> TextInterpreter {
    match (text.sample, text.sample_decides) {
        (None, _) => common_text::<WORDS, 0, false>,
        (Some(Sample::Three), false) => common_text::<WORDS, 3, false>,
        (Some(Sample::Four), false) => common_text::<WORDS, 4, false>,
        (Some(Sample::Three), true) => common_text::<WORDS, 3, true>,
        (Some(Sample::Four), true) => common_text::<WORDS, 4, true>,
    }
}

/// For any table. The quicker interpreters hand it each table that is not of their kind.
#[inline(never)]
fn any_text(image: &Image<'_>, key: &[u8]) -> Option<u64> {
    Some(image.find(RawDatum::Text(key))? as u64)
}

/// For any cells, in a table that does or does not ignore case.
#[inline(never)]
fn packed_text<const CASELESS: bool>(image: &Image<'_>, key: &[u8]) -> Option<u64> {
    let Some((packed, plan)) = image.as_file() else {
        return any_text(image, key);
    };
    let text = TextPlan {
        caseless: CASELESS,
        version_3: false,
        ..plan.text
    };
    let slot = plan.levels.slot(plan.hash_text(text, key)?, None)?;
    let value = packed.compare_text(slot, text, packed.cell_key, key)?;
    read_short(value, packed.value_size)
}

/// For inline cells that heed case, with the sample of that code.
fn common_text<const WORDS: usize, const SAMPLE: u8, const DECIDES: bool>(
    image: &Image<'_>,
    key: &[u8],
) -> Option<u64> {
    let Some((packed, plan)) = image.as_file() else {
        return any_text(image, key);
    };
    // A last call, so that short keys save no registers for the long.
    if key.len() > 8 * WORDS {
        return packed_text::<false>(image, key);
    }
    let sample = match SAMPLE {
        3 => Some(Sample::Three),
        4 => Some(Sample::Four),
        _ => None,
    };
    // The comparison rejects every other wrong length.
    if key.len() < sample.map_or(0, Sample::shortest) {
        return None;
    }
    let text = TextPlan {
        shortest: 0,
        longest: 8 * WORDS,
        caseless: false,
        sample,
        sample_decides: DECIDES,
        version_3: false,
    };
    // The words are read once, and after the slot if that does not need them.
    let (slot, words) = match plan.sift(text, key)? {
        Some(hash) => (plan.levels.slot(hash, None)?, text.words(key)),
        None => {
            let words = text.words(key);
            let hash = TextPlan::hash_words(plan.seed, key.len(), words);
            (plan.levels.slot(hash, None)?, words)
        }
    };
    let (stored, value) = packed.cell(slot, CellKey::Inline { words: WORDS }.size())?;
    is_inline(stored, words, key.len()).then(|| read_short(value, packed.value_size))?
}
