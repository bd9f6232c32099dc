//! Generates a standalone module, and chooses where its values are stored.

use std::collections::HashMap;

use super::compound::ValueWriter;
use super::literal::{Literal, literal_lints};
use super::module::{Interface, write_import, write_pointer_check};
use super::value_array::{Elements, ValueArray};
use super::{range_search, tuples};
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
        Some((writer, catalog)) => Some(writer.value_array(ARRAY, &catalog.targets)),
        None => plain_values(file),
    }
    .unzip();
    let interface = Interface {
        file,
        values: values.as_ref(),
    };
    interface.write(source);
    file.write_enum("get(key)", source);
    file.write_extras(writer.as_ref(), source)?;
    values.iter().for_each(|array| array.write(source));
    if let Some(kept) = &file.ranges {
        write_pointer_check(file.pointer_bits(), source);
        range_search::write_module(file.key_type(), kept, numbers.as_deref(), source);
        return Ok(());
    }
    let stored = numbers.as_deref().map_or(file.stored(), Payload::Numbers);
    let numbered = file.numbered()?;
    let (keys, ignore_case) = file.table_keys(numbered.as_ref());
    interface.write_table(&file.source_table(keys, ignore_case, stored)?, source);
    numbered.map_or(Ok(()), |it| tuples::write_module(file, &it, source))
}

/// The array of a file's plain values, and each key's index in it. `None` if the table's cells are to
/// hold them.
fn plain_values(file: &KeyFile) -> Option<(ValueArray, Vec<u32>)> {
    if let Some(name) = &file.options.enum_name {
        let all = Elements::new(name, file.len(), format!("{name}::ALL"), &[]);
        let array = ValueArray::copied(ARRAY, name.clone(), all);
        return Some((array, (0..file.len() as u32).collect()));
    }
    let column = file.values.as_ref()?;
    if let Some(ty) = &file.options.value_expr {
        let (mut expressions, mut numbers) = (Vec::new(), Vec::new());
        for index in 0..column.len() {
            if !column.repeats(index) {
                expressions.push(column.get(index).to_string());
            }
            numbers.push(expressions.len() as u32 - 1);
        }
        let found = format!("&'static {}", with_static_lifetimes(ty));
        let array = ValueArray::of_expressions(ARRAY, ty, found, &expressions);
        return Some((array, numbers));
    }
    // A hash table can hold values in its cells. Kept ranges have no cells.
    let has_cells = file.ranges.is_none();
    if has_cells && !column.ty().is_text() {
        return None;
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
            return None;
        }
    }
    let literals = firsts.iter().map(|at| Literal(column.get(*at)));
    let lints = literal_lints(&column.picked(firsts.iter().copied()));
    let elements = Elements::listed(&column.ty().spelling(""), literals, &lints);
    let found = column.ty().spelling("'static ");
    Some((ValueArray::copied(ARRAY, found, elements), numbers))
}
