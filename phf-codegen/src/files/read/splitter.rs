//! Splits delimited text into rows of fields, with the quotes of RFC 4180.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::sheet::{FieldForm, Row, too_many_columns};
use super::text::{line_breaks, trim};
use crate::files::limits;
use crate::files::messages::{Error, Warnings};
use crate::files::options::{Options, advice};

/// How many rows the guesses about a table look at.
pub(super) const SAMPLE_ROWS: usize = 100;

pub(super) struct Splitter<'a> {
    cursor: Cursor<'a>,
    /// The bytes that a delimiter may start with: one byte twice, or a space and a tab.
    delimiters: [u8; 2],
    /// The remaining bytes of a delimiter that has several.
    delimiter_rest: &'a [u8],
    /// Whether consecutive delimiters count as one.
    merges: bool,
    quotes: bool,
    /// The line of a row that is not data, such as the rule below a Markdown table's header.
    pub skipped_line: Option<u32>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(cursor: Cursor<'a>, delimiter: u8, options: &'a Options) -> Self {
        let named = options.delimiter.text.as_ref();
        let whitespace = options.delimiter.whitespace;
        Self {
            cursor,
            delimiters: if whitespace { *b" \t" } else { [delimiter; 2] },
            delimiter_rest: named.map_or(&[], |text| &text.as_bytes()[1..]),
            merges: whitespace || options.merge_delimiters,
            quotes: !options.no_quotes,
            skipped_line: None,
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
                    return Err(too_many_columns(row.line));
                }
                self.field(row)?;
                if !self.is_at_delimiter() {
                    break;
                }
                self.cursor.take_bytes(1 + self.delimiter_rest.len());
            }
            let spans_lines = self.cursor.line > row.line;
            let line_break = self.cursor.end_line();
            if spans_lines {
                let line_break = Some(line_break).filter(|it| !it.is_empty());
                normalize_line_breaks(row, line_break.unwrap_or(b"\r\n"));
            }
            // A lone `""` is the empty key, while `"",""` is how a spreadsheet writes a blank row.
            let has_text =
                row.filled() > 0 || matches!(&row.fields[..], [only] if only.is_quoted());
            if has_text && !matches!(self.skipped_line, Some(line) if line == row.line) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn is_at_delimiter(&self) -> bool {
        matches!(*self.cursor.rest, [byte, ..] if byte == self.delimiters[0] || byte == self.delimiters[1])
            && (self.delimiter_rest.is_empty()
                || self.cursor.rest[1..].starts_with(self.delimiter_rest))
    }

    /// Takes the text before the next delimiter or line break.
    fn take_to_delimiter(&mut self) -> &'a [u8] {
        let start = self.cursor.rest;
        loop {
            self.cursor.take_until(self.delimiters);
            if matches!(self.cursor.rest, [] | [b'\n' | b'\r', ..]) || self.is_at_delimiter() {
                return &start[..start.len() - self.cursor.rest.len()];
            }
            self.cursor.take_bytes(1);
        }
    }

    /// Adds a field to `row`, reading up to the delimiter or line break after it.
    fn field(&mut self, row: &mut Row<'a>) -> Result<(), Error> {
        let start = self.cursor.rest;
        let mut raw = self.take_to_delimiter();
        if self.quotes && matches!(trim(raw), [b'"', ..]) {
            self.cursor.rest = &start.trim_ascii_start()[1..];
            let text = self.quoted()?;
            row.push(text, FieldForm::Quoted { had_cr: false });
            return Ok(());
        }
        let last = self.delimiter_rest.last().unwrap_or(&self.delimiters[0]);
        let is_blank = matches!(last, b' ' | b'\t');
        if let Some(end) = self.cursor.comments.inline_start(raw, is_blank) {
            self.cursor.take_until([b'\n'; 2]);
            raw = raw[..end].trim_ascii_end();
            if end == 0 {
                return Ok(());
            }
        }
        let text = self.cursor.trim(raw);
        // Blanks at the start of a line are indentation, while `,a` has an empty first field.
        if !(self.merges && text.is_empty() && (is_blank || !row.fields.is_empty())) {
            // Where two spaces are the delimiter, a third is only alignment.
            let is_aligned = is_blank && !self.delimiter_rest.is_empty();
            row.push_bare(if is_aligned { text } else { raw }, text);
        }
        Ok(())
    }

    /// Reads a field from after its opening quote.
    fn quoted(&mut self) -> Result<Cow<'a, [u8]>, Error> {
        let (start, line) = (self.cursor.rest, self.cursor.line);
        let malformed = || {
            let message = "a quoted field is not closed, or has text after its closing quote";
            let no_quotes = advice!("use {} if quotes are ordinary characters", NoQuotes);
            let error = Error::at(line, message).advising("write a quote within quotes as \"\"");
            error.advising(no_quotes)
        };
        let (text, len) = unquote(start).ok_or_else(malformed)?;
        self.cursor.take_bytes(len);
        let after = self.take_to_delimiter();
        match self.cursor.comments.inline_start(after, false) {
            Some(end) if trim(&after[..end]).is_empty() => _ = self.cursor.take_until([b'\n'; 2]),
            _ if trim(after).is_empty() => {}
            _ => {
                self.cursor.rest = start;
                return Err(malformed());
            }
        }
        self.cursor.line += line_breaks(&text);
        Ok(text)
    }
}

/// Reads up to the closing quote, turning `""` into `"`. Returns the text and the number of bytes
/// read.
fn unquote(input: &[u8]) -> Option<(Cow<'_, [u8]>, usize)> {
    let (mut text, mut from, mut at) = (Vec::new(), 0, 0);
    while at < input.len() {
        if input[at] != b'"' {
            at += 1;
        } else if input.get(at + 1) == Some(&b'"') {
            text.extend_from_slice(&input[from..=at]);
            (from, at) = (at + 2, at + 2);
        } else if from == 0 {
            return Some((Cow::Borrowed(&input[..at]), at + 1));
        } else {
            text.extend_from_slice(&input[from..at]);
            return Some((Cow::Owned(text), at + 1));
        }
    }
    None
}

/// Within the fields of `row`, changes the file's `line_break` to LF, so that a checkout on Windows
/// gives the same table.
fn normalize_line_breaks(row: &mut Row<'_>, line_break: &[u8]) {
    for field in row.fields.iter_mut().filter(|it| it.text.contains(&b'\r')) {
        let (mut text, mut rest) = (Vec::new(), &field.text[..]);
        while let [byte, tail @ ..] = rest {
            let after_break = rest.strip_prefix(line_break);
            text.push(if after_break.is_some() { b'\n' } else { *byte });
            rest = after_break.unwrap_or(tail);
        }
        let had_cr = text != *field.text;
        field.form = FieldForm::Quoted { had_cr };
        field.text = Cow::Owned(text);
    }
}

/// The number of columns that most of `rows` have, not counting columns that are always empty.
pub(super) fn usual_width(rows: &[Row<'_>]) -> usize {
    let widths = || rows.iter().map(|row| row.fields.len()).filter(|&it| it > 1);
    // Of equally common widths this takes the last, which is the earliest row's.
    let usual = widths()
        .rev()
        .max_by_key(|&width| widths().filter(|&it| it == width).count());
    let widest = rows.iter().map(Row::filled).max().unwrap_or(0);
    usual.unwrap_or(1).min(widest).max(1)
}
