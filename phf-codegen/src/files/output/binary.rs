//! A built table whose types are known only at run time, for the command line.

use std::path::Path;

use phf_fks_core::__private::{Image, RawDatum};
use phf_fks_core::Stats;
use phf_fks_core::packed::MAGIC;

use super::pack::{Destination, Payload};
use crate::files::messages::Error;
use crate::files::model::{Datum, KeyFile};
use crate::files::options::Type;

/// A view of the bytes of a binary table. The value of a key in a set is its position.
pub struct BinaryTable<'a> {
    path: &'a Path,
    bytes: &'a [u8],
    image: Image<'a>,
    key_type: Type,
    /// `None` for a set.
    value_type: Option<Type>,
}

impl KeyFile {
    /// The bytes of a [`BinaryTable`] with the keys and values that [`entries`](Self::entries)
    /// gives.
    #[doc(hidden)]
    pub fn table_bytes(&self) -> Result<Vec<u8>, Error> {
        let payload = (self.values.as_ref()).map_or(Payload::Position, Payload::Values);
        Ok(self.pack_for(Destination::File, payload)?.into_file())
    }
}

impl<'a> BinaryTable<'a> {
    /// Whether `bytes` look like a binary table, even one whose magic number is cut short or
    /// damaged. Such a file should be reported as damaged, not read as a list of keys.
    pub fn is_table_file(bytes: &[u8]) -> bool {
        let start = &bytes[..bytes.len().min(2 * MAGIC.len())];
        let pairs = start.iter().zip(MAGIC);
        match pairs.filter(|&(byte, magic)| *byte != magic).count() {
            0 => !bytes.is_empty(),
            1 => start.len() > MAGIC.len() && start.contains(&0),
            // Copying the file in text mode changes the line end in the magic number.
            _ => start.starts_with(MAGIC.trim_ascii_end()),
        }
    }

    /// Checks the bytes of the file at `path`.
    ///
    /// # Errors
    ///
    /// If they are not a whole, undamaged table.
    pub fn open(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Error> {
        let image =
            Image::verify(bytes).map_err(|error| Error::new(error.to_string()).in_file(path))?;
        let key_type = Type::of_kind(image.key_kind).filter(|ty| ty.is_key());
        let key_type = key_type.ok_or_else(|| damaged(path))?;
        Ok(Self {
            path,
            bytes,
            image,
            key_type,
            value_type: Type::of_kind(image.value_kind),
        })
    }

    /// Reads `text` as a key of this table's type.
    ///
    /// # Errors
    ///
    /// If no key of that type is spelled so.
    pub fn parse_key<'k>(&self, text: &'k [u8], radix: Option<u32>) -> Result<Datum<'k>, Error> {
        Datum::parse_key(text, self.key_type, radix)
    }

    /// The value of a key from [`parse_key`](Self::parse_key).
    pub fn get(&self, key: Datum<'_>) -> Option<Datum<'a>> {
        let key = key.raw();
        let value = self.image.get(key)?;
        if let Some(ty) = self.value_type {
            return Some(Datum::from_raw(ty, value));
        }
        let is_key = |(other, _)| match (key, other) {
            (RawDatum::Text(key), RawDatum::Text(other)) if self.image.is_caseless() => {
                key.eq_ignore_ascii_case(other)
            }
            _ => key == other,
        };
        let position = self.image.entries().position(is_key)?;
        Some(Datum::Unsigned(position as u128))
    }

    /// The keys and values, in the order in which they were given.
    ///
    /// # Errors
    ///
    /// If some cannot be read, although the checksum is right.
    pub fn entries(&self) -> Result<impl Iterator<Item = (Datum<'a>, Datum<'a>)>, Error> {
        if self.image.entries().count() != self.image.len {
            return Err(damaged(self.path));
        }
        let typed = |((key, value), position)| {
            let value = self.value_type.map(|ty| Datum::from_raw(ty, value));
            let key = Datum::from_raw(self.key_type, key);
            (key, value.unwrap_or(Datum::Unsigned(position)))
        };
        Ok(self.image.entries().zip(0..).map(typed))
    }

    /// The statistics of building this table. A file does not record them, so this builds the table
    /// again.
    ///
    /// # Errors
    ///
    /// If the rebuilt table differs from the file.
    pub fn stats(&self) -> Result<Stats, Error> {
        const OTHER: &str = "this release builds another table from these keys, \
                             so it cannot recount the figures of this one";
        super::recount::recount(self.bytes).ok_or_else(|| Error::new(OTHER).in_file(self.path))
    }
}

fn damaged(path: &Path) -> Error {
    Error::new("the table is damaged: its keys cannot be read").in_file(path)
}
