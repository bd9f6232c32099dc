//! Prints keys and values, as text or as JSON.

use std::io::{self, Write};

use phf_fks_codegen::files::__private::is_disruptive;
use phf_fks_codegen::files::{Datum, FileValue};

/// Printed in place of the value of a key that is not in the table.
const MISSING: &str = "(not found)";

/// Printed for an optional value that is `None`.
const NONE: &str = "(none)";

/// Prints one entry per line: the key, a tab and the value, or with `as_json` an array of objects.
pub fn entries<'a>(
    out: &mut dyn Write,
    entries: impl Iterator<Item = (Datum<'a>, Option<FileValue<'a>>)>,
    as_json: bool,
) -> io::Result<()> {
    let mut empty = true;
    for (key, value) in entries {
        if as_json {
            out.write_all(if empty { b"[\n  " } else { b",\n  " })?;
            json_entry(out, key, value)?;
        } else {
            text_entry(out, key, value)?;
        }
        empty = false;
    }
    if as_json {
        out.write_all(if empty { b"[]\n" } else { b"\n]\n" })?;
    }
    Ok(())
}

fn text_entry(out: &mut dyn Write, key: Datum<'_>, value: Option<FileValue<'_>>) -> io::Result<()> {
    text(out, key)?;
    out.write_all(b"\t")?;
    match value {
        Some(FileValue::Plain(value)) => text(out, value)?,
        Some(compound) => answer(out, &compound, false)?,
        None => out.write_all(MISSING.as_bytes())?,
    }
    out.write_all(b"\n")
}

/// Prints text as it is where that is unambiguous, and otherwise as a Rust string literal.
fn text(out: &mut dyn Write, datum: Datum<'_>) -> io::Result<()> {
    let needs_quotes = |text: &str| {
        matches!(text, "" | MISSING | NONE)
            || text.starts_with('"')
            || text.trim() != text
            || text.contains(is_disruptive)
    };
    match datum {
        Datum::Str(text) if needs_quotes(text) => write!(out, "{text:?}"),
        Datum::Char(c) => self::text(out, Datum::Str(c.encode_utf8(&mut [0; 4]))),
        Datum::Bytes(bytes) => match std::str::from_utf8(bytes) {
            Ok(text) => self::text(out, Datum::Str(text)),
            Err(_) => write!(out, "\"{datum}\""),
        },
        Datum::Tuple(tuple) => tuple.parts().enumerate().try_for_each(|(position, part)| {
            out.write_all(if position == 0 { b"" } else { b"\t" })?;
            self::text(out, part)
        }),
        _ => write!(out, "{datum}"),
    }
}

/// Prints `{"key": ..., "value": ...}`, with `null` for no value.
fn json_entry(out: &mut dyn Write, key: Datum<'_>, value: Option<FileValue<'_>>) -> io::Result<()> {
    out.write_all(b"{\"key\": ")?;
    json(out, key)?;
    out.write_all(b", \"value\": ")?;
    match value {
        Some(value) => answer(out, &value, true)?,
        None => out.write_all(b"null")?,
    }
    out.write_all(b"}")
}

/// Prints any value on one line: as JSON, or much as Rust's `Debug` would.
fn answer(out: &mut dyn Write, value: &FileValue<'_>, as_json: bool) -> io::Result<()> {
    let (brackets, parts): (_, Vec<_>) = match value {
        FileValue::Plain(datum) if as_json => return json(out, *datum),
        FileValue::Plain(Datum::Str(text)) => return write!(out, "{text:?}"),
        FileValue::Plain(Datum::Char(c)) => return write!(out, "{c:?}"),
        FileValue::Plain(datum @ Datum::Bytes(_)) => return write!(out, "\"{datum}\""),
        FileValue::Plain(datum) => return write!(out, "{datum}"),
        FileValue::List(items) => (b"[]", items.iter().map(|item| (None, item)).collect()),
        FileValue::Record(fields) => (b"{}", fields.iter().map(|it| (Some(it.0), &it.1)).collect()),
        _ => return out.write_all(if as_json { b"null" } else { NONE.as_bytes() }),
    };
    out.write_all(&brackets[..1])?;
    for (position, (name, value)) in parts.into_iter().enumerate() {
        out.write_all(if position == 0 { b"" } else { b", " })?;
        match name {
            Some(name) if as_json => write!(out, "\"{name}\": ")?,
            Some(name) => write!(out, "{name}: ")?,
            None => {}
        }
        answer(out, value, as_json)?;
    }
    out.write_all(&brackets[1..])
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
        Datum::Tuple(tuple) => {
            let parts = FileValue::List(tuple.parts().map(FileValue::Plain).collect());
            return answer(out, &parts, true);
        }
        Datum::Bool(_) | Datum::Unsigned(_) | Datum::Signed(_) => return write!(out, "{datum}"),
        Datum::F32(number) if number.is_finite() => return write!(out, "{datum}"),
        Datum::F64(number) if number.is_finite() => return write!(out, "{datum}"),
        _ => serde_json::to_writer(out, &datum.to_string()),
    };
    Ok(written?)
}
