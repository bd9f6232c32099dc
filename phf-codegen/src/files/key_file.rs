//! From the bytes of a file to typed entries with distinct keys.

use std::path::{Path, PathBuf};

use super::cells::Cells;
use super::choices::Type;
use super::datum::Datum;
use super::error::{Error, Warning, quoted};
use super::options::Options;
use super::{disk, duplicates, limits, names, read, rust};

/// The entries of a key file, typed and with distinct keys, in the order of the file.
#[derive(Clone, Debug)]
pub struct KeyFile {
    pub(super) path: PathBuf,
    pub(super) options: Options,
    pub(super) keys: Cells,
    /// `None` when a key's value is its position.
    pub(super) values: Option<Cells>,
    /// Whether the options or the file ask for it.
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
        let records = match bytes.as_ref() {
            bytes if bytes.len() > limits::FILE_BYTES => Err(disk::too_large()),
            bytes => read::records(path, bytes, self),
        };
        // The later stages need the memory.
        drop(bytes);
        records
            .and_then(|records| self.refine(path, records))
            .map_err(|error| error.in_file(path))
    }

    fn refine(&self, path: &Path, records: read::Records) -> Result<KeyFile, Error> {
        let lines = &records.lines;
        let ignore_case = self.ignore_case || records.ignore_case;
        let key_type = self.key_type.unwrap_or(records.key_type);
        if ignore_case && !key_type.is_text() {
            return Err(Error::new(format!(
                "keys of type {key_type} have no case to ignore; use --key-type str"
            )));
        }
        let mut keys = records.keys.typed(key_type, self.radix, "key", lines)?;

        let wants_values =
            self.value.is_some() || self.value_type.is_some() || self.value_expr.is_some();
        let values = match records.values {
            None if wants_values && !lines.is_empty() => {
                return Err(Error::new(
                    "the file has keys but no values, which the options ask for; \
                     if it has columns, give its --format or --delimiter, and choose one with --value",
                ));
            }
            None if wants_values => Some(Cells::new(Type::Bytes)),
            values => values,
        };
        let value_type = self.value_type.unwrap_or(records.value_type);
        let mut values = values
            .map(|values| values.typed(value_type, self.value_radix(), "value", lines))
            .transpose()?;
        if self.value_expr.is_some() {
            values = values
                .map(|values| expressions(&values, lines))
                .transpose()?;
        }

        if let Some(keep) = duplicates::resolve(&keys, lines, self.duplicates, ignore_case)? {
            keys = keys.filtered(&keep);
            values = values.map(|values| values.filtered(&keep));
        }
        if self.enum_name.is_some() {
            values = Some(variants(&keys));
        }
        let warnings = if self.quiet {
            Vec::new()
        } else {
            records.warnings.in_file(path)
        };
        Ok(KeyFile {
            path: path.to_owned(),
            options: self.clone(),
            keys,
            values,
            ignore_case,
            warnings,
        })
    }
}

fn variants(keys: &Cells) -> Cells {
    let mut variants = Cells::new(Type::Str);
    for name in names::variants((0..keys.len()).map(|index| keys.get(index).to_string())) {
        variants.push(name.as_bytes());
    }
    variants
}

fn expressions(values: &Cells, lines: &[u32]) -> Result<Cells, Error> {
    let mut checked = Cells::new(Type::Str);
    for (index, &line) in lines.iter().enumerate() {
        let text = String::from_utf8_lossy(values.bytes(index));
        let code = rust::expression(&text)
            .map_err(|why| Error::at(line, format!("the value {} {why}", quoted(&*text))))?;
        checked.push(code.as_bytes());
    }
    Ok(checked)
}

impl KeyFile {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The keys and values, in the order of the file. Without values in the file, a key's value
    /// is its position from 0. With an enum it is the name of its variant.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (Datum<'_>, Datum<'_>)> {
        (0..self.len()).map(|index| (self.keys.get(index), self.value(index)))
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
        self.values.as_ref().map_or(Type::U32, Cells::ty)
    }

    /// What the reader guessed or left out. Show these to the user.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
