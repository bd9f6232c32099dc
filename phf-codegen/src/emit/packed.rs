//! Writes the source of packed tables and their lookups: `PackedMap`, `PackedSet` and `phf_match!`.

use std::fmt::Display;

use phf_fks_core::__private::{Built, HEADER};
use phf_fks_core::packed::Kind;

use super::code::lines;
use super::literal::{ByteString, LongText};
use super::lower::{self, packed};
use super::program::Array;
use super::rust::{Module, Setting};
use crate::layout::SourceTable;

/// The module `__phf_lookup`, whose `find` gives the value of a key as an `Option`.
pub fn embedded_lookup(table: &SourceTable) -> String {
    let (program, mut source) = (lower::of_table(table), String::new());
    Module::new(&program, table.value_kind, Setting::Strict).write("__phf_lookup", &mut source);
    source
}

/// The Rust type of `kind`. `lifetime` follows any `&`, and is `""` or `"'static "`.
pub fn spelling(kind: Kind, lifetime: &str) -> String {
    kind.name().replace('&', &format!("&{lifetime}"))
}

/// The parameters of `find` for keys of `kind`, and their names.
fn find_parameters(kind: Kind) -> (&'static str, &'static str) {
    match kind.size() {
        _ if kind.is_text() => ("key: &[u8]", "key"),
        16 => ("key: u64, high: u64", "key, high"),
        _ => ("key: u64", "key"),
    }
}

/// Adds the static `STRINGS`, and a function `get` that slices a string value out of it, at the
/// offset and length that `find` gives.
///
/// For `&str` values `STRINGS` is a `&str`, so slicing tests two bytes and need not validate UTF-8.
pub fn add_string_values(module: &mut Module<'_>, keys: Kind, kind: Kind, strings: &[u8]) {
    let (parameters, arguments) = find_parameters(keys);
    let ty = if kind == Kind::Str { "str" } else { "[u8]" };
    lines!(
        module.code,
        "
        #[inline(always)]
        pub(super) fn get({parameters}) -> Option<&'static {ty}> {{
            let bits = find({arguments})?;
            let start = bits as u32 as usize;
            STRINGS.get(start..start + (bits >> 32) as usize)
        }}"
    );
    let literal: &dyn Display = match (kind, std::str::from_utf8(strings)) {
        (Kind::Str, Ok(text)) => &LongText(text),
        _ => &ByteString(strings),
    };
    module.data(
        strings.len(),
        format_args!("static STRINGS: &{ty} = {literal}"),
    );
}

/// The narrowest kind that holds positions up to `largest`.
pub fn unsigned_for(largest: usize) -> Kind {
    match largest {
        ..=0xff => Kind::U8,
        0x100..=0xffff => Kind::U16,
        _ => Kind::U32,
    }
}

/// The initialiser of a `PackedMap` or `PackedSet`. The string values have been moved from `built`
/// to `strings`.
///
/// The table's bytes are one static, which both iteration and the generated lookup read.
pub fn initialiser(built: &Built, strings: &[u8], is_set: bool, path: &str) -> String {
    let image = built.image();
    let (table, keys, values) = (packed(&image), image.key_kind, image.value_kind);
    let [index, filter] = table.plan.arrays();
    let sections = [
        (Array::Cells, table.cells),
        (Array::Index, index),
        (Array::Filter, filter),
        (Array::LongKeys, table.long_keys),
        (Array::Keys, table.keys),
    ];
    let (mut offsets, mut start) = ([(Array::Cells, 0); 5], HEADER);
    for (number, &(array, bytes)) in sections.iter().enumerate() {
        offsets[number] = (array, start);
        start += bytes.len();
    }

    let program = lower::of_packed(&image);
    let mut module = Module::within_bytes(&program, values, Setting::Packed, &offsets);
    let mut get = "find";
    if values.is_text() {
        add_string_values(&mut module, keys, values, strings);
        get = "get";
    }
    if !keys.is_text() {
        let value = spelling(values, "'static ");
        let constant = if values.is_text() { "" } else { "const " };
        let high = match keys.size() {
            16 => ", (key >> 64) as u64",
            _ => "",
        };
        lines!(
            module.code,
            "
            #[inline(always)]
            pub(super) {constant}fn get_wide(key: u128) -> Option<{value}> {{
                {get}(key as u64{high})
            }}"
        );
        get = "get_wide";
    }
    module.bytes("pub(super) static BYTES", &built.bytes);

    // Naming the types makes a `static` of other types an ordinary type error.
    let ty = match is_set {
        true => format!("PackedSet::<{keys}>"),
        false => format!("PackedMap::<{values}, {keys}>"),
    };
    let kind = if keys.is_text() { "text" } else { "number" };
    let mut source = "const {\n".to_owned();
    module.write("__phf_lookup", &mut source);
    source + &format!("{path}::{ty}::__v2_{kind}(&__phf_lookup::BYTES, __phf_lookup::{get})\n}}")
}
