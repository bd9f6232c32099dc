//! From the bytes of a file to typed entries with distinct keys.

use std::path::{Path, PathBuf};

use super::catalog::{Catalog, FieldIndex, FileValue};
use super::choices::Type;
use super::datum::Datum;
use super::error::{Error, Warning, Warnings, quoted};
use super::list::DatumList;
use super::options::{Flag, Options};
use super::ranges::{Ranges, rank};
use super::select::{self, Selected};
use super::{disk, limits, read};

/// The entries of a key file, typed and with distinct keys, in the order of the file.
#[derive(Clone, Debug)]
pub struct KeyFile {
    pub(super) path: PathBuf,
    pub(super) options: Options,
    /// With `ranges`, the first key of each, for which the other lists have one item.
    pub(super) keys: DatumList,
    pub(super) ranges: Option<Ranges>,
    /// `None` when a key's value is its position, or is in the catalog.
    pub(super) values: Option<DatumList>,
    pub(super) catalog: Option<Catalog>,
    pub(super) indexes: Vec<FieldIndex>,
    /// Whether lookups ignore case, which the options or a gperf file may ask for.
    pub(super) ignore_case: bool,
    warnings: Vec<Warning>,
}

impl Options {
    /// Reads the key file at `path`. The path `-` is standard input.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or the file is unreadable, malformed, ambiguous or
    /// beyond the [`limits`].
    pub fn read(&self, path: impl AsRef<Path>) -> Result<KeyFile, Error> {
        let path = path.as_ref();
        self.check()?;
        self.parse(path, disk::read_input(path)?)
    }

    /// Reads a key file from memory. `name` appears in messages, and its extension hints at the
    /// format.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    pub fn parse(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<KeyFile, Error> {
        self.check()?;
        let path = name.as_ref();
        let mut warnings = Warnings::default();
        let gathered = match bytes.as_ref() {
            bytes if bytes.len() > limits::FILE_BYTES => Err(disk::too_large()),
            bytes => read::with_sheet(path, bytes, self, &mut warnings, |sheet, warnings| {
                select::gather(sheet, self, warnings)
            }),
        };
        // The later stages need the memory.
        drop(bytes);
        let entries = gathered.and_then(|gathered| select::entries(gathered, self, &mut warnings));
        let Selected {
            keys,
            ranges,
            values,
            catalog,
            indexes,
            ignore_case,
        } = entries.map_err(|error| self.explain(error, &warnings).in_file(path))?;
        Ok(KeyFile {
            path: path.to_owned(),
            options: self.clone(),
            keys,
            ranges,
            values,
            catalog,
            indexes,
            ignore_case,
            warnings: if self.quiet {
                Vec::new()
            } else {
                warnings.in_file(path)
            },
        })
    }

    /// Drops the advice to give an option that was given already, and adds the likely cause.
    fn explain(&self, mut error: Error, warnings: &Warnings) -> Error {
        for flag in Flag::ALL {
            if flag.is_given(self) && !flag.declaration().repeats {
                error.drop_advice(flag.name());
            }
        }
        let blames_comments = [Flag::Comment, Flag::CommentPrefix].map(Flag::name);
        if error.is_usage() || blames_comments.iter().any(|flag| error.advises(flag)) {
            return error;
        }
        warnings.explain(error)
    }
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
    /// A record, a list, an option, an `enum` value and all of a key's values are no [`Datum`].
    /// Here they are positions too, and [`answers`](Self::answers) has them.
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

    /// The key at `position`, and the index of its value: for a kept range, that of the range.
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

    /// Whether the keys are kept as ranges, so that [`search`](Self::search) finds them, and no
    /// hash table.
    #[doc(hidden)]
    pub fn keeps_ranges(&self) -> bool {
        self.ranges.is_some()
    }

    /// Reads `text` as a key, and looks for it among the kept ranges.
    #[doc(hidden)]
    pub fn search<'a>(
        &'a self,
        text: &'a [u8],
    ) -> Result<(Datum<'a>, Option<FileValue<'a>>), Error> {
        let key = Datum::parse_key(text, self.key_type(), self.options.radix)?;
        let found = (self.ranges.as_ref())
            .and_then(|ranges| ranges.find(rank(self.key_type(), key.bits())));
        Ok((
            key,
            found.map(|(index, position)| self.answer(index, position)),
        ))
    }

    /// What a lookup gives for the key that has `value` in [`entries`](Self::entries).
    #[doc(hidden)]
    pub fn answer_for<'a>(&'a self, value: Datum<'a>) -> FileValue<'a> {
        match value {
            Datum::Unsigned(position) if self.catalog.is_some() => {
                self.answer(self.key_at(position as usize).1, position)
            }
            _ => FileValue::Plain(value),
        }
    }

    /// The same records, with the keys of the index over the field or column `name`.
    #[doc(hidden)]
    pub fn by_index(mut self, name: &str) -> Result<Self, Error> {
        let find = |is_named: &dyn Fn(&FieldIndex) -> bool| self.indexes.iter().position(is_named);
        let found =
            find(&|index| index.name == name).or_else(|| find(&|index| index.title == name));
        let (
            Some(found),
            Some(
                catalog @ Catalog {
                    record: Some(_), ..
                },
            ),
        ) = (found, &mut self.catalog)
        else {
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

    pub(super) fn value(&self, index: usize) -> Datum<'_> {
        self.values
            .as_ref()
            .map_or(Datum::Unsigned(index as u128), |values| values.get(index))
    }

    /// The type of the keys.
    pub fn key_type(&self) -> Type {
        self.keys.ty()
    }

    /// The type of the values: `u32` for positions, and `str` for expressions and variants.
    pub fn value_type(&self) -> Type {
        let position = self
            .ranges
            .as_ref()
            .map_or(Type::U32, Ranges::position_type);
        self.values.as_ref().map_or(position, DatumList::ty)
    }

    /// What the reader guessed or left out. Show these to the user.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
