//! Picks the columns of the keys and the values.

use crate::files::choices::Column;
use crate::files::error::{Error, quoted};
use crate::files::options::Options;

/// Positions from 0.
#[derive(Clone, Copy)]
pub(super) struct Selection {
    pub key: usize,
    pub value: Option<usize>,
}

/// Picks among `width` columns, of which the first are called `names`.
pub(super) fn select(
    names: &[String],
    width: usize,
    options: &Options,
) -> Result<Selection, Error> {
    let locate = |column: &Option<Column>, flag| {
        column
            .as_ref()
            .map(|column| find(column, flag, names, width))
            .transpose()
    };
    let (mut key, mut value) = (
        locate(&options.key, "--key")?,
        locate(&options.value, "--value")?,
    );
    if width == 2 && key.is_none() && value.is_none() {
        let named = |name| matching(name, names).first().copied();
        (key, value) = (named("key"), named("value"));
    }
    let ask = |question: &str| {
        Error::new(format!(
            "there are {width} columns, so {question}; {}",
            listing(names, width)
        ))
    };
    let key = match key {
        Some(key) => key,
        None if width == 2 && value == Some(0) => 1,
        None if width <= 2 || options.ignores_values() || value.is_some_and(|value| value > 0) => 0,
        None => return Err(ask("choose with --key COL and --value COL, or --keys-only")),
    };
    let value = match (value, width) {
        _ if options.ignores_values() => None,
        (Some(value), _) => Some(value),
        (None, 0 | 1) => None,
        (None, 2) => Some(1 - key),
        (None, _) => {
            return Err(ask(
                "choose the values with --value COL, or use --keys-only",
            ));
        }
    };
    Ok(Selection { key, value })
}

/// The position of the column that the option `flag` asks for.
pub(super) fn find(
    column: &Column,
    flag: &str,
    names: &[String],
    width: usize,
) -> Result<usize, Error> {
    if let Some(position) = column.position().filter(|&position| position < width) {
        return Ok(position);
    }
    let problem = match matching(column.as_str(), names)[..] {
        [position] => return Ok(position),
        [] => "matches no column",
        _ => "matches several columns, so give a number",
    };
    let hint = if width == 1 {
        "; if the file has more, give its --delimiter"
    } else {
        ""
    };
    Err(Error::new(format!(
        "{flag} {} {problem}; {}{hint}",
        quoted(column.as_str()),
        listing(names, width)
    )))
}

/// The columns called `name`: exactly, or else in another case, with spaces around or after a `#`.
pub(super) fn matching(name: &str, names: &[impl AsRef<str>]) -> Vec<usize> {
    let positions = |matches: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len())
            .filter(|&position| matches(names[position].as_ref()))
            .collect()
    };
    let exact = positions(&|other| other == name);
    if !exact.is_empty() {
        return exact;
    }
    let loose = |name: &str| name.trim_start_matches('#').trim().to_lowercase();
    let wanted = loose(name);
    positions(&|other| loose(other) == wanted)
}

pub(super) fn listing(names: &[String], width: usize) -> String {
    const SHOWN: usize = 200;
    if names.is_empty() {
        return match width {
            1 => "there is one column, with no name".to_owned(),
            _ => format!("the columns have no names, and are numbered 1 to {width}"),
        };
    }
    let mut columns: Vec<String> = names
        .iter()
        .zip(1..=SHOWN)
        .map(|(name, number)| format!("{number} {}", quoted(name)))
        .collect();
    if width > columns.len() {
        columns.push(format!("and {} more", width - columns.len()));
    }
    format!("the columns are {}", columns.join(", "))
}
