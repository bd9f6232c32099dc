//! Which lines are comments, and which only look like them.

use super::text::trim;
use crate::files::error::{Advice, Topic, Warnings, quoted};
use crate::files::options::{Flag, Options, advice};

/// What comments start with in the files that people have.
const MARKERS: [&str; 7] = ["#", "//", "--", ";", "|", "!", "%"];

/// The rules for the comments of one file.
#[derive(Clone)]
pub(super) struct Comments<'a> {
    /// Whether lines that start with `#` are comments.
    pub hashes: bool,
    /// Whether the format defines its comments, so that nothing is guessed or warned about.
    pub certain: bool,
    /// The delimiter of a table, which may start a row.
    pub delimiter: Option<u8>,
    /// Whether tabs stand between the fields of the file, so that `#` and a tab may start a row.
    has_tabs: bool,
    /// The number of the first line that has text.
    opening: u32,
    options: &'a Options,
}

impl<'a> Comments<'a> {
    /// Decides by the options, or else by the first of the numbered `lines`.
    pub(super) fn new(
        lines: impl Iterator<Item = (u32, &'a [u8])> + Clone,
        options: &'a Options,
    ) -> Self {
        let mut lines = lines.map(|(line, text)| (line, trim(text)));
        let data = lines.clone().filter(|(_, text)| !text.starts_with(b"#"));
        let has_tabs = data.take(100).any(|(_, text)| text.contains(&b'\t'));
        let opening = lines.find(|(_, text)| !is_bare(text) && !has_prefix(text, options));
        let asked = options.inline_comments && options.comment_prefixes.is_empty();
        let opens_with_one = opening.is_some_and(|(_, text)| is_prose(text, "#", has_tabs));
        Self {
            hashes: options.comment.unwrap_or(asked || opens_with_one),
            certain: false,
            delimiter: None,
            has_tabs,
            opening: opening.map_or(0, |(line, _)| line),
            options,
        }
    }

    /// Whether a line that starts with `byte` is plainly data.
    pub(super) fn ignores(&self, byte: u8) -> bool {
        !matches!(byte, b'#' | b'/' | b'-' | b';' | b'|' | b'!' | b'%')
            && self.options.comment_prefixes.is_empty()
    }

    /// Whether the line `text` is a comment. `alone` says that the lines around it are not.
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
        let is_guess = !self.certain && self.options.comment.is_none();
        if !(self.hashes && text.starts_with(b"#")) {
            self.doubt_data(line, text, warnings);
            return false;
        }
        let asked = self.options.inline_comments && self.options.comment_prefixes.is_empty();
        if is_guess && !asked && !is_prose(text, "#", self.has_tabs) && (alone || !is_bare(text)) {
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

    fn doubt_data(&self, line: u32, text: &[u8], warnings: &mut Warnings) {
        if self.certain
            || self.options.comment == Some(false)
            || text.first() == self.delimiter.as_ref()
        {
            return;
        }
        let has_tabs = self.has_tabs && !(line == self.opening && text.starts_with(b"#"));
        let Some(marker) = MARKERS
            .iter()
            .find(|marker| is_prose(text, marker, has_tabs))
        else {
            return;
        };
        warnings.add(Topic::KeptComment, line, || {
            let confirm = match self.options.comment {
                None => ", and --no-comment keeps them",
                Some(_) => "",
            };
            format!(
                "read {} as data, but it looks like a comment; {} skips such lines{confirm}",
                quoted(text),
                flag_for(marker)
            )
        });
    }

    /// Where a comment starts within `text`, if the options allow that. `after_blank` says that a
    /// space or tab stands before `text`.
    pub(super) fn inline_start(&self, text: &[u8], after_blank: bool) -> Option<usize> {
        if !self.options.inline_comments {
            return None;
        }
        (0..text.len()).find(|&at| {
            (if at == 0 {
                after_blank
            } else {
                is_blank(text[at - 1])
            }) && self.starts(&text[at..])
        })
    }

    /// A line without its comment. With `quotes`, none starts between double quotes.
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
        let options = self.options;
        let hashes = options.inline_comments && options.comment_prefixes.is_empty();
        has_prefix(text, options) || (text.starts_with(b"#") && options.comment.unwrap_or(hashes))
    }

    /// The markers to look out for within the lines of `text`.
    pub(super) fn doubtful_markers(&self, text: &[u8]) -> Vec<String> {
        let given = self.options.comment_prefixes.iter().map(String::as_str);
        let usual = ["#", "//"]
            .into_iter()
            .filter(|_| self.options.comment != Some(false));
        let occurs = |marker: &&str| text.contains(&marker.as_bytes()[0]);
        given
            .chain(usual)
            .filter(occurs)
            .map(str::to_owned)
            .collect()
    }
}

fn has_prefix(text: &[u8], options: &Options) -> bool {
    let mut prefixes = options.comment_prefixes.iter();
    prefixes.any(|prefix| text.starts_with(prefix.as_bytes()))
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Whether a trimmed line holds nothing but `#`s.
fn is_bare(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte == b'#')
}

/// Whether a trimmed line has the form `# text`, for this `marker`.
fn is_prose(text: &[u8], marker: &str, has_tabs: bool) -> bool {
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

fn flag_for(marker: &str) -> Advice {
    match marker {
        "#" => advice!("{}", Comment),
        _ => Advice::flag(Flag::CommentPrefix.name(), marker),
    }
}

/// The option that skips the line `key`, if it looks like a comment.
///
/// A line such as `--` may also be an operator in a list of keys. So a marker with no text after it
/// counts only if it is `#`, or if `in_doubt` says that another line looked like a comment.
pub fn comment_advice(key: &[u8], in_doubt: bool) -> Option<Advice> {
    let fits = |marker: &&&str| {
        let alone = key.starts_with(marker.as_bytes()) && key.iter().all(|byte| *byte == key[0]);
        is_prose(key, marker, false) || (alone && (in_doubt || **marker == "#"))
    };
    MARKERS.iter().find(fits).map(|marker| flag_for(marker))
}

/// Warns if what looks like a comment stands in the unquoted field `text`.
pub fn inline_comment(
    line: u32,
    text: &[u8],
    markers: &[String],
    options: &Options,
    warnings: &mut Warnings,
) {
    for marker in markers
        .iter()
        .filter(|marker| text.contains(&marker.as_bytes()[0]))
    {
        let prefixes = &options.comment_prefixes;
        let is_given = prefixes.contains(marker)
            || (marker == "#" && (prefixes.is_empty() || options.comment == Some(true)));
        // With the option, what is left of this marker has no space before it.
        let is_glued = options.inline_comments && is_given;
        let starts_here = |at: usize| {
            let opens =
                (is_glued || is_blank(text[at - 1])) && text[at..].starts_with(marker.as_bytes());
            // A list may hold `C# and F#`, but prose does not go on with two spaces or a capital.
            opens
                && match text[at + marker.len()..] {
                    [b' ', b'a'..=b'z', ..] => !is_glued,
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
