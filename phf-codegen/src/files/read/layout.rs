//! Notices that lines which are each read as one key seem to have parts.

use std::collections::HashSet;

use super::comments::comment_marker;
use super::cursor::Cursor;
use super::header::is_number;
use super::text::{find, trim};
use crate::files::messages::{Advice, Topic, Warnings, quoted};
use crate::files::options::{Options, settings};

const SPLITS: &str = " splits them";

/// What some lines look like, and how to read them as that.
struct Layout {
    topic: Topic,
    looks: &'static str,
    advice: Vec<Advice>,
}

impl Layout {
    /// `effect` follows the `options` in the message, and says what they do.
    fn new(topic: Topic, looks: &'static str, options: Advice, effect: &str) -> Self {
        let advice = vec![options.between("", effect)];
        Self {
            topic,
            looks,
            advice,
        }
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
    if is_settled || warnings.has(Topic::Layout) || warnings.has(Topic::Lookalike) {
        return;
    }
    let (mut start, mut ignored) = (cursor.start(), Warnings::default());
    // `[section]` lines and comments that were not skipped say nothing about the layout.
    let sample: Vec<(u32, &[u8])> = std::iter::from_fn(|| start.next_content(&mut ignored))
        .map(|(line, text)| (line, cursor.comments.cut(text, false)))
        .take(100)
        .filter(|(_, text)| {
            !matches!(trim(text), [b'[', .., b']']) && comment_marker(trim(text), false).is_none()
        })
        .collect();
    let lines: Vec<&[u8]> = sample.iter().map(|(_, text)| trim(text)).collect();
    // Rows that are indented below others may have more columns, as in pci.ids.
    let is_outer = |text: &&[u8]| !text.starts_with(b"\t") || sample[0].1.starts_with(b"\t");
    let outer = Vec::from_iter(sample.iter().map(|it| it.1).filter(is_outer).map(trim));
    let found = (pasted(&lines, options).or_else(|| pairs(&lines)))
        .or_else(|| aligned(&lines, &outer, options))
        .or_else(|| numbered(&lines));
    let Some(mut layout) = found else { return };
    let (first, looks) = (quoted(lines[0]), layout.looks);
    let message = format!("read each line, such as {first}, as one key, but {looks}");
    layout.advice.push("--format lines keeps them whole".into());
    warnings.add_advising(layout.topic, sample[0].0, message, layout.advice);
}

fn count(lines: &[&[u8]], test: impl Fn(&[u8]) -> bool) -> usize {
    lines.iter().filter(|text| test(text)).count()
}

/// Whether there are several `lines`, and over two thirds of them pass `test`.
pub(super) fn most(lines: &[&[u8]], test: impl Fn(&[u8]) -> bool) -> bool {
    lines.len() > 1 && 3 * count(lines, test) > 2 * lines.len()
}

/// Quoted strings, or items with commas between them.
fn pasted(lines: &[&[u8]], options: &Options) -> Option<Layout> {
    const PASTED: &str = "they look pasted from source code";

    // The last item of a pasted list has no comma.
    let ends_in_commas = lines.len() > 1
        && 3 * (count(lines, |text| text.len() > 1 && text.ends_with(b",")) + 1) > 2 * lines.len()
        && lines[0].ends_with(b",")
        && lines[0].iter().any(u8::is_ascii_alphanumeric);
    let items = |text: &[u8]| {
        text.split(|&it| it == b',')
            .filter(|it| !it.is_empty())
            .count()
    };
    let (looks, advice, effect) = match lines {
        _ if most(lines, |text| is_quoted(text, b'\'')) => {
            (PASTED, "remove".into(), " their quotes and commas")
        }
        _ if most(lines, |text| is_quoted(text, b'"')) || ends_in_commas => {
            let csv = match options.header {
                None => settings!(Format = "csv", NoHeader),
                Some(_) => settings!(Format = "csv"),
            };
            (PASTED, csv, " drops the quotes and commas")
        }
        [only] if items(only) > 2 => {
            let split = match only {
                [b'"', ..] => settings!(Format = "csv", NoHeader, Key = "1.."),
                _ => settings!(Split = ","),
            };
            ("it looks like a list", split, " makes each item a key")
        }
        _ => return None,
    };
    Some(Layout::new(Topic::Layout, looks, advice, effect))
}

/// Lines such as `a = b` and `a->b`.
fn pairs(lines: &[&[u8]]) -> Option<Layout> {
    /// What lists of replacements put between a key and its value.
    const ARROWS: [&str; 7] = ["-->", "<->", "->", "==>", "=>", ":=", "\u{2192}"];

    let is_usual = |arrow: &&str| most(lines, |text| has_arrow(text, arrow));
    let arrow = ARROWS.into_iter().find(is_usual);
    let are_pairs = most(lines, is_pair);
    let advice = match arrow {
        Some(arrow) => settings!(Format = "pairs", Delimiter = arrow),
        None if are_pairs => settings!(Format = "pairs"),
        None => return None,
    };
    let topic = match are_pairs {
        true => Topic::Layout,
        false => Topic::Unsplit,
    };
    Some(Layout::new(topic, "they look like pairs", advice, SPLITS))
}

/// Columns with tabs, or two spaces or more, between them. The `outer` lines decide how to split.
fn aligned(lines: &[&[u8]], outer: &[&[u8]], options: &Options) -> Option<Layout> {
    let has_gap =
        |text: &[u8]| !has_comment(text) && (text.contains(&b'\t') || find(text, b"  ").is_some());
    let has_blank = |text: &[u8]| text.contains(&b' ') || text.contains(&b'\t');
    let gapped = || outer.iter().filter(|text| has_gap(text));
    // Whether one of the first `columns` has a name such as `Big Oak`, which must not be cut.
    let has_words = |columns: usize| {
        !options.has_runs()
            && gapped()
                .flat_map(|text| between_gaps(text).take(columns))
                .any(has_blank)
    };
    let widest = gapped().map(|text| between_gaps(text).count()).max();
    let looks = "they look like aligned columns";
    let layout = |advice, effect| Layout::new(Topic::Layout, looks, advice, effect);
    let whitespace = settings!(Delimiter = "whitespace");
    Some(match () {
        () if !most(lines, has_blank) || count(lines, has_gap) == 0 => return None,
        () if !options.has_runs()
            && most(lines, |text| text.contains(&b'\t') && has_gap(text))
            && count(lines, has_spaced_field) > 0 =>
        {
            let at_tabs = settings!(Delimiter = "tab", MergeDelimiters);
            let mut tabs = layout(at_tabs, " splits them at the tabs");
            let at_both = whitespace.between("", " splits them at the spaces too");
            tabs.advice.push(at_both);
            tabs
        }
        () if 3 * count(lines, has_gap) < lines.len() => return None,
        () if !has_words(usize::MAX) => layout(whitespace, SPLITS),
        () if widest == Some(2) && !has_words(1) => {
            layout(settings!(Format = "pairs", Delimiter = "space"), SPLITS)
        }
        () => layout(
            settings!(Delimiter = "  ", MergeDelimiters),
            " splits them where there are two spaces or more",
        ),
    })
}

/// Lines such as `word 123` and `404 Not Found`, with a single space beside the number.
fn numbered(lines: &[&[u8]]) -> Option<Layout> {
    fn words(text: &[u8]) -> Vec<&[u8]> {
        text.split(|&byte| byte == b' ').collect()
    }
    // What would become the keys must mostly differ, which `Windows 95` and `Windows 98` do not.
    let has_keys = |key: fn(&[u8]) -> Option<Vec<&[u8]>>| {
        let keys: HashSet<_> = lines.iter().filter_map(|text| key(text)).collect();
        lines.len() > 1 && 3 * keys.len() > 2 * lines.len()
    };
    let starts = has_keys(|text| match words(text)[..] {
        [first, _, ..] if is_number(first) => Some(vec![first]),
        _ => None,
    });
    let ends = has_keys(|text| match &words(text)[..] {
        [key @ .., last] if !key.is_empty() && is_number(last) => Some(key.to_vec()),
        _ => None,
    });
    let width = words(lines.first()?).len();
    let is_even = lines.iter().all(|text| words(text).len() == width);
    let (advice, effect) = match (starts, ends) {
        (false, false) => return None,
        _ if is_even && (ends || width == 2) => (settings!(Delimiter = "whitespace"), SPLITS),
        (true, _) => (settings!(Format = "pairs", Delimiter = "space"), SPLITS),
        _ => ("a tab before each number".into(), " would make it a column"),
    };
    let looks = "their numbers look like a column";
    Some(Layout::new(Topic::Unsplit, looks, advice, effect))
}

/// Whether `arrow` stands between two texts, and is not part of an operator.
fn has_arrow(text: &[u8], arrow: &str) -> bool {
    find(text, arrow.as_bytes()).is_some_and(|at| {
        let (key, value) = (&text[..at], &text[at + arrow.len()..]);
        has_word(key) && !value.is_empty() && !is_pair(key)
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

/// Whether a space stands within one of the fields between the tabs of `text`.
fn has_spaced_field(text: &[u8]) -> bool {
    text.split(|&byte| byte == b'\t')
        .any(|field| trim(field).contains(&b' '))
}

/// Whether `text` has a letter or a digit. Any character beyond ASCII counts as a letter.
fn has_word(text: &[u8]) -> bool {
    text.iter()
        .any(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
}

fn has_comment(text: &[u8]) -> bool {
    let opens = |rest: &[u8]| matches!(rest, [b'#' | b'|' | b';', b' '] | b"//");
    text.windows(3)
        .any(|it| matches!(it[0], b' ' | b'\t') && opens(&it[1..]))
}

fn is_quoted(text: &[u8], quote: u8) -> bool {
    let text = text.strip_suffix(b",").unwrap_or(text);
    matches!(text, [first, inner @ .., last] if *first == quote && *last == quote && !inner.is_empty() && inner[0] != quote)
}

/// Whether `text` has the form `k=v` or `k: v`, and is no operator, URL or base64.
pub(super) fn is_pair(text: &[u8]) -> bool {
    let separators = [find(text, b"="), find(text, b": ")];
    separators.into_iter().flatten().min().is_some_and(|at| {
        let (key, value) = (&text[..at], &text[at + 1..]);
        let is_url = key.contains(&b'?') || find(key, b"://").is_some();
        has_word(key) && !is_url && !matches!(value, [] | [b'=', ..])
    })
}
