//! How the bits in a cell become a value.

use phf_fks_core::packed::Kind;

use crate::emit::code::{TRUNCATION, WRAP};

/// The type that `find` gives, and how it comes by one.
pub struct Answer {
    pub ty: &'static str,
    /// An `Option` of that type, from the variable `bits`.
    pub of_bits: String,
    /// Whether `bits` is a `u128`, and not a `u64`.
    pub is_wide: bool,
    /// What that expression raises.
    pub lints: Vec<&'static str>,
}

impl Answer {
    /// A value of `kind`. A string stays the `u64` that holds its place and its length.
    pub fn of(kind: Kind) -> Self {
        let ty = if kind.is_text() { "u64" } else { kind.name() };
        let (of_bits, lints) = match kind {
            Kind::Unit => ("Some(())".to_owned(), vec![]),
            Kind::Bool => ("Some(bits != 0)".to_owned(), vec![]),
            Kind::Char => ("char::from_u32(bits as u32)".to_owned(), vec![TRUNCATION]),
            Kind::F32 => (
                "Some(f32::from_bits(bits as u32))".to_owned(),
                vec![TRUNCATION],
            ),
            Kind::F64 => ("Some(f64::from_bits(bits))".to_owned(), vec![]),
            Kind::Str | Kind::Bytes | Kind::U64 | Kind::U128 => ("Some(bits)".to_owned(), vec![]),
            Kind::I64 | Kind::I128 => (format!("Some(bits as {ty})"), vec![WRAP]),
            Kind::Isize => ("Some(bits as isize)".to_owned(), vec![TRUNCATION, WRAP]),
            _ => (format!("Some(bits as {ty})"), vec![TRUNCATION]),
        };
        Self {
            ty,
            of_bits,
            is_wide: kind.size() > 8,
            lints,
        }
    }
}
