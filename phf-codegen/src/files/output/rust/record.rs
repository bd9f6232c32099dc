//! Writes the struct of `--record`, and the array `RECORDS` of its values.

use super::items::{derives, open_public};
use super::value_array::promoted;
use crate::emit::code::{decimal, put};

/// A field of the struct.
pub struct StructField {
    pub identifier: String,
    /// The name of its column, as a string literal.
    pub column: String,
    pub ty: String,
    pub is_float: bool,
}

/// Appends the struct `name`.
pub fn write_struct(
    name: &str,
    fields: &[StructField],
    added_derives: &[String],
    source: &mut String,
) {
    let lints = [
        "non_camel_case_types",
        "non_snake_case",
        "clippy::upper_case_acronyms",
        "clippy::pedantic",
    ];
    open_public(source, "A row of the file.", &lints);
    let mut own = vec!["Clone", "Copy", "Debug", "PartialEq"];
    if !fields.iter().any(|field| field.is_float) {
        own.extend(["Eq", "Hash"]);
    }
    put!(
        source,
        "{}\npub struct {name} {{\n",
        derives(&own, &[], added_derives)
    );
    for StructField {
        identifier,
        column,
        ty,
        ..
    } in fields
    {
        let column = column.replace('`', r"\x60");
        put!(
            source,
            "    /// The column `{column}`.\n    pub {identifier}: {ty},\n"
        );
    }
    source.push_str("}\n");
}

/// Appends `RECORDS`. `value(row, field, source)` appends the expression for one field, and `lints`
/// are those that the expressions may trigger.
pub fn write_records(
    (name, fields): (&str, &[StructField]),
    len: usize,
    mut value: impl FnMut(usize, usize, &mut String),
    lints: &[&'static str],
    source: &mut String,
) {
    let mut array = "[\n".to_owned();
    for row in 0..len {
        put!(&mut array, "    {name} {{");
        for (position, field) in fields.iter().enumerate() {
            array.push_str(if position == 0 { " " } else { ", " });
            array.push_str(&field.identifier);
            array.push_str(": ");
            value(row, position, &mut array);
        }
        array.push_str(" },\n");
    }
    array.push(']');
    if fields.iter().any(|field| field.ty.contains('[')) {
        array = promoted(name, len, array);
    }
    open_public(source, "The rows, in the order of their file.", lints);
    put!(
        source,
        "pub static RECORDS: [{name}; {}] = {array};\n",
        decimal(len)
    );
}
