//! Distinguishes the padding that aligns columns from spaces that may be part of a field.

use std::borrow::Cow;
use std::ops::Range;

use super::sheet::{FieldForm, RawField, Row};
use crate::files::messages::{Topic, Warnings};
use crate::files::options::{Column, Options};

/// How the fields of a column are padded, in the first rows of a table.
pub(super) struct Alignment {
    /// Whether every field has spaces before it, as in `a; b`, and whether after it.
    always: (bool, bool),
    /// The width, including padding, that most fields of the column share.
    width: Option<usize>,
}

impl Alignment {
    /// Accepts any padding. It is for columns that are aligned with runs of tabs.
    pub(super) const ANY: Self = Self {
        always: (true, true),
        width: None,
    };

    pub(super) fn of(sample: &[Row<'_>], column: usize) -> Self {
        let fields = sample.iter().filter_map(|row| row.fields.get(column));
        let paddings = Vec::from_iter(fields.filter(|it| !it.is_empty()).filter_map(padding));
        let has_evidence = paddings.len() > 1 || sample.iter().any(|row| row.fields.len() > 2);
        let is_usual = |&width: &usize| {
            let count = paddings.iter().filter(|padding| padding.2 == width).count();
            count > 1 && 2 * count > paddings.len()
        };
        let all = |side: fn(&(bool, bool, usize)) -> bool| {
            has_evidence && !paddings.is_empty() && paddings.iter().all(side)
        };
        Self {
            always: (all(|padding| padding.0), all(|padding| padding.1)),
            width: paddings.iter().map(|padding| padding.2).find(is_usual),
        }
    }

    /// Marks the field's alignment padding as expected, so that trimming it gives no warning.
    pub(super) fn accept_padding(&self, field: &mut RawField<'_>) {
        if matches!(field.form, FieldForm::Bare { before, after } if before + after == 0) {
            return;
        }
        let Some((before, after, width)) = padding(field) else {
            return;
        };
        let is_usual = (!before || self.always.0) && (!after || self.always.1);
        let is_blank = field.is_empty() && self.always != (false, false);
        if Some(width) == self.width || is_usual || is_blank {
            field.form = FieldForm::UNPADDED;
        }
    }
}

/// Whether spaces stood before and after an unquoted field, and its width in characters with them.
fn padding(field: &RawField<'_>) -> Option<(bool, bool, usize)> {
    let FieldForm::Bare { before, after } = field.form else {
        return None;
    };
    let start = &field.text[..field.text.len().min(1024)];
    let characters = start.iter().filter(|&&byte| byte & 0xc0 != 0x80).count();
    Some((before > 0, after > 0, before + characters + after))
}

/// Warns if the empty fields of a headerless table seem to come from runs of tabs or spaces that
/// align its columns.
pub(super) fn warn_of_alignment(
    sample: &[Row<'_>],
    delimiter: u8,
    options: &Options,
    warnings: &mut Warnings,
) {
    let has_gap = |row: &Row<'_>| row.fields[..row.filled()].iter().any(RawField::is_empty);
    let count = |row: &Row<'_>| row.fields.iter().filter(|field| !field.is_empty()).count();
    let Some(first) = sample.iter().find(|row| has_gap(row)) else {
        return;
    };
    let width = first.fields.len();
    let is_ragged = sample.iter().any(|row| row.fields.len() != width);
    let is_even = sample.iter().all(|row| count(row) == count(first));
    // Columns that are always empty are harmless if the options read only other columns.
    let mut chosen = options.columns().filter_map(Column::position);
    let is_harmless = !is_ragged
        && !options.has_runs()
        && options.chooses_values()
        && chosen.all(|column| !first.text(column).is_empty());
    if matches!(delimiter, b'\t' | b' ')
        && is_even
        && !is_harmless
        && (is_ragged || sample.iter().all(has_gap))
    {
        warnings.add(Topic::Aligned, first.line, || {
            // A run of columns such as `2..` usually means words separated by any whitespace.
            let advice = match options.has_runs() {
                true => "--delimiter whitespace splits at runs of spaces and tabs",
                false => "--merge-delimiters reads a run of delimiters as one",
            };
            format!("read empty fields within what looks like alignment; {advice}")
        });
    }
}

/// Repairs a row that has too many fields: joins those separated by just one tab, if that leaves
/// exactly `width`. An editor that turns spaces into tabs leaves such rows. The fields borrow from
/// `text`.
pub(super) fn rejoin<'a>(row: &mut Row<'a>, width: usize, text: &'a [u8], warnings: &mut Warnings) {
    let mut spans: Vec<Range<usize>> = Vec::new();
    for field in &row.fields {
        if !matches!(field.form, FieldForm::Bare { .. }) {
            return;
        }
        let start = field.text.as_ptr().addr() - text.as_ptr().addr();
        let end = start + field.text.len();
        let tabs = |from: usize| text[from..start].iter().filter(|&&it| it == b'\t').count();
        match spans.last_mut() {
            Some(last) if tabs(last.end) == 1 => last.end = end,
            _ => spans.push(start..end),
        }
    }
    if spans.len() == width && width > 1 {
        warnings.add(Topic::Rejoined, row.line, || {
            format!("read a single tab as part of a field, since longer runs give the row its {width} columns")
        });
        row.fields.clear();
        for span in spans {
            row.push(Cow::Borrowed(&text[span]), FieldForm::UNPADDED);
        }
    }
}
