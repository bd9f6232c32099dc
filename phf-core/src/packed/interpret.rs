//! The interpreter: lookups in a table whose plan is known only at run time.

use crate::bytes::{read_fixed, read_number, read_short, read_word};
use crate::format::{Body, CellKey, Image, Kind, LONG_MARK, Packed, RawDatum};
use crate::hint::{rare, select};
use crate::plan::{FilePlan, INLINE, Plan, Sample, TextPlan, hash_number, hashed_bits, same_text};
use crate::plan::{Placement, two_level_slot};

/// Looks up a string and gives the bits of its value, in a table whose values take up to eight
/// bytes. It must be called on the table that [`Image::text_interpreter`] chose it for.
pub type TextInterpreter = for<'a> fn(&Image<'a>, &[u8]) -> Option<u64>;

impl<'a> Packed<'a> {
    /// Splits the cells at a slot, into the `key_size` bytes of its key and all the bytes after
    /// them.
    #[inline(always)]
    fn cell(&self, slot: usize, key_size: usize) -> Option<(&'a [u8], &'a [u8])> {
        let cell = self.cells.get(slot * (key_size + self.value_size)..)?;
        cell.split_at_checked(key_size)
    }

    /// The bytes from the slot's value on, and whether the slot's key is this integer.
    #[inline(always)]
    fn compare_number(&self, slot: usize, key: u128, size: usize) -> Option<(&'a [u8], bool)> {
        let (stored, value) = self.cell(slot, size)?;
        Some((value, *stored == key.to_le_bytes()[..size]))
    }

    /// Looks up an integer, in a table whose values take up to eight bytes. `plan` must be the
    /// table's own.
    #[inline(always)]
    pub(super) fn find_number(&self, plan: &FilePlan<'_>, key: u128, size: usize) -> Option<u64> {
        let hash = hash_number(plan.seed, hashed_bits(key, size));
        let slot = plan.levels.slot(hash, Some(key as u64))?;
        let (value, same) = self.compare_number(slot, key, size)?;
        select(same, read_short(value, self.value_size), None)
    }

    /// [`find_number`](Self::find_number) for values of their type's full `value_size`.
    ///
    /// Both sizes are constants in a caller. With so few instructions, the cache misses of more lookups
    /// overlap.
    #[inline(always)]
    pub(super) fn find_whole_number(
        &self,
        plan: &FilePlan<'_>,
        key: u128,
        [size, value_size]: [usize; 2],
    ) -> Option<u128> {
        let hash = hash_number(plan.seed, hashed_bits(key, size));
        let slot = match plan.levels.placement {
            // The cell's bounds check is the test of this slot.
            Placement::TwoLevel { buckets, spacing } => {
                two_level_slot(plan.levels.index, buckets, spacing, hash)
            }
            _ => {
                // The hint makes the compiler allocate registers for the two-level path, which
                // large tables take.
                rare();
                plan.levels.slot(hash, Some(key as u64))
            }
        };
        // Every slot fits 32 bits. A compiler that knows so needs only one bounds check.
        let start = (slot? as u32 as usize).wrapping_mul(size + value_size);
        let cell = self
            .cells
            .get(start..start.wrapping_add(size + value_size))?;
        let (stored, value) = cell.split_at(size);
        let differences = (read_fixed(stored) ^ key) << (128 - 8 * size);
        select(differences == 0, Some(read_fixed(value)), None)
    }

    /// The bytes from the slot's value on, if the slot's key is this string. `text` and `cell_key`
    /// must equal the table's own. They are parameters so that a caller can pass constants.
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
                inline_key_equals(stored, text.words(key), key.len())
            }
            CellKey::Inline { .. } => {
                stored.get(16) == Some(&LONG_MARK)
                    && read_word(stored, 8) == key.len() as u64
                    && text_equals_at(self.long_keys, read_word(stored, 0), key, text.caseless)
            }
            CellKey::Pointing { hinted: true, .. } if stored[0] != key.len() as u8 => false,
            CellKey::Pointing { hinted, place_size } => {
                // Read from `cells` and not from `stored`, whose end would prevent a single 8-byte
                // load.
                let at = slot * self.cell_size() + usize::from(hinted);
                let place = read_short(self.cells.get(at..)?, place_size)?;
                let record = self.keys.get(usize::try_from(place).ok()?..)?;
                read_short(record, text.len_size())? == key.len() as u64
                    && text_equals_at(record, text.len_size() as u64, key, text.caseless)
            }
            CellKey::Number(_) => false,
        };
        same.then_some(value)
    }
}

/// Whether `stored`, which is the key of an inline cell, has these words and this length.
#[inline(always)]
fn inline_key_equals(stored: &[u8], [ends, inside]: [u64; 2], len: usize) -> bool {
    let Some((&stored_len, words)) = stored.split_last() else {
        return false;
    };
    (read_word(words, 0) ^ ends)
        | (read_word(words, 8) ^ inside)
        | (u64::from(stored_len) ^ len as u64)
        == 0
}

/// Whether `section` has the bytes of `key` at the offset `place`.
#[inline(always)]
fn text_equals_at(section: &[u8], place: u64, key: &[u8], caseless: bool) -> bool {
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

    /// The table and its plan, if it has a [`FilePlan`]. Only those have specialised interpreters.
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
            (_, false) => file_text::<false>,
            (_, true) => file_text::<true>,
        }
    }
}

const fn by_sample<const WORDS: usize>(text: TextPlan) -> TextInterpreter {
    match (text.sample, text.sample_decides) {
        (None, _) => inline_text::<WORDS, 0, false>,
        (Some(Sample::Three), false) => inline_text::<WORDS, 3, false>,
        (Some(Sample::Four), false) => inline_text::<WORDS, 4, false>,
        (Some(Sample::Three), true) => inline_text::<WORDS, 3, true>,
        (Some(Sample::Four), true) => inline_text::<WORDS, 4, true>,
    }
}

/// The general interpreter, for any table.
#[inline]
fn any_text(image: &Image<'_>, key: &[u8]) -> Option<u64> {
    Some(image.find(RawDatum::Text(key))? as u64)
}

/// The interpreter for a [`FilePlan`] with any kind of cell.
#[inline(never)]
fn file_text<const CASELESS: bool>(image: &Image<'_>, key: &[u8]) -> Option<u64> {
    let (packed, plan) = image.as_file()?;
    let text = TextPlan {
        caseless: CASELESS,
        version_3: false,
        ..plan.text
    };
    let slot = plan.levels.slot(plan.hash_text(text, key)?, None)?;
    let value = packed.compare_text(slot, text, packed.cell_key, key)?;
    read_short(value, packed.value_size)
}

/// The interpreter for a case-sensitive [`FilePlan`] with inline cells. `SAMPLE` is the code of its
/// sample, or 0, and `DECIDES` says whether only the sample is hashed.
fn inline_text<const WORDS: usize, const SAMPLE: u8, const DECIDES: bool>(
    image: &Image<'_>,
    key: &[u8],
) -> Option<u64> {
    let (packed, plan) = image.as_file()?;
    // A tail call, so that the path for short keys need not save registers.
    if key.len() > 8 * WORDS {
        return file_text::<false>(image, key);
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
    // Read the key's words once. If the hash does not need them, wait until the slot is known.
    let (slot, words) = match plan.check_sample(text, key)? {
        Some(hash) => (plan.levels.slot(hash, None)?, text.words(key)),
        None => {
            let words = text.words(key);
            let hash = TextPlan::hash_words(plan.seed, key.len(), words);
            (plan.levels.slot(hash, None)?, words)
        }
    };
    let (stored, value) = packed.cell(slot, CellKey::Inline { words: WORDS }.size())?;
    inline_key_equals(stored, words, key.len()).then(|| read_short(value, packed.value_size))?
}
