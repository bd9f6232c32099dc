//! Reads Java properties files, as `java.util.Properties.load` specifies them.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::sheet::{FieldForm, Heading, Origin, Sheet};
use crate::files::messages::{Error, Topic, quoted};
use crate::files::options::Options;

pub(super) fn open<'a>(mut cursor: Cursor<'a>, options: &'a Options) -> Sheet<'a> {
    Sheet::new(Heading::of_pairs(Origin::Pairs), move |row, warnings| {
        let Some((line, text)) = logical_line(&mut cursor, options) else {
            return Ok(false);
        };
        row.line = line;
        for part in split(cursor.comments.cut(&text, false)) {
            let part = unescape(part).map_err(|why| Error::at(line, why))?;
            row.push(Cow::Owned(part), FieldForm::Exact);
        }
        if options.format.is_none() && matches!(row.text(1), [b'"', .., b'"']) {
            warnings.add(Topic::Quotes, line, || {
                format!(
                    "kept the quotes around the value {}, as Java does; --format properties confirms that, and --format pairs drops them",
                    quoted(row.text(1))
                )
            });
        }
        Ok(true)
    })
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | 0x0c)
}

fn skip_spaces(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| is_space(byte)).count()..]
}

/// The next line that is neither blank nor a comment, joined with those that continue it.
fn logical_line(cursor: &mut Cursor<'_>, options: &Options) -> Option<(u32, Vec<u8>)> {
    let (mut first, mut joined) = (None, Vec::new());
    while let Some((line, text)) = cursor.next() {
        let text = skip_spaces(text);
        let is_comment = matches!(text, [b'#' | b'!', ..]) && options.comment != Some(false);
        if joined.is_empty() && (text.is_empty() || is_comment || cursor.comments.starts(text)) {
            continue;
        }
        first.get_or_insert(line);
        joined.extend_from_slice(text);
        if text.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 0 {
            break;
        }
        joined.pop();
    }
    Some((first?, joined)).filter(|(_, joined)| !joined.is_empty())
}

/// The key ends at the first `=`, `:` or space that is not escaped.
fn split(text: &[u8]) -> [&[u8]; 2] {
    let mut end = 0;
    while end < text.len() && !(matches!(text[end], b'=' | b':') || is_space(text[end])) {
        end += if text[end] == b'\\' { 2 } else { 1 };
    }
    let (key, rest) = text.split_at(end.min(text.len()));
    match skip_spaces(rest) {
        [b'=' | b':', value @ ..] => [key, skip_spaces(value)],
        value => [key, value],
    }
}

fn unescape(mut rest: &[u8]) -> Result<Vec<u8>, &'static str> {
    let mut text = Vec::with_capacity(rest.len());
    loop {
        let byte;
        (byte, rest) = match rest {
            [] | [b'\\'] => return Ok(text),
            [b'\\', b'u', ..] => {
                let mut units = Vec::new();
                while let Some(digits) = rest.strip_prefix(b"\\u") {
                    units.push(utf16_unit(digits).ok_or(
                        "\\u is not followed by four hexadecimal digits; write a backslash as \\\\",
                    )?);
                    rest = &digits[4..];
                }
                let decoded = String::from_utf16(&units).map_err(
                    |_| "a \\u escape is half of a surrogate pair, which is not a character",
                )?;
                text.extend_from_slice(decoded.as_bytes());
                continue;
            }
            [b'\\', b't', after @ ..] => (b'\t', after),
            [b'\\', b'n', after @ ..] => (b'\n', after),
            [b'\\', b'f', after @ ..] => (0x0c, after),
            [b'\\', b'r', after @ ..] => (b'\r', after),
            [b'\\', byte, after @ ..] | [byte, after @ ..] => (*byte, after),
        };
        text.push(byte);
    }
}

fn utf16_unit(digits: &[u8]) -> Option<u16> {
    let append = |unit: u16, &digit| Some(unit << 4 | char::from(digit).to_digit(16)? as u16);
    digits.get(..4)?.iter().try_fold(0, append)
}
