//! The conditions of `--where`.

use super::columns::{self, ColumnSpan};
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::options::{Flag, Options};
use crate::files::read::{FieldForm, Heading, RawField, Row};

pub(super) struct Filter<'o> {
    tests: Vec<Test<'o>>,
}

/// One `--where` condition.
struct Test<'o> {
    place: ColumnSpan,
    column: &'o str,
    equal: bool,
    text: &'o str,
    /// Whether the current row's field equals `text`.
    holds: bool,
    /// Whether that was true of any row so far.
    held: bool,
}

impl<'o> Filter<'o> {
    pub(super) fn new(heading: &Heading, options: &'o Options) -> Result<Self, Error> {
        let mut tests = Vec::new();
        for condition in &options.filters {
            let Some((equal, text)) = &condition.test else {
                continue;
            };
            tests.push(Test {
                place: columns::find(&condition.column, Flag::Where, heading)?,
                column: condition.column.as_str(),
                equal: *equal,
                text,
                holds: false,
                held: false,
            });
        }
        Ok(Self { tests })
    }

    /// Whether `row` meets every condition. Several `=` on one column are alternatives.
    pub(super) fn admits(&mut self, row: &Row<'_>) -> bool {
        for test in &mut self.tests {
            test.holds = has(test.place.fields(row), test.text.as_bytes());
            test.held |= test.holds;
        }
        let allows = |test: &Test<'_>, place| test.equal && test.place == place && test.holds;
        self.tests.iter().all(|test| match test.equal {
            true => self.tests.iter().any(|other| allows(other, test.place)),
            false => !test.holds,
        })
    }

    /// Warns about each condition whose text is in no row, since it may be misspelt.
    pub(super) fn finish(&self, warnings: &mut Warnings) {
        let is_unmet = |test: &&Test<'_>| !test.held && !test.text.is_empty();
        for test in self.tests.iter().filter(is_unmet) {
            let (text, column) = (quoted(test.text), quoted(test.column));
            warnings.add(Topic::Count, None, || {
                format!("no row has {text} in the column {column}")
            });
        }
    }
}

/// Whether one of `fields`, or one of their items, equals `text`. A missing field equals the empty
/// text.
fn has(fields: &[RawField<'_>], text: &[u8]) -> bool {
    if text.is_empty() {
        return fields.iter().all(RawField::is_empty);
    }
    fields.iter().any(|field| match &field.form {
        FieldForm::List(items) => has(items, text),
        _ => *field.text == *text,
    })
}
