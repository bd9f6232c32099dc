//! [`KeyFile`], the result of reading a file, and the ways to inspect it.

use std::path::PathBuf;

use super::catalog::{Catalog, Field, FieldIndex, FileValue};
use super::datum::Datum;
use super::list::DatumList;
use super::ranges::{Ranges, rank};
use super::tuple::Tuple;
use crate::files::messages::{Error, Warning, quoted};
use crate::files::options::{Options, Type};

/// The entries of a key file, typed and with distinct keys, in the order of the file.
#[derive(Clone, Debug)]
pub struct KeyFile {
    pub(crate) path: PathBuf,
    pub(crate) options: Options,
    /// The keys. With `--keep-ranges`, the first key of each range; the values then have one item
    /// for each range too.
    pub(crate) keys: DatumList,
    /// The ranges of `--keep-ranges`.
    pub(crate) ranges: Option<Ranges>,
    /// `None` when a key's value is its position, or is in the catalog.
    pub(crate) values: Option<DatumList>,
    /// The values, if they are records, lists, options or enums.
    pub(crate) catalog: Option<Catalog>,
    /// The extra lookups of `--index` and `--reverse`.
    pub(crate) indexes: Vec<FieldIndex>,
    /// Whether lookups ignore case, which the options or a gperf file may ask for.
    pub(crate) ignore_case: bool,
    pub(crate) warnings: Vec<Warning>,
}

impl KeyFile {
    /// The number of entries. Each key of a kept range counts, up to `usize::MAX`.
    pub fn len(&self) -> usize {
        match &self.ranges {
            Some(ranges) => ranges.keys.try_into().unwrap_or(usize::MAX),
            None => self.keys.len(),
        }
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The keys and values, in the order of the file. Without values in the file, a key's value
    /// is its position from 0. With an enum it is the name of its variant.
    ///
    /// A [`Datum`] cannot hold a record, a list, an option, an `enum` value or all of a key's
    /// values. For those this gives the key's position, and [`answers`](Self::answers) gives the
    /// value.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (Datum<'_>, Datum<'_>)> {
        (0..self.len()).map(|position| {
            let (key, index) = self.key_at(position);
            match self.values {
                Some(_) => (key, self.value(index)),
                None => (key, Datum::Unsigned(position as u128)),
            }
        })
    }

    /// The keys, and what a lookup gives for each, in the order of the file.
    pub fn answers(&self) -> impl ExactSizeIterator<Item = (Datum<'_>, FileValue<'_>)> {
        (0..self.len()).map(|position| {
            let (key, index) = self.key_at(position);
            (key, self.answer(index, position as u128))
        })
    }

    /// The key at `position`, and the index of its value. The keys of a kept range share one index.
    fn key_at(&self, position: usize) -> (Datum<'_>, usize) {
        let Some(ranges) = &self.ranges else {
            return (self.keys.get(position), position);
        };
        let ((index, key), ty) = (ranges.at(position as u128), self.key_type());
        (Datum::from_bits(ty, rank(ty, key)), index)
    }

    fn answer(&self, index: usize, position: u128) -> FileValue<'_> {
        match (&self.catalog, &self.values) {
            (Some(catalog), _) => catalog.answer(catalog.targets.of(index)),
            (None, Some(values)) => FileValue::Plain(values.get(index)),
            (None, None) => FileValue::Plain(Datum::Unsigned(position)),
        }
    }

    /// Whether `--keep-ranges` is on. There is then no hash table, and [`search`](Self::search)
    /// does the lookups.
    #[doc(hidden)]
    pub fn keeps_ranges(&self) -> bool {
        self.ranges.is_some()
    }

    /// The number of kept ranges, and of the keys in them. Both are 0 without `--keep-ranges`.
    #[doc(hidden)]
    pub fn range_counts(&self) -> (usize, u128) {
        self.ranges
            .as_ref()
            .map_or((0, 0), |kept| (kept.ranges.len(), kept.keys))
    }

    /// Reads `text` as a key, and looks for it among the kept ranges.
    #[doc(hidden)]
    pub fn search<'a>(
        &'a self,
        text: &'a [u8],
    ) -> Result<(Datum<'a>, Option<FileValue<'a>>), Error> {
        let key = Datum::parse_key(text, self.key_type(), self.options.radix)?;
        let rank = rank(self.key_type(), key.bits());
        let found = self.ranges.as_ref().and_then(|ranges| ranges.find(rank));
        let answer = found.map(|(index, position)| self.answer(index, position));
        Ok((key, answer))
    }

    /// The number of parts in a key.
    #[doc(hidden)]
    pub fn key_parts(&self) -> usize {
        self.keys.parts.len().max(1)
    }

    /// Reads `texts` as the parts of a key, which it keeps in `buffer`. If a part does not parse as
    /// its type, it returns that error, with a key that no table has.
    #[doc(hidden)]
    pub fn parse_tuple<'a>(
        &self,
        texts: &[&[u8]],
        buffer: &'a mut Vec<u8>,
    ) -> (Datum<'a>, Option<Error>) {
        let mut fault = None;
        for (text, ty) in texts.iter().zip(&self.keys.parts) {
            let part = Datum::parse_key(text, ty.item(), ty.radix).unwrap_or_else(|error| {
                fault = Some(error);
                Datum::Bytes(text)
            });
            Tuple::push(part, buffer);
        }
        (Datum::Tuple(Tuple(buffer)), fault)
    }

    /// Converts a `value` from [`entries`](Self::entries), which may be only a position, to the
    /// full result of the lookup.
    #[doc(hidden)]
    pub fn answer_for<'a>(&'a self, value: Datum<'a>) -> FileValue<'a> {
        match value {
            Datum::Unsigned(position) if self.catalog.is_some() => {
                self.answer(self.key_at(position as usize).1, position)
            }
            _ => FileValue::Plain(value),
        }
    }

    /// Makes the index over the field or column `name` the main lookup, for `--by`.
    #[doc(hidden)]
    pub fn by_index(mut self, name: &str) -> Result<Self, Error> {
        let find = |is_named: &dyn Fn(&FieldIndex) -> bool| self.indexes.iter().position(is_named);
        let found =
            find(&|index| index.name == name).or_else(|| find(&|index| index.title == name));
        let records = self.catalog.as_mut().filter(|it| it.record.is_some());
        let (Some(found), Some(catalog)) = (found, records) else {
            let names: Vec<&str> = self.indexes.iter().map(|index| &*index.name).collect();
            let known = match self.options.record {
                Some(_) if !names.is_empty() => format!("the indexes are {}", names.join(", ")),
                _ => "add one with --record NAME and --index COL".to_owned(),
            };
            return Err(Error::usage(format!(
                "there is no index {}; {known}",
                quoted(name)
            )));
        };
        let index = self.indexes.swap_remove(found);
        (self.options.radix, self.ranges) = (index.radix, None);
        (self.keys, self.ignore_case, catalog.targets) =
            (index.keys, index.ignore_case, index.targets);
        Ok(self)
    }

    /// The base that the keys are written in.
    #[doc(hidden)]
    pub fn key_radix(&self) -> Option<u32> {
        self.options.radix
    }

    /// The fields of the catalog, if there is one.
    pub(crate) fn fields(&self) -> impl Iterator<Item = &Field> {
        self.catalog.iter().flat_map(|catalog| &catalog.fields)
    }

    /// An error about the whole file.
    pub(crate) fn error(&self, message: impl ToString) -> Error {
        Error::new(message.to_string()).in_file(&self.path)
    }

    pub(crate) fn value(&self, index: usize) -> Datum<'_> {
        self.values
            .as_ref()
            .map_or(Datum::Unsigned(index as u128), |values| values.get(index))
    }

    /// The type of the keys. For keys of several parts, it is that of the first.
    pub fn key_type(&self) -> Type {
        (self.keys.parts.first()).map_or(self.keys.ty(), |ty| ty.item())
    }

    /// The type of the values: `u32` for positions, and `str` for expressions and variants.
    pub fn value_type(&self) -> Type {
        match (&self.values, &self.ranges) {
            (Some(values), _) => values.ty(),
            (None, ranges) => ranges.as_ref().map_or(Type::U32, Ranges::position_type),
        }
    }

    /// What the reader guessed or left out. Show these to the user.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
