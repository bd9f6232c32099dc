//! Splits delimited text into rows of fields.
//!
//! csv-core reads the quoted fields. It accepts anything, so the checks for stray and unclosed
//! quotes are here, as is the handling of spaces, which depends on whether a field was quoted.

use std::borrow::Cow;

use csv_core::ReadFieldResult;

use super::lines::{Cursor, line_breaks, trim};
use crate::files::error::{Error, Warnings};
use crate::files::limits;
use crate::files::options::Options;

/// How many rows the guesses about a table look at.
pub(super) const SAMPLE_ROWS: usize = 100;

pub(super) struct Field<'a> {
    pub text: Cow<'a, [u8]>,
    pub quoted: bool,
    /// Whether spaces around the text were cut.
    pub padded: bool,
    /// Whether a line break in the text became LF.
    pub rewrapped: bool,
}

#[derive(Default)]
pub(super) struct Row<'a> {
    pub line: u32,
    pub fields: Vec<Field<'a>>,
}

impl Row<'_> {
    /// The number of fields, without the empty ones at the end.
    pub(super) fn filled(&self) -> usize {
        self.fields
            .iter()
            .rposition(|field| !field.text.is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The text of a field, which is empty if the row is too short.
    pub(super) fn text(&self, column: usize) -> &[u8] {
        self.fields.get(column).map_or(&[], |field| &field.text)
    }

    /// The fields as names of columns. They are cut short, so that guessing copies no huge field.
    pub(super) fn names(&self) -> Vec<String> {
        let name = |field: &Field<'_>| {
            let start = &field.text[..field.text.len().min(limits::KEY_BYTES)];
            String::from_utf8_lossy(start).into()
        };
        self.fields[..self.filled()].iter().map(name).collect()
    }
}

pub(super) struct Rows<'a> {
    cursor: Cursor<'a>,
    delimiter: u8,
    /// `None` when quotes are ordinary characters.
    unquoter: Option<csv_core::Reader>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(cursor: Cursor<'a>, delimiter: u8, options: &Options) -> Self {
        let unquoter = (!options.no_quotes)
            .then(|| csv_core::ReaderBuilder::new().delimiter(delimiter).build());
        Self {
            cursor,
            delimiter,
            unquoter,
        }
    }

    /// The first rows, leaving out any that is malformed.
    pub(super) fn sample(mut self) -> Vec<Row<'a>> {
        let mut sample = Vec::new();
        for _ in 0..SAMPLE_ROWS {
            let mut row = Row::default();
            match self.read(&mut row, &mut Warnings::default()) {
                Ok(true) => sample.push(row),
                Ok(false) => break,
                Err(_) => drop(self.cursor.next()),
            }
        }
        sample
    }

    /// Reads the next row that is not blank into `row`, and says whether there was one.
    pub(super) fn read(
        &mut self,
        row: &mut Row<'a>,
        warnings: &mut Warnings,
    ) -> Result<bool, Error> {
        while self.cursor.seek_content(warnings) {
            row.line = self.cursor.line;
            row.fields.clear();
            loop {
                if row.fields.len() == limits::COLUMNS {
                    let message = format!(
                        "the row has more columns than the limit of {}",
                        limits::COLUMNS
                    );
                    return Err(Error::at(row.line, message));
                }
                row.fields.push(self.field()?);
                if self.cursor.rest.first() != Some(&self.delimiter) {
                    break;
                }
                self.cursor.take_bytes(1);
            }
            let spans_lines = self.cursor.line > row.line;
            let line_break = self.cursor.end_line();
            if spans_lines {
                rewrap(
                    row,
                    if line_break.is_empty() {
                        b"\r\n"
                    } else {
                        line_break
                    },
                );
            }
            // A lone `""` is the empty key, while `"",""` is how a spreadsheet writes a blank row.
            if row.filled() > 0 || matches!(&row.fields[..], [only] if only.quoted) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads a field, up to the delimiter or line break after it.
    fn field(&mut self) -> Result<Field<'a>, Error> {
        let start = self.cursor.rest;
        let raw = self.cursor.take_until(self.delimiter);
        let (Some(unquoter), [b'"', ..]) = (&mut self.unquoter, trim(raw)) else {
            let text = self.cursor.trim(raw);
            return Ok(Field {
                text: Cow::Borrowed(text),
                quoted: false,
                padded: text.len() < raw.len(),
                rewrapped: false,
            });
        };
        self.cursor.rest = &start[raw.iter().take_while(|&&byte| byte != b'"').count()..];
        let (text, len) = unquote(unquoter, self.cursor.rest).ok_or_else(|| {
            Error::at(
                self.cursor.line,
                "a quoted field is not closed, or has text after its closing quote; \
                 write a quote within quotes as \"\", or use --no-quotes if quotes are ordinary characters",
            )
        })?;
        self.cursor.line += line_breaks(&text);
        self.cursor.take_bytes(len);
        Ok(Field {
            text: Cow::Owned(text),
            quoted: true,
            padded: false,
            rewrapped: false,
        })
    }
}

/// Reads the quoted field that `input` starts with. Returns its text and its length in the input.
fn unquote(reader: &mut csv_core::Reader, input: &[u8]) -> Option<(Vec<u8>, usize)> {
    reader.reset();
    let (mut text, mut len, mut buffer) = (Vec::new(), 0, [0; 256]);
    loop {
        let (result, read, written) = reader.read_field(&input[len..], &mut buffer);
        text.extend_from_slice(&buffer[..written]);
        len += read;
        match result {
            ReadFieldResult::OutputFull => {}
            ReadFieldResult::InputEmpty | ReadFieldResult::End => break,
            ReadFieldResult::Field { .. } => {
                // The delimiter or line break is not part of the field.
                len -= read.min(1);
                break;
            }
        }
    }
    let field = trim(&input[..len]);
    text.truncate(text.len().checked_sub(len - field.len())?);
    // A well-formed field is its text, with each quote doubled, between two quotes.
    let quotes = text.iter().filter(|&&byte| byte == b'"').count();
    (field.len() == text.len() + quotes + 2 && field.ends_with(b"\"")).then_some((text, len))
}

/// Turns the file's own kind of line break into LF within fields, so that a checkout on Windows
/// gives the same table.
fn rewrap(row: &mut Row<'_>, line_break: &[u8]) {
    for field in row
        .fields
        .iter_mut()
        .filter(|field| field.text.contains(&b'\r'))
    {
        let (mut text, mut rest) = (Vec::new(), &field.text[..]);
        while let [byte, tail @ ..] = rest {
            let after_break = rest.strip_prefix(line_break);
            text.push(if after_break.is_some() { b'\n' } else { *byte });
            rest = after_break.unwrap_or(tail);
        }
        field.rewrapped = text != *field.text;
        field.text = Cow::Owned(text);
    }
}

/// The number of columns that most of `rows` have, not counting columns that are always empty.
pub(super) fn usual_width(rows: &[Row<'_>]) -> usize {
    let votes = |row: &&Row<'_>| {
        let width = row.fields.len();
        (
            rows.iter()
                .filter(|other| other.fields.len() == width)
                .count(),
            std::cmp::Reverse(row.line),
        )
    };
    let usual = rows
        .iter()
        .filter(|row| row.fields.len() > 1)
        .max_by_key(votes);
    let widest = rows.iter().map(Row::filled).max().unwrap_or(0);
    usual.map_or(1, |row| row.fields.len()).min(widest).max(1)
}
