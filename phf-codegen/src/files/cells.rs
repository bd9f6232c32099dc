//! A column of keys or values, stored back to back.

use phf_fks_core::__private::Datum as Raw;

use super::choices::Type;
use super::datum::{self, Datum};
use super::error::{Error, quoted};

/// A column in one buffer. Text is stored as it is, and other types as little-endian bytes.
#[derive(Clone, Debug)]
pub(super) struct Cells {
    ty: Type,
    bytes: Vec<u8>,
    /// Where each cell ends, for the text types.
    ends: Vec<usize>,
}

impl Cells {
    pub(super) fn new(ty: Type) -> Self {
        Self {
            ty,
            bytes: Vec::new(),
            ends: Vec::new(),
        }
    }

    pub(super) fn ty(&self) -> Type {
        self.ty
    }

    pub(super) fn len(&self) -> usize {
        match self.ty.width() {
            Some(width) => self.bytes.len() / width,
            None => self.ends.len(),
        }
    }

    /// Adds a cell that is in its stored form already.
    pub(super) fn push(&mut self, cell: &[u8]) {
        self.bytes.extend_from_slice(cell);
        if self.ty.is_text() {
            self.ends.push(self.bytes.len());
        }
    }

    pub(super) fn bytes(&self, index: usize) -> &[u8] {
        match self.ty.width() {
            Some(width) => &self.bytes[index * width..(index + 1) * width],
            None if index == 0 => &self.bytes[..self.ends[0]],
            None => &self.bytes[self.ends[index - 1]..self.ends[index]],
        }
    }

    pub(super) fn get(&self, index: usize) -> Datum<'_> {
        Datum::decode(self.ty, self.bytes(index))
    }

    /// A cell as a packed table takes it. Text is not checked again.
    pub(super) fn raw(&self, index: usize) -> Raw<'_> {
        if self.ty.is_text() {
            Raw::Text(self.bytes(index))
        } else {
            self.get(index).raw()
        }
    }

    /// The bytes of all cells together.
    pub(super) fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Reads a column of bytes as `ty`. `what` is "key" or "value", and `lines` has each cell's line.
    pub(super) fn typed(
        mut self,
        ty: Type,
        radix: Option<u32>,
        what: &str,
        lines: &[u32],
    ) -> Result<Self, Error> {
        let refuse = |cell: &[u8], line: u32, why: &str| {
            Error::at(line, format!("the {what} {} {why}", quoted(cell)))
        };
        let Some(width) = ty.width() else {
            if let Some(index) = (ty == Type::Str).then(|| self.first_not_utf8()).flatten() {
                let why =
                    format!("is not UTF-8; name the file's --encoding, or use --{what}-type bytes");
                return Err(refuse(self.bytes(index), lines[index], &why));
            }
            self.ty = ty;
            return Ok(self);
        };
        let mut typed = Self::new(ty);
        typed.bytes.reserve_exact(lines.len() * width);
        for (index, &line) in lines.iter().enumerate() {
            let cell = self.bytes(index);
            let bits =
                datum::parse_bits(cell, ty, radix).map_err(|why| refuse(cell, line, &why))?;
            typed.push(&bits.to_le_bytes()[..width]);
        }
        Ok(typed)
    }

    fn first_not_utf8(&self) -> Option<usize> {
        (0..self.len()).find(|&index| std::str::from_utf8(self.bytes(index)).is_err())
    }

    /// The cells whose flag in `keep` is set.
    pub(super) fn filtered(&self, keep: &[bool]) -> Self {
        let mut kept = Self::new(self.ty);
        for index in (0..keep.len()).filter(|&index| keep[index]) {
            kept.push(self.bytes(index));
        }
        kept
    }
}
