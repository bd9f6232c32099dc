//! Keys, values and their types, as Rust spells them.

use std::fmt::{self, Display};

use crate::emit::literal::Const;
use crate::emit::packed::spelling;
use crate::files::model::{Datum, DatumList, KeyFile, parenthesised};
use crate::files::options::Type;

/// The lints that literals from a file may trigger. They are allowed, since a value may well be
/// 3.14.
pub(super) const DATA_LINTS: [&str; 4] = [
    "clippy::approx_constant",
    "clippy::excessive_precision",
    "clippy::octal_escapes",
    "clippy::pedantic",
];

/// The lints that the literals of `column` may trigger.
pub(super) fn literal_lints(column: &DatumList) -> Vec<&'static str> {
    const UNREADABLE: &str = "clippy::unreadable_literal";
    let raises = |index| match column.get(index) {
        Datum::Unsigned(number) => number > 99_999,
        Datum::Signed(number) => number.unsigned_abs() > 99_999,
        _ => column
            .bytes(index)
            .windows(2)
            .any(|pair| matches!(pair, [0, b'0'..=b'7'])),
    };
    match column.ty() {
        _ if !column.parts.is_empty() => column.columns().iter().flat_map(literal_lints).collect(),
        Type::F32 | Type::F64 => vec![DATA_LINTS[0], DATA_LINTS[1], UNREADABLE],
        Type::Bool | Type::Char => Vec::new(),
        _ if !(0..column.len()).any(raises) => Vec::new(),
        Type::Str | Type::Bytes => vec![DATA_LINTS[2]],
        _ => vec![UNREADABLE],
    }
}

/// Displays a constant expression. Numbers have no suffix: the `static` has their type.
pub(super) struct Literal<'a>(pub Datum<'a>);

impl Display for Literal<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let special = |ty: &str, number: f64| match number {
            f64::INFINITY => format!("{ty}::INFINITY"),
            f64::NEG_INFINITY => format!("{ty}::NEG_INFINITY"),
            _ => format!("{ty}::NAN"),
        };
        match self.0 {
            Datum::Str(text) => Const(text).fmt(f),
            Datum::Bytes(bytes) => write!(f, "b\"{}\" as &[u8]", bytes.escape_ascii()),
            Datum::Char(c) => Const(c).fmt(f),
            Datum::F32(number) if !number.is_finite() => special("f32", number.into()).fmt(f),
            Datum::F64(number) if !number.is_finite() => special("f64", number).fmt(f),
            Datum::Tuple(tuple) => parenthesised(tuple.parts().map(Literal)).fmt(f),
            plain => plain.fmt(f),
        }
    }
}

impl Type {
    /// The Rust type. `lifetime` follows any `&`, and is `""` or `"'static "`.
    pub(super) fn spelling(self, lifetime: &str) -> String {
        spelling(self.kind(), lifetime)
    }
}

impl DatumList {
    /// The Rust type of an item, as [`Type::spelling`] gives it.
    pub(super) fn spelling(&self, lifetime: &str) -> String {
        match self.parts.is_empty() {
            true => self.ty().spelling(lifetime),
            false => parenthesised(self.parts.iter().map(|ty| ty.item().spelling(lifetime))),
        }
    }
}

impl KeyFile {
    /// The type of the values if `--enum` or `--value-expr` gives it.
    pub(super) fn code_type(&self) -> Option<&str> {
        let name = self.options.enum_name.as_deref();
        name.or(self.options.value_expr.as_deref())
    }

    /// The value of an entry, as an expression.
    pub(super) fn value_source(&self, index: usize) -> String {
        let value = self.value(index);
        match (&self.options.enum_name, &self.options.value_expr) {
            (Some(name), _) => format!("{name}::{value}"),
            (None, Some(_)) => value.to_string(),
            (None, None) => Literal(value).to_string(),
        }
    }
}
