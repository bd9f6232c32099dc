//! Matches the columns of a file that `--also` adds to those of the first file.

use super::columns::{self, ColumnSpan};
use super::gatherer::Gatherer;
use super::plan::{WantedColumn, Wants};
use super::rows::Gathered;
use crate::files::messages::{Blame, Error, quoted};
use crate::files::options::{Options, advice};
use crate::files::read::{Heading, matching};

/// Makes the gatherers of the `earlier` files read the matching columns of the next file. `wants`
/// are the columns that would be read from that file by itself.
pub(super) fn continuing(
    mut earlier: Gathered,
    mut wants: Wants,
    heading: &Heading,
    options: &Options,
) -> Result<Gathered, Error> {
    let mismatch = |what: String| {
        let error = Error::new(format!("{what}; {}", columns::listing(heading)));
        error.on_line(heading.line).blaming(Blame::Mismatch)
    };
    if options.record.is_some() && options.fields.is_empty() {
        wants.fields = by_name(&earlier.fields, wants.fields).map_err(|what| {
            mismatch(what).advising(advice!("choose the same ones with {} COL", Field))
        })?;
    } else if wants.fields.len() != earlier.fields.len() {
        let what = match wants.fields.is_empty() {
            true => "this file has no values, and the first has",
            false => "this file has values, and the first has none",
        };
        return Err(mismatch(what.to_owned()).advising(advice!("use {} to ignore them", KeysOnly)));
    }
    if options.key.is_none() {
        follow_key(&earlier.keys[0].want, &mut wants, heading, options);
    }
    let offset = earlier.last_line();
    let gatherers = earlier.keys.iter_mut().chain(&mut earlier.fields);
    for (gatherer, want) in gatherers.zip(wants.keys.into_iter().chain(wants.fields)) {
        gatherer.continue_with(Gatherer::new(want, heading, options), offset);
    }
    Ok(earlier)
}

/// Without `--key`, takes the keys from the column that has the same title as the first file's key
/// column. If that was the default value column, the two are swapped.
fn follow_key(first: &WantedColumn, wants: &mut Wants, heading: &Heading, options: &Options) {
    let [titled] = matching(&first.title, &heading.names)[..] else {
        return;
    };
    let (titled, key) = (ColumnSpan::one(titled), &mut wants.keys[0]);
    match &mut wants.fields[..] {
        _ if !first.is_titled => {}
        [value] if options.record.is_none() && value.place == titled => {
            if options.value.is_none() {
                std::mem::swap(&mut key.place, &mut value.place);
                std::mem::swap(&mut key.title, &mut value.title);
            }
        }
        _ => (key.place, key.title) = (titled, first.title.clone()),
    }
}

/// Puts the `later` columns in the order of the `first`: by name if both files have names, and otherwise
/// as they are. An error says what differs.
fn by_name(first: &[Gatherer], mut later: Vec<WantedColumn>) -> Result<Vec<WantedColumn>, String> {
    if first.iter().any(|it| it.want.is_titled) && later.iter().any(|it| it.is_titled) {
        let place = |want: &WantedColumn| first.iter().position(|it| it.want.name == want.name);
        if let Some(extra) = later.iter().find(|want| place(want).is_none()) {
            let title = quoted(&extra.title);
            return Err(format!("the first file has no column {title}"));
        }
        let is_absent = |it: &&Gatherer| later.iter().all(|want| want.name != it.want.name);
        if let Some(absent) = first.iter().find(is_absent) {
            let title = quoted(&absent.want.title);
            return Err(format!("this file lacks the first file's column {title}"));
        }
        later.sort_by_key(place);
    }
    match later.len() == first.len() {
        true => Ok(later),
        false => Err(format!("the first file has {} columns", first.len())),
    }
}
