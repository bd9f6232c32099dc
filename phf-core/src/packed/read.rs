//! Lookups and iteration in a packed table, generated or opened.

use super::interpret::TextInterpreter;
use super::item::PackedValue;
use crate::batch::{prefetch, slots};
use crate::bytes::read_number;
use crate::format::v1::cells::next_text;
use crate::format::{Body, Image, Kind, RawDatum};
use crate::hint::rare;
use crate::plan::{Plan, hash_number, hashed_bits};

/// A table's bytes, and the function that searches them.
#[derive(Clone, Copy)]
pub struct Reader<'a, V> {
    pub image: Image<'a>,
    pub lookup: Lookup<V>,
}

/// Looks up a string, or else a number, and gives the bits of its value. The two are separate
/// arguments so that they are passed in registers.
type AnyInterpreter = for<'a> fn(&Image<'a>, Option<&[u8]>, u128) -> Option<u128>;

/// How a table is searched. Function pointers let a program link only the lookups that it uses.
#[derive(Clone, Copy)]
pub enum Lookup<V> {
    /// Generated for a table of strings.
    Text(fn(&[u8]) -> Option<V>),
    /// Generated for a table of numbers.
    Number(fn(u128) -> Option<V>),
    /// Chosen for a table of strings when it was opened.
    OpenedText(TextInterpreter),
    /// For a version 2 table of numbers, whose interpreter is short enough to inline.
    OpenedNumber,
    /// The same, for the usual table of numbers, whose cells hold values at their type's full size.
    OpenedWholeNumber,
    /// For any other table.
    Opened(AnyInterpreter),
}

impl<V> Lookup<V> {
    const ANY: Self = Self::Opened(|image, text, bits| {
        image.find(text.map_or(RawDatum::Bits(bits), RawDatum::Text))
    });

    pub const fn interpreter(image: &Image<'_>) -> Self {
        let is_whole = matches!(image.as_file(), Some((packed, _)) if packed.value_size == image.value_kind.size());
        match image.value_kind.size() {
            ..=8 if image.key_kind.is_text() => Self::OpenedText(image.text_interpreter()),
            _ if is_whole && !image.key_kind.is_text() => Self::OpenedWholeNumber,
            ..=8 if image.as_file().is_some() => Self::OpenedNumber,
            _ => Self::ANY,
        }
    }
}

impl<'a, V: PackedValue<'a>> Reader<'a, V> {
    /// The value of `key`. `kind` is the table's key type, which most callers pass as a constant.
    #[inline(always)]
    pub fn get(&self, key: RawDatum<'_>, kind: Kind) -> Option<V> {
        if let RawDatum::Bits(key) = key {
            if let Lookup::OpenedWholeNumber = self.lookup {
                return V::unpack(self.image.value(self.whole_number(key, kind)?, V::KIND)?);
            }
            // The hint makes the compiler test for the usual table first, and allocate registers
            // for that path.
            rare();
        }
        match (&self.lookup, key) {
            (Lookup::Text(get), RawDatum::Text(key)) => get(key),
            (Lookup::Number(get), RawDatum::Bits(key)) => get(key),
            _ => V::unpack(self.image.value(self.opened(key, kind)?, V::KIND)?),
        }
    }

    /// Whether `key` is in the table. It does not decode or check the value.
    #[inline(always)]
    pub fn contains(&self, key: RawDatum<'_>, kind: Kind) -> bool {
        match self.lookup {
            Lookup::Text(_) | Lookup::Number(_) => self.get(key, kind).is_some(),
            _ => self.opened(key, kind).is_some(),
        }
    }

    #[inline(always)]
    fn opened(&self, key: RawDatum<'_>, kind: Kind) -> Option<u128> {
        match (&self.lookup, key) {
            (Lookup::OpenedText(find), RawDatum::Text(key)) => Some(find(&self.image, key)?.into()),
            (Lookup::OpenedNumber, RawDatum::Bits(key)) => {
                let (packed, plan) = self.image.as_file()?;
                packed.find_number(plan, key, kind.size()).map(u128::from)
            }
            (Lookup::OpenedWholeNumber, RawDatum::Bits(key)) => self.whole_number(key, kind),
            (Lookup::Opened(find), RawDatum::Text(key)) => find(&self.image, Some(key), 0),
            (Lookup::Opened(find), RawDatum::Bits(key)) => find(&self.image, None, key),
            _ => None,
        }
    }

    #[inline(always)]
    fn whole_number(&self, key: u128, kind: Kind) -> Option<u128> {
        let (packed, plan) = self.image.as_file()?;
        packed.find_whole_number(plan, key, [kind.size(), V::KIND.size()])
    }
}

impl<'a> Image<'a> {
    /// The value of `key`. An integer key must be in the range of the table's key type.
    #[inline]
    pub fn get(&self, key: RawDatum<'_>) -> Option<RawDatum<'a>> {
        self.value(self.find(key)?, self.value_kind)
    }

    /// The keys and values, in the order in which they were given. It ends early on damage.
    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (RawDatum<'a>, RawDatum<'a>)> {
        self.keys().map_while(|key| Some((key, self.get(key)?)))
    }

    /// Whether string keys match whatever the case of their ASCII letters.
    #[inline]
    pub fn is_caseless(&self) -> bool {
        match &self.body {
            Body::Version1(table) => table.shape.caseless,
            Body::Packed(packed) => packed.plan.text().caseless,
        }
    }

    /// Decodes the value bits of a cell. For a string, they are its offset and length.
    #[inline(always)]
    fn value(&self, bits: u128, kind: Kind) -> Option<RawDatum<'a>> {
        if !kind.is_text() {
            return Some(RawDatum::Bits(kind.extend(bits)));
        }
        let (start, len) = (bits as u32 as usize, (bits >> 32) as u32 as usize);
        Some(RawDatum::Text(self.strings.get(start..)?.get(..len)?))
    }

    #[inline]
    pub(crate) fn keys(&self) -> RawKeys<'a> {
        let (keys, len_size) = match &self.body {
            Body::Version1(table) => (table.keys, None),
            Body::Packed(packed) => (packed.keys, Some(packed.plan.text().len_size())),
        };
        RawKeys {
            kind: self.key_kind,
            keys,
            len_size,
            left: self.len,
        }
    }

    /// Starts to bring the cells of a batch of keys into the cache.
    #[inline(always)]
    pub(super) fn prefetch_cells<'k, Q: ?Sized>(
        &self,
        keys: &[&'k Q],
        datum: impl Fn(&'k Q) -> RawDatum<'k>,
    ) {
        // A cell may lie across two cache lines.
        let prefetch_cell = |cells, size: usize, slot: usize| {
            prefetch(cells, slot * size);
            prefetch(cells, slot * size + size - 1);
        };
        match &self.body {
            Body::Packed(packed) => {
                let size = self.key_kind.size();
                let prefetch_cell = |slot| prefetch_cell(packed.cells, packed.cell_size(), slot);
                match &packed.plan {
                    Plan::File(plan) => {
                        let hash = |key| match datum(key) {
                            RawDatum::Text(key) => {
                                (plan.hash_text(plan.text, key).unwrap_or(0), None)
                            }
                            RawDatum::Bits(key) => (
                                hash_number(plan.seed, hashed_bits(key, size)),
                                Some(key as u64),
                            ),
                        };
                        slots(&plan.levels, keys, hash, prefetch_cell);
                    }
                    Plan::Source(plan) => {
                        let hash = |key| match datum(key) {
                            RawDatum::Text(key) => (plan.hash_text(key).unwrap_or(0), None),
                            RawDatum::Bits(key) => {
                                let hash = plan.hash.of_number(plan.seed, hashed_bits(key, size));
                                (hash, Some(key as u64))
                            }
                        };
                        slots(&plan.levels, keys, hash, prefetch_cell);
                    }
                    Plan::Textbook(_) => {}
                }
            }
            Body::Version1(table) => {
                for key in keys.iter().map(|key| datum(key)) {
                    let hash = table.hash(table.levels.seed, key);
                    let slot = table.levels.slot(hash, key.number());
                    prefetch_cell(table.cells, table.cell_size, slot.unwrap_or(0));
                }
            }
        }
    }
}

/// An iterator over the keys of an [`Image`]. It ends early if that is damaged.
#[derive(Clone)]
pub struct RawKeys<'a> {
    pub kind: Kind,
    keys: &'a [u8],
    /// The size of a string's length prefix. `None` in version 1, where the size varies.
    len_size: Option<usize>,
    left: usize,
}

impl<'a> Iterator for RawKeys<'a> {
    type Item = RawDatum<'a>;

    #[inline]
    fn next(&mut self) -> Option<RawDatum<'a>> {
        #[inline]
        fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Option<&'a [u8]> {
            let (front, rest) = bytes.split_at_checked(count)?;
            *bytes = rest;
            Some(front)
        }
        let left = core::mem::take(&mut self.left).checked_sub(1)?;
        let (kind, keys) = (self.kind, &mut self.keys);
        let key = match self.len_size {
            _ if !kind.is_text() => {
                RawDatum::Bits(kind.extend(read_number(take(keys, kind.size())?)))
            }
            Some(len_size) => {
                let len = read_number(take(keys, len_size)?);
                RawDatum::Text(take(keys, len as usize)?)
            }
            None => RawDatum::Text(next_text(keys)?),
        };
        self.left = left;
        Some(key)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}
