//! Goes through the rows of a file, and passes those that count to the gatherers.

use super::columns;
use super::filter::Filter;
use super::gatherer::Gatherer;
use super::plan::{self, FieldUse, Role};
use super::remarks::Context;
use crate::files::error::{Error, Topic, Warnings, counted};
use crate::files::limits;
use crate::files::options::{Options, advice};
use crate::files::read::{self, Heading, Origin, Row, Sheet};

/// The chosen fields of a file, before typing.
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
    let Sheet {
        heading,
        mut next_row,
    } = sheet;
    let (key, mut wants, plan) = plan::wants(&heading, options, warnings)?;
    let mut filter = Filter::new(&heading, options)?;
    let lacks_values = wants.is_empty() && options.asks_for_values();
    if lacks_values {
        wants.push(plan::value_of_nothing(&heading, options));
    }
    let is_open_ended = wants
        .iter()
        .chain([&key])
        .any(|want| want.place.end.is_some());
    let width = match heading.origin {
        Origin::Table { .. } | Origin::Tree { .. } if !is_open_ended && heading.outer.is_none() => {
            columns::default_width(&heading, options)
        }
        _ => usize::MAX,
    };
    let mut keys = Gatherer::new(key, &heading, options);
    let mut fields: Vec<Gatherer> = wants
        .into_iter()
        .map(|want| Gatherer::new(want, &heading, options))
        .collect();
    let most_rows = limits::KEYS / fields.len().max(1);

    let (mut row, mut skipped) = (Row::default(), None);
    while next_row(&mut row, warnings)? {
        if lacks_values {
            return Err(no_values(heading.origin));
        }
        if row.fields.len() > width || heading.first_width.is_some() {
            check_length(&row, width, &heading, options, warnings)?;
        }
        let is_empty =
            |gatherer: &Gatherer| gatherer.want.role != Role::Field && gatherer.finds_nothing(&row);
        if !filter.admits(&row) {
            // The options ask for that, so it needs no mention.
        } else if options.skip_empty && (is_empty(&keys) || fields.iter().any(is_empty)) {
            skipped.get_or_insert((row.line, 0)).1 += 1;
        } else if keys.rows.len() == most_rows {
            return Err(
                read::too_many(if fields.len() > 1 { "fields" } else { "keys" }).on_line(row.line),
            );
        } else {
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
        row.fields.clear();
    }
    filter.finish(warnings);
    if let Some((line, count)) = skipped {
        let what = if options.record.is_some() || fields.is_empty() {
            "key"
        } else {
            "key or value"
        };
        warnings.add(Topic::Count, line, || {
            format!(
                "skipped {} with an empty or missing {what}",
                counted(count, "row")
            )
        });
    }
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
        .advising_if(
            is_text,
            advice!("if it has columns, give its {}", Delimiter),
        )
        .advising_if(is_text, advice!("its {}", Format))
        .advising_if(!is_text, advice!("choose them with {} COL", Value))
}

/// Looks out for fields beyond the `width` of the table, which nothing would read.
fn check_length(
    row: &Row<'_>,
    width: usize,
    heading: &Heading,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<(), Error> {
    if row.filled() <= width {
        return Ok(());
    }
    let Origin::Table { delimiter } = heading.origin else {
        return match options.chooses_values() {
            true => Ok(()),
            false => Err(Error::at(
                row.line,
                format!(
                    "the record has more members than the first; {}",
                    columns::listing(heading)
                ),
            )
            .advising(advice!("choose with {} COL and {} COL", Key, Value))
            .advising(advice!("{}", KeysOnly))
            .advising(advice!("keep them all with {} NAME", Record))),
        };
    };
    let cause = || {
        format!(
            "the row has {} columns where the table has {width}",
            row.filled()
        )
    };
    let quoting = || {
        format!(
            "put a field that holds {:?} in quotes",
            char::from(delimiter)
        )
    };
    if options.chooses_values() {
        warnings.add(Topic::LongRow, row.line, || {
            format!("{}; {}", cause(), quoting())
        });
        return Ok(());
    }
    let is_plain = options.record.is_none();
    Err(Error::at(row.line, cause())
        .advising_if(!options.no_quotes, quoting())
        .advising_if(
            is_plain && options.delimiter.whitespace,
            advice!(
                "use {} 2.. {} 1 to make each further column a key",
                Key,
                Value
            ),
        )
        .advising_if(is_plain, advice!("name the column to read with {}", Value))
        .advising_if(is_plain, advice!("use {}", KeysOnly))
        .advising_if(
            !is_plain,
            advice!("name the columns to read with {}", Field),
        ))
}
