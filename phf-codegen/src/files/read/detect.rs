//! Detects the format of a file, and the delimiter of a table.

use std::path::Path;

use super::cursor::Cursor;
use super::layout::most;
use super::sheet::Row;
use super::splitter::{SAMPLE_ROWS, Splitter, usual_width};
use super::text::trim;
use crate::files::messages::{Error, Topic, Warnings};
use crate::files::options::{Format, Options, advice};

/// The delimiters that are detected. Of two that fit equally well, the earlier is the less likely
/// to be part of a field.
const DELIMITERS: [u8; 4] = *b"\t;,|";

pub(super) fn format(
    path: &Path,
    cursor: &Cursor<'_>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Format, Error> {
    if let Some(format) = options.format {
        return Ok(format);
    }
    let text = cursor.rest.trim_ascii();
    if text.starts_with(b"```") && text.ends_with(b"\n```") {
        let error = Error::at(cursor.line, "the file is wrapped in a Markdown code fence");
        return Err(error
            .advising("remove its first and last lines")
            .advising(advice!("use {} lines if they are keys", Format)));
    }
    let extension = path.extension().unwrap_or_default();
    let extension = extension.to_string_lossy().to_ascii_lowercase();
    Ok(match extension.as_str() {
        _ if options.names_delimiter() => Format::Csv,
        "csv" | "psv" => Format::Csv,
        "tsv" | "tab" => Format::Tsv,
        "json" => Format::Json,
        "jsonl" | "ndjson" => Format::JsonLines,
        "gperf" | "gp" => Format::Gperf,
        "properties" => Format::Properties,
        "toml" => Format::Toml,
        "yaml" | "yml" => Format::Yaml,
        _ => by_content(extension == "txt", cursor, options, warnings),
    })
}

fn by_content(
    is_txt: bool,
    cursor: &Cursor<'_>,
    options: &Options,
    warnings: &mut Warnings,
) -> Format {
    let mut guess = |format: Format| {
        warnings.add(Topic::Format, None, || {
            format!(
                "guessed from the content that the format is {format}; \
                 --format {format} confirms it, and --format lines reads each line as a key"
            )
        });
        format
    };
    match is_json(cursor.clone()) {
        true if is_txt => return guess(Format::Json),
        true => return Format::Json,
        false if is_gperf(cursor) => return guess(Format::Gperf),
        false => {}
    }
    let wants_columns =
        options.asks_for_values() || options.key.is_some() || options.reads_columns();
    if wants_columns || options.merge_delimiters || excel_hint(&mut cursor.clone()).is_some() {
        return Format::Csv;
    }
    let splits = splits(cursor, options);
    let is_clear = |best: &&Split| best.rows >= 2 && 3 * best.rows > 2 * best.of;
    match splits.first().filter(is_clear).map(|best| best.delimiter) {
        None => Format::Lines,
        Some(b'\t') => guess(Format::Tsv),
        // With ranges as keys, a line that holds a delimiter cannot be a single key.
        Some(_) if options.reads_ranges() => Format::Csv,
        Some(_) if !is_txt => guess(Format::Csv),
        Some(delimiter) if starts_comments(delimiter, cursor) => Format::Lines,
        Some(delimiter) => {
            warnings.add(Topic::Layout, None, || {
                format!(
                    "read each line as one key, although {:?} splits the lines into columns; \
                     --format csv or --format lines settles it",
                    char::from(delimiter)
                )
            });
            Format::Lines
        }
    }
}

/// Whether `delimiter` seems to be a comment marker here, as in `; text`.
fn starts_comments(delimiter: u8, cursor: &Cursor<'_>) -> bool {
    let mut lines = cursor.start().take(SAMPLE_ROWS).map(|(_, text)| trim(text));
    lines.any(|text| matches!(text, [first, b' ', rest @ ..] if *first == delimiter && !rest.contains(first)))
}

/// Whether the `lines` that have a semicolon are mostly comments such as `;;; text`, among other
/// lines that have none.
fn semicolons_mark_comments(lines: &[&[u8]]) -> bool {
    let lines = lines.iter().map(|it| trim(it)).filter(|it| !it.is_empty());
    let (with, without): (Vec<&[u8]>, Vec<_>) = lines.partition(|text| text.contains(&b';'));
    let is_comment = |text: &[u8]| {
        text[0] == b';' && matches!(text.iter().find(|&&byte| byte != b';'), None | Some(b' '))
    };
    !without.is_empty() && most(&with, is_comment)
}

/// Whether the text is JSON, possibly with an error further on, and not a list of keys such as `[`,
/// `]` and `{`.
fn is_json(mut cursor: Cursor<'_>) -> bool {
    // Skip leading comments, so that such JSON gets an error about them instead of being read as
    // lines.
    while cursor.rest.starts_with(b"//")
        || cursor.rest.starts_with(b"# ")
        || cursor.comments.starts(cursor.rest)
    {
        cursor.next();
    }
    let text = cursor.rest.trim_ascii_start();
    let start = &text[..text.len().min(4096)];
    if !matches!(start, [b'[' | b'{', ..]) {
        return false;
    }
    let has_string = |text: &[u8]| text.iter().filter(|&&byte| byte == b'"').count() >= 2;
    match first_json_value(start) {
        Ok(len) => {
            let (first, rest) = start.split_at(len);
            has_string(first)
                || (rest.trim_ascii().is_empty() && first.iter().any(u8::is_ascii_digit))
        }
        Err(is_cut) if is_cut && start.len() < text.len() => true,
        _ => has_string(start) && start.windows(2).any(|pair| matches!(pair, b"\":" | b"\",")),
    }
}

/// The length of the JSON value that `text` starts with. The error says whether `text` ended in the
/// middle of the value.
#[cfg(feature = "json")]
fn first_json_value(text: &[u8]) -> Result<usize, bool> {
    let mut values =
        serde_json::Deserializer::from_slice(text).into_iter::<serde::de::IgnoredAny>();
    match values.next() {
        Some(Ok(_)) => Ok(values.byte_offset()),
        Some(Err(error)) => Err(error.is_eof()),
        None => Err(false),
    }
}

/// Without the parser, `is_json` falls back to looking for quotes, colons and commas.
#[cfg(not(feature = "json"))]
fn first_json_value(_: &[u8]) -> Result<usize, bool> {
    Err(false)
}

/// Whether the file opens like gperf's declarations, and has the line that ends them.
fn is_gperf(cursor: &Cursor<'_>) -> bool {
    let opens = |(_, text): (u32, &[u8])| match text {
        // `%a` and `%%` could open a list of format specifiers.
        b"%%" => !cursor
            .clone()
            .any(|(_, text)| matches!(text, [b'%', b'!'..=b'$' | b'&'..=b'~', ..])),
        [b'%', b'{', ..] | [b'%', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z', ..] => true,
        _ => text.starts_with(b"struct ") || text.starts_with(b"/* "),
    };
    let first = cursor.clone().next_content(&mut Warnings::default());
    first.is_some_and(opens) && cursor.clone().any(|(_, text)| trim(text) == b"%%")
}

/// Consumes a first line such as `sep=;`, which tells Excel the delimiter, and returns that
/// delimiter.
fn excel_hint(cursor: &mut Cursor<'_>) -> Option<u8> {
    let mut after = cursor.clone();
    let (_, &[b's', b'e', b'p', b'=', delimiter]) = after.next()? else {
        return None;
    };
    DELIMITERS.contains(&delimiter).then(|| {
        *cursor = after;
        delimiter
    })
}

/// How well a delimiter fits the first rows.
struct Split {
    delimiter: u8,
    /// The number of rows that it splits into the usual number of columns.
    rows: usize,
    /// The number of rows sampled, without any title.
    of: usize,
    /// The number of well-formed quoted fields. A wrong delimiter finds few.
    quoted: usize,
}

/// The delimiters that split any rows, best first.
fn splits(cursor: &Cursor<'_>, options: &Options) -> Vec<Split> {
    let start = cursor.start();
    let first_lines = Vec::from_iter(start.clone().take(10 * SAMPLE_ROWS).map(|line| line.1));
    let split = |delimiter: u8| {
        first_lines.iter().find(|text| text.contains(&delimiter))?;
        if options.split == Some(delimiter.into())
            || (delimiter == b';' && semicolons_mark_comments(&first_lines))
        {
            return None;
        }
        let sample = Splitter::new(start.clone(), delimiter, options).sample();
        let width = usual_width(&sample);
        let fits = |row: &&Row<'_>| row.fields.len() >= width && row.filled() <= width;
        let title = usize::from(sample.first()?.fields.len() == 1 && sample.len() > 2);
        let fields = sample.iter().flat_map(|row| &row.fields);
        (width > 1).then(|| Split {
            delimiter,
            rows: sample.iter().filter(fits).count(),
            of: sample.len() - title,
            quoted: fields.filter(|field| field.is_quoted()).count(),
        })
    };
    let mut splits: Vec<Split> = DELIMITERS.into_iter().filter_map(split).collect();
    splits.sort_by_key(|split| std::cmp::Reverse((split.rows, split.quoted)));
    splits
}

pub(super) fn delimiter(
    format: Format,
    cursor: &mut Cursor<'_>,
    options: &Options,
    warnings: &mut Warnings,
) -> u8 {
    let hint = excel_hint(cursor);
    if options.delimiter.whitespace {
        return b' ';
    }
    let named = options.delimiter.text.as_ref();
    if let Some(delimiter) = named.map(|text| text.as_bytes()[0]).or(hint) {
        return delimiter;
    }
    let usual = if format == Format::Tsv { b'\t' } else { b',' };
    if options.format == Some(Format::Tsv) {
        return usual;
    }
    let splits = splits(cursor, options);
    let Some(best) = splits.first().filter(|best| 2 * best.rows > best.of) else {
        return usual;
    };
    let is_as_good = |next: &&Split| (next.rows, next.quoted) == (best.rows, best.quoted);
    let rival = splits.get(1).filter(is_as_good);
    let evident = format == Format::Csv && best.rows >= best.of.max(2) && best.delimiter != b'|';
    let sure = match rival {
        Some(_) => best.delimiter == b'\t',
        None => best.delimiter == usual || evident,
    };
    // If both fit, prefer the comma, unless every comma looks like a decimal comma.
    let delimiter = match rival {
        Some(rival) if !sure && rival.delimiter == usual && !has_decimal_commas(cursor) => usual,
        _ => best.delimiter,
    };
    if !sure {
        let guess = format!("guessed that the delimiter is {:?}", char::from(delimiter));
        warnings.add(Topic::Delimiter, None, || {
            guess + "; --delimiter settles it"
        });
    }
    delimiter
}

/// Whether every comma in the first lines stands between digits.
fn has_decimal_commas(cursor: &Cursor<'_>) -> bool {
    let lines = cursor.clone().take(SAMPLE_ROWS);
    let mut triples = lines.flat_map(|(_, text)| text.windows(3));
    triples.all(|it| it[1] != b',' || (it[0].is_ascii_digit() && it[2].is_ascii_digit()))
}
