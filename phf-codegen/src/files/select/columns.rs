//! Resolves the columns that the options name, and picks the default key and value columns.

use super::Context;
use crate::files::messages::{Blame, Error, Topic, quoted};
use crate::files::options::{Column, Flag, advice};
use crate::files::read::{Heading, Origin, RawField, Row, matching};

/// One column, or a run of them, by positions from 0.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ColumnSpan {
    pub first: usize,
    /// For a run such as `2..`, the position after its last column.
    pub end: Option<usize>,
}

impl ColumnSpan {
    pub(super) fn one(first: usize) -> Self {
        Self { first, end: None }
    }

    /// The fields of `row` in this span. Even one column has several if an object repeats a member.
    pub(super) fn fields<'r, 'a>(self, row: &'r Row<'a>) -> &'r [RawField<'a>] {
        let (fields, mut len) = (row.from(self.first), 0);
        let end = match self.end {
            Some(end) => end,
            None => self.first + 1,
        };
        while len < fields.len() && fields[len].column < end {
            len += 1;
        }
        &fields[..len]
    }

    /// The column's name in the file, if it has one.
    pub(super) fn title(self, heading: &Heading) -> Option<&str> {
        match heading.names.get(self.first) {
            None if heading.outer == Some(self.first) => Some("@name"),
            None if self.first > heading.width => {
                Some(heading.paths.get(self.first - heading.width - 1)?)
            }
            name => name.map(String::as_str).filter(|name| !name.is_empty()),
        }
    }
}

/// The column of `@name`, if it is an extra column after the members: `a` in `{"a": {...}}`.
pub(super) fn outer_names(heading: &Heading) -> Option<ColumnSpan> {
    (heading.outer == Some(heading.width)).then(|| ColumnSpan::one(heading.width))
}

/// The [`outer_names`], and then every other column.
pub(super) fn all(heading: &Heading) -> impl Iterator<Item = ColumnSpan> {
    let members = (0..heading.width).map(ColumnSpan::one);
    outer_names(heading).into_iter().chain(members)
}

/// The column of the keys, and that of the values if there are any.
type KeyAndValue = (ColumnSpan, Option<ColumnSpan>);

const CHOOSE_VALUES: &str =
    "choose the values with --value COL, or use --keys-only, or keep them all with --record NAME";

impl Context<'_> {
    /// The number of columns from which the default key and value are chosen. If no option names a
    /// column, only the first record's members count.
    pub(super) fn default_width(&self) -> usize {
        let names_none = self.options.columns().next().is_none() && self.options.record.is_none();
        self.heading
            .first_width
            .filter(|_| names_none)
            .unwrap_or(self.heading.width)
    }

    /// The columns that `--key` and `--value` name, or else the defaults. Those are not among the
    /// columns that `--and-key` has `added`.
    pub(super) fn key_and_value(&mut self, added: &[ColumnSpan]) -> Result<KeyAndValue, Error> {
        let (heading, options, width) = (self.heading, self.options, self.default_width());
        let locate =
            |column: &Option<Column>, flag| column.as_ref().map(|it| find(it, flag, heading));
        let given_key = locate(&options.key, Flag::Key).transpose()?;
        let value = locate(&options.value, Flag::Value).transpose()?;
        if !added.is_empty() {
            return self.beside_parts(added, given_key, value);
        }
        let key = given_key.map_or_else(|| self.default_key(value), Ok)?;
        let is_guess = given_key.or(value).or(outer_names(heading)).is_none();
        if is_guess && (width == 2 || (width > 2 && options.record.is_some())) {
            self.warn_of_guessed_key(key);
        }
        let value = match heading.origin {
            _ if self.needs_no_value() => None,
            Origin::List => None,
            _ if value.is_some() || heading.origin == Origin::Gperf => value,
            _ => self.default_value(key)?,
        };
        Ok((key, value))
    }

    fn needs_no_value(&self) -> bool {
        self.options.ignores_values() || self.options.record.is_some()
    }

    /// The column of the keys where `--key` is not given. `value` is what `--value` names.
    fn default_key(&self, value: Option<ColumnSpan>) -> Result<ColumnSpan, Error> {
        let (heading, width) = (self.heading, self.default_width());
        let outer = outer_names(heading);
        let is_pair = heading.first_width.unwrap_or(width) == 2;
        let is_first = width <= 2
            || self.needs_no_value()
            || heading.origin == Origin::Gperf
            || value.is_some_and(|value| value.first > 0 && Some(value) != outer);
        let question = match outer {
            Some(outer) if value != Some(outer) => return Ok(outer),
            _ if width == 2 && value.is_none() => return Ok(of_two(heading)),
            _ if is_pair && value == Some(ColumnSpan::one(0)) => return Ok(ColumnSpan::one(1)),
            _ if is_first => return Ok(ColumnSpan::one(0)),
            _ if value.is_some() => "choose the keys with --key COL",
            _ => {
                "choose with --key COL and --value COL, or --keys-only, or keep them all with --record NAME"
            }
        };
        Err(self.ask(&format!("there are {width} columns, so {question}")))
    }

    /// The column of the values where `--value` is not given.
    fn default_value(&self, key: ColumnSpan) -> Result<Option<ColumnSpan>, Error> {
        let (heading, width) = (self.heading, self.default_width());
        let (is_outer, is_run) = (Some(key) == outer_names(heading), key.end.is_some());
        match key.first {
            _ if is_outer && heading.deeper.as_ref().is_some_and(|it| it.is_likely) => {
                let member = quoted(heading.names.first().map_or("", String::as_str));
                let message = "the values are objects, of which --value COL would choose one member";
                Err(self.undecided(format!("{message}, such as {member}")))
            }
            _ if is_outer => Err(self.ask(
                "the values are objects, so choose a member with --value COL, or use --keys-only, or keep them all with --record NAME, or make dotted keys with --flatten",
            )),
            first if width <= 1 || (is_run && first == 0) => Ok(None),
            1 if is_run => Ok(Some(ColumnSpan::one(0))),
            first @ ..2 if width == 2 => Ok(Some(ColumnSpan::one(1 - first))),
            _ => Err(self.ask(&format!("there are {width} columns, so {CHOOSE_VALUES}"))),
        }
    }

    /// Completes the `key` and the `value` that the options give, from the columns that are not `added`.
    fn beside_parts(
        &self,
        added: &[ColumnSpan],
        key: Option<ColumnSpan>,
        value: Option<ColumnSpan>,
    ) -> Result<KeyAndValue, Error> {
        let is_free = |it: &ColumnSpan| !added.contains(it) && ![key, value].contains(&Some(*it));
        let mut others = all(self.heading).filter(is_free);
        if self.heading.width == 0 {
            return Ok((ColumnSpan::one(0), value));
        }
        let no_key =
            || self.ask("--and-key adds to the key, so choose its first part with --key COL");
        let key = key.or_else(|| others.next()).ok_or_else(no_key)?;
        match (others.next(), others.next()) {
            _ if value.is_some() || self.needs_no_value() => Ok((key, value)),
            (value, None) => Ok((key, value)),
            _ => Err(self.ask(CHOOSE_VALUES)),
        }
    }

    /// The error for a choice of columns that only the user can make.
    fn undecided(&self, message: String) -> Error {
        let error = Error::new(message).on_line(self.heading.line);
        error.naming_option().blaming(Blame::Choice)
    }

    /// As [`undecided`](Self::undecided), with the columns listed.
    fn ask(&self, question: &str) -> Error {
        self.undecided(format!("{question}; {}", listing(self.heading)))
    }

    /// Warns if the key column was only a guess: an object's member, or a column called `value`.
    fn warn_of_guessed_key(&mut self, key: ColumnSpan) {
        let heading = self.heading;
        let (noun, title) = match key.title(heading) {
            Some(title) if title.eq_ignore_ascii_case("key") => return,
            Some(title) if heading.origin.has_members() => ("member", title),
            Some(title) if matching("value", &heading.names).contains(&key.first) => {
                ("first column", title)
            }
            _ => return,
        };
        let guess = format!("took the {noun} {} as the key", quoted(title));
        self.warnings.add(Topic::Columns, heading.line, || {
            guess + "; --key settles it"
        });
    }
}

/// Of two columns, the keys are the first, unless the names say otherwise.
fn of_two(heading: &Heading) -> ColumnSpan {
    let named = |name| matching(name, &heading.names).first().copied();
    // A first column called `value` makes the second the key only in objects, whose members have no
    // order. In CSV, `Value,Name` is a common header for codes and their names.
    let starts_with_value = heading.origin.has_members() && named("value") == Some(0);
    ColumnSpan::one(usize::from(named("key") == Some(1) || starts_with_value))
}

/// Resolves `column`, which the option `flag` gave. The error lists the file's columns.
pub(super) fn find(column: &Column, flag: Flag, heading: &Heading) -> Result<ColumnSpan, Error> {
    let problem = match (position(column, heading), column.run_start()) {
        // A file without rows has no columns, so any name is accepted.
        _ if heading.width == 0 => return Ok(ColumnSpan::one(0)),
        (Ok(first), _) => return Ok(ColumnSpan::one(first)),
        (Err(problem), None) => problem,
        (Err(_), Some(start)) => {
            // A run may start just past the last column, since later rows may be longer than the
            // first ones.
            let is_table = matches!(heading.origin, Origin::Table { .. });
            let is_next = |&first: &usize| is_table && first == heading.width && first > 1;
            let next = start.position().filter(is_next);
            match position(&start, heading).or_else(|problem| next.ok_or(problem)) {
                Ok(first) => {
                    let end = Some(if is_table { usize::MAX } else { heading.width });
                    return Ok(ColumnSpan { first, end });
                }
                Err(problem) => problem,
            }
        }
    };
    let name = column.as_str();
    let is_text = !heading.origin.is_tree() && heading.origin != Origin::Gperf;
    let has_bad_type = matches!(flag, Flag::Field | Flag::AndKey) && name.contains(':');
    let types = match flag {
        Flag::Field => "after a colon, give a type such as u16, str?, [str] or enum",
        _ => "after a colon, give a type such as u16 or char",
    };
    let message = format!("{flag} {} {problem}; {}", quoted(name), listing(heading));
    let error = Error::new(message).on_line(heading.line).naming_option();
    let delimiter = advice!("if the file has more, give its {}", Delimiter);
    let no_comment = advice!("if the header starts with #, use {}", NoComment);
    let may_be_skipped = heading.skips_hashes && column.header_name().is_some();
    Err(error
        .blaming(Blame::Mismatch)
        .advising_if(has_bad_type, types)
        .advising_if(is_text && heading.width == 1, delimiter)
        .advising_if(may_be_skipped, no_comment))
}

fn position(column: &Column, heading: &Heading) -> Result<usize, &'static str> {
    let width = heading.width.max(heading.late_width);
    let numbered = column.position().filter(|&position| position < width);
    if let Some(position) = numbered.or(heading.outer.filter(|_| column.is_outer())) {
        return Ok(position);
    }
    let path = heading.paths.iter().position(|it| it == column.as_str());
    match (&matching(column.as_str(), &heading.names)[..], path) {
        (&[position], _) => Ok(position),
        ([], Some(path)) => Ok(heading.width + 1 + path),
        ([], None) => Err("matches no column"),
        _ => Err("matches several columns, so give a number"),
    }
}

/// Describes the file's columns, for an error message.
pub(super) fn listing(heading: &Heading) -> String {
    const SHOWN: usize = 200;
    let width = heading.width;
    let mut columns: Vec<String> = (heading.names.iter().zip(1..=SHOWN))
        .map(|(name, number)| format!("{number} {}", quoted(name)))
        .collect();
    let listing = match (columns.len(), width) {
        (0, 1) => "there is one column, with no name".to_owned(),
        (0, _) => format!("the columns have no names, and are numbered 1 to {width}"),
        (shown, _) => {
            columns.extend((width > shown).then(|| format!("and {} more", width - shown)));
            format!("the columns are {}", columns.join(", "))
        }
    };
    match outer_names(heading) {
        Some(_) => listing + ", beside @name for the outer names",
        None => listing,
    }
}
