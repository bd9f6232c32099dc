//! Chooses where the values of a standalone module go.

use std::collections::HashMap;

use super::catalog::Speller;
use super::literal::{DATA_LINTS, Literal, literal_lints, with_static_lifetimes};
use crate::emit::code::put;
use crate::emit::literal::write_list;
use crate::emit::standalone::{COMPLEXITY, Listing, Standalone, Values};
use crate::files::error::Error;
use crate::files::key_file::KeyFile;
use crate::files::pack::Payload;

/// The most distinct strings in an array of values. Only such an array lets `get` be `const` on Rust
/// 1.85 with no check for UTF-8, but each string in it costs rustc time, and the loader a relocation.
const MOST_LISTED_STRINGS: usize = 1 << 17;

/// The name of the array of values.
const ARRAY: &str = "FKS_VALUES";

pub(super) fn write(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    let speller = Speller::of(file);
    let (values, numbers) = match speller.as_ref().zip(file.catalog.as_ref()) {
        Some((speller, catalog)) => {
            let (listing, numbers) = speller.listing(ARRAY, &catalog.targets);
            (Values::Listed(listing), Some(numbers))
        }
        None => values(file),
    };
    let built = file.pack(numbers.as_deref().map_or(file.stored(), Payload::Numbers))?;
    let module = Standalone {
        image: built.image(),
        values,
        meaning: match (&file.catalog, &file.values) {
            (Some(catalog), _) => match (catalog.record.is_some(), catalog.all) {
                (true, true) => "records",
                (true, false) => "record",
                (false, true) => "values",
                (false, false) => "value",
            },
            (None, Some(_)) => "value",
            (None, None) => "position, from 0,",
        },
    };
    module.write_interface(source);
    file.write_enum("get(key)", source);
    let tables = file.write_extras(speller.as_ref(), source)?;
    source.push_str(&tables);
    module.write_table(source);
    Ok(())
}

/// Where the values are, and for an array each key's position in it.
fn values(file: &KeyFile) -> (Values, Option<Vec<u32>>) {
    let listed = |element: &str, found: &str, array, lints: &[&'static str]| {
        Values::Listed(Listing {
            name: ARRAY.to_owned(),
            element: element.to_owned(),
            found: found.to_owned(),
            lends: element != found,
            array: Some(array),
            lints: lints.to_vec(),
        })
    };
    let positions = || Some((0..file.len() as u32).collect());
    if let Some(name) = &file.options.enum_name {
        let array = (format!("{name}::ALL"), file.len());
        return (listed(name, name, array, &[]), positions());
    }
    if let Some(ty) = &file.options.value_expr {
        let mut array = "[\n".to_owned();
        for index in 0..file.len() {
            put!(&mut array, "    {},\n", file.value(index));
        }
        let found = format!("&'static {}", with_static_lifetimes(ty));
        let lints = [&DATA_LINTS[..], &[COMPLEXITY]].concat();
        return (
            listed(ty, &found, (array + "]", file.len()), &lints),
            positions(),
        );
    }
    let Some(column) = file.values.as_ref().filter(|column| column.ty().is_text()) else {
        return (Values::InCells, None);
    };
    let (mut known, mut firsts, mut numbers) = (HashMap::new(), Vec::new(), Vec::new());
    for index in 0..file.len() {
        numbers.push(*known.entry(column.bytes(index)).or_insert_with(|| {
            firsts.push(index);
            firsts.len() as u32 - 1
        }));
        if firsts.len() > MOST_LISTED_STRINGS {
            return (Values::InCells, None);
        }
    }
    let mut array = String::new();
    write_list(&mut array, firsts.iter().map(|at| Literal(column.get(*at))));
    let (element, found) = (column.ty().spelling(""), column.ty().spelling("'static "));
    let listing = Listing {
        name: ARRAY.to_owned(),
        element,
        found,
        lends: false,
        array: Some((array, firsts.len())),
        lints: literal_lints(&column.picked(firsts.iter().copied())),
    };
    (Values::Listed(listing), Some(numbers))
}
