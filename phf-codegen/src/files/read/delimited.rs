//! Reads CSV, TSV and their kin.

use super::columns::{self, Selection};
use super::lines::Cursor;
use super::rows::{Field, Row, Rows, usual_width};
use super::{Records, header};
use crate::files::choices::Type;
use crate::files::error::{Error, Topic, quoted};
use crate::files::options::Options;

pub(super) fn read(
    cursor: Cursor<'_>,
    delimiter: u8,
    options: &Options,
    records: &mut Records,
) -> Result<(), Error> {
    let sample = Rows::new(cursor.clone(), delimiter, options).sample();
    let top = header::find(&sample, options, &mut records.warnings);
    let (comments, mut rows) = (cursor.comments, Rows::new(cursor, delimiter, options));
    let mut row = Row::default();
    for _ in 0..top.rows {
        rows.read(&mut row, &mut records.warnings)?;
    }
    let header_line = row.line;
    // Reading on first puts a malformed row before the doubts about columns that it causes.
    let mut more = rows.read(&mut row, &mut records.warnings)?;
    if sample.is_empty() && !more {
        return Ok(());
    }

    let width = table_width(&sample[top.rows..], top.names.len());
    let first_line = if top.names.is_empty() {
        row.line
    } else {
        header_line
    };
    let selection = columns::select(&top.names, width, options).map_err(|error| {
        let error = error.on_line(first_line);
        if comments && header::names_wanted(options).next().is_some() {
            error.advising("if the header starts with #, use --no-comment")
        } else {
            error
        }
    })?;
    if selection.value.is_some() {
        records.expect_values();
    }
    let table = Table {
        delimiter,
        width,
        selection,
        options,
    };
    while more {
        table.check_length(&row, records)?;
        table.push(&row, records)?;
        more = rows.read(&mut row, &mut records.warnings)?;
    }
    Ok(())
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

struct Table<'a> {
    delimiter: u8,
    width: usize,
    selection: Selection,
    options: &'a Options,
}

impl Table<'_> {
    fn check_length(&self, row: &Row<'_>, records: &mut Records) -> Result<(), Error> {
        let Selection { key, value } = self.selection;
        let (fields, width) = (row.fields.len(), self.width);
        if fields <= key.max(value.unwrap_or(0)) {
            let (what, column, advice) = match value {
                Some(value) if key < fields => {
                    ("value", value, "use --keys-only to ignore the values")
                }
                _ => ("key", key, "choose another --key"),
            };
            return Err(Error::at(
                row.line,
                format!(
                    "the row {} has no column {} for its {what}; complete the row, {advice}, \
                     or use --skip N if it is a title",
                    quoted(row.text(0)),
                    column + 1,
                ),
            ));
        }
        if fields > width && row.filled() > width {
            let cause = || {
                format!(
                    "the row has {} columns where the table has {width}; put a field that holds {:?} in quotes",
                    row.filled(),
                    char::from(self.delimiter),
                )
            };
            let options = self.options;
            if options.value.is_none() && !options.ignores_values() {
                let advice = "or name the columns to read with --key and --value or --keys-only";
                return Err(Error::at(row.line, format!("{}, {advice}", cause())));
            }
            records.warnings.add(Topic::LongRow, row.line, cause);
        }
        Ok(())
    }

    fn push(&self, row: &Row<'_>, records: &mut Records) -> Result<(), Error> {
        let key = &row.fields[self.selection.key];
        if key.text.is_empty() {
            records
                .warnings
                .add(Topic::EmptyKey, row.line, || "the key is empty".to_owned());
        }
        if key.rewrapped {
            records.warnings.add(Topic::LineBreak, row.line, || {
                format!(
                    "read the line break in the key {} as \\n",
                    quoted(&key.text)
                )
            });
        }
        // Many TSV files know no quoting, and there two lone quotes would swallow the rows between.
        if self.delimiter == b'\t'
            && row
                .fields
                .iter()
                .any(|field| field.quoted && field.text.contains(&b'\n'))
        {
            records.warnings.add(Topic::LineBreak, row.line, || {
                "a quoted field runs over several lines; use --no-quotes if they are separate rows".to_owned()
            });
        }
        if key.quoted {
            records.push_key(row.line, &key.text)?;
        } else {
            records.push_bare_key(row.line, &key.text, key.padded)?;
        }
        if let Some(value) = self.selection.value {
            self.push_value(row.line, &row.fields[value], records);
        }
        Ok(())
    }

    fn push_value(&self, line: u32, value: &Field<'_>, records: &mut Records) {
        match &self.options.value_expr {
            None if value.padded && self.options.value_type.is_none_or(Type::is_text) => {
                records.note_spaces(line, "value", &value.text);
            }
            Some(ty) if value.quoted && ty.ends_with("str") && !value.text.contains(&b'"') => {
                records.warnings.add(Topic::Quotes, line, || {
                    format!(
                        "read the value {} without its quotes; \
                         --no-quotes keeps them for a string literal",
                        quoted(&value.text)
                    )
                });
            }
            _ => {}
        }
        records.push_value(&value.text);
    }
}
