//! Builds the packed perfect-hash tables for a key file.

use phf_fks_core::__construct::file_planner;
use phf_fks_core::__private::{Built, Packer, RawDatum};
use phf_fks_core::packed::Kind;
use phf_fks_core::{BuildOptions, Stats};

use crate::emit::packed::unsigned_for;
use crate::files::messages::Error;
use crate::files::model::{DatumList, KeyFile, rank};
use crate::files::options::{Emit, Options, Type};
use crate::layout::SourceTable;
use crate::plan::{source, textbook};

/// What a table is built for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Destination {
    /// A table file, which the interpreter searches.
    File,
    /// Generated source, which has a lookup of its own.
    Source,
}

/// What a packed table holds beside each key.
#[derive(Clone, Copy)]
pub(crate) enum Payload<'a> {
    Nothing,
    Position,
    /// A number for each key, stored in the narrowest unsigned type that holds them all.
    Numbers(&'a [u32]),
    Values(&'a DatumList),
}

impl KeyFile {
    /// The statistics of building a table of these keys, including its packed size.
    ///
    /// # Errors
    ///
    /// If the construction fails.
    pub fn stats(&self) -> Result<Stats, Error> {
        let numbered = self.numbered()?;
        let (keys, ignore_case) = self.table_keys(numbered.as_ref());
        let built = self.pack(keys, ignore_case, Destination::File, self.stored())?;
        Ok(built.stats)
    }

    /// Whether the table of the runtime is a set.
    #[doc(hidden)]
    pub fn is_set(&self) -> bool {
        self.options.keys_only && self.options.enum_name.is_none() && self.catalog.is_none()
    }

    /// What the generated table stores with each key. Enum variants and expressions go in a
    /// separate array, so for those it stores a position.
    pub(crate) fn stored(&self) -> Payload<'_> {
        let options = &self.options;
        match &self.values {
            _ if self.is_set() && !matches!(options.emit, Emit::Standalone | Emit::C) => {
                Payload::Nothing
            }
            Some(values) if options.enum_name.is_none() && options.value_expr.is_none() => {
                Payload::Values(values)
            }
            _ => Payload::Position,
        }
    }

    /// The pointer width that a target needs for every `usize` and `isize` of the file to fit, or 0
    /// if any will do.
    pub(crate) fn pointer_bits(&self) -> u8 {
        let ty = self.keys.ty();
        let ranges = self.ranges.iter().flat_map(|kept| &kept.ranges);
        let last_keys = ranges.map(|range| ty.kind().pointer_bits(rank(ty, range.last)));
        let columns = self.values.iter().chain(self.fields().map(|it| &it.items));
        let bits = columns.map(DatumList::pointer_bits).chain(last_keys);
        bits.fold(self.keys.pointer_bits(), u8::max)
    }

    /// Builds the file's packed table.
    pub(crate) fn pack_for(
        &self,
        destination: Destination,
        stored: Payload<'_>,
    ) -> Result<Built, Error> {
        self.pack(&self.keys, self.ignore_case, destination, stored)
    }

    fn pack(
        &self,
        keys: &DatumList,
        ignore_case: bool,
        destination: Destination,
        stored: Payload<'_>,
    ) -> Result<Built, Error> {
        if self.ranges.is_some() {
            return Err(Error::usage(
                "--keep-ranges builds no hash table; use --ranges for one",
            ));
        }
        let packer = self.packer(keys, ignore_case, stored);
        let (options, for_source) = (&self.options, destination == Destination::Source);
        let built = match (options.textbook, for_source) {
            (true, _) => textbook::build(&packer, for_source, options.seed.unwrap_or(0)),
            (false, true) => source::pack(&packer, options.construction()),
            (false, false) => packer.finish(file_planner::plan, options.construction()),
        };
        built.map_err(|error| self.error(error))
    }

    /// Builds a table that needs no runtime. Its `keys` are the file's own, or an index's or an enum's.
    pub(crate) fn source_table(
        &self,
        keys: &DatumList,
        ignore_case: bool,
        stored: Payload<'_>,
    ) -> Result<SourceTable, Error> {
        let (packer, seed) = (self.packer(keys, ignore_case, stored), self.options.seed);
        let table = match self.options.textbook {
            true => textbook::build(&packer, true, seed.unwrap_or(0)).map(Built::into),
            false => SourceTable::new(&packer, self.options.construction()),
        };
        table.map_err(|error| self.error(error))
    }

    /// A [`source_table`](Self::source_table) from each of `keys` to its position, in as few bytes as hold it.
    pub(crate) fn position_table(
        &self,
        keys: &DatumList,
        ignore_case: bool,
    ) -> Result<SourceTable, Error> {
        let positions = Vec::from_iter(0..keys.len() as u32);
        self.source_table(keys, ignore_case, Payload::Numbers(&positions))
    }

    fn packer(&self, keys: &DatumList, ignore_case: bool, stored: Payload<'_>) -> Packer {
        let value_kind = match stored {
            Payload::Nothing => Kind::Unit,
            Payload::Position => Kind::U32,
            Payload::Numbers(numbers) => {
                unsigned_for(numbers.iter().max().map_or(0, |n| *n as usize))
            }
            Payload::Values(values) => values.ty().kind(),
        };
        let mut packer = Packer::new(keys.ty().kind(), value_kind);
        packer.caseless = ignore_case;
        packer.compact = self.options.compact;
        for index in 0..keys.len() {
            let value = match stored {
                Payload::Values(values) if values.repeats(index) => packer.last_value(),
                Payload::Nothing => RawDatum::Bits(0),
                Payload::Position => RawDatum::Bits(index as u128),
                Payload::Numbers(numbers) => RawDatum::Bits(numbers[index].into()),
                Payload::Values(values) => values.raw(index),
            };
            packer.push(keys.raw(index), value);
        }
        packer
    }
}

impl DatumList {
    /// The pointer width that a target needs for these items to fit, or 0 if any will do.
    pub(crate) fn pointer_bits(&self) -> u8 {
        let is_sized = |ty: Type| matches!(ty, Type::Usize | Type::Isize);
        if self.parts.iter().any(|ty| is_sized(ty.item())) {
            return self
                .columns()
                .iter()
                .map(Self::pointer_bits)
                .fold(0, u8::max);
        }
        if !is_sized(self.ty()) {
            return 0;
        }
        let bits = (0..self.len()).map(|index| self.ty().kind().pointer_bits(self.bits(index)));
        bits.max().unwrap_or(0)
    }
}

impl Options {
    pub(crate) fn construction(&self) -> BuildOptions {
        let options = BuildOptions::new().force_fks(self.force_fks);
        let options = self.expect.map_or(options, |expect| options.expect(expect));
        self.seed.map_or(options, |seed| options.seed(seed))
    }
}
