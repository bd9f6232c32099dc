//! Parses the C literals and initialisers on the keyword lines of a gperf file.

use std::borrow::Cow;

use super::sheet::FieldForm;
use super::text::trim;

/// Reads a string or a character from after its opening `quote`. Returns its bytes and what follows it.
pub fn literal(mut rest: &[u8], quote: u8) -> Result<(Vec<u8>, &[u8]), String> {
    let mut bytes = Vec::new();
    loop {
        let byte;
        (byte, rest) = match rest {
            [] | [b'\\'] => return Err("has no closing quote".to_owned()),
            [byte, after @ ..] if *byte == quote => return Ok((bytes, after)),
            [b'\\', b'x', digits @ ..] => numeric_escape(digits, 16, usize::MAX)?,
            [b'\\', b'0'..=b'7', ..] => numeric_escape(&rest[1..], 8, 3)?,
            [b'\\', letter, after @ ..] => {
                match b"abfnrtv\\'\"?".iter().position(|known| known == letter) {
                    Some(index) => (b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index], after),
                    None => {
                        return Err(format!(
                            "has the unknown escape \\{}",
                            letter.escape_ascii()
                        ));
                    }
                }
            }
            [byte, after @ ..] => (*byte, after),
        };
        bytes.push(byte);
    }
}

fn numeric_escape(text: &[u8], radix: u32, most: usize) -> Result<(u8, &[u8]), String> {
    let len = text
        .iter()
        .take(most)
        .take_while(|&&byte| char::from(byte).is_digit(radix))
        .count();
    match u8::from_str_radix(&String::from_utf8_lossy(&text[..len]), radix) {
        Ok(byte) => Ok((byte, &text[len..])),
        Err(_) => Err("has a numeric escape that is not a byte".to_owned()),
    }
}

/// Splits `text` at the commas that are outside brackets, quotes and comments, and drops the
/// comments.
pub(super) fn fields(mut text: &[u8]) -> Vec<Vec<u8>> {
    let (mut fields, mut field, mut depth) = (Vec::new(), Vec::new(), 0_usize);
    loop {
        let mut len = 1;
        match text {
            [] | [b'/', b'/', ..] => break,
            [b'/', b'*', rest @ ..] => {
                let end = rest.windows(2).position(|pair| pair == b"*/");
                text = end.map_or(&[], |end| &rest[end + 2..]);
                field.push(b' ');
                continue;
            }
            [b',', rest @ ..] if depth == 0 => {
                fields.push(trim(&std::mem::take(&mut field)).to_vec());
                text = rest;
                continue;
            }
            [quote @ (b'"' | b'\''), ..] => {
                while len < text.len() && text[len] != *quote {
                    len += if text[len] == b'\\' { 2 } else { 1 };
                }
                len = text.len().min(len + 1);
            }
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth = depth.saturating_sub(1),
            _ => {}
        }
        field.extend_from_slice(&text[..len]);
        text = &text[len..];
    }
    fields.push(trim(&field).to_vec());
    fields
}

/// Decodes a field that is a C string, character or number. Any other field is kept as text.
pub(super) fn field<'a>(field: Vec<u8>) -> (Cow<'a, [u8]>, FieldForm<'a>) {
    let (text, form) = match &field[..] {
        [b'"', ..] => (strings(&field), FieldForm::Exact),
        [b'\'', rest @ ..] => match literal(rest, b'\'') {
            Ok((bytes, [])) if bytes.len() == 1 => {
                let number = bytes[0].to_string();
                (Some(bytes), FieldForm::Number(Some(number)))
            }
            _ => (None, FieldForm::Exact),
        },
        _ => (
            None,
            number(&field).map_or(FieldForm::Exact, |number| FieldForm::Number(Some(number))),
        ),
    };
    (Cow::Owned(text.unwrap_or(field)), form)
}

/// A field for `--value-expr`. Only an octal literal is rewritten, since Rust would read `0644` as
/// decimal.
pub(super) fn code<'a>(field: Vec<u8>) -> (Cow<'a, [u8]>, FieldForm<'a>) {
    let digits = field.strip_prefix(b"-").unwrap_or(&field);
    let is_octal = matches!(digits, [b'0', _, ..]) && digits.iter().all(u8::is_ascii_digit);
    let respelled = number(&field).filter(|_| is_octal).map(String::into_bytes);
    (Cow::Owned(respelled.unwrap_or(field)), FieldForm::Exact)
}

/// The content of adjacent string literals, joined as in C.
fn strings(mut text: &[u8]) -> Option<Vec<u8>> {
    let mut joined = Vec::new();
    while !text.is_empty() {
        let (bytes, after) = literal(text.strip_prefix(b"\"")?, b'"').ok()?;
        joined.extend(bytes);
        text = trim(after);
    }
    Some(joined)
}

/// The decimal spelling of a C integer or float. An invalid octal such as `089` becomes `0o089`, so
/// that parsing it fails later.
fn number(field: &[u8]) -> Option<String> {
    let text = std::str::from_utf8(field).ok()?.to_ascii_lowercase();
    let (sign, text) = text.split_at(usize::from(text.starts_with(['-', '+'])));
    let integer = text.trim_end_matches(['u', 'l']);
    let (digits, radix) = match integer.as_bytes() {
        [b'0', b'x', ..] => (&integer[2..], 16),
        [b'0', b'b', ..] => (&integer[2..], 2),
        [b'0'..=b'9' | b'.', ..] if integer.contains(['.', 'e']) => {
            return Some(format!("{sign}{}", text.trim_end_matches(['f', 'l'])));
        }
        [b'0', ..] => (integer, 8),
        [b'1'..=b'9', ..] => (integer, 10),
        _ => return None,
    };
    Some(match u128::from_str_radix(digits, radix) {
        Ok(number) => format!("{sign}{number}"),
        Err(_) if radix == 8 => format!("{sign}0o{digits}"),
        Err(_) => return None,
    })
}
