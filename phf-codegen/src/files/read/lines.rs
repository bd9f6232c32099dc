//! Reads one key per line.

use super::cursor::Cursor;
use super::layout::warn_of_unsplit_lines;
use super::sheet::{Heading, Origin, Sheet};
use super::text::trim;
use crate::files::messages::{Topic, Warnings, quoted};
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
    Sheet::new(heading, move |row, warnings| {
        let Some((line, raw)) = cursor.next_content(warnings) else {
            return Ok(false);
        };
        let raw = cursor.comments.cut(raw, false);
        row.line = line;
        row.push_bare(raw, cursor.trim(raw));
        Ok(true)
    })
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
                "read {} as a key, but it looks like a title; --skip {line} leaves it out, and --skip 0 keeps it",
                quoted(first)
            )
        });
    }
}
