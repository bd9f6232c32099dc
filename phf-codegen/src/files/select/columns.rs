//! Resolves the columns that the options name, and picks the default key and value columns.

use crate::files::messages::{Blame, Error, Topic, Warnings, quoted};
use crate::files::options::values::Column;
use crate::files::options::{Flag, Options, advice};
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
            None if self.first > heading.width => heading
                .paths
                .get(self.first - heading.width - 1)
                .map(String::as_str),
            name => name.map(String::as_str).filter(|name| !name.is_empty()),
        }
    }
}

/// The column of `@name`, if it is an extra column after the members: `a` in `{"a": {...}}`.
pub(super) fn outer_names(heading: &Heading) -> Option<ColumnSpan> {
    heading
        .outer
        .filter(|&outer| outer == heading.width)
        .map(ColumnSpan::one)
}

/// The number of columns from which the default key and value are chosen. If no option names a
/// column, only the first record's members count.
pub(super) fn default_width(heading: &Heading, options: &Options) -> usize {
    match heading.first_width {
        Some(width) if options.columns().next().is_none() && options.record.is_none() => width,
        _ => heading.width,
    }
}

/// The column of the keys, and that of the values if there are any.
pub(super) fn key_and_value(
    heading: &Heading,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(ColumnSpan, Option<ColumnSpan>), Error> {
    let (given_key, value) = given(heading, options)?;
    let key = given_key.map_or_else(|| default_key(value, heading, options), Ok)?;
    let width = default_width(heading, options);
    let is_guess = given_key.or(value).or(outer_names(heading)).is_none();
    if is_guess && (width == 2 || (width > 2 && options.record.is_some())) {
        warn_of_guessed_key(key, heading, warnings);
    }
    let value = match heading.origin {
        _ if needs_no_value(options) => None,
        Origin::List => None,
        _ if value.is_some() || heading.origin == Origin::Gperf => value,
        _ => default_value(key, width, heading)?,
    };
    Ok((key, value))
}

/// The columns that `--key` and `--value` name.
fn given(
    heading: &Heading,
    options: &Options,
) -> Result<(Option<ColumnSpan>, Option<ColumnSpan>), Error> {
    let locate = |column: &Option<Column>, flag| column.as_ref().map(|it| find(it, flag, heading));
    let key = locate(&options.key, Flag::Key).transpose()?;
    Ok((key, locate(&options.value, Flag::Value).transpose()?))
}

fn needs_no_value(options: &Options) -> bool {
    options.ignores_values() || options.record.is_some()
}

/// The column of the keys where `--key` is not given. `value` is what `--value` names.
fn default_key(
    value: Option<ColumnSpan>,
    heading: &Heading,
    options: &Options,
) -> Result<ColumnSpan, Error> {
    let (width, outer) = (default_width(heading, options), outer_names(heading));
    let is_pair = heading.first_width.unwrap_or(width) == 2;
    let is_first = width <= 2
        || needs_no_value(options)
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
    Err(ask(
        &format!("there are {width} columns, so {question}"),
        heading,
    ))
}

/// The column of the values where `--value` is not given, in a table of this `width`.
fn default_value(
    key: ColumnSpan,
    width: usize,
    heading: &Heading,
) -> Result<Option<ColumnSpan>, Error> {
    let (is_outer, is_run) = (Some(key) == outer_names(heading), key.end.is_some());
    match key.first {
        _ if is_outer && heading.deeper.as_ref().is_some_and(|it| it.is_likely) => {
            let member = quoted(heading.names.first().map_or("", String::as_str));
            let message = "the values are objects, of which --value COL would choose one member";
            Err(undecided(format!("{message}, such as {member}"), heading))
        }
        _ if is_outer => Err(ask(
            "the values are objects, so choose a member with --value COL, or use --keys-only, or keep them all with --record NAME, or make dotted keys with --flatten",
            heading,
        )),
        first if width <= 1 || (is_run && first == 0) => Ok(None),
        1 if is_run => Ok(Some(ColumnSpan::one(0))),
        first @ ..2 if width == 2 => Ok(Some(ColumnSpan::one(1 - first))),
        _ => Err(ask(
            &format!("there are {width} columns, so {CHOOSE_VALUES}"),
            heading,
        )),
    }
}

const CHOOSE_VALUES: &str =
    "choose the values with --value COL, or use --keys-only, or keep them all with --record NAME";

/// The error for a choice of columns that only the user can make.
fn undecided(message: String, heading: &Heading) -> Error {
    let error = Error::new(message).on_line(heading.line);
    error.naming_option().blaming(Blame::Choice)
}

/// As [`undecided`], with the columns listed.
fn ask(question: &str, heading: &Heading) -> Error {
    undecided(format!("{question}; {}", listing(heading)), heading)
}

/// As [`key_and_value`], where `--and-key` has taken the columns `added`. The defaults are among the others.
pub(super) fn beside_parts(
    added: &[ColumnSpan],
    heading: &Heading,
    options: &Options,
) -> Result<(ColumnSpan, Option<ColumnSpan>), Error> {
    let (key, value) = given(heading, options)?;
    let all = outer_names(heading)
        .into_iter()
        .chain((0..heading.width).map(ColumnSpan::one));
    let mut others =
        all.filter(|&place| !added.contains(&place) && ![key, value].contains(&Some(place)));
    let key = match key.or_else(|| others.next()) {
        _ if heading.width == 0 => return Ok((ColumnSpan::one(0), value)),
        Some(key) => key,
        None => {
            let question = "--and-key adds to the key, so choose its first part with --key COL";
            return Err(ask(question, heading));
        }
    };
    match (others.next(), others.next()) {
        _ if value.is_some() || needs_no_value(options) => Ok((key, value)),
        (value, None) => Ok((key, value)),
        _ => Err(ask(CHOOSE_VALUES, heading)),
    }
}

/// Of two columns, the keys are the first, unless the names say otherwise.
fn of_two(heading: &Heading) -> ColumnSpan {
    let named = |name| matching(name, &heading.names).first().copied();
    // A first column called `value` makes the second the key only in objects, whose members have no
    // order. In CSV, `Value,Name` is a common header for codes and their names.
    let has_members = matches!(heading.origin, Origin::Tree { members: true, .. });
    ColumnSpan::one(usize::from(
        named("key") == Some(1) || (has_members && named("value") == Some(0)),
    ))
}

/// Warns if the key column was only a guess: an object's member, or a column called `value`.
fn warn_of_guessed_key(key: ColumnSpan, heading: &Heading, warnings: &mut Warnings) {
    let Some(title) = key
        .title(heading)
        .filter(|title| !title.eq_ignore_ascii_case("key"))
    else {
        return;
    };
    let noun = match heading.origin {
        Origin::Tree { members: true, .. } => "member",
        _ if matching("value", &heading.names).contains(&key.first) => "first column",
        _ => return,
    };
    warnings.add(Topic::Columns, heading.line, || {
        format!(
            "took the {noun} {} as the key; --key settles it",
            quoted(title)
        )
    });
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
            let next = start
                .position()
                .filter(|&first| is_table && first == heading.width && first > 1);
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
    Err(Error::new(format!(
        "{flag} {} {problem}; {}",
        quoted(name),
        listing(heading)
    ))
    .on_line(heading.line)
    .naming_option()
    .blaming(Blame::Mismatch)
    .advising_if(
        has_bad_type,
        match flag {
            Flag::Field => "after a colon, give a type such as u16, str?, [str] or enum",
            _ => "after a colon, give a type such as u16 or char",
        },
    )
    .advising_if(
        is_text && heading.width == 1,
        advice!("if the file has more, give its {}", Delimiter),
    )
    .advising_if(
        heading.skips_hashes && column.header_name().is_some(),
        advice!("if the header starts with #, use {}", NoComment),
    ))
}

fn position(column: &Column, heading: &Heading) -> Result<usize, &'static str> {
    if let Some(position) = column
        .position()
        .filter(|&position| position < heading.width.max(heading.late_width))
    {
        return Ok(position);
    }
    if let Some(outer) = heading.outer.filter(|_| column.is_outer()) {
        return Ok(outer);
    }
    match matching(column.as_str(), &heading.names)[..] {
        [position] => Ok(position),
        [] => match heading
            .paths
            .iter()
            .position(|path| path == column.as_str())
        {
            Some(path) => Ok(heading.width + 1 + path),
            None => Err("matches no column"),
        },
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
