//! Lookups and iteration in a packed table whose types are known only by their [`Kind`].

use super::item::Datum;
use crate::batch::prefetch;
use crate::format::{Image, Kind, key_size};
use crate::kernel::{hash_number, next_text, read_number};

impl<'a> Image<'a> {
    /// The value of `key`. An integer key must be in the range of the table's key type.
    #[inline]
    pub fn get(&self, key: Datum<'_>) -> Option<Datum<'a>> {
        self.get_as(key, self.key_kind, self.value_kind)
    }

    /// The keys and values, in the order in which they were given.
    pub fn entries(&self) -> RawEntries<'a> {
        RawEntries {
            image: *self,
            keys: self.table.keys,
            left: self.table.levels.len,
        }
    }

    /// [`Self::get`] for callers to whom the kinds are constants.
    #[inline(always)]
    pub(crate) fn get_as(&self, key: Datum<'_>, keys: Kind, values: Kind) -> Option<Datum<'a>> {
        let bits = match key {
            Datum::Text(key) if keys.is_text() => self.table.find_text(key, values.size()),
            Datum::Bits(key) if keys.is_key() && !keys.is_text() => {
                self.table.find_number(key, keys.size(), values.size())
            }
            _ => None,
        }?;
        if !values.is_text() {
            return Some(Datum::Bits(values.extend(bits)));
        }
        let (start, len) = (bits as u32 as usize, (bits >> 32) as u32 as usize);
        Some(Datum::Text(self.strings.get(start..)?.get(..len)?))
    }

    /// The hash and the number that lead to `key`'s slot.
    #[inline(always)]
    pub(crate) fn hash(&self, key: Datum<'_>) -> (u64, Option<u64>) {
        let seed = self.table.levels.seed;
        match key {
            Datum::Text(key) => (self.table.shape.hash(seed, key), None),
            Datum::Bits(key) => (hash_number(seed, key), Some(key as u64)),
        }
    }

    /// Starts to bring a cell into the cache. It may lie across two lines.
    #[inline(always)]
    pub(crate) fn warm(&self, slot: usize, keys: Kind, values: Kind) {
        let size = key_size(keys, self.table.shape) + values.size();
        prefetch(self.table.cells, slot * size);
        prefetch(self.table.cells, slot * size + size - 1);
    }
}

/// An iterator over the keys and values of an [`Image`]. It ends early if that is damaged.
#[derive(Clone)]
pub struct RawEntries<'a> {
    image: Image<'a>,
    keys: &'a [u8],
    pub(crate) left: usize,
}

impl<'a> RawEntries<'a> {
    /// Moves on by one key, without the lookup that its value takes.
    #[inline]
    pub(crate) fn next_key(&mut self) -> Option<Datum<'a>> {
        let left = core::mem::take(&mut self.left).checked_sub(1)?;
        let kind = self.image.key_kind;
        let key = if kind.is_text() {
            Datum::Text(next_text(&mut self.keys)?)
        } else {
            let (key, rest) = self.keys.split_at_checked(kind.size())?;
            self.keys = rest;
            Datum::Bits(kind.extend(read_number(key)))
        };
        self.left = left;
        Some(key)
    }
}

impl<'a> Iterator for RawEntries<'a> {
    type Item = (Datum<'a>, Datum<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let key = self.next_key()?;
        Some((key, self.image.get(key)?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}
