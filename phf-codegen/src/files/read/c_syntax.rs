//! Parses the C literals, comments and initialisers of a gperf file. `phf gperf` uses some of this too.

use std::borrow::Cow;

use super::sheet::FieldForm;
use super::text::{find, trim};
use crate::files::messages::quoted;

/// Reads a string or a character from after its opening `quote`. Returns its bytes and what follows it.
fn literal(mut rest: &[u8], quote: u8) -> Result<(Vec<u8>, &[u8]), String> {
    let mut bytes = Vec::new();
    loop {
        let byte;
        (byte, rest) = match rest {
            [] | [b'\\'] => return Err("has no closing quote".to_owned()),
            [byte, after @ ..] if *byte == quote => return Ok((bytes, after)),
            [b'\\', b'x', digits @ ..] => numeric_escape(digits, 16, usize::MAX)?,
            [b'\\', b'0'..=b'7', ..] => numeric_escape(&rest[1..], 8, 3)?,
            [b'\\', letter, after @ ..] => {
                let known = b"abfnrtv\\'\"?".iter().position(|known| known == letter);
                let unknown = || format!("has the unknown escape \\{}", letter.escape_ascii());
                let index = known.ok_or_else(unknown)?;
                (b"\x07\x08\x0c\n\r\t\x0b\\'\"?"[index], after)
            }
            [byte, after @ ..] => (*byte, after),
        };
        bytes.push(byte);
    }
}

fn numeric_escape(text: &[u8], radix: u32, most: usize) -> Result<(u8, &[u8]), String> {
    let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix);
    let len = text.iter().take(most).take_while(is_digit).count();
    match u8::from_str_radix(&String::from_utf8_lossy(&text[..len]), radix) {
        Ok(byte) => Ok((byte, &text[len..])),
        Err(_) => Err("has a numeric escape that is not a byte".to_owned()),
    }
}

/// A keyword, which is owned if it was in quotes, and what follows its delimiter if it has one.
pub type KeywordLine<'a> = (Cow<'a, [u8]>, Option<&'a [u8]>);

/// Splits a line of the keywords section at the first of the `delimiters` after its keyword. With
/// `allows_blanks`, spaces and tabs may stand around a quoted keyword.
///
/// # Errors
///
/// A whole sentence, if the line is a declaration or its quoted keyword is malformed.
pub fn split_keyword<'a>(
    text: &'a [u8],
    delimiters: &[u8],
    allows_blanks: bool,
) -> Result<KeywordLine<'a>, String> {
    let tidy = |text| if allows_blanks { trim(text) } else { text };
    let (key, rest) = match tidy(text) {
        [b'%', ..] => {
            return Err(format!(
                "{} stands among the keywords; put a %% line after the declarations, or quotes \
                 around a keyword that starts with %",
                quoted(text)
            ));
        }
        [b'"', string @ ..] => {
            let (key, rest) =
                literal(string, b'"').map_err(|why| format!("the quoted keyword {why}"))?;
            (Cow::Owned(key), tidy(rest))
        }
        _ => {
            let end = text.iter().position(|byte| delimiters.contains(byte));
            let (key, rest) = text.split_at(end.unwrap_or(text.len()));
            (Cow::Borrowed(key), rest)
        }
    };
    match rest {
        [] => Ok((key, None)),
        [delimiter, fields @ ..] if delimiters.contains(delimiter) => Ok((key, Some(fields))),
        _ => Err("the quoted keyword is not followed by a delimiter".to_owned()),
    }
}

/// Cuts C code into pieces: a comment, a string or character literal, or any other single byte.
/// Each comes with whether it is a comment.
pub fn pieces(mut text: &[u8]) -> impl Iterator<Item = (&[u8], bool)> {
    std::iter::from_fn(move || {
        let (end, is_comment) = match text {
            [] => return None,
            [b'/', b'*', body @ ..] => (find(body, b"*/").map(|at| at + 4), true),
            [b'/', b'/', ..] => (find(text, b"\n"), true),
            [quote @ (b'"' | b'\''), ..] => {
                let mut at = 1;
                while at < text.len() && text[at] != *quote && text[at] != b'\n' {
                    at += if text[at] == b'\\' { 2 } else { 1 };
                }
                (Some(text.len().min(at + 1)), false)
            }
            _ => (Some(1), false),
        };
        let piece;
        (piece, text) = text.split_at(end.unwrap_or(text.len()));
        Some((piece, is_comment))
    })
}

/// Splits `text` at the commas that are outside brackets, quotes and comments, and drops the
/// comments.
pub(super) fn fields(text: &[u8]) -> Vec<Vec<u8>> {
    let (mut fields, mut field, mut depth) = (Vec::new(), Vec::new(), 0_usize);
    for (piece, is_comment) in pieces(text) {
        match piece {
            b"," if depth == 0 => {
                fields.push(trim(&std::mem::take(&mut field)).to_vec());
                continue;
            }
            b"(" | b"[" | b"{" => depth += 1,
            b")" | b"]" | b"}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        field.extend_from_slice(if is_comment { b" " } else { piece });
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
        _ => match number(&field) {
            None => (None, FieldForm::Exact),
            number => (None, FieldForm::Number(number)),
        },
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
