//! Turns the bytes of a file into UTF-8.

use std::borrow::Cow;

use phf_fks_core::packed::MAGIC;

use super::text::line_breaks;
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::options::{Options, Type, advice};

/// The first bytes of files that are often mistaken for text, and what to tell the user about each.
const NOT_TEXT: [(&[u8], &str); 13] = [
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
    (b"\xfd7zXZ\0", "compressed with xz; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it first"),
    (b"\x04\x22\x4d\x18", "compressed with lz4; unpack it first"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it first"),
    (b"SQLite format 3\0", "an SQLite database; export it as CSV"),
    (b"PAR1\x15", "a Parquet table; export it as CSV"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
    (
        b"version https://git-lfs.github.com/spec/",
        "a Git LFS pointer; run `git lfs pull`",
    ),
];

#[derive(Clone, Copy, PartialEq)]
enum Charset {
    Bytes,
    Utf8,
    Utf16Le,
    Utf16Be,
    #[cfg(feature = "encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

impl Charset {
    fn named(label: &str) -> Result<Self, Error> {
        // Python and Windows spell some labels in ways that WHATWG does not list.
        let known = match label.to_ascii_lowercase().as_str() {
            "bytes" => return Ok(Self::Bytes),
            "utf-8" | "utf8" => return Ok(Self::Utf8),
            "utf-16" | "utf16" | "utf-16le" | "utf16le" | "utf-16-le" => return Ok(Self::Utf16Le),
            "utf-16be" | "utf16be" | "utf-16-be" => return Ok(Self::Utf16Be),
            "latin-1" => "latin1",
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => label,
        };
        Self::of_whatwg(known)
    }

    #[cfg(feature = "encodings")]
    fn of_whatwg(label: &str) -> Result<Self, Error> {
        match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
            Some(encoding) => Ok(Self::Legacy(encoding)),
            None => Err(Error::usage(format!(
                "unknown --encoding {}; expected a label such as utf-8, utf-16le, windows-1252 or shift_jis, or bytes",
                quoted(label)
            ))),
        }
    }

    #[cfg(not(feature = "encodings"))]
    fn of_whatwg(label: &str) -> Result<Self, Error> {
        Err(Error::usage(format!(
            "--encoding {} needs the feature `encodings`; turn it on in Cargo.toml",
            quoted(label)
        )))
    }

    /// The encoding that a byte-order mark names, and the text after the mark.
    fn marked(bytes: &[u8]) -> Option<(Self, &[u8])> {
        match bytes {
            [0xef, 0xbb, 0xbf, rest @ ..] => Some((Self::Utf8, rest)),
            [0xff, 0xfe, rest @ ..] => Some((Self::Utf16Le, rest)),
            [0xfe, 0xff, rest @ ..] => Some((Self::Utf16Be, rest)),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Bytes => "bytes",
            Self::Utf8 => "UTF-8",
            Self::Utf16Le => "UTF-16LE",
            Self::Utf16Be => "UTF-16BE",
            #[cfg(feature = "encodings")]
            Self::Legacy(encoding) => encoding.name(),
        }
    }

    /// Decodes to UTF-8. `why` is appended to the error if the text is not valid in this encoding.
    fn decode<'a>(self, bytes: &'a [u8], why: &str) -> Result<Cow<'a, [u8]>, Error> {
        let invalid = |before: &[u8]| {
            let message = format!("the text is not valid {}{why}", self.name());
            Error::at(line_breaks(before) + 1, message)
        };
        let mut text = String::new();
        let is_whole = match self {
            Self::Bytes => return Ok(Cow::Borrowed(bytes)),
            Self::Utf8 => {
                let checked = std::str::from_utf8(bytes).map(|_| Cow::Borrowed(bytes));
                return checked.map_err(|error| invalid(&bytes[..error.valid_up_to()]));
            }
            Self::Utf16Le => decode_utf16(bytes, u16::from_le_bytes, &mut text),
            Self::Utf16Be => decode_utf16(bytes, u16::from_be_bytes, &mut text),
            #[cfg(feature = "encodings")]
            Self::Legacy(encoding) => decode_legacy(bytes, encoding, &mut text),
        };
        match is_whole {
            true => Ok(Cow::Owned(text.into_bytes())),
            false => Err(invalid(text.as_bytes())),
        }
    }
}

pub fn check_encoding(label: &str) -> Result<(), Error> {
    Charset::named(label).map(drop)
}

/// Whether the options say that the file is not text.
pub fn is_raw(options: &Options) -> bool {
    options.encoding.as_deref().map(Charset::named) == Some(Ok(Charset::Bytes))
}

/// Decodes a file. With byte keys and no named or marked encoding, any bytes pass as they are.
pub(super) fn to_utf8<'a>(
    bytes: &'a [u8],
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Cow<'a, [u8]>, Error> {
    let label = options.encoding.as_deref();
    let named = label.map(Charset::named).transpose()?;
    let byte_keys = options.key_type == Some(Type::Bytes);
    let raw_advice = advice!("use {} bytes if the keys are raw bytes", Encoding);
    if let Some(what) = other_kind(bytes).filter(|_| named.is_none()) {
        return Err(Error::new(format!("the file is {what}")).advising_if(byte_keys, raw_advice));
    }
    match (Charset::marked(bytes), named) {
        (_, Some(Charset::Bytes)) => Ok(Cow::Borrowed(bytes)),
        (Some((marked, rest)), _) => {
            let text = marked.decode(rest, ", as its byte-order mark says it is");
            let text = text.map_err(|error| error.advising(raw_advice))?;
            // If decoding loses every line feed, the file probably was not UTF-16 and only happens
            // to start like it.
            let lost_lines = rest.contains(&b'\n') && !text.contains(&b'\n');
            if (byte_keys || lost_lines) && named != Some(marked) {
                warnings.add(Topic::Encoding, None, || {
                    let name = marked.name().to_lowercase();
                    format!(
                        "took the first bytes for the byte-order mark of {}; --encoding bytes reads the bytes as they are, and --encoding {name} confirms the mark",
                        marked.name()
                    )
                });
            }
            Ok(text)
        }
        (None, Some(named)) => {
            warn_of_non_ascii(bytes, label.unwrap_or_default(), warnings);
            named.decode(bytes, ", which the options say it is")
        }
        (None, None) => match unmarked_utf16(bytes) {
            Some(label) => {
                let error = Error::new("the file looks like UTF-16 without a byte-order mark");
                let (text, raw) = (advice!("use {} {label}", Encoding), raw_advice);
                let nuls = advice!("{} utf-8 if its NUL bytes belong to the keys", Encoding);
                let (first, second) = match std::str::from_utf8(bytes) {
                    _ if byte_keys => (raw, text.between("", " if they are text")),
                    Ok(_) => (text, nuls),
                    Err(_) => (text, raw),
                };
                Err(error.advising(first).advising(second))
            }
            None if byte_keys => Ok(Cow::Borrowed(bytes)),
            // No legacy encoding has a NUL within its text.
            None if bytes.contains(&0) => Charset::Utf8
                .decode(bytes, ", and its NUL bytes suggest that the file is binary")
                .map_err(|error| error.advising(raw_advice)),
            None => {
                let why = ", so name its encoding, as in --encoding windows-1252";
                Charset::Utf8
                    .decode(bytes, why)
                    .map_err(Error::naming_option)
            }
        },
    }
}

/// What the file is, and what to do with it, if its first bytes show that it is not text.
fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    // The mark of bzip2 has a digit within it, for the size of its blocks.
    if let [b'B', b'Z', b'h', b'1'..=b'9', block @ ..] = bytes {
        let is_block = block.starts_with(b"1AY&SY") || block.starts_with(b"\x17rE8P\x90");
        return is_block.then_some("compressed with bzip2; unpack it first");
    }
    let known = NOT_TEXT.iter().find(|(mark, _)| bytes.starts_with(mark));
    known.map(|(_, what)| *what)
}

/// Warns about a non-ASCII byte under `--encoding ascii`. WHATWG makes that label mean
/// windows-1252, so decoding would accept the byte silently.
fn warn_of_non_ascii(bytes: &[u8], label: &str, warnings: &mut Warnings) {
    let label = label.trim().to_ascii_lowercase();
    if !matches!(&*label, "ascii" | "us-ascii" | "ansi_x3.4-1968") {
        return;
    }
    if let Some(at) = bytes.iter().position(|byte| !byte.is_ascii()) {
        warnings.add(Topic::Encoding, line_breaks(&bytes[..at]) + 1, || {
            let advice = match std::str::from_utf8(bytes) {
                Ok(_) => "the file looks like UTF-8, so use --encoding utf-8, or --encoding windows-1252 to confirm",
                Err(_) => "--encoding windows-1252 confirms that, and --encoding bytes keeps the bytes as they are",
            };
            format!("the byte {:#04x} is not ASCII, and was read as windows-1252; {advice}", bytes[at])
        });
    }
}

/// Appends to `text`, and says whether all of `bytes` were valid.
fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, text: &mut String) -> bool {
    let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
    char::decode_utf16(units).all(|c| c.map(|c| text.push(c)).is_ok()) && bytes.len() % 2 == 0
}

/// As [`decode_utf16`].
#[cfg(feature = "encodings")]
fn decode_legacy(
    mut bytes: &[u8],
    encoding: &'static encoding_rs::Encoding,
    text: &mut String,
) -> bool {
    use encoding_rs::DecoderResult;

    let mut decoder = encoding.new_decoder_without_bom_handling();
    loop {
        // Leave room for at least one character, so that each iteration makes progress.
        text.reserve(bytes.len() + 8);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, text, true);
        bytes = &bytes[read..];
        if result != DecoderResult::OutputFull {
            return result == DecoderResult::InputEmpty;
        }
    }
}

/// Recognises UTF-16 without a byte-order mark: every code unit is ASCII, or nearly every line feed
/// has a NUL beside it. Returns its label.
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
    (0..2)
        .find(|&low| fits(low))
        .map(|low| ["utf-16le", "utf-16be"][low])
}
