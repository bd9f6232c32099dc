//! Generates a standalone module, and chooses where its values are stored.

use std::collections::HashMap;

use super::catalog::ValueWriter;
use super::literal::{DATA_LINTS, Literal, literal_lints};
use super::ranges;
use crate::emit::code::put;
use crate::emit::literal::write_list;
use crate::emit::standalone::{
    COMPLEXITY, Standalone, ValueArray, Values, write_import, write_pointer_check,
};
use crate::files::error::Error;
use crate::files::key_file::KeyFile;
use crate::files::pack::Payload;
use crate::files::rust::with_static_lifetimes;

/// The most distinct string values that are written as an array of `&str`. On Rust 1.85, only such
/// an array lets `get` be `const` without validating UTF-8. But each string costs compile time and
/// a relocation, so more than this are stored as one long string.
const MOST_LISTED_STRINGS: usize = 1 << 17;

/// The name of the array of values.
const ARRAY: &str = "FKS_VALUES";

pub(super) fn write(file: &KeyFile, in_macro: bool, source: &mut String) -> Result<(), Error> {
    write_import("fks::prelude", in_macro, source);
    let writer = ValueWriter::of(file);
    let (values, numbers) = match writer.as_ref().zip(file.catalog.as_ref()) {
        Some((writer, catalog)) => {
            let (value_array, numbers) = writer.value_array(ARRAY, &catalog.targets);
            (Values::InArray(value_array), Some(numbers))
        }
        None => values(file),
    };
    let meaning = match (&file.catalog, &file.values) {
        (Some(catalog), _) => match (catalog.record.is_some(), catalog.all) {
            (true, true) => "records",
            (true, false) => "record",
            (false, true) => "values",
            (false, false) => "value",
        },
        (None, Some(_)) => "value",
        (None, None) => "position, from 0,",
    };
    if let Some(kept) = &file.ranges {
        ranges::interface(file.key_type(), kept, &values, meaning).write(source);
        let tables = file.write_extras(writer.as_ref(), source)?;
        source.push_str(&tables);
        if let Values::InArray(array) = &values {
            array.write(source);
        }
        write_pointer_check(file.pointer_bits(), source);
        ranges::write_module(file.key_type(), kept, numbers.as_deref(), source);
        return Ok(());
    }
    let built = file.pack(numbers.as_deref().map_or(file.stored(), Payload::Numbers))?;
    let module = Standalone {
        image: built.image(),
        values,
        meaning,
    };
    module.write_interface(source);
    file.write_enum("get(key)", source);
    let tables = file.write_extras(writer.as_ref(), source)?;
    source.push_str(&tables);
    module.write_table(source);
    Ok(())
}

/// Chooses where plain values are stored. For an array, it also returns each key's index in that
/// array.
fn values(file: &KeyFile) -> (Values, Option<Vec<u32>>) {
    let listed = |element: &str, found: &str, by_reference, array, lints| {
        Values::InArray(ValueArray {
            name: ARRAY.to_owned(),
            element: element.to_owned(),
            found: found.to_owned(),
            by_reference,
            array: Some(array),
            lints,
        })
    };
    if let Some(name) = &file.options.enum_name {
        let array = (format!("{name}::ALL"), file.len());
        let numbers = (0..file.len() as u32).collect();
        return (listed(name, name, false, array, Vec::new()), Some(numbers));
    }
    let Some(column) = &file.values else {
        return (Values::InCells, None);
    };
    if let Some(ty) = &file.options.value_expr {
        let (mut array, mut numbers, mut len) = ("[\n".to_owned(), Vec::new(), 0);
        for index in 0..column.len() {
            if !column.repeats(index) {
                put!(&mut array, "    {},\n", column.get(index));
                len += 1;
            }
            numbers.push(len as u32 - 1);
        }
        let found = format!("&'static {}", with_static_lifetimes(ty));
        let lints = [&DATA_LINTS[..], &[COMPLEXITY]].concat();
        let values = listed(ty, &found, true, (array + "]", len), lints);
        return (values, Some(numbers));
    }
    // A hash table can hold values in its cells. Kept ranges have no cells.
    let has_cells = file.ranges.is_none();
    if has_cells && !column.ty().is_text() {
        return (Values::InCells, None);
    }
    let (mut known, mut firsts, mut numbers) = (HashMap::new(), Vec::new(), Vec::new());
    for index in 0..column.len() {
        if column.repeats(index) {
            numbers.push(numbers[index - 1]);
            continue;
        }
        numbers.push(*known.entry(column.bytes(index)).or_insert_with(|| {
            firsts.push(index);
            firsts.len() as u32 - 1
        }));
        if has_cells && firsts.len() > MOST_LISTED_STRINGS {
            return (Values::InCells, None);
        }
    }
    let mut array = String::new();
    write_list(&mut array, firsts.iter().map(|at| Literal(column.get(*at))));
    let (element, found) = (column.ty().spelling(""), column.ty().spelling("'static "));
    let lints = literal_lints(&column.picked(firsts.iter().copied()));
    let values = listed(&element, &found, false, (array, firsts.len()), lints);
    (values, Some(numbers))
}
