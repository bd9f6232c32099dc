//! Passes the chosen rows of a file to the gatherers.

use std::collections::VecDeque;

use super::chosen::ChosenRows;
use super::columns;
use super::diagnostics::Context;
use super::filter::Filter;
use super::gatherer::Gatherer;
use super::plan::{self, FieldUse, Role};
use crate::files::error::{Blame, Error};
use crate::files::limits;
use crate::files::options::{Options, advice};
use crate::files::read::{self, Heading, Origin, Row, Sheet};
use crate::files::warning::{Topic, Warnings};

/// The chosen fields of a file, still as text.
pub struct Gathered {
    pub(super) plan: FieldUse,
    pub(super) keys: Gatherer,
    /// The fields of the records, or else the value if there is one.
    pub(super) fields: Vec<Gatherer>,
    pub(super) ignore_case: bool,
    pub(super) origin: Origin,
}

pub fn gather(
    sheet: Sheet<'_>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Gathered, Error> {
    let Sheet { heading, next_row } = sheet;
    let deeper = |error| heading.advise_deeper(error);
    let (key, mut wants, plan) = plan::wants(&heading, options, warnings).map_err(deeper)?;
    let filter = Filter::new(&heading, options).map_err(deeper)?;
    warn_of_deeper_table(&heading, options, warnings);
    let lacks_values = wants.is_empty() && options.asks_for_values();
    if lacks_values {
        wants.push(plan::value_in_empty_file(&heading, options));
    }
    let is_open_ended = wants
        .iter()
        .chain([&key])
        .any(|want| want.place.end.is_some());
    let has_width = !is_open_ended && heading.outer.is_none() && heading.paths.is_empty();
    let width = match heading.origin {
        Origin::Table { .. } | Origin::Tree { .. } if has_width => {
            columns::default_width(&heading, options).max(heading.late_width)
        }
        _ => usize::MAX,
    };
    let mut keys = Gatherer::new(key, &heading, options);
    let mut fields: Vec<Gatherer> = wants
        .into_iter()
        .map(|want| Gatherer::new(want, &heading, options))
        .collect();
    let most_rows = limits::KEYS / fields.len().max(1);
    let too_many = read::too_many(if fields.len() > 1 {
        "fields in its records"
    } else {
        "keys"
    });

    let wants = fields.iter().chain([&keys]).map(|gatherer| &gatherer.want);
    let wanted = wants.clone().map(|want| want.place).collect();
    let needed = wants
        .filter(|want| want.role != Role::Field)
        .map(|want| want.place)
        .collect();
    let mut rows = ChosenRows {
        next_row,
        filter,
        needed,
        heading: &heading,
        options,
        width,
        skipped: None,
        wanted,
        nested: None,
        ahead: VecDeque::new(),
    };
    // Every record stores every field, so sparse records can take far more memory than their file.
    // Count the rows before storing any.
    if heading.rows.is_some_and(|count| count > most_rows) && rows.read_ahead(warnings)? > most_rows
    {
        return Err(too_many);
    }
    let mut row = Row::default();
    while rows.next(&mut row, warnings)? {
        if lacks_values {
            return Err(no_values(heading.origin));
        }
        if keys.rows.len() == most_rows {
            return Err(too_many.on_line(row.line));
        }
        let mut context = Context {
            heading: &heading,
            options,
            warnings,
        };
        if keys.take_keys(&row, &mut context)? {
            for field in &mut fields {
                field.take(&row, &mut context)?;
            }
        }
    }
    if lacks_values && rows.skipped.is_some() {
        return Err(no_values(heading.origin));
    }
    rows.finish(warnings);
    let ignore_case = options.ignore_case || heading.ignore_case;
    Ok(Gathered {
        plan,
        keys,
        fields,
        ignore_case,
        origin: heading.origin,
    })
}

fn no_values(origin: Origin) -> Error {
    let is_text = matches!(origin, Origin::List | Origin::Table { .. });
    Error::new("the file has keys but no values, which the options ask for")
        .blaming(Blame::Mismatch)
        .advising_if(
            is_text,
            advice!("if it has columns, give its {}", Delimiter),
        )
        .advising_if(is_text, advice!("its {}", Format))
        .advising_if(!is_text, advice!("choose them with {} COL", Value))
}

/// Warns if the keys seem to be the names of nested tables, so that `--at` is needed.
fn warn_of_deeper_table(heading: &Heading, options: &Options, warnings: &mut Warnings) {
    let Some(deeper) = heading.deeper.as_ref().filter(|deeper| deeper.is_likely) else {
        return;
    };
    // Options that name columns show that the user knows the file's shape. A table of one row still
    // gets the warning.
    let is_meant = options.columns().next().is_some() && heading.rows != Some(1);
    if options.key.is_none() && !is_meant {
        let message = "took the outermost names as the keys, but the table seems to lie deeper";
        let advice = vec![
            deeper.advice.clone().between("", " to read it"),
            "--key @name confirms that they are the keys".into(),
        ];
        warnings.add_advising(Topic::Deeper, None, message.to_owned(), advice);
    }
}
