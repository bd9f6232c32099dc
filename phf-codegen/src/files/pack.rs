//! Hands the entries of a key file to the construction.

use phf_fks_core::__private::{Built, Datum as Raw, Packer};
use phf_fks_core::packed::Kind;
use phf_fks_core::{BuildOptions, Stats};

use super::cells::Cells;
use super::choices::{Emit, Type};
use super::error::Error;
use super::key_file::KeyFile;
use super::options::Options;
use crate::emit::packed::unsigned_for;

/// What a packed table holds beside each key.
#[derive(Clone, Copy)]
pub(super) enum Stored<'a> {
    Nothing,
    Position,
    /// A number for each key, in as few bytes as hold them all.
    Numbers(&'a [u32]),
    Values(&'a Cells),
}

impl KeyFile {
    /// What the construction counts for these keys, with the size of their packed table.
    ///
    /// # Errors
    ///
    /// If the construction fails.
    pub fn stats(&self) -> Result<Stats, Error> {
        Ok(self.pack(self.stored())?.stats)
    }

    pub(super) fn is_set(&self) -> bool {
        self.options.keys_only && self.options.enum_name.is_none()
    }

    /// What the generated table holds. Values that are code stay outside it, found by position.
    pub(super) fn stored(&self) -> Stored<'_> {
        let options = &self.options;
        match &self.values {
            _ if self.is_set() && options.emit != Emit::Standalone => Stored::Nothing,
            Some(values) if options.enum_name.is_none() && options.value_expr.is_none() => {
                Stored::Values(values)
            }
            _ => Stored::Position,
        }
    }

    /// The bits that a target's pointers need for the `usize` and `isize`s of the file.
    pub(super) fn pointer_bits(&self) -> u8 {
        let columns = [Some(&self.keys), self.values.as_ref()]
            .into_iter()
            .flatten();
        let columns = columns.filter(|cells| matches!(cells.ty(), Type::Usize | Type::Isize));
        let bits = columns.flat_map(|cells| {
            (0..cells.len()).map(|index| match cells.raw(index) {
                Raw::Bits(number) => cells.ty().kind().pointer_bits(number),
                Raw::Text(_) => 0,
            })
        });
        bits.max().unwrap_or(0)
    }

    pub(super) fn pack(&self, stored: Stored<'_>) -> Result<Built, Error> {
        let value_kind = match stored {
            Stored::Nothing => Kind::Unit,
            Stored::Position => Kind::U32,
            Stored::Numbers(numbers) => {
                unsigned_for(numbers.iter().max().map_or(0, |n| *n as usize))
            }
            Stored::Values(values) => values.ty().kind(),
        };
        let mut packer = Packer::new(self.key_type().kind(), value_kind);
        packer.caseless = self.ignore_case;
        packer.compact = self.options.compact;
        for index in 0..self.len() {
            let value = match stored {
                Stored::Nothing => Raw::Bits(0),
                Stored::Position => Raw::Bits(index as u128),
                Stored::Numbers(numbers) => Raw::Bits(numbers[index].into()),
                Stored::Values(values) => values.raw(index),
            };
            packer.push(self.keys.raw(index), value);
        }
        let built = packer.finish(self.options.construction());
        built.map_err(|error| Error::new(error.to_string()).in_file(&self.path))
    }
}

impl Options {
    pub(super) fn construction(&self) -> BuildOptions {
        let options = BuildOptions::new().force_fks(self.force_fks);
        self.seed.map_or(options, |seed| options.seed(seed))
    }
}

macro_rules! same_names {
    ($($name:ident)*) => {
        impl Type {
            pub(super) fn kind(self) -> Kind {
                match self {
                    $(Self::$name => Kind::$name,)*
                }
            }

            /// `None` for the values of a set.
            pub(super) fn of_kind(kind: Kind) -> Option<Self> {
                match kind {
                    $(Kind::$name => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

same_names!(Str Bytes Char Bool U8 U16 U32 U64 U128 Usize I8 I16 I32 I64 I128 Isize F32 F64);
