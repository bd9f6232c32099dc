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
    let locate = |column: &Option<Column>, flag| {
        column
            .as_ref()
            .map(|column| find(column, flag, heading))
            .transpose()
    };
    let given_key = locate(&options.key, Flag::Key)?;
    let mut value = locate(&options.value, Flag::Value)?;
    let (width, outer) = (default_width(heading, options), outer_names(heading));
    let needs_no_value = options.ignores_values() || options.record.is_some();
    let choose = |message: String| {
        let error = Error::new(message).on_line(heading.line);
        error.naming_option().blaming(Blame::Choice)
    };
    let ask = |question: &str| {
        let message = format!(
            "there are {width} columns, so {question}; {}",
            listing(heading)
        );
        choose(message)
    };
    let key = match (given_key, outer) {
        (Some(key), _) => key,
        (None, Some(outer)) if value != Some(outer) => outer,
        _ if width == 2 && value.is_none() => of_two(heading),
        _ if heading.first_width.unwrap_or(width) == 2 && value == Some(ColumnSpan::one(0)) => {
            ColumnSpan::one(1)
        }
        _ if width <= 2
            || needs_no_value
            || heading.origin == Origin::Gperf
            || value.is_some_and(|value| value.first > 0 && Some(value) != outer) =>
        {
            ColumnSpan::one(0)
        }
        _ if value.is_some() => return Err(ask("choose the keys with --key COL")),
        _ => {
            return Err(ask(
                "choose with --key COL and --value COL, or --keys-only, or keep them all with --record NAME",
            ));
        }
    };
    if given_key.is_none()
        && value.is_none()
        && outer.is_none()
        && width > 1
        && (width == 2 || options.record.is_some())
    {
        warn_of_guessed_key(key, heading, warnings);
    }
    if matches!(heading.origin, Origin::List) || needs_no_value {
        return Ok((key, None));
    }
    if value.is_none() && heading.origin != Origin::Gperf {
        value = match key {
            _ if Some(key) == outer && heading.deeper.as_ref().is_some_and(|it| it.is_likely) => {
                let member = quoted(heading.names.first().map_or("", String::as_str));
                let message = format!(
                    "the values are objects, of which --value COL would choose one member, such as {member}"
                );
                return Err(choose(message));
            }
            _ if Some(key) == outer => {
                let message = format!(
                    "the values are objects, so choose a member with --value COL, or use --keys-only, or keep them all with --record NAME, or make dotted keys with --flatten; {}",
                    listing(heading)
                );
                return Err(choose(message));
            }
            _ if width <= 1 || (key.end.is_some() && key.first == 0) => None,
            _ if key.end.is_some() && key.first == 1 => Some(ColumnSpan::one(0)),
            _ if width == 2 && key.first < 2 => Some(ColumnSpan::one(1 - key.first)),
            _ => {
                return Err(ask(
                    "choose the values with --value COL, or use --keys-only, or keep them all with --record NAME",
                ));
            }
        };
    }
    Ok((key, value))
}

/// As [`key_and_value`], where `--and-key` has taken the columns `added`. The defaults are among the others.
pub(super) fn beside_parts(
    added: &[ColumnSpan],
    heading: &Heading,
    options: &Options,
) -> Result<(ColumnSpan, Option<ColumnSpan>), Error> {
    let locate = |column: &Option<Column>, flag| {
        column
            .as_ref()
            .map(|it| find(it, flag, heading))
            .transpose()
    };
    let (key, value) = (
        locate(&options.key, Flag::Key)?,
        locate(&options.value, Flag::Value)?,
    );
    let all = outer_names(heading)
        .into_iter()
        .chain((0..heading.width).map(ColumnSpan::one));
    let mut others =
        all.filter(|&place| !added.contains(&place) && ![key, value].contains(&Some(place)));
    let ask = |question: &str| {
        let error = Error::new(format!("{question}; {}", listing(heading))).on_line(heading.line);
        error.naming_option().blaming(Blame::Choice)
    };
    let key = match key.or_else(|| others.next()) {
        _ if heading.width == 0 => return Ok((ColumnSpan::one(0), value)),
        Some(key) => key,
        None => {
            return Err(ask(
                "--and-key adds to the key, so choose its first part with --key COL",
            ));
        }
    };
    if value.is_some() || options.ignores_values() || options.record.is_some() {
        return Ok((key, value));
    }
    match (others.next(), others.next()) {
        (value, None) => Ok((key, value)),
        _ => Err(ask(
            "choose the values with --value COL, or use --keys-only, or keep them all with --record NAME",
        )),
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
