//! Reads the bytes of a key file into untyped keys and values.

mod columns;
mod decode;
mod delimited;
mod detect;
mod gperf;
mod header;
mod json;
mod lines;
mod rows;

use std::path::Path;

pub(super) use self::decode::encoding;
use super::cells::Cells;
use super::choices::{Format, Type};
use super::error::{Error, Topic, Warnings, quoted};
use super::limits;
use super::options::Options;

/// What a file holds, before typing.
pub(super) struct Records {
    pub keys: Cells,
    pub values: Option<Cells>,
    /// The line of each key.
    pub lines: Vec<u32>,
    /// The types of the keys and values, unless the options say otherwise.
    pub key_type: Type,
    pub value_type: Type,
    /// Whether the file asks for lookups that ignore case.
    pub ignore_case: bool,
    pub warnings: Warnings,
}

impl Records {
    fn new() -> Self {
        Self {
            keys: Cells::new(Type::Bytes),
            values: None,
            lines: Vec::new(),
            key_type: Type::Str,
            value_type: Type::Str,
            ignore_case: false,
            warnings: Warnings::default(),
        }
    }

    fn push_key(&mut self, line: u32, key: &[u8]) -> Result<(), Error> {
        if key.len() > limits::KEY_BYTES {
            return Err(Error::at(
                line,
                format!(
                    "the key is {} bytes long, and the limit is {} bytes",
                    key.len(),
                    limits::KEY_BYTES
                ),
            ));
        }
        if self.lines.len() == limits::KEYS {
            return Err(too_many("keys").on_line(line));
        }
        self.keys.push(key);
        self.lines.push(line);
        Ok(())
    }

    /// Adds a key that stood without quotes. `padded` says that spaces were cut from it.
    fn push_bare_key(&mut self, line: u32, key: &[u8], padded: bool) -> Result<(), Error> {
        if padded {
            self.note_spaces(line, "key", key);
        }
        if has_invisible_edge(key) {
            self.warnings.add(Topic::Invisible, line, || {
                format!(
                    "the key {} starts or ends with an invisible character, which is kept",
                    quoted(key)
                )
            });
        }
        self.push_key(line, key)
    }

    /// Says that spaces were cut from `text`. `what` is "key" or "value".
    fn note_spaces(&mut self, line: u32, what: &'static str, text: &[u8]) {
        self.warnings.add(Topic::Spaces(what), line, || {
            format!(
                "left out the spaces around the {what} {}; --keep-spaces keeps them",
                quoted(text)
            )
        });
    }

    fn push_value(&mut self, value: &[u8]) {
        self.values
            .get_or_insert_with(|| Cells::new(Type::Bytes))
            .push(value);
    }

    /// Makes the file one of keys and values, even if it turns out to have no rows.
    fn expect_values(&mut self) {
        self.values = Some(Cells::new(Type::Bytes));
    }
}

fn too_many(things: &str) -> Error {
    Error::new(format!(
        "the file has more {things} than the limit of {}",
        limits::KEYS
    ))
}

/// Whether a control character, no-break space, zero-width space or byte-order mark clings to `key`.
fn has_invisible_edge(key: &[u8]) -> bool {
    matches!(
        key,
        [0..=8 | 11..=31, ..]
            | [.., 0..=8 | 11..=31]
            | [0xc2, 0xa0, ..]
            | [.., 0xc2, 0xa0]
            | [0xe2, 0x80, 0x8b, ..]
            | [.., 0xe2, 0x80, 0x8b]
            | [0xef, 0xbb, 0xbf, ..]
            | [.., 0xef, 0xbb, 0xbf]
    )
}

/// Reads `bytes`, the content of `path`.
pub(super) fn records(path: &Path, bytes: &[u8], options: &Options) -> Result<Records, Error> {
    let mut records = Records::new();
    let text = decode::to_utf8(bytes, options)?;
    // Counting first spares the memory of all the keys up to the limit.
    if text.len() > limits::KEYS && lines::line_breaks(&text) as usize > limits::KEYS {
        return Err(too_many("lines"));
    }
    let mut cursor = lines::Cursor::new(&text, options);
    let format = detect::format(path, &cursor, options, &mut records.warnings)?;
    match format {
        Format::Lines => lines::read(cursor, options, &mut records)?,
        Format::Csv | Format::Tsv => {
            let delimiter = detect::delimiter(format, &mut cursor, options, &mut records.warnings);
            delimited::read(cursor, delimiter, options, &mut records)?;
        }
        Format::Json | Format::JsonLines => json::read(&cursor, format, options, &mut records)?,
        Format::Gperf => gperf::read(cursor, options, &mut records)?,
    }
    if records.lines.is_empty() {
        records
            .warnings
            .add(Topic::NoKeys, None, || "found no keys".to_owned());
    }
    Ok(records)
}
