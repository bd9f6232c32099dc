//! Reads CSV, TSV and other delimited text.

use super::alignment::{self, Alignment};
use super::cursor::Cursor;
use super::indents::Indents;
use super::sheet::{Heading, Origin, RawField, Row, Sheet};
use super::splitter::{Splitter, usual_width};
use super::text::find;
use super::{header, layout};
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::options::{Column, Options};

pub(super) fn open<'a>(
    mut cursor: Cursor<'a>,
    delimiter: u8,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Sheet<'a>, Error> {
    cursor.comments.delimiter = Some(delimiter);
    let mut sample = Splitter::new(cursor.clone(), delimiter, options).sample();
    let rule = header::markdown_rule(&sample, delimiter).map(|row| sample.remove(row).line);
    let top = header::find(&sample, rule.is_some(), options, warnings);
    let data = &sample[top.rows..];
    let width = table_width(data, top.names.len());
    if width == 1 {
        warn_of_one_column(&cursor, data, options, warnings);
    }
    if top.names.iter().all(String::is_empty) {
        alignment::warn_of_alignment(data, delimiter, options, warnings);
    }
    let is_tabbed = options.merge_delimiters && delimiter == b'\t';
    let alignment = |column| match is_tabbed {
        true => Alignment::ANY,
        false => Alignment::of(data, column),
    };
    let tidier = Tidier {
        alignments: (0..width).map(alignment).collect(),
        late: late_columns(&cursor, delimiter, width, options)?,
        rejoined: (is_tabbed && !options.has_runs()).then_some(cursor.rest),
        has_tabs: delimiter == b'\t',
    };

    let mut heading = Heading::new(Origin::Table { delimiter }, top.names, width);
    heading.skips_hashes = cursor.comments.hashes;
    heading.comment_markers = cursor.comments.comment_markers(cursor.rest);
    heading.late_width = tidier.late.last().map_or(0, |last| last + 1);
    let drops_indents = options.delimiter.whitespace
        || (options.merge_delimiters && matches!(delimiter, b' ' | b'\t'));
    cursor.indents = drops_indents.then(|| Indents::new(Some(delimiter)));
    let (mut splitter, mut first) = (Splitter::new(cursor, delimiter, options), Row::default());
    splitter.skipped_line = rule;
    for _ in 0..top.rows {
        splitter.read(&mut first, warnings)?;
    }
    let header_line = first.line;
    // Read the first row now, so that a malformed one is reported before any missing column. Its
    // warnings are held until the row is returned, since `--where` may drop it.
    let mut about_first = Warnings::default();
    let more = splitter.read(&mut first, &mut about_first);
    if more != Ok(true) || options.filters.is_empty() {
        warnings.absorb(&mut about_first, None);
    }
    let more = more?;
    heading.line = Some(match heading.names.is_empty() {
        true => first.line,
        false => header_line,
    });
    if sample.is_empty() && !more {
        heading.width = 0;
    }
    let mut first = more.then_some(first);
    Ok(Sheet::new(heading, move |row, warnings| {
        match first.take() {
            Some(first) => {
                warnings.absorb(&mut about_first, None);
                *row = first;
            }
            None if splitter.read(row, warnings)? => {}
            None => return Ok(false),
        }
        tidier.tidy(row, warnings);
        Ok(true)
    }))
}

/// Fits each row to the table's columns.
struct Tidier<'a> {
    /// One for each usual column.
    alignments: Vec<Alignment>,
    /// From [`late_columns`].
    late: Vec<usize>,
    /// The file's text, if a row with too many fields may have single tabs within them.
    rejoined: Option<&'a [u8]>,
    has_tabs: bool,
}

impl<'a> Tidier<'a> {
    fn tidy(&self, row: &mut Row<'a>, warnings: &mut Warnings) {
        let width = self.alignments.len();
        let is_too_wide = self.late.is_empty() && row.fields.len() > width;
        if let (Some(text), true) = (self.rejoined, is_too_wide) {
            alignment::rejoin(row, width, text, warnings);
        }
        let mut column = 0;
        while column < row.fields.len() {
            // A column that only late rows have is taken to be padded like the one before it.
            self.alignments[if column < width { column } else { width - 1 }]
                .accept_padding(&mut row.fields[column]);
            column += 1;
        }
        if !self.late.is_empty() {
            row.pad(&self.late);
        }
        if self.has_tabs {
            warn_of_multiline_field(row, warnings);
        }
    }
}

/// Warns if the rows of one column look as if another delimiter should have split them.
fn warn_of_one_column(
    cursor: &Cursor<'_>,
    data: &[Row<'_>],
    options: &Options,
    warnings: &mut Warnings,
) {
    let is_bare = |row: &Row<'_>| matches!(&row.fields[..], [only] if !only.is_quoted());
    if data.iter().all(is_bare) {
        layout::warn_of_unsplit_lines(cursor, options, warnings);
    }
    let (Some(delimiter), Some(first)) = (&options.delimiter.text, data.first()) else {
        return;
    };
    // A list of single words has no other delimiter that could have been meant.
    let is_mark = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let may_have_parts = first.text(0).iter().any(is_mark);
    if may_have_parts && find(cursor.rest, delimiter.as_bytes()).is_none() {
        warnings.add(Topic::UnusedDelimiter, first.line, || {
            format!(
                "the delimiter {} never occurs, so each line, such as {}, is one field; \
                 give the file's own, or --format lines in its place",
                quoted(delimiter),
                quoted(first.text(0))
            )
        });
    }
}

/// The positions of the columns that the options name beyond the usual `width`, and that some row
/// has. They are in ascending order.
fn late_columns(
    cursor: &Cursor<'_>,
    delimiter: u8,
    width: usize,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let mut late: Vec<usize> = options.columns().filter_map(Column::start).collect();
    late.retain(|&column| column >= width);
    late.sort_unstable();
    late.dedup();
    let mut splitter = Splitter::new(cursor.clone(), delimiter, options);
    let mut row = Row::default();
    let mut widest = width;
    while late.last().is_some_and(|&last| last >= widest)
        && splitter.read(&mut row, &mut Warnings::default())?
    {
        widest = widest.max(row.filled());
    }
    late.retain(|&column| column < widest);
    Ok(late)
}

/// The number of columns. Rows longer than the header, which has `named` columns, widen the table
/// only if most rows are longer.
fn table_width(data: &[Row<'_>], named: usize) -> usize {
    let wider = data.iter().filter(|row| row.fields.len() > named.max(1));
    let first_is_wide = named == 0 && data.first().is_some_and(|row| row.filled() > 1);
    if first_is_wide || 2 * wider.count() > data.len() {
        usual_width(data).max(named)
    } else {
        named.max(1)
    }
}

/// Warns about a quoted field that spans lines. Many TSV files do not use quoting, and there two
/// stray quotes would swallow the rows between them.
fn warn_of_multiline_field(row: &Row<'_>, warnings: &mut Warnings) {
    let is_multiline = |field: &RawField<'_>| field.is_quoted() && field.text.contains(&b'\n');
    if row.fields.iter().any(is_multiline) {
        warnings.add(Topic::LineBreak, row.line, || {
            "a quoted field runs over several lines; use --no-quotes if they are separate rows"
                .to_owned()
        });
    }
}
