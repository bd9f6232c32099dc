//! Generates a standalone module, and chooses where its values are stored.

use std::collections::HashMap;

use super::compound::ValueWriter;
use super::literal::{DATA_LINTS, Literal, literal_lints};
use super::module::{Standalone, Values, write_import, write_pointer_check};
use super::range_search;
use super::tuples;
use super::value_array::{COMPLEXITY, Elements, ValueArray};
use crate::files::messages::Error;
use crate::files::model::KeyFile;
use crate::files::options::user_code::with_static_lifetimes;
use crate::files::output::pack::Payload;

/// The most distinct string values that are written as an array of `&str`. On Rust 1.85, only such
/// an array lets `get` be `const` without validating UTF-8. But each string costs compile time and
/// a relocation, so more than this are stored as one long string.
const MOST_LISTED_STRINGS: usize = 1 << 17;

/// The name of the array of values.
const ARRAY: &str = "FKS_VALUES";

pub fn write(file: &KeyFile, in_macro: bool, source: &mut String) -> Result<(), Error> {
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
        range_search::interface(file.key_type(), kept, &values, meaning).write(source);
        let tables = file.write_extras(writer.as_ref(), source)?;
        source.push_str(&tables);
        if let Values::InArray(array) = &values {
            array.write(source);
        }
        write_pointer_check(file.pointer_bits(), source);
        range_search::write_module(file.key_type(), kept, numbers.as_deref(), source);
        return Ok(());
    }
    let stored = numbers.as_deref().map_or(file.stored(), Payload::Numbers);
    let numbered = file.numbered()?;
    let (keys, ignore_case) = file.table_keys(numbered.as_ref());
    let module = Standalone {
        table: file.source_table(keys, ignore_case, stored)?,
        caseless: file.ignore_case,
        tuple: (numbered.as_ref())
            .map(|_| ["", "'static "].map(|lifetime| file.keys.spelling(lifetime))),
        values,
        meaning,
    };
    module.write_interface(source);
    file.write_enum("get(key)", source);
    let tables = file.write_extras(writer.as_ref(), source)?;
    source.push_str(&tables);
    module.write_table(source);
    numbered.map_or(Ok(()), |numbered| {
        tuples::write_module(file, &numbered, source)
    })
}

/// Chooses where plain values are stored. For an array, it also returns each key's index in that
/// array.
fn values(file: &KeyFile) -> (Values, Option<Vec<u32>>) {
    let in_array = |array, numbers| (Values::InArray(array), Some(numbers));
    if let Some(name) = &file.options.enum_name {
        let (ty, source) = (name.clone(), format!("{name}::ALL"));
        let all = Elements {
            ty,
            len: file.len(),
            source,
            lints: Vec::new(),
        };
        let array = ValueArray::copied(ARRAY, name.clone(), all);
        return in_array(array, (0..file.len() as u32).collect());
    }
    let Some(column) = &file.values else {
        return (Values::InCells, None);
    };
    if let Some(ty) = &file.options.value_expr {
        let (mut expressions, mut numbers) = (Vec::new(), Vec::new());
        for index in 0..column.len() {
            if !column.repeats(index) {
                expressions.push(column.get(index).to_string());
            }
            numbers.push(expressions.len() as u32 - 1);
        }
        let types = [
            ty.clone(),
            format!("&'static {}", with_static_lifetimes(ty)),
        ];
        let lints = [&DATA_LINTS[..], &[COMPLEXITY]].concat();
        return in_array(
            ValueArray::of_expressions(ARRAY, types, &expressions, lints),
            numbers,
        );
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
    let literals = firsts.iter().map(|at| Literal(column.get(*at)));
    let lints = literal_lints(&column.picked(firsts.iter().copied()));
    let elements = Elements::listed(column.ty().spelling(""), literals, lints);
    in_array(
        ValueArray::copied(ARRAY, column.ty().spelling("'static "), elements),
        numbers,
    )
}
