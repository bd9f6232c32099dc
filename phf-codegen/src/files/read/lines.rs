//! Reads one key per line, and warns if the lines look like another format.

use std::borrow::Cow;

use super::comments::comment_advice;
use super::cursor::Cursor;
use super::sheet::{FieldForm, Heading, Origin, Sheet};
use super::text::trim;
use crate::files::error::{Topic, Warnings, quoted};
use crate::files::options::Options;

pub(super) fn open<'a>(
    mut cursor: Cursor<'a>,
    options: &Options,
    warnings: &mut Warnings,
) -> Sheet<'a> {
    let header = match options.header {
        Some(true) => cursor.next_content(warnings),
        _ => None,
    };
    let name = |(_, text)| String::from_utf8_lossy(cursor.comments.cut(text, false)).into();
    let mut heading = Heading::new(Origin::List, header.map(name).into_iter().collect(), 1);
    heading.comment_markers = cursor.comments.comment_markers(cursor.rest);
    if options.header.is_none() && options.skip.is_none() {
        warn_of_title(cursor.clone(), warnings);
    }
    warn_of_unsplit_lines(&cursor, options, warnings);
    Sheet {
        heading,
        next_row: Box::new(move |row, warnings| {
            let Some((line, raw)) = cursor.next_content(warnings) else {
                return Ok(false);
            };
            let raw = cursor.comments.cut(raw, false);
            let text = cursor.trim(raw);
            row.line = line;
            row.push(Cow::Borrowed(text), FieldForm::bare(raw, text));
            Ok(true)
        }),
    }
}

/// Warns if the first line looks like a title: several words and a blank line, above a list of
/// single words.
fn warn_of_title(mut cursor: Cursor<'_>, warnings: &mut Warnings) {
    let Some((line, first)) = cursor.next_content(&mut Warnings::default()) else {
        return;
    };
    let comments = cursor.comments.clone();
    let has_words = |text: &[u8]| trim(comments.cut(text, false)).contains(&b' ');
    let apart =
        cursor.next().is_some_and(|(_, text)| trim(text).is_empty()) && !cursor.rest.is_empty();
    if has_words(first) && apart && !cursor.take(20).any(|(_, text)| has_words(text)) {
        warnings.add(Topic::Title, line, || {
            format!(
                "read {} as a key, but it looks like a title; --skip {line} leaves it out",
                quoted(first)
            )
        });
    }
}

/// Warns if lines that are each read as one key look like pairs, columns or pasted source code.
pub(super) fn warn_of_unsplit_lines(
    cursor: &Cursor<'_>,
    options: &Options,
    warnings: &mut Warnings,
) {
    let is_settled =
        options.format.is_some() || options.names_delimiter() || options.split.is_some();
    if is_settled || warnings.has(Topic::Layout) {
        return;
    }
    let (mut start, mut ignored) = (cursor.start(), Warnings::default());
    // `[section]` lines and comments that were not skipped say nothing about the layout.
    let sample: Vec<(u32, &[u8])> = std::iter::from_fn(|| start.next_content(&mut ignored))
        .map(|(line, text)| (line, trim(cursor.comments.cut(text, false))))
        .take(100)
        .filter(|(_, text)| {
            !matches!(text, [b'[', .., b']']) && comment_advice(text, false).is_none()
        })
        .collect();
    let lines: Vec<&[u8]> = sample.iter().map(|(_, text)| *text).collect();
    if let Some((what, advice)) = layout(&lines, options) {
        warnings.add(Topic::Layout, sample[0].0, || {
            format!(
                "read each line, such as {}, as one key, but {what}; {advice}, and --format lines keeps them whole",
                quoted(lines[0])
            )
        });
    }
}

/// If `lines` look like another format, returns a description and the options that would read it.
fn layout(lines: &[&[u8]], options: &Options) -> Option<(&'static str, &'static str)> {
    let count = |test: &dyn Fn(&[u8]) -> bool| lines.iter().filter(|text| test(text)).count();
    let most = |test: &dyn Fn(&[u8]) -> bool| lines.len() > 1 && 3 * count(test) > 2 * lines.len();
    // The last item of a pasted list has no comma.
    let ends_in_commas = lines.len() > 1
        && 3 * (count(&|text| text.len() > 1 && text.ends_with(b",")) + 1) > 2 * lines.len()
        && lines[0].ends_with(b",")
        && lines[0].iter().any(u8::is_ascii_alphanumeric);
    let has_gap =
        |text: &[u8]| !has_comment(text) && (text.contains(&b'\t') || find(text, b"  ").is_some());
    let has_blank = |text: &[u8]| text.contains(&b' ') || text.contains(&b'\t');
    let arrow = ARROWS
        .iter()
        .find(|(arrow, _)| most(&|text| has_arrow(text, arrow)));
    // Whether one of the first `columns` has a name such as `Big Oak`, which must not be cut.
    let has_words = |columns: usize| {
        let gapped = lines.iter().filter(|text| has_gap(text));
        !options.has_runs()
            && gapped
                .flat_map(|text| between_gaps(text).take(columns))
                .any(has_blank)
    };
    let widest = lines
        .iter()
        .filter(|text| has_gap(text))
        .map(|text| between_gaps(text).count())
        .max();
    let (widest, aligned) = (widest.unwrap_or(0), "they look like aligned columns");
    let pasted = "they look pasted from source code";
    Some(match lines {
        _ if most(&|text| is_quoted(text, b'\'')) => (pasted, "remove their quotes and commas"),
        _ if most(&|text| is_quoted(text, b'"')) || ends_in_commas => match options.header {
            None => (
                pasted,
                "--format csv --no-header drops the quotes and commas",
            ),
            Some(_) => (pasted, "--format csv drops the quotes and commas"),
        },
        [only]
            if only
                .split(|&byte| byte == b',')
                .filter(|item| !item.is_empty())
                .count()
                > 2 =>
        {
            match only {
                [b'"', ..] => (
                    "it looks like a list",
                    "--format csv --no-header --key 1.. makes each item a key",
                ),
                _ => ("it looks like a list", "--split , makes each item a key"),
            }
        }
        _ if arrow.is_some() => ("they look like pairs", arrow?.1),
        _ if most(&is_pair) => ("they look like pairs", "--format pairs splits them"),
        _ if !most(&has_blank) || count(&has_gap) == 0 => return None,
        _ if !options.has_runs()
            && most(&|text| text.contains(&b'\t') && has_gap(text))
            && count(&has_spaced_field) > 0 =>
        {
            (
                aligned,
                "--delimiter tab --merge-delimiters splits them at the tabs, --delimiter whitespace at the spaces too",
            )
        }
        _ if 3 * count(&has_gap) < lines.len() => return None,
        _ if !has_words(usize::MAX) => (aligned, "--delimiter whitespace splits them"),
        _ if widest == 2 && !has_words(1) => {
            (aligned, "--format pairs --delimiter space splits them")
        }
        _ => (
            aligned,
            "--delimiter '  ' --merge-delimiters splits them where there are two spaces or more",
        ),
    })
}

/// The arrows that lists of replacements put between a key and its value, each with the advice for
/// it.
const ARROWS: [(&str, &str); 7] = {
    macro_rules! with_advice {
        ($($arrow:literal),*) => {
            [$(($arrow, concat!("--format pairs --delimiter '", $arrow, "' splits them"))),*]
        };
    }
    with_advice!("-->", "<->", "->", "==>", "=>", ":=", "\u{2192}")
};

/// Whether `arrow` stands between two texts, and is not part of an operator.
fn has_arrow(text: &[u8], arrow: &str) -> bool {
    let is_word = |side: &[u8]| {
        side.iter()
            .any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
    };
    find(text, arrow.as_bytes()).is_some_and(|at| {
        let (key, value) = (&text[..at], &text[at + arrow.len()..]);
        is_word(key) && !value.is_empty() && !is_pair(key)
    })
}

/// The parts of `text` between its tabs and its runs of two or more spaces.
fn between_gaps(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = trim(text);
    std::iter::from_fn(move || {
        let is_gap = |&at: &usize| matches!(rest[at..], [b'\t', ..] | [b' ', b' ' | b'\t', ..]);
        let (part, after) = rest.split_at((0..rest.len()).find(is_gap).unwrap_or(rest.len()));
        rest = trim(after);
        (!part.is_empty()).then_some(part)
    })
}

fn find(text: &[u8], part: &[u8]) -> Option<usize> {
    text.windows(part.len()).position(|window| window == part)
}

/// Whether a space stands within one of the fields between the tabs of `text`.
fn has_spaced_field(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'\t')
        .any(|field| trim(field).contains(&b' '))
}

fn has_comment(text: &[u8]) -> bool {
    let opens = |window: &[u8]| {
        matches!(
            window,
            [b' ' | b'\t', b'#' | b'|' | b';', b' '] | [b' ' | b'\t', b'/', b'/']
        )
    };
    text.windows(3).any(opens)
}

fn is_quoted(text: &[u8], quote: u8) -> bool {
    let text = text.strip_suffix(b",").unwrap_or(text);
    matches!(text, [first, inner @ .., last] if *first == quote && *last == quote && !inner.is_empty() && inner[0] != quote)
}

/// Whether `text` has the form `k=v` or `k: v`, and is no operator, URL or base64.
fn is_pair(text: &[u8]) -> bool {
    let at = [find(text, b"="), find(text, b": ")]
        .into_iter()
        .flatten()
        .min();
    at.is_some_and(|at| {
        let (key, value) = (&text[..at], &text[at + 1..]);
        key.iter()
            .any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
            && !key.contains(&b'?')
            && find(key, b"://").is_none()
            && !matches!(value, [] | [b'=', ..])
    })
}
