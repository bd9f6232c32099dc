//! Passes the chosen rows of a file to the gatherers.

use super::chosen::ChosenRows;
use super::columns::ColumnSpan;
use super::filter::Filter;
use super::gatherer::Gatherer;
use super::plan::{FieldUse, Role, WantedColumn};
use super::{Context, later};
use crate::files::limits;
use crate::files::messages::{Blame, Error, Topic, Warnings};
use crate::files::options::{Options, advice};
use crate::files::read::{self, Origin, Row, Sheet};

/// The chosen fields of the files so far, still as text.
pub struct Gathered {
    pub(super) plan: FieldUse,
    /// The parts of the key, of which there is at least one.
    pub(super) keys: Vec<Gatherer>,
    /// The fields of the records, or else the value if there is one.
    pub(super) fields: Vec<Gatherer>,
    pub(super) ignore_case: bool,
    pub(super) origin: Origin,
}

impl Gathered {
    /// The number from which the lines of the next file count.
    pub fn last_line(&self) -> u32 {
        let lines = self.gatherers().flat_map(|gatherer| &gatherer.lines);
        lines.copied().max().unwrap_or(0)
    }

    pub(super) fn gatherers(&self) -> impl Iterator<Item = &Gatherer> {
        self.keys.iter().chain(&self.fields)
    }
}

/// Reads the rows of `sheet`, and adds them to those of the `earlier` files.
pub fn gather(
    sheet: Sheet<'_>,
    earlier: Option<Gathered>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Gathered, Error> {
    let Sheet { heading, next_row } = sheet;
    // A file with no rows has no columns, so it says nothing of the table's.
    let earlier = match earlier {
        Some(earlier) if heading.width == 0 => return Ok(earlier),
        earlier => earlier.filter(|earlier| earlier.keys[0].rows.len() > 0),
    };
    let deeper = |error| heading.advise_deeper(error);
    let context = &mut Context {
        heading: &heading,
        options,
        warnings,
    };
    let mut wants = context.wants().map_err(deeper)?;
    let filter = Filter::new(&heading, options).map_err(deeper)?;
    warn_of_deeper_table(context);
    let lacks_values = wants.fields.is_empty() && options.asks_for_values();
    if lacks_values {
        // With this placeholder, the table of a file with no rows still has the requested type.
        let place = ColumnSpan::one(0);
        let value = WantedColumn::new(Role::Value, place, options.value_type, &heading);
        wants.fields.push(value);
    }
    let mut gathered = match earlier {
        Some(earlier) => later::continuing(earlier, wants, &heading, options)?,
        None => {
            let new = |want| Gatherer::new(want, &heading, options);
            Gathered {
                plan: wants.uses,
                keys: wants.keys.into_iter().map(new).collect(),
                fields: wants.fields.into_iter().map(new).collect(),
                ignore_case: options.ignores_case(),
                origin: heading.origin,
            }
        }
    };
    gathered.ignore_case |= heading.ignore_case;
    let mut rows = ChosenRows::new(next_row, filter, &gathered, context);
    take_rows(&mut rows, &mut gathered, lacks_values, context)?;
    rows.finish(context.warnings);
    Ok(gathered)
}

/// Passes each of the `rows` to the gatherers. If the file `lacks_values`, any row is an error.
fn take_rows(
    rows: &mut ChosenRows<'_, '_>,
    Gathered { keys, fields, .. }: &mut Gathered,
    lacks_values: bool,
    context: &mut Context<'_>,
) -> Result<(), Error> {
    let (heading, options) = (context.heading, context.options);
    let most_rows = limits::KEYS / fields.len().max(1);
    let too_many = match fields.len() {
        0 | 1 => read::too_many("keys"),
        _ => read::too_many("fields in its records"),
    };
    // Every record stores every field, so sparse records can take far more memory than their file.
    // Count the rows before storing any.
    let may_be_too_many = heading.rows.is_some_and(|count| count > most_rows);
    if may_be_too_many && rows.read_ahead(context.warnings)? > most_rows {
        return Err(too_many);
    }
    let mut row = Row::default();
    while rows.next(&mut row, context.warnings)? {
        if lacks_values {
            return Err(no_values(heading.origin));
        }
        if keys[0].rows.len() == most_rows {
            return Err(too_many.on_line(row.line));
        }
        if keys[0].take_keys(&row, options.record.is_some(), context)? {
            for part in &mut keys[1..] {
                part.take_keys(&row, true, context)?;
            }
            for field in &mut *fields {
                field.take(&row, context)?;
            }
        }
    }
    if lacks_values && rows.skipped.is_some() {
        return Err(no_values(heading.origin));
    }
    Ok(())
}

fn no_values(origin: Origin) -> Error {
    let is_text = origin.is_list_or_table();
    let delimiter = advice!("if it has columns, give its {}", Delimiter);
    Error::new("the file has keys but no values, which the options ask for")
        .blaming(Blame::Mismatch)
        .advising_if(is_text, delimiter)
        .advising_if(is_text, advice!("its {}", Format))
        .advising_if(!is_text, advice!("choose them with {} COL", Value))
}

/// Warns if the keys seem to be the names of nested tables, so that `--at` is needed.
fn warn_of_deeper_table(context: &mut Context<'_>) {
    let (heading, options) = (context.heading, context.options);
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
        context
            .warnings
            .add_advising(Topic::Deeper, None, message.to_owned(), advice);
    }
}
