//! Which lines are comments, and which only look like them.

use super::text::trim;
use crate::files::messages::{Advice, Topic, Warnings, quoted};
use crate::files::options::{Flag, Options, advice};

/// The common comment markers.
const MARKERS: [&str; 7] = ["#", "//", "--", ";", "|", "!", "%"];

/// The rules for the comments of one file.
#[derive(Clone)]
pub(super) struct Comments<'a> {
    /// Whether lines that start with `#` are comments.
    pub hashes: bool,
    /// Whether the format defines its comments, so that nothing is guessed or warned about.
    pub certain: bool,
    /// The table's delimiter. A row that starts with it has an empty first field, and is not a
    /// comment.
    pub delimiter: Option<u8>,
    /// Whether the file seems tab-separated. Then `#` and a tab may be a row whose first field is
    /// `#`.
    has_tabs: bool,
    /// The number of the first line that has text.
    opening: u32,
    /// The whole file.
    text: &'a [u8],
    options: &'a Options,
}

impl<'a> Comments<'a> {
    /// Decides whether `#` starts comments: by the options, or else by whether the first of `lines`
    /// is one. They are the first lines of `text`.
    pub(super) fn new(
        text: &'a [u8],
        lines: impl Iterator<Item = (u32, &'a [u8])> + Clone,
        options: &'a Options,
    ) -> Self {
        let mut lines = lines.map(|(line, text)| (line, trim(text)));
        let data = lines.clone().filter(|(_, text)| !text.starts_with(b"#"));
        let has_tabs = data.take(100).any(|(_, text)| text.contains(&b'\t'));
        let opening = lines.find(|(_, text)| !is_only_hashes(text) && !has_prefix(text, options));
        let opens_with_one = opening.is_some_and(|(_, text)| reads_as_comment(text, "#", has_tabs));
        Self {
            hashes: options
                .comment
                .unwrap_or(implies_hashes(options) || opens_with_one),
            certain: false,
            delimiter: None,
            has_tabs,
            opening: opening.map_or(0, |(line, _)| line),
            text,
            options,
        }
    }

    /// Whether a line that starts with `byte` cannot be a comment. It is the fast path for most
    /// lines.
    pub(super) fn ignores(&self, byte: u8) -> bool {
        !matches!(byte, b'#' | b'/' | b'-' | b';' | b'|' | b'!' | b'%')
            && self.options.comment_prefixes.is_empty()
    }

    /// Whether the line `text` is a comment. `alone` says that neither neighbouring line is one,
    /// which makes a bare `#` more likely to be a key.
    pub(super) fn skips(
        &self,
        line: u32,
        text: &[u8],
        alone: bool,
        warnings: &mut Warnings,
    ) -> bool {
        if has_prefix(text, self.options) {
            return true;
        }
        if !(self.hashes && text.starts_with(b"#")) {
            self.warn_of_kept_comment(line, text, warnings);
            return false;
        }
        let is_guess =
            !self.certain && self.options.comment.is_none() && !implies_hashes(self.options);
        if is_guess
            && !reads_as_comment(text, "#", self.has_tabs)
            && (alone || !is_only_hashes(text))
        {
            warnings.add(Topic::SkippedComment, line, || {
                format!(
                    "skipped {} as a comment, but it looks like a key; \
                     --comment confirms that, and --no-comment keeps such lines",
                    quoted(text)
                )
            });
        }
        true
    }

    fn warn_of_kept_comment(&self, line: u32, text: &[u8], warnings: &mut Warnings) {
        let is_settled = self.certain || self.options.comment == Some(false);
        if is_settled || text.first() == self.delimiter.as_ref() {
            return;
        }
        let has_tabs = self.has_tabs && !(line == self.opening && text.starts_with(b"#"));
        let fits = |marker: &&str| reads_as_comment(text, marker, has_tabs);
        let Some(marker) = MARKERS.into_iter().find(fits) else {
            return self.warn_of_directive(line, text, warnings);
        };
        warnings.add(Topic::KeptComment, line, || {
            let confirm = match self.options.comment {
                None => ", and --no-comment keeps them",
                Some(_) => "",
            };
            format!(
                "read {} as data, but it looks like a comment; {} skips such lines{confirm}",
                quoted(text),
                skipping(marker, text, self.lines())
            )
        });
    }

    /// The lines of the whole file.
    pub(super) fn lines(&self) -> impl Iterator<Item = &'a [u8]> {
        self.text.split(|&byte| byte == b'\n')
    }

    /// Warns about a first line such as `#version: 0.2` or `#!/bin/sh`, which is kept as data.
    fn warn_of_directive(&self, line: u32, text: &[u8], warnings: &mut Warnings) {
        let ([b'#', rest @ ..], true) = (text, line == self.opening) else {
            return;
        };
        let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
        let is_directive = match rest.split_at(rest.iter().take_while(is_name).count()) {
            ([], [b'!', b'/' | b' ', ..]) => true,
            ([b'A'..=b'z', ..], [b':' | b'=', _, ..]) => true,
            // In a table this may be the header, and above others like it a key such as `#if X`.
            ([_, ..], [b' ', ..]) => {
                let mut hashed = self.lines().filter(|text| text.starts_with(b"#"));
                self.delimiter.is_none() && hashed.nth(1).is_none()
            }
            _ => false,
        };
        if is_directive {
            warnings.add(Topic::Directive, line, || {
                format!(
                    "read {} as data, but it looks like a note about the file; --skip {line} leaves it out, and --no-comment keeps it",
                    quoted(text)
                )
            });
        }
    }

    /// Where a comment starts within `text`, if the options allow that. `after_blank` says that a
    /// space or tab stands before `text`.
    pub(super) fn inline_start(&self, text: &[u8], after_blank: bool) -> Option<usize> {
        if !self.options.inline_comments {
            return None;
        }
        let follows_blank = |at: usize| text[..at].last().map_or(after_blank, |&it| is_blank(it));
        (0..text.len()).find(|&at| follows_blank(at) && self.starts(&text[at..]))
    }

    /// A line without its inline comment. With `quotes`, a marker between double quotes does not
    /// count.
    pub(super) fn cut<'t>(&self, text: &'t [u8], quotes: bool) -> &'t [u8] {
        if !self.options.inline_comments {
            return text;
        }
        let (mut at, mut in_quotes) = (0, false);
        let last_quote = text.iter().rposition(|&byte| byte == b'"' && quotes);
        while at < text.len() {
            match text[at] {
                b'"' => in_quotes = !in_quotes && Some(at) < last_quote,
                b'\\' if in_quotes => at += 1,
                b' ' | b'\t' if !in_quotes && self.starts(&text[at + 1..]) => {
                    return text[..at].trim_ascii_end();
                }
                _ => {}
            }
            at += 1;
        }
        text
    }

    /// Whether `text` starts with a marker that the options give.
    pub(super) fn starts(&self, text: &[u8]) -> bool {
        let hashes = self.options.comment.unwrap_or(implies_hashes(self.options));
        has_prefix(text, self.options) || (hashes && text.starts_with(b"#"))
    }

    /// The comment markers that may occur in `text`. Only these are searched for when warning about
    /// inline comments.
    pub(super) fn comment_markers(&self, text: &[u8]) -> Vec<String> {
        let mut markers = self.options.comment_prefixes.clone();
        if self.options.comment != Some(false) {
            markers.extend(["#", "//"].map(String::from));
        }
        markers.retain(|marker| text.contains(&marker.as_bytes()[0]));
        markers
    }
}

/// Whether `--inline-comments` has no prefix, and so means `#`.
fn implies_hashes(options: &Options) -> bool {
    options.inline_comments && options.comment_prefixes.is_empty()
}

fn has_prefix(text: &[u8], options: &Options) -> bool {
    let mut prefixes = options.comment_prefixes.iter();
    prefixes.any(|prefix| text.starts_with(prefix.as_bytes()))
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Whether a trimmed line holds nothing but `#`s.
fn is_only_hashes(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte == b'#')
}

/// Whether a trimmed line reads as a comment: `marker`, a space, and some text.
fn reads_as_comment(text: &[u8], marker: &str, has_tabs: bool) -> bool {
    let Some(mut rest) = text.strip_prefix(marker.as_bytes()) else {
        return false;
    };
    while rest.first() == marker.as_bytes().last() {
        rest = &rest[1..];
    }
    match rest {
        // Text copied from a web page has no-break spaces.
        [b' ', _, ..] | [0xc2, 0xa0, _, ..] => true,
        [b'\t', _, ..] => !has_tabs,
        // `--help me` and `#define X` may well be keys.
        [b'A'..=b'Z' | b'a'..=b'z', ..] => matches!(marker, "//" | ";") && rest.contains(&b' '),
        _ => false,
    }
}

/// The option that makes `marker` start a comment.
fn flag_for(marker: &str) -> Advice {
    match marker {
        "#" => advice!("{}", Comment),
        _ => Advice::flag(Flag::CommentPrefix.name(), marker),
    }
}

/// The option that skips `comment`, which starts with `marker`, and none of the keys among `lines`.
///
/// A dictionary may have the key `;SEMI-COLON` among comments that start with `;;;`.
pub fn skipping<'t>(
    marker: &str,
    comment: &[u8],
    mut lines: impl Iterator<Item = &'t [u8]>,
) -> Advice {
    let &[mark] = marker.as_bytes() else {
        return flag_for(marker);
    };
    let run = comment.iter().take_while(|&&byte| byte == mark).count();
    let is_key = |text: &[u8]| matches!(text, [first, next, ..] if *first == mark && next.is_ascii_alphanumeric());
    flag_for(&marker.repeat(if run > 1 && lines.any(is_key) { run } else { 1 }))
}

/// The marker that the line `key` starts with, if it looks like a comment.
///
/// A line such as `--` may also be an operator in a list of keys. So a marker with no text after it
/// counts only if it is `#`, or if `in_doubt` says that another line looked like a comment.
pub fn comment_marker(key: &[u8], in_doubt: bool) -> Option<&'static str> {
    let fits = |marker: &&&str| {
        let alone = key.starts_with(marker.as_bytes()) && key.iter().all(|byte| *byte == key[0]);
        reads_as_comment(key, marker, false) || (alone && (in_doubt || **marker == "#"))
    };
    MARKERS.iter().find(fits).copied()
}

/// Warns if what looks like a comment stands in the unquoted field `text`.
pub fn inline_comment(
    line: u32,
    text: &[u8],
    markers: &[String],
    options: &Options,
    warnings: &mut Warnings,
) {
    for marker in markers.iter().filter(|it| text.contains(&it.as_bytes()[0])) {
        let prefixes = &options.comment_prefixes;
        let is_given = prefixes.contains(marker)
            || (marker == "#" && (prefixes.is_empty() || options.comment == Some(true)));
        // `--inline-comments` has removed this marker wherever a blank came before it, so any that
        // remains has none.
        let lacks_space = options.inline_comments && is_given;
        let starts_here = |at: usize| {
            let opens = (lacks_space || is_blank(text[at - 1]))
                && text[at..].starts_with(marker.as_bytes());
            // `C# and F#` is data. A marker followed by a space and a lowercase word counts only
            // after a blank, and one followed directly by a letter only after two blanks.
            opens
                && match text[at + marker.len()..] {
                    [b' ', b'a'..=b'z', ..] => !lacks_space,
                    [b' ' | b'\t', _, ..] => true,
                    [b'A'..=b'Z' | b'a'..=b'z', ..] => {
                        at > 1 && text[at - 2..at].iter().all(|&byte| is_blank(byte))
                    }
                    _ => false,
                }
        };
        if (1..text.len()).any(starts_here) {
            return warnings.add(Topic::InlineComment, line, || {
                let advice = match (is_given, options.inline_comments) {
                    (true, true) => "only after a space or tab does it start one".to_owned(),
                    (true, false) => "--inline-comments cuts it off".to_owned(),
                    (false, true) => format!("{} cuts it off", flag_for(marker)),
                    (false, false) => format!("{} --inline-comments cuts it off", flag_for(marker)),
                };
                format!(
                    "kept the {marker} in {}, but it looks like a comment; {advice}",
                    quoted(text)
                )
            });
        }
    }
}
