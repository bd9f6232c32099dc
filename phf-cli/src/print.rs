//! Prints keys and values, as text or as JSON.

use std::io::{self, Write};

use phf_fks_codegen::files::Datum;

/// Prints a line with a tab between the key and the value.
pub fn entry(out: &mut dyn Write, key: Datum<'_>, value: Datum<'_>) -> io::Result<()> {
    text(out, key)?;
    out.write_all(b"\t")?;
    text(out, value)?;
    out.write_all(b"\n")
}

/// Prints text as it is where that is unambiguous, and otherwise as a Rust string literal.
pub fn text(out: &mut dyn Write, datum: Datum<'_>) -> io::Result<()> {
    let is_unseen =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    match datum {
        Datum::Str(text)
            if text.is_empty()
                || text.starts_with('"')
                || text.trim() != text
                || text.contains(is_unseen) =>
        {
            write!(out, "{text:?}")
        }
        Datum::Char(c) => self::text(out, Datum::Str(c.encode_utf8(&mut [0; 4]))),
        Datum::Bytes(bytes) => match std::str::from_utf8(bytes) {
            Ok(text) => self::text(out, Datum::Str(text)),
            Err(_) => write!(out, "\"{datum}\""),
        },
        _ => write!(out, "{datum}"),
    }
}

/// Prints `{"key": ..., "value": ...}`, with `null` for no value.
fn json_entry(out: &mut dyn Write, key: Datum<'_>, value: Option<Datum<'_>>) -> io::Result<()> {
    out.write_all(b"{\"key\": ")?;
    json(out, key)?;
    out.write_all(b", \"value\": ")?;
    match value {
        Some(value) => json(out, value)?,
        None => out.write_all(b"null")?,
    }
    out.write_all(b"}")
}

/// Prints an array of entries, one a line.
pub fn json_entries<'a>(
    out: &mut dyn Write,
    entries: impl Iterator<Item = (Datum<'a>, Option<Datum<'a>>)>,
) -> io::Result<()> {
    let mut empty = true;
    for (key, value) in entries {
        out.write_all(if empty { b"[\n  " } else { b",\n  " })?;
        json_entry(out, key, value)?;
        empty = false;
    }
    out.write_all(if empty { b"[]\n" } else { b"\n]\n" })
}

/// JSON has no bytes and no infinities. Bytes that are not UTF-8 become an array of numbers, and
/// floats that are not finite become strings.
fn json(out: &mut dyn Write, datum: Datum<'_>) -> io::Result<()> {
    let written = match datum {
        Datum::Str(text) => serde_json::to_writer(out, text),
        Datum::Bytes(bytes) => match std::str::from_utf8(bytes) {
            Ok(text) => serde_json::to_writer(out, text),
            Err(_) => serde_json::to_writer(out, bytes),
        },
        Datum::Bool(_) | Datum::Unsigned(_) | Datum::Signed(_) => return write!(out, "{datum}"),
        Datum::F32(number) if number.is_finite() => return write!(out, "{datum}"),
        Datum::F64(number) if number.is_finite() => return write!(out, "{datum}"),
        _ => serde_json::to_writer(out, &datum.to_string()),
    };
    Ok(written?)
}
