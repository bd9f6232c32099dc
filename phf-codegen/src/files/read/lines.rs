//! Lines, comments and spaces, and the format of one key a line.
//!
//! The loops over bytes are `while` loops, which unoptimised are many times as fast as iterators.

use super::Records;
use super::columns;
use crate::files::error::{Error, Topic, Warnings, quoted};
use crate::files::options::Options;

/// A place in a text whose lines end with LF, CRLF or CR.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    /// The text from this place on.
    pub rest: &'a [u8],
    /// The number of the line that `rest` starts in.
    pub line: u32,
    /// Whether lines that start with `#` are comments.
    pub comments: bool,
    /// Whether to point out a line that looks like a comment but is not taken for one.
    doubt_hashes: bool,
    keep_spaces: bool,
}

impl<'a> Cursor<'a> {
    /// Starts below the lines that the options skip.
    pub(super) fn new(text: &'a [u8], options: &Options) -> Self {
        let mut cursor = Self {
            rest: text,
            line: 1,
            comments: false,
            doubt_hashes: options.comment.is_none(),
            keep_spaces: options.keep_spaces,
        };
        let opening = cursor
            .clone()
            .map(|(_, text)| trim(text))
            .find(|text| !is_bare(text));
        cursor.comments = options.comment.unwrap_or(opening.is_some_and(is_prose));
        cursor
            .by_ref()
            .take(options.skip.unwrap_or(0))
            .for_each(drop);
        cursor
    }

    /// Moves to the next line that is neither blank nor a comment, and says whether there is one.
    pub(super) fn seek_content(&mut self, warnings: &mut Warnings) -> bool {
        let mut in_comment = false;
        loop {
            match self.rest {
                [] => return false,
                [b'#' | b' ' | b'\t' | b'\n' | b'\r', ..] => {}
                _ => return true,
            }
            let mut after = self.clone();
            let Some((line, text)) = after.next() else {
                return false;
            };
            let text = self.trim(text);
            let comment = self.comments && text.starts_with(b"#");
            if comment {
                let alone = !in_comment && !after.rest.starts_with(b"#");
                if !is_prose(text) && (alone || !is_bare(text)) {
                    warnings.add(Topic::SkippedComment, line, || format!(
                        "skipped {} as a comment, but it looks like a key; --no-comment keeps such lines",
                        quoted(text)
                    ));
                }
            } else if !text.is_empty() {
                if self.doubt_hashes && is_prose(text) {
                    warnings.add(Topic::KeptComment, line, || {
                        format!(
                            "read {} as data, since the file does not open with a comment; \
                             --comment or --no-comment settles it",
                            quoted(text)
                        )
                    });
                }
                return true;
            }
            in_comment = comment;
            *self = after;
        }
    }

    /// The next line that is neither blank nor a comment.
    pub(super) fn next_content(&mut self, warnings: &mut Warnings) -> Option<(u32, &'a [u8])> {
        if self.seek_content(warnings) {
            self.next()
        } else {
            None
        }
    }

    /// Steps over the line break that `rest` starts with, if it does, and returns it.
    pub(super) fn end_line(&mut self) -> &'a [u8] {
        let len = match self.rest {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => return &[],
        };
        self.line += 1;
        self.take_bytes(len)
    }

    /// Takes the text before the next `stop` or line break.
    pub(super) fn take_until(&mut self, stop: u8) -> &'a [u8] {
        let (text, end) = (self.rest, self.rest.len());
        let mut len = 0;
        while len < end && text[len] != stop && text[len] != b'\n' && text[len] != b'\r' {
            len += 1;
        }
        self.take_bytes(len)
    }

    pub(super) fn take_bytes(&mut self, len: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        taken
    }

    /// Cuts the spaces and tabs around `text`, unless the options keep them.
    pub(super) fn trim<'t>(&self, text: &'t [u8]) -> &'t [u8] {
        if self.keep_spaces { text } else { trim(text) }
    }
}

impl<'a> Iterator for Cursor<'a> {
    /// A line's number, and its text without the line break.
    type Item = (u32, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let line = (self.line, self.take_until(b'\n'));
        self.end_line();
        Some(line)
    }
}

pub(super) fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}

pub(super) fn line_breaks(text: &[u8]) -> u32 {
    let (mut count, mut at, end) = (0, 0, text.len());
    while at < end {
        if text[at] == b'\r' || (text[at] == b'\n' && (at == 0 || text[at - 1] != b'\r')) {
            count += 1;
        }
        at += 1;
    }
    count
}

/// Whether a trimmed line holds nothing but `#`s.
fn is_bare(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte == b'#')
}

/// Whether a trimmed line has the form `# text`.
fn is_prose(text: &[u8]) -> bool {
    let hashes = text.iter().take_while(|&&byte| byte == b'#').count();
    // Text copied from a web page has no-break spaces.
    hashes > 0 && matches!(text[hashes..], [b' ', _, ..] | [0xc2, 0xa0, _, ..])
}

/// Reads one key a line.
pub(super) fn read(
    mut cursor: Cursor<'_>,
    options: &Options,
    records: &mut Records,
) -> Result<(), Error> {
    let header = match options.header {
        Some(true) => cursor.next_content(&mut records.warnings),
        _ => None,
    };
    let names: Vec<String> = header
        .iter()
        .map(|(_, text)| String::from_utf8_lossy(text).into())
        .collect();
    columns::select(&names, 1, options)?;
    if options.header.is_none() && options.skip.is_none() {
        doubt_title(cursor.clone(), &mut records.warnings);
    }
    while let Some((line, text)) = cursor.next_content(&mut records.warnings) {
        let key = cursor.trim(text);
        records.push_bare_key(line, key, key.len() < text.len())?;
    }
    Ok(())
}

/// Points out several words that stand apart above a list of single words.
fn doubt_title(mut cursor: Cursor<'_>, warnings: &mut Warnings) {
    let Some((line, first)) = cursor.next_content(&mut Warnings::default()) else {
        return;
    };
    let has_words = |text: &[u8]| trim(text).contains(&b' ');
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
