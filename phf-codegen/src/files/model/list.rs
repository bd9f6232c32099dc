//! A list of keys or values of one type, stored back to back.

use std::ops::Range;

use phf_fks_core::__private::RawDatum;

use super::datum::Datum;
use super::names;
use super::tuple::Tuple;
use crate::files::options::{Type, ValueType};

/// A list in one buffer. Text is stored as it is, and other types as little-endian bytes.
#[derive(Clone, Debug)]
pub(crate) struct DatumList {
    ty: Type,
    bytes: Vec<u8>,
    /// Where each item ends, for the text types.
    ends: Vec<usize>,
    /// For each item, the index of its text in `ends`. It is empty unless items share texts.
    origins: Vec<u32>,
    /// If the items are encoded [`Tuple`]s, the type of each part. `ty` is then bytes.
    pub parts: Vec<ValueType>,
}

impl DatumList {
    pub(crate) fn new(ty: Type) -> Self {
        Self {
            ty,
            bytes: Vec::new(),
            ends: Vec::new(),
            origins: Vec::new(),
            parts: Vec::new(),
        }
    }

    /// A list of a fixed-width type.
    pub(crate) fn of_bits(ty: Type, items: impl Iterator<Item = u128>) -> Self {
        let mut list = Self::new(ty);
        items.for_each(|bits| list.push_bits(bits));
        list
    }

    pub(crate) fn ty(&self) -> Type {
        self.ty
    }

    pub(crate) fn len(&self) -> usize {
        match self.ty.width() {
            Some(width) => self.bytes.len() / width,
            None if self.origins.is_empty() => self.ends.len(),
            None => self.origins.len(),
        }
    }

    /// Adds an item that is in its stored form already.
    pub(crate) fn push(&mut self, item: &[u8]) {
        self.bytes.extend_from_slice(item);
        if self.ty.is_text() {
            self.ends.push(self.bytes.len());
        }
    }

    /// The index of the stored text of an item. Items that share a text have the same index.
    pub(crate) fn origin(&self, index: usize) -> usize {
        if self.origins.is_empty() {
            index
        } else {
            self.origins[index] as usize
        }
    }

    /// Whether the item at `index` shares its stored text with the one before it.
    pub(crate) fn repeats(&self, index: usize) -> bool {
        index > 0 && self.origin(index) == self.origin(index - 1)
    }

    pub(crate) fn bytes(&self, index: usize) -> &[u8] {
        let index = self.origin(index);
        match self.ty.width() {
            Some(width) => &self.bytes[index * width..(index + 1) * width],
            None if index == 0 => &self.bytes[..self.ends[0]],
            None => &self.bytes[self.ends[index - 1]..self.ends[index]],
        }
    }

    pub(crate) fn get(&self, index: usize) -> Datum<'_> {
        match self.parts.is_empty() {
            true => Datum::decode(self.ty, self.bytes(index)),
            false => Datum::Tuple(Tuple(self.bytes(index))),
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Datum<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The stored form of each item.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.bytes(index))
    }

    /// As [`texts`](Self::texts), without those that [repeat](Self::repeats).
    pub(crate) fn unrepeated(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len())
            .filter(|&index| !self.repeats(index))
            .map(|index| self.bytes(index))
    }

    /// The name of an enum's variant for each item.
    pub(crate) fn variant_names(&self) -> Vec<String> {
        names::variants(self.iter().map(|item| item.to_string()))
    }

    /// A list for each part of these tuples. There is none if the items are not tuples.
    pub(crate) fn columns(&self) -> Vec<Self> {
        let mut columns = Vec::from_iter(self.parts.iter().map(|ty| Self::new(ty.item())));
        for index in (0..self.len()).take_while(|_| !self.parts.is_empty()) {
            for (column, part) in columns.iter_mut().zip(Tuple(self.bytes(index)).parts()) {
                match part.raw() {
                    RawDatum::Text(text) => column.push(text),
                    RawDatum::Bits(bits) => column.push_bits(bits),
                }
            }
        }
        columns
    }

    /// Whether an item is text, or has a part that is.
    pub(crate) fn has_text(&self) -> bool {
        match self.parts.is_empty() {
            true => self.ty.is_text(),
            false => self.parts.iter().any(|ty| ty.item().is_text()),
        }
    }

    /// An item in the form that a packed table stores. Unlike `get`, it does not validate UTF-8
    /// again.
    pub(crate) fn raw(&self, index: usize) -> RawDatum<'_> {
        if self.ty.is_text() {
            RawDatum::Text(self.bytes(index))
        } else {
            self.get(index).raw()
        }
    }

    /// The items at `indices`, in that order.
    pub(crate) fn picked(&self, indices: impl Iterator<Item = usize>) -> Self {
        let mut picked = Self::new(self.ty);
        picked.parts.clone_from(&self.parts);
        indices.for_each(|index| picked.push(self.bytes(index)));
        picked
    }

    /// As [`picked`](Self::picked), but a text that is picked many times is stored once. Nothing
    /// may be added to the result.
    pub(crate) fn shared(self, indices: impl Iterator<Item = usize> + Clone) -> Self {
        if !self.ty.is_text() || indices.clone().next().is_none() {
            return self.picked(indices);
        }
        let origins = indices.map(|index| self.origin(index) as u32).collect();
        Self { origins, ..self }
    }

    /// The bits of an item of a fixed-width type, sign-extended to 128.
    pub(crate) fn bits(&self, index: usize) -> u128 {
        self.get(index).bits()
    }

    /// Adds a value of a fixed-width type.
    pub(crate) fn push_bits(&mut self, bits: u128) {
        self.push(&bits.to_le_bytes()[..self.ty.width().unwrap_or(16)]);
    }

    /// Changes the type from bytes to `str`, or returns the index of the first item that is not
    /// UTF-8.
    pub(crate) fn declare_str(&mut self) -> Result<(), usize> {
        // One pass over the buffer is far quicker than one for each item.
        let is_valid = self.bytes.is_ascii()
            || std::str::from_utf8(&self.bytes)
                .is_ok_and(|text| self.ends.iter().all(|&end| text.is_char_boundary(end)));
        if !is_valid {
            let mut items = self.texts().map(std::str::from_utf8);
            return Err(items.position(|item| item.is_err()).unwrap_or(0));
        }
        self.ty = Type::Str;
        Ok(())
    }
}

/// Divides a list into consecutive groups, or runs, such as the items of each row. It allocates
/// nothing as long as every run has exactly one item.
#[derive(Clone, Debug, Default)]
pub(crate) struct Runs {
    len: usize,
    ends: Vec<u32>,
}

impl Runs {
    /// `len` runs of one item.
    pub(crate) fn singles(len: usize) -> Self {
        let ends = Vec::new();
        Self { len, ends }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Whether every run has exactly one item.
    pub(crate) fn are_singles(&self) -> bool {
        self.ends.is_empty()
    }

    /// Adds a run that ends before the item `end`.
    pub(crate) fn push(&mut self, end: usize) {
        self.len += 1;
        if end != self.len || !self.ends.is_empty() {
            self.ends
                .extend(self.ends.len() as u32 + 1..self.len as u32);
            self.ends.push(end as u32);
        }
    }

    pub(crate) fn get(&self, run: usize) -> Range<usize> {
        match run {
            _ if self.ends.is_empty() => run..run + 1,
            0 => 0..self.ends[0] as usize,
            _ => self.ends[run - 1] as usize..self.ends[run] as usize,
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.len).map(|run| self.get(run))
    }

    /// For each item, the run that it is in.
    pub(crate) fn run_of_each_item(&self) -> Vec<u32> {
        if self.are_singles() {
            return (0..self.len as u32).collect();
        }
        let runs = self.iter().zip(0..);
        runs.flat_map(|(items, run)| items.map(move |_| run))
            .collect()
    }
}
