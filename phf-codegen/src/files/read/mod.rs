//! Reads the bytes of a key file into rows of named fields, with one module for each format.

mod alignment;
mod c_syntax;
mod comments;
mod cursor;
mod decode;
mod delimited;
mod detect;
pub mod dotted;
mod gperf;
mod header;
mod indents;
mod layout;
mod lines;
mod lookalike;
mod pairs;
mod properties;
mod sheet;
mod splitter;
mod text;
#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
mod tree;

use std::path::Path;

pub use self::c_syntax::{pieces as c_pieces, split_keyword};
pub(super) use self::comments::{comment_marker, inline_comment, skipping};
use self::cursor::Cursor;
pub(super) use self::decode::{check_encoding, is_raw};
pub(super) use self::sheet::{
    FieldForm, Heading, NextRow, Origin, RawField, Row, Sheet, matching, too_many,
};
pub(super) use self::text::trim;
use super::limits;
use super::messages::{Error, Warnings};
use super::options::{Flag, Format, Options, advice};

/// Opens `bytes`, the content of `path`, and hands the sheet to `consume`. `formats` has those of
/// the table's files so far, and gains this one's.
pub(super) fn with_sheet<T>(
    path: &Path,
    bytes: &[u8],
    options: &Options,
    formats: &mut Vec<Format>,
    warnings: &mut Warnings,
    consume: impl FnOnce(Sheet<'_>, &mut Warnings) -> Result<T, Error>,
) -> Result<T, Error> {
    let text = decode::to_utf8(bytes, options, warnings)?;
    // Count the lines first, so that an oversized file is refused before its keys fill the memory.
    if text.len() > limits::KEYS && text::line_breaks(&text) as usize > limits::KEYS {
        return Err(too_many("lines"));
    }
    let mut cursor = Cursor::new(&text, options);
    let format = detect::format(path, &cursor, options, warnings)?;
    formats.push(format);
    if formats.len() > options.also.len() {
        check_formats(formats, options)?;
    }
    lookalike::warn(format, &cursor, options, warnings);
    let mut uncommented;
    if format.is_tree() {
        uncommented = cursor.without_comments(matches!(format, Format::Json | Format::JsonLines));
        // Convert CRLF before parsing, so that a checkout on Windows gives the same strings and an
        // escaped `\r\n` is left alone.
        if format == Format::Toml && uncommented.contains(&b'\r') {
            uncommented = text::without_crlf(&uncommented).into();
        }
        cursor.rest = &uncommented;
    }
    consume(open(format, cursor, options, warnings)?, warnings)
}

/// Refuses the options that would do nothing in any of these formats.
fn check_formats(formats: &[Format], options: &Options) -> Result<(), Error> {
    let is_flat = |it: &Format| {
        matches!(
            it,
            Format::Lines | Format::Csv | Format::Tsv | Format::Pairs
        )
    };
    let has_rows = formats.iter().any(is_flat);
    let has_tree = formats.iter().any(|format| format.is_tree());
    let format = formats[formats.len() - 1];
    let trees = "JSON, TOML and YAML";
    for (flag, fits, formats) in [
        (Flag::At, has_tree, trees),
        (Flag::Flatten, has_tree, trees),
        (Flag::SkipIndented, has_rows, "lines, tables and pairs"),
    ] {
        if !fits && flag.is_given(options) {
            let message = format!("{flag} is for {formats}, and the file is read as {format}");
            return Err(Error::new(message)
                .naming_option()
                .advising(advice!("give its {}", Format)));
        }
    }
    Ok(())
}

fn open<'a>(
    format: Format,
    mut cursor: Cursor<'a>,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Sheet<'a>, Error> {
    match format {
        Format::Lines => Ok(lines::open(cursor, options, warnings)),
        Format::Csv | Format::Tsv => {
            let delimiter = detect::delimiter(format, &mut cursor, options, warnings);
            delimited::open(cursor, delimiter, options, warnings)
        }
        Format::Pairs => pairs::open(cursor, options, warnings),
        Format::Properties => Ok(properties::open(cursor, options)),
        Format::Gperf => gperf::open(cursor, options),
        #[cfg(feature = "json")]
        Format::Json | Format::JsonLines => tree::json::open(&cursor, format, options),
        #[cfg(feature = "toml")]
        Format::Toml => tree::toml::open(&cursor, options),
        #[cfg(feature = "yaml")]
        Format::Yaml => tree::yaml::open(&cursor, options),
        #[cfg(not(all(feature = "json", feature = "toml", feature = "yaml")))]
        _ => {
            let feature = format.name().replace("jsonl", "json");
            Err(Error::new(format!(
                "the format {format} needs the feature `{feature}`; turn it on in Cargo.toml"
            )))
        }
    }
}
