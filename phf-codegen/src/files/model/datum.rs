//! A single key or value, and the parsing of text into one.

use std::fmt;
use std::num::IntErrorKind;

use phf_fks_core::__private::RawDatum;

use super::tuple::Tuple;
use crate::files::messages::{Error, quoted};
use crate::files::options::Type;

/// A key or a value. It prints as plain text, with bytes beyond ASCII escaped.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Datum<'a> {
    /// Text, or the source of a Rust expression.
    Str(&'a str),
    /// A byte string.
    Bytes(&'a [u8]),
    /// A character.
    Char(char),
    /// A truth value.
    Bool(bool),
    /// A value of an unsigned integer type.
    Unsigned(u128),
    /// A value of a signed integer type.
    Signed(i128),
    /// An `f32`.
    F32(f32),
    /// An `f64`.
    F64(f64),
    /// A key of several parts.
    Tuple(Tuple<'a>),
}

impl<'a> Datum<'a> {
    /// Decodes an item of a `DatumList`, which was validated as a `ty` when it was added.
    pub(crate) fn decode(ty: Type, bytes: &'a [u8]) -> Self {
        match ty {
            Type::Str => std::str::from_utf8(bytes).map_or(Self::Bytes(bytes), Self::Str),
            Type::Bytes => Self::Bytes(bytes),
            _ => {
                let mut wide = [0; 16];
                wide[..bytes.len()].copy_from_slice(bytes);
                Self::from_bits(ty, u128::from_le_bytes(wide))
            }
        }
    }

    /// Converts a key or value of type `ty` that was read from a packed table.
    pub(crate) fn from_raw(ty: Type, raw: RawDatum<'a>) -> Self {
        match raw {
            RawDatum::Text(bytes) => Self::decode(ty, bytes),
            RawDatum::Bits(bits) => Self::from_bits(ty, bits),
        }
    }

    /// Converts to the form that a packed table stores.
    pub(crate) fn raw(self) -> RawDatum<'a> {
        match self {
            Self::Str(text) => RawDatum::Text(text.as_bytes()),
            Self::Bytes(bytes) | Self::Tuple(Tuple(bytes)) => RawDatum::Text(bytes),
            Self::Char(c) => RawDatum::Bits(c.into()),
            Self::Bool(truth) => RawDatum::Bits(truth.into()),
            Self::Unsigned(number) => RawDatum::Bits(number),
            Self::Signed(number) => RawDatum::Bits(number as u128),
            Self::F32(number) => RawDatum::Bits(number.to_bits().into()),
            Self::F64(number) => RawDatum::Bits(number.to_bits().into()),
        }
    }

    /// The bits of a fixed-width value, sign-extended to 128. For text it is 0.
    pub(crate) fn bits(self) -> u128 {
        match self.raw() {
            RawDatum::Bits(bits) => bits,
            RawDatum::Text(_) => 0,
        }
    }

    /// Reads `text` as a key of the type `ty`.
    pub(crate) fn parse_key(text: &'a [u8], ty: Type, radix: Option<u32>) -> Result<Self, Error> {
        if ty.is_text() {
            return Ok(Self::decode(ty, text));
        }
        let bits = parse_bits(text, ty, radix)
            .map_err(|why| Error::new(format!("the key {} {why}", quoted(text))))?;
        Ok(Self::from_bits(ty, bits))
    }

    /// Reads a value of a fixed-width type from the low bits of `bits`.
    pub(crate) fn from_bits(ty: Type, bits: u128) -> Self {
        match ty {
            Type::Char => {
                Self::Char(char::from_u32(bits as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
            }
            Type::Bool => Self::Bool(bits != 0),
            Type::F32 => Self::F32(f32::from_bits(bits as u32)),
            Type::F64 => Self::F64(f64::from_bits(bits as u64)),
            _ if ty.is_signed() => Self::Signed((bits << spare_bits(ty)) as i128 >> spare_bits(ty)),
            _ => Self::Unsigned(bits),
        }
    }
}

impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Str(text) => text.fmt(f),
            Self::Bytes(bytes) => bytes.escape_ascii().fmt(f),
            Self::Char(c) => c.fmt(f),
            Self::Bool(truth) => truth.fmt(f),
            Self::Unsigned(number) => number.fmt(f),
            Self::Signed(number) => number.fmt(f),
            Self::F32(number) => write!(f, "{number:?}"),
            Self::F64(number) => write!(f, "{number:?}"),
            Self::Tuple(tuple) => tuple.fmt(f),
        }
    }
}

/// By how many bits `ty` is narrower than `u128`.
fn spare_bits(ty: Type) -> usize {
    128 - 8 * ty.width().unwrap_or(16)
}

/// Parses a value of a fixed-width type. An error is the end of a sentence, such as "is not UTF-8",
/// which the caller starts by quoting the text.
pub(crate) fn parse_bits(text: &[u8], ty: Type, radix: Option<u32>) -> Result<u128, String> {
    let text = std::str::from_utf8(text).map_err(|_| "is not UTF-8")?;
    match ty {
        Type::Char => parse_char(text, radix).map(u128::from),
        Type::Bool => match text.trim().to_ascii_lowercase().as_str() {
            "true" | "yes" | "1" => Ok(1),
            "false" | "no" | "0" => Ok(0),
            _ => Err("is not a bool: true, false, yes, no, 1 or 0".to_owned()),
        },
        Type::F32 | Type::F64 => parse_float(text.trim(), ty),
        _ => parse_integer(text.trim(), ty, radix.unwrap_or(10)),
    }
}

fn parse_char(text: &str, radix: Option<u32>) -> Result<char, String> {
    let mut chars = text.chars();
    if let (Some(c), None, None) = (chars.next(), chars.next(), radix) {
        return Ok(c);
    }
    if radix.is_none() && hex_digits(text).is_none() {
        return Err("is not one character, nor a code point such as U+00E9".to_owned());
    }
    let number = parse_integer(text.trim(), Type::U32, radix.unwrap_or(16)).ok();
    match number.map(|number| (number, char::from_u32(number as u32))) {
        Some((_, Some(c))) => Ok(c),
        Some((0xd800..=0xdfff, _)) => Err(
            "is the code point of a surrogate, which a u32 can hold and a char cannot".to_owned(),
        ),
        _ => Err("is not the code point of a character".to_owned()),
    }
}

/// Parses the ends of a range such as `0041..005A` or `6000-6063`.
pub(crate) fn parse_range(text: &[u8], ty: Type, radix: Option<u32>) -> Option<[u128; 2]> {
    let text = std::str::from_utf8(text).ok()?;
    // Look for the separator after the first character, which may be a minus sign or the `char`
    // '-'.
    let skipped = text.chars().next()?.len_utf8();
    let end = |text: &str| {
        let text = Some(text.trim())
            .filter(|text| !text.is_empty())
            .unwrap_or(text);
        // A surrogate is not a valid `char`, but a range of code points may start or end with one.
        let is_code_point = ty == Type::Char && (radix.is_some() || hex_digits(text).is_some());
        let surrogate = || {
            let number = parse_integer(text, Type::U32, radix.unwrap_or(16)).ok();
            number.filter(|number| is_code_point && (0xd800..=0xdfff).contains(number))
        };
        parse_bits(text.as_bytes(), ty, radix)
            .ok()
            .or_else(surrogate)
    };
    ["..=", "..", "-", "\u{2013}"]
        .into_iter()
        .find_map(|separator| {
            let (first, rest) = text.split_at(skipped + text[skipped..].find(separator)?);
            Some([end(first)?, end(&rest[separator.len()..])?])
        })
}

/// The digits after a `0x` or `U+` prefix, if `text` has one.
fn hex_digits(text: &str) -> Option<&str> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] | [b'U' | b'u', b'+', ..] => Some(&text[2..]),
        _ => None,
    }
}

fn parse_integer(text: &str, ty: Type, radix: u32) -> Result<u128, String> {
    let (negative, unsigned) = match text.as_bytes() {
        [sign @ (b'-' | b'+'), ..] => (*sign == b'-', &text[1..]),
        _ => (false, text),
    };
    let (digits, base) = match hex_digits(unsigned) {
        // Above base 16 `0x` is not a prefix, since from base 34 on `x` is a digit.
        Some(digits) if radix <= 16 => (digits, 16),
        _ => (unsigned, radix),
    };
    let max = u128::MAX >> spare_bits(ty) >> u32::from(ty.is_signed());
    let max_negative = if ty.is_signed() { max + 1 } else { 0 };
    let out_of_range = || {
        let sign = if ty.is_signed() { "-" } else { "" };
        format!("is outside the range of {ty}, {sign}{max_negative} to {max}")
    };
    match u128::from_str_radix(digits, base) {
        Ok(_) if digits.starts_with('+') => Err("has a stray sign".to_owned()),
        Ok(number) if negative && number <= max_negative => Ok(number.wrapping_neg()),
        Ok(number) if !negative && number <= max => Ok(number),
        Ok(_) => Err(out_of_range()),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Err(out_of_range()),
        Err(_) if base < 16 && u128::from_str_radix(digits, 16).is_ok() => {
            Err(format!("is not a {ty} in base {base}"))
        }
        Err(_) => Err(format!("is not an integer of type {ty}")),
    }
}

fn parse_float(text: &str, ty: Type) -> Result<u128, String> {
    // Going through f64 would round an f32 twice.
    let parsed = match ty {
        Type::F32 => text.parse().map(|x: f32| (x.is_infinite(), Datum::F32(x))),
        _ => text.parse().map(|x: f64| (x.is_infinite(), Datum::F64(x))),
    };
    match parsed {
        Ok((true, _)) if text.contains(|c: char| c.is_ascii_digit()) => {
            Err(format!("is outside the range of {ty}"))
        }
        Ok((_, number)) => Ok(number.bits()),
        Err(_) if text.contains(',') => Err(format!(
            "is not an {ty}; write a decimal point, and no separator between thousands"
        )),
        Err(_) => Err(format!("is not a number of type {ty}")),
    }
}
