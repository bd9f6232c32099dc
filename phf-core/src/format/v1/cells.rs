//! Lookups in a version 1 packed table.

use super::slot::StoredLevels;
use super::text::{Shape, read_block};
use crate::bytes::read_number;
use crate::format::datum::RawDatum;
use crate::plan::{Seed, hash_number, same_text};

/// A table with one cell a slot, which holds a key and then its value.
#[derive(Clone, Copy)]
pub struct CellTable<'a> {
    /// Finds a key's slot.
    pub levels: StoredLevels<'a>,
    /// How string keys are read.
    pub shape: Shape,
    /// The cells, by slot.
    pub cells: &'a [u8],
    /// The size of a cell.
    pub cell_size: usize,
    /// The keys as they were given, each after its length if it is a string.
    pub keys: &'a [u8],
}

impl CellTable<'_> {
    /// The hash of a key under any seed.
    #[inline]
    pub fn hash(&self, seed: Seed, key: RawDatum<'_>) -> u64 {
        match key {
            RawDatum::Text(key) => self.shape.hash(seed, key),
            RawDatum::Bits(key) => hash_number(seed, key),
        }
    }

    /// The value of a key of the table's kind.
    #[inline]
    pub fn find(&self, key: RawDatum<'_>, value_size: usize) -> Option<u128> {
        let slot = self
            .levels
            .slot(self.hash(self.levels.seed, key), key.number())?;
        let cell = self.cells.get(slot * self.cell_size..)?;
        let (stored, value) = cell
            .get(..self.cell_size)?
            .split_at(self.cell_size - value_size);
        let same = match key {
            RawDatum::Text(key) => self.holds(stored, key),
            RawDatum::Bits(key) => key.to_le_bytes().starts_with(stored),
        };
        same.then(|| read_number(value))
    }

    #[inline(always)]
    fn holds(&self, cell: &[u8], key: &[u8]) -> bool {
        let shape = self.shape;
        if key.len() <= shape.width() {
            let words = shape.words(key);
            return (0..=shape.blocks).all(|i| words[i] == read_block(cell, 16 * i));
        }
        // The cell of a longer key has the key's offset and length. Its length byte is 0xff, which
        // no key that fits a cell has.
        let [at, mark] = read_block(cell, 0);
        let stored = self.keys.get(at as usize..);
        let stored = stored.and_then(|rest| rest.get(..key.len()));
        mark == (key.len() as u64) << 8 | 0xff
            && stored.is_some_and(|stored| same_text(stored, key, shape.caseless))
    }
}

/// Takes the next string from a table's `keys`. Its length comes first, seven bits a byte.
#[inline]
pub fn next_text<'a>(keys: &mut &'a [u8]) -> Option<&'a [u8]> {
    let mut len = 0;
    for (i, &byte) in keys.iter().enumerate().take(5) {
        len |= u64::from(byte & 0x7f) << (7 * i);
        if byte < 0x80 {
            let (key, rest) = keys[i + 1..].split_at_checked(len.try_into().ok()?)?;
            *keys = rest;
            return Some(key);
        }
    }
    None
}
