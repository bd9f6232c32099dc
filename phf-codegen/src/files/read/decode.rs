//! Turns the bytes of a file into UTF-8.

use std::borrow::Cow;

use encoding_rs::{DecoderResult, Encoding, UTF_8};
use phf_fks_core::packed::MAGIC;

use super::lines::line_breaks;
use crate::files::choices::Type;
use crate::files::error::{Error, quoted};
use crate::files::options::Options;

/// Files that people take for text, by their first bytes.
const NOT_TEXT: [(&[u8], &str); 7] = [
    (
        &MAGIC,
        "a binary table, which only `phf get`, `list` and `stats` read",
    ),
    (
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or export it as CSV",
    ),
    (b"\xd0\xcf\x11\xe0", "an Office document; export it as CSV"),
    (b"\x1f\x8b\x08", "compressed with gzip; unpack it first"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
    (
        b"version https://git-lfs.github.com/spec/",
        "a Git LFS pointer; run `git lfs pull`",
    ),
];

pub(in crate::files) fn encoding(label: &str) -> Result<&'static Encoding, Error> {
    // Python and Windows spell some labels in ways that WHATWG does not list.
    let known = match label.to_ascii_lowercase().as_str() {
        "latin-1" => "latin1",
        "utf16" => "utf-16",
        "utf16le" | "utf-16-le" => "utf-16le",
        "utf16be" | "utf-16-be" => "utf-16be",
        "cp874" => "windows-874",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => label,
    };
    Encoding::for_label_no_replacement(known.as_bytes()).ok_or_else(|| {
        Error::usage(format!(
            "unknown --encoding {}; expected a label such as utf-8, utf-16le, windows-1252 or shift_jis",
            quoted(label)
        ))
    })
}

/// Decodes a file. With byte keys and no named or marked encoding, any bytes pass as they are.
pub(super) fn to_utf8<'a>(bytes: &'a [u8], options: &Options) -> Result<Cow<'a, [u8]>, Error> {
    let named = options.encoding.as_deref().map(encoding).transpose()?;
    if let Some((_, what)) = NOT_TEXT
        .iter()
        .find(|(mark, _)| named.is_none() && bytes.starts_with(mark))
    {
        return Err(Error::new(format!("the file is {what}")));
    }
    match (Encoding::for_bom(bytes), named) {
        (Some((marked, mark)), _) => {
            decode(&bytes[mark..], marked, "as its byte-order mark says it is")
        }
        (None, Some(named)) => decode(bytes, named, "as --encoding says it is"),
        (None, None) => match unmarked_utf16(bytes) {
            Some(label) => Err(Error::new(format!(
                "the file looks like UTF-16 without a byte-order mark; \
                 use --encoding {label}, or --encoding utf-8 if its NUL bytes belong to the keys"
            ))),
            None if options.key_type == Some(Type::Bytes) => Ok(Cow::Borrowed(bytes)),
            None => decode(
                bytes,
                UTF_8,
                "so name its encoding, as in --encoding windows-1252",
            ),
        },
    }
}

fn decode<'a>(
    bytes: &'a [u8],
    encoding: &'static Encoding,
    advice: &str,
) -> Result<Cow<'a, [u8]>, Error> {
    let invalid = |before: &[u8]| {
        Error::at(
            line_breaks(before) + 1,
            format!("the text is not valid {}, {advice}", encoding.name()),
        )
    };
    if encoding == UTF_8 {
        return match std::str::from_utf8(bytes) {
            Ok(_) => Ok(Cow::Borrowed(bytes)),
            Err(error) => Err(invalid(&bytes[..error.valid_up_to()])),
        };
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut rest) = (String::new(), bytes);
    loop {
        // Room for a character at least, so each round moves on.
        text.reserve(rest.len() + 8);
        let (result, read) = decoder.decode_to_string_without_replacement(rest, &mut text, true);
        rest = &rest[read..];
        match result {
            DecoderResult::InputEmpty => return Ok(Cow::Owned(text.into_bytes())),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(..) => return Err(invalid(text.as_bytes())),
        }
    }
}

/// Recognises UTF-16 by its line feeds, which all pair with a NUL, or by being ASCII throughout.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static str> {
    if bytes.len() < 4 || bytes.len() % 2 != 0 {
        return None;
    }
    let units = || bytes.chunks_exact(2).take(2048);
    let fits = |low: usize| {
        let ascii = |unit: &[u8]| unit[low] != 0 && unit[1 - low] == 0;
        let feeds = || units().filter(|unit| unit.contains(&b'\n'));
        let paired = feeds().filter(|unit| ascii(unit)).count();
        units().all(ascii) || (paired >= 2 && 10 * paired >= 9 * feeds().count())
    };
    [(0, "utf-16le"), (1, "utf-16be")]
        .into_iter()
        .find(|&(low, _)| fits(low))
        .map(|(_, label)| label)
}
