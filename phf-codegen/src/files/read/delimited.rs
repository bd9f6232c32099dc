//! Reads CSV, TSV and their kin.

use super::alignment::{self, Alignment};
use super::cursor::Cursor;
use super::sheet::{Heading, Origin, Row, Sheet};
use super::splitter::{Splitter, usual_width};
use super::{header, lines};
use crate::files::error::{Error, Topic, Warnings};
use crate::files::options::Options;

pub(super) fn open<'a>(
    mut cursor: Cursor<'a>,
    delimiter: u8,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Sheet<'a>, Error> {
    cursor.comments.delimiter = Some(delimiter);
    let sample = Splitter::new(cursor.clone(), delimiter, options).sample();
    let top = header::find(&sample, options, warnings);
    let data = &sample[top.rows..];
    let width = table_width(data, top.names.len());
    if width == 1
        && data
            .iter()
            .all(|row| matches!(&row.fields[..], [only] if !only.is_quoted()))
    {
        lines::doubt_layout(&cursor, options, warnings);
    }
    if top.names.iter().all(String::is_empty) {
        alignment::doubt_runs(data, delimiter, options, warnings);
    }
    let is_tabbed = options.merge_delimiters && delimiter == b'\t';
    let alignments: Vec<Alignment> = (0..width)
        .map(|column| {
            if is_tabbed {
                Alignment::ANY
            } else {
                Alignment::of(data, column)
            }
        })
        .collect();

    let rejoins = is_tabbed && !options.has_runs();
    let text = cursor.rest;

    let mut heading = Heading::new(Origin::Table { delimiter }, top.names, width);
    heading.skips_hashes = cursor.comments.hashes;
    heading.doubtful_markers = cursor.comments.doubtful_markers(cursor.rest);
    let (mut splitter, mut first) = (Splitter::new(cursor, delimiter, options), Row::default());
    for _ in 0..top.rows {
        splitter.read(&mut first, warnings)?;
    }
    let header_line = first.line;
    // Reading on first puts a malformed row before the doubts about columns that it causes.
    let more = splitter.read(&mut first, warnings)?;
    heading.line = Some(if heading.names.is_empty() {
        first.line
    } else {
        header_line
    });
    if sample.is_empty() && !more {
        heading.width = 0;
    }
    let mut first = more.then_some(first);
    Ok(Sheet {
        heading,
        next_row: Box::new(move |row, warnings| {
            match first.take() {
                Some(first) => *row = first,
                None if splitter.read(row, warnings)? => {}
                None => return Ok(false),
            }
            if rejoins && row.fields.len() > width {
                alignment::rejoin(row, width, text, warnings);
            }
            let mut column = 0;
            while column < width && column < row.fields.len() {
                alignments[column].excuse(&mut row.fields[column]);
                column += 1;
            }
            if delimiter == b'\t' {
                doubt_quotes(row, warnings);
            }
            Ok(true)
        }),
    })
}

/// The number of columns. Rows that outgrow a header add columns only if most of them do.
fn table_width(data: &[Row<'_>], named: usize) -> usize {
    let wider = data
        .iter()
        .filter(|row| row.fields.len() > named.max(1))
        .count();
    let first_is_wide = named == 0 && data.first().is_some_and(|row| row.filled() > 1);
    if first_is_wide || 2 * wider > data.len() {
        usual_width(data).max(named)
    } else {
        named.max(1)
    }
}

/// Many TSV files know no quoting, and there two lone quotes would swallow the rows between.
fn doubt_quotes(row: &Row<'_>, warnings: &mut Warnings) {
    if row
        .fields
        .iter()
        .any(|field| field.is_quoted() && field.text.contains(&b'\n'))
    {
        warnings.add(Topic::LineBreak, row.line, || {
            "a quoted field runs over several lines; use --no-quotes if they are separate rows"
                .to_owned()
        });
    }
}
