//! Reads one key a line, and points out lines that seem to be something else.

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
    heading.doubtful_markers = cursor.comments.doubtful_markers(cursor.rest);
    if options.header.is_none() && options.skip.is_none() {
        doubt_title(cursor.clone(), warnings);
    }
    doubt_layout(&cursor, options, warnings);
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

/// Points out several words that stand apart above a list of single words.
fn doubt_title(mut cursor: Cursor<'_>, warnings: &mut Warnings) {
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

/// Points out that the lines, each of which is read whole, seem to have parts.
pub(super) fn doubt_layout(cursor: &Cursor<'_>, options: &Options, warnings: &mut Warnings) {
    let is_settled =
        options.format.is_some() || options.names_delimiter() || options.split.is_some();
    if is_settled || warnings.has(Topic::Layout) {
        return;
    }
    let (mut start, mut ignored) = (cursor.start(), Warnings::default());
    // The names of sections, and comments that were not skipped, say nothing about the rest.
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

/// What `lines` look like, and how to read them as that.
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
        _ if most(&is_pair) => ("they look like pairs", "--format pairs splits them"),
        _ if !most(&has_blank) || count(&has_gap) == 0 => return None,
        _ if !options.has_runs()
            && most(&|text| text.contains(&b'\t') && has_gap(text))
            && count(&has_spaced_field) > 0 =>
        {
            (
                "they look like aligned columns",
                "--delimiter tab --merge-delimiters splits them at the tabs, --delimiter whitespace at the spaces too",
            )
        }
        _ if 3 * count(&has_gap) >= lines.len() => (
            "they look like aligned columns",
            "--delimiter whitespace splits them",
        ),
        _ => return None,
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
