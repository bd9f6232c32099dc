//! Reads the keywords of a gperf input file.

use super::lines::{Cursor, trim};
use super::{Records, columns};
use crate::files::error::{Error, Topic, quoted};
use crate::files::options::Options;

pub(super) fn read(
    mut cursor: Cursor<'_>,
    options: &Options,
    records: &mut Records,
) -> Result<(), Error> {
    cursor.comments = options.comment.unwrap_or(true);
    let mut delimiters: &[u8] = b",";
    if has_declarations(cursor.clone()) {
        read_declarations(&mut cursor, &mut delimiters, records)?;
    }
    if options
        .key
        .as_ref()
        .is_some_and(|key| key.position() != Some(0))
    {
        return Err(Error::new(
            "the key of a gperf file is its first field; drop --key",
        ));
    }
    while let Some((line, text)) = cursor.next_content(&mut records.warnings) {
        if is_separator(text) {
            doubt_ending(line, cursor, records);
            break;
        }
        let attributes = read_keyword(line, text, delimiters, &cursor, records)?;
        if let Some(column) = &options.value {
            let fields = fields(attributes);
            let position = columns::find(column, "--value", &[], fields.len() + 1)
                .map_err(|error| error.on_line(line))?;
            let value = match position.checked_sub(1) {
                Some(field) => fields[field].to_vec(),
                None => records.keys.bytes(records.lines.len() - 1).to_vec(),
            };
            records.push_value(&value);
        }
    }
    Ok(())
}

fn is_separator(text: &[u8]) -> bool {
    text.starts_with(b"%%")
}

/// Whether the first section declares things. Beside a single `%%` it may hold the keywords.
fn has_declarations(mut cursor: Cursor<'_>) -> bool {
    let (mut declares, mut has_words, mut separated) = (false, false, false);
    for (_, text) in cursor.by_ref() {
        separated = is_separator(text);
        if separated {
            break;
        }
        let text = trim(text);
        declares |= text.starts_with(b"%")
            || text.starts_with(b"struct ") && (text.ends_with(b";") || !text.contains(&b','));
        has_words |= !text.is_empty() && !text.starts_with(b"#");
    }
    separated && (declares || !has_words || cursor.any(|(_, text)| is_separator(text)))
}

/// Points out that the only `%%` may have been meant to open the keywords, not to end them.
fn doubt_ending(line: u32, mut rest: Cursor<'_>, records: &mut Records) {
    let is_c = |text: &[u8]| text.iter().any(|byte| b"#;(){}*".contains(byte));
    if !rest.rest.trim_ascii().is_empty() && !rest.any(|(_, text)| is_c(text)) {
        records.warnings.add(Topic::Format, line, || {
            "skipped what follows this %% as C code; keywords belong between two %% lines"
                .to_owned()
        });
    }
}

fn read_declarations<'a>(
    cursor: &mut Cursor<'a>,
    delimiters: &mut &'a [u8],
    records: &mut Records,
) -> Result<(), Error> {
    let mut open_block = None;
    for (line, text) in cursor {
        if is_separator(text) {
            break;
        }
        match (trim(text), open_block) {
            ([b'%', b'}', ..], _) => open_block = None,
            (_, Some(_)) => {}
            ([b'%', b'{', ..], None) => open_block = Some(line),
            (b"%ignore-case" | b"%ignore_case", None) => records.ignore_case = true,
            (declaration, None) => {
                if let Some(list) = declaration.strip_prefix(b"%delimiters=") {
                    *delimiters = list;
                }
            }
        }
    }
    match open_block {
        Some(line) => Err(Error::at(line, "this %{ has no %} before the %% line")),
        None => Ok(()),
    }
}

/// Adds the keyword of a line, and returns what follows its delimiter.
fn read_keyword<'a>(
    line: u32,
    text: &'a [u8],
    delimiters: &[u8],
    cursor: &Cursor<'_>,
    records: &mut Records,
) -> Result<Option<&'a [u8]>, Error> {
    match trim(text) {
        [b'%', ..] => Err(Error::at(
            line,
            format!(
                "the declaration {} stands among the keywords; put a %% line after the declarations, \
                 or quotes around a keyword that starts with %",
                quoted(text)
            ),
        )),
        [b'"', string @ ..] => {
            let (key, after) = c_string(string)
                .map_err(|why| Error::at(line, format!("the quoted keyword {why}")))?;
            records.push_key(line, &key)?;
            match trim(after) {
                [] => Ok(None),
                [delimiter, attributes @ ..] if delimiters.contains(delimiter) => {
                    Ok(Some(attributes))
                }
                _ => Err(Error::at(
                    line,
                    "the quoted keyword is not followed by a delimiter",
                )),
            }
        }
        _ => {
            let end = text.iter().position(|byte| delimiters.contains(byte));
            let raw = &text[..end.unwrap_or(text.len())];
            let key = cursor.trim(raw);
            if key.is_empty() {
                return Err(Error::at(
                    line,
                    "the keyword is missing; write the empty keyword as \"\"",
                ));
            }
            records.push_bare_key(line, key, key.len() < raw.len())?;
            Ok(end.map(|end| &text[end + 1..]))
        }
    }
}

/// Reads a C string from after its opening quote. Returns its bytes and what follows it.
fn c_string(mut rest: &[u8]) -> Result<(Vec<u8>, &[u8]), String> {
    let mut bytes = Vec::new();
    loop {
        let byte;
        (byte, rest) = match rest {
            [] | [b'\\'] => return Err("has no closing quote".to_owned()),
            [b'"', after @ ..] => return Ok((bytes, after)),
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

/// Splits attributes at the commas that are outside brackets and quotes.
fn fields(attributes: Option<&[u8]>) -> Vec<&[u8]> {
    let (mut depth, mut quote, mut escaped) = (0_usize, None, false);
    let ends_field = move |&byte: &u8| {
        match (quote, byte) {
            _ if escaped => escaped = false,
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) if open == byte => quote = None,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b',') => return depth == 0,
            _ => {}
        }
        false
    };
    attributes.map_or_else(Vec::new, |text| text.split(ends_field).map(trim).collect())
}
