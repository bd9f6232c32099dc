//! A key of several parts, encoded as one string of bytes.
//!
//! Each part is a tag for its kind, its length in decimal, a colon, and its text. A number's text is its
//! bits in decimal. Only the parts that are text have letters, so the encoding can be compared, hashed
//! and lowered as any other string.

use std::fmt;
use std::io::Write;

use phf_fks_core::__private::RawDatum;

use super::datum::Datum;
use crate::files::messages::joined;
use crate::files::options::Type;

/// The kind of [`Datum`] that each tag stands for.
const TAGS: [Type; 5] = [Type::Str, Type::Bytes, Type::Char, Type::I128, Type::U128];

/// A key that has the parts of [`Options::and_key`](crate::files::Options::and_key). It prints as `(tcp, 80)`.
#[derive(Clone, Copy, PartialEq)]
pub struct Tuple<'a>(pub(crate) &'a [u8]);

impl<'a> Tuple<'a> {
    /// The parts, in order.
    pub fn parts(self) -> impl Iterator<Item = Datum<'a>> + Clone {
        let number = |digits: &[u8]| {
            digits
                .iter()
                .fold(0, |sum, digit| 10 * sum + u128::from(digit - b'0'))
        };
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let colon = rest.iter().position(|&byte| byte == b':')?;
            let (ty, text) = (TAGS[usize::from(rest[0])], &rest[colon + 1..]);
            let (text, after) = text.split_at(number(&rest[1..colon]) as usize);
            rest = after;
            Some(match ty.is_text() {
                true => Datum::decode(ty, text),
                false => Datum::from_bits(ty, number(text)),
            })
        })
    }

    /// Appends the encoding of one part.
    pub(crate) fn push(part: Datum<'_>, encoding: &mut Vec<u8>) {
        let tag = match part {
            Datum::Str(_) => 0,
            Datum::Bytes(_) => 1,
            Datum::Char(_) => 2,
            Datum::Signed(_) => 3,
            _ => 4,
        };
        let digits;
        let text = match part.raw() {
            RawDatum::Text(text) => text,
            RawDatum::Bits(bits) => {
                digits = bits.to_string();
                digits.as_bytes()
            }
        };
        encoding.push(tag);
        let _ = write!(encoding, "{}:", text.len());
        encoding.extend_from_slice(text);
    }
}

/// Joins `items` as `(a, b)`.
pub(crate) fn parenthesised(items: impl Iterator<Item: fmt::Display>) -> String {
    format!("({})", joined(items, ", "))
}

impl fmt::Display for Tuple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        parenthesised(self.parts()).fmt(f)
    }
}

impl fmt::Debug for Tuple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.parts()).finish()
    }
}
