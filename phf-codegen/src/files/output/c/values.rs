//! Keys, values and their types, as C spells them.

use std::collections::HashSet;

use super::names::join;
use crate::emit::{c, code::put};
use crate::files::model::{Datum, DatumList};
use crate::files::options::Type;

/// The C type of a value. `name` is the header's.
pub(super) fn type_name(ty: Type, name: &str) -> String {
    match ty {
        Type::Str => "const char *",
        Type::Bytes => return join(name, "bytes"),
        Type::Bool => "bool",
        Type::U8 => "uint8_t",
        Type::U16 => "uint16_t",
        Type::U32 | Type::Char => "uint32_t",
        Type::U64 => "uint64_t",
        Type::Usize => "size_t",
        Type::I8 => "int8_t",
        Type::I16 => "int16_t",
        Type::I32 => "int32_t",
        Type::I64 => "int64_t",
        Type::Isize => "ptrdiff_t",
        Type::F32 => "float",
        Type::F64 => "double",
        Type::U128 | Type::I128 => unreachable!("128-bit types were refused"),
    }
    .to_owned()
}

/// The declaration of `declarator` as a `ty`.
pub(super) fn declare(ty: &str, declarator: &str) -> String {
    let space = if ty.ends_with('*') { "" } else { " " };
    format!("{ty}{space}{declarator}")
}

/// The type `ty`, made constant.
pub(super) fn constant(ty: &str) -> String {
    match ty.ends_with('*') {
        true => format!("{ty}const"),
        false => format!("const {ty}"),
    }
}

/// The initialiser of a value. `name` is the header's.
pub(super) fn literal(datum: Datum<'_>, name: &str) -> String {
    let text = |bytes| c::text(bytes, &join(name, "fks"));
    match datum {
        Datum::Str(value) => text(value.as_bytes()),
        Datum::Bytes(bytes) => format!("{{{}, {}}}", text(bytes), bytes.len()),
        Datum::Char(c) => u32::from(c).to_string(),
        Datum::Bool(truth) => truth.to_string(),
        Datum::Unsigned(number) if number > i32::MAX as u128 => format!("{number}u"),
        Datum::Unsigned(number) => number.to_string(),
        // C has no negative literals, and the magnitude of the smallest integer fits no signed
        // type.
        Datum::Signed(number) if number == i64::MIN.into() => "INT64_MIN".to_owned(),
        Datum::Signed(number) => number.to_string(),
        Datum::F32(number) if number.is_finite() => format!("{number:?}f"),
        Datum::F64(number) if number.is_finite() => format!("{number:?}"),
        Datum::F32(number) => not_finite(number.into()),
        Datum::F64(number) => not_finite(number),
        Datum::Tuple(_) => unreachable!("C takes a key of several parts one part at a time"),
    }
}

/// Appends the arrays that the [`literal`]s of the longest texts in `lists` refer to.
pub(super) fn write_long_texts<'a>(
    lists: impl Iterator<Item = &'a DatumList>,
    name: &str,
    source: &mut String,
) {
    let mut written = HashSet::new();
    let lists = lists.filter(|list| list.ty().is_text());
    for text in lists.flat_map(DatumList::unrepeated) {
        if !c::fits_literal(text) && written.insert(text) {
            put!(source, "\n{}", c::long_text(text, &join(name, "fks")));
        }
    }
}

fn not_finite(number: f64) -> String {
    let sign = if number.is_sign_negative() { "-" } else { "" };
    format!("{sign}{}", if number.is_nan() { "NAN" } else { "INFINITY" })
}

/// Whether the [`literal`] of any item needs `<math.h>`.
pub(super) fn needs_math(list: &DatumList) -> bool {
    let is_special = |item| match item {
        Datum::F32(number) => !number.is_finite(),
        Datum::F64(number) => !number.is_finite(),
        _ => false,
    };
    list.ty().is_float() && list.iter().any(is_special)
}

/// The initialiser of a member that has no value.
pub(super) fn zero(ty: Type) -> &'static str {
    match ty {
        Type::Str => "NULL",
        Type::Bytes => "{NULL, 0}",
        Type::Bool => "false",
        _ => "0",
    }
}
