//! Decides which rows count: `--missing`, `--where` and `--skip-empty`.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::columns::{self, ColumnSpan};
use super::filter::Filter;
use super::plan::Role;
use super::{Context, Gathered};
use crate::files::messages::{Error, Topic, Warnings, counted};
use crate::files::options::{Options, advice};
use crate::files::read::{FieldForm, Heading, NextRow, Origin, RawField, Row};

/// The rows of a file that the options keep.
pub(super) struct ChosenRows<'a, 'o> {
    next_row: NextRow<'a>,
    filter: Filter<'o>,
    /// The columns that must not be empty under `--skip-empty`.
    needed: Vec<ColumnSpan>,
    heading: &'o Heading,
    options: &'o Options,
    /// The number of columns beyond which a row is too long.
    width: usize,
    /// The line of the first row that `--skip-empty` dropped, and how many it dropped.
    pub skipped: Option<(u32, usize)>,
    /// The columns that are read.
    wanted: Vec<ColumnSpan>,
    /// The line of the first array or object that `--skip-empty` took out of a list, and how many
    /// it took.
    nested: Option<(u32, usize)>,
    /// The rows that were read ahead.
    ahead: VecDeque<Row<'a>>,
}

impl<'a, 'o> ChosenRows<'a, 'o> {
    /// The rows that `next_row` gives, from which `gathered` will read its columns.
    pub(super) fn new(
        next_row: NextRow<'a>,
        filter: Filter<'o>,
        gathered: &Gathered,
        context: &Context<'o>,
    ) -> Self {
        let (heading, options) = (context.heading, context.options);
        let wants = || gathered.gatherers().map(|gatherer| &gatherer.want);
        let is_open_ended = wants().any(|want| want.place.end.is_some());
        let has_width = !is_open_ended && heading.outer.is_none() && heading.paths.is_empty();
        let needed = wants().filter(|want| want.role != Role::Field);
        Self {
            next_row,
            filter,
            needed: needed.map(|want| want.place).collect(),
            heading,
            options,
            width: match heading.origin {
                Origin::Table { .. } | Origin::Tree { .. } if has_width => {
                    context.default_width().max(heading.late_width)
                }
                _ => usize::MAX,
            },
            skipped: None,
            wanted: wants().map(|want| want.place).collect(),
            nested: None,
            ahead: VecDeque::new(),
        }
    }

    /// Puts the next row into `row`, and says whether there was one.
    pub(super) fn next(
        &mut self,
        row: &mut Row<'a>,
        warnings: &mut Warnings,
    ) -> Result<bool, Error> {
        match self.ahead.pop_front() {
            Some(next) => *row = next,
            None => return self.read(row, warnings),
        }
        Ok(true)
    }

    /// Reads all the rows into memory, and returns their number.
    pub(super) fn read_ahead(&mut self, warnings: &mut Warnings) -> Result<usize, Error> {
        let mut row = Row::default();
        while self.read(&mut row, warnings)? {
            self.ahead.push_back(std::mem::take(&mut row));
        }
        Ok(self.ahead.len())
    }

    fn read(&mut self, row: &mut Row<'a>, warnings: &mut Warnings) -> Result<bool, Error> {
        while self.read_admitted(row, warnings)? {
            if row.fields.len() > self.width || self.heading.first_width.is_some() {
                self.check_length(row, warnings)?;
            }
            if self.options.skip_empty && self.heading.origin.is_tree() {
                self.remove_nested_items(row);
            }
            let is_empty = |place: &ColumnSpan| place.fields(row).iter().all(RawField::is_empty);
            if !(self.options.skip_empty && self.needed.iter().any(is_empty)) {
                return Ok(true);
            }
            self.skipped.get_or_insert((row.line, 0)).1 += 1;
        }
        Ok(false)
    }

    /// Takes the objects and arrays out of the lists in the wanted columns, which cannot hold them.
    fn remove_nested_items(&mut self, row: &mut Row<'a>) {
        for field in &mut row.fields {
            let is_wanted = |place: &ColumnSpan| {
                (place.first..place.end.unwrap_or(place.first + 1)).contains(&field.column)
            };
            if let (true, FieldForm::List(items)) =
                (self.wanted.iter().any(is_wanted), &mut field.form)
            {
                items.retain(|item| {
                    let is_nested = matches!(item.form, FieldForm::Object | FieldForm::List(_));
                    if is_nested {
                        self.nested.get_or_insert((item.line, 0)).1 += 1;
                    }
                    !is_nested
                });
            }
        }
    }

    /// Reads the next row that `--where` admits. The others get no warning.
    fn read_admitted(&mut self, row: &mut Row<'a>, warnings: &mut Warnings) -> Result<bool, Error> {
        if self.options.filters.is_empty() {
            return self.read_any(row, warnings);
        }
        let mut held_back = Warnings::default();
        loop {
            let more = self.read_any(row, &mut held_back);
            let is_dropped = more == Ok(true) && !self.filter.admits(row);
            warnings.absorb(&mut held_back, is_dropped.then_some(row.line));
            if !is_dropped {
                return more;
            }
        }
    }

    /// Reads the next row, and empties the fields that `--missing` names.
    fn read_any(&mut self, row: &mut Row<'a>, warnings: &mut Warnings) -> Result<bool, Error> {
        row.fields.clear();
        let more = (self.next_row)(row, warnings)?;
        if self.options.missing.is_empty() {
            return Ok(more);
        }
        for field in &mut row.fields {
            let is_missing = |text: &String| *field.text == *text.as_bytes();
            if !field.text.is_empty() && self.options.missing.iter().any(is_missing) {
                field.text = Cow::Borrowed(&[]);
                field.form = match self.heading.origin.is_tree() {
                    true => FieldForm::Null,
                    false => FieldForm::UNPADDED,
                };
            }
        }
        Ok(more)
    }

    /// Warns about the rows that were skipped, and about `--where` texts that no row had.
    pub(super) fn finish(&self, warnings: &mut Warnings) {
        self.filter.finish(warnings);
        let mut report = |topic, skipped: Option<(u32, usize)>, noun, why: &str| {
            let Some((line, count)) = skipped else { return };
            warnings.add(topic, line, || {
                format!("skipped {} {why}", counted(count, noun))
            });
        };
        let why = "of another kind than the table's rows";
        report(Topic::Strays, self.heading.strays, "item", why);
        let why = "within a list, which holds no objects or arrays";
        report(Topic::Strays, self.nested, "nested item", why);
        let why = match self.needed.len() == 1 + self.options.and_keys.len() {
            true => "with an empty or missing key",
            false => "with an empty or missing key or value",
        };
        report(Topic::Count, self.skipped, "row", why);
    }

    /// Reports a row with fields beyond the width of the table, which would otherwise be lost silently.
    fn check_length(&self, row: &Row<'_>, warnings: &mut Warnings) -> Result<(), Error> {
        let (options, width, filled) = (self.options, self.width, row.filled());
        let delimiter = match self.heading.origin {
            _ if filled <= width => return Ok(()),
            Origin::Table { delimiter } => delimiter,
            _ if options.chooses_values() => return Ok(()),
            _ => {
                let columns = columns::listing(self.heading);
                let message = format!("the record has more members than the first; {columns}");
                return Err(Error::at(row.line, message)
                    .advising(advice!("choose with {} COL and {} COL", Key, Value))
                    .advising(advice!("{}", KeysOnly))
                    .advising(advice!("keep them all with {} NAME", Record)));
            }
        };
        let cause = || format!("the row has {filled} columns where the table has {width}");
        // Do not advise quotes for a file that is split at whitespace: the extra words are usually
        // free text.
        let is_spaced = options.delimiter.whitespace || delimiter == b' ';
        let (topic, remedy) = if is_spaced {
            let pairs = "read the file with --format pairs --delimiter space";
            let remedy = format!("to keep the rest of each line as its value, {pairs}");
            (Topic::SpareWords, remedy)
        } else {
            let given = options.delimiter.text.clone();
            let text = given.unwrap_or(char::from(delimiter).into());
            let remedy = format!("put a field that holds '{}' in quotes", text.escape_debug());
            (Topic::LongRow, remedy)
        };
        if options.chooses_values() {
            warnings.add(topic, row.line, || format!("{}; {remedy}", cause()));
            return Ok(());
        }
        let error =
            Error::at(row.line, cause()).advising_if(is_spaced || !options.no_quotes, remedy);
        if options.record.is_some() {
            return Err(error.advising(advice!("name the columns to read with {}", Field)));
        }
        let as_keys = advice!(
            "use {} 2.. {} 1 to make each further column a key",
            Key,
            Value
        );
        Err(error
            .advising_if(options.delimiter.whitespace, as_keys)
            .advising(advice!("name the column to read with {}", Value))
            .advising(advice!("use {}", KeysOnly)))
    }
}
