//! Errors and warnings, each with its file and line.

use std::fmt;
use std::path::Path;

/// Why a key file gave no table.
///
/// It prints as `file:line: cause`. Messages name options by their command-line spelling:
/// `--key-type` is [`Options::key_type`](super::Options::key_type).
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    note: Note,
    /// Alternative fixes, which are printed after the message.
    advice: Vec<Advice>,
    /// An earlier warning that may explain this error.
    cause: Option<String>,
    usage: bool,
    names_option: bool,
}

/// A suggested fix for an error. Use the macro `advice!` for one that names an option.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Advice {
    pub text: String,
    /// The options that it tells the user to give, without their dashes.
    pub flags: Vec<&'static str>,
}

impl Advice {
    /// The same advice, with text before and after it.
    pub(super) fn between(mut self, before: &str, after: &str) -> Self {
        self.text = format!("{before}{}{after}", self.text);
        self
    }

    /// The advice to give `flag` with this value.
    pub(super) fn flag(flag: &'static str, value: &str) -> Self {
        let (text, flags) = (spelled_flag(flag, value), vec![flag]);
        Self { text, flags }
    }
}

impl<T: Into<String>> From<T> for Advice {
    fn from(text: T) -> Self {
        let (text, flags) = (text.into(), Vec::new());
        Self { text, flags }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Error {
    pub(super) fn new(message: impl Into<String>) -> Self {
        let note = Note {
            file: None,
            line: None,
            message: message.into(),
        };
        Self {
            note,
            advice: Vec::new(),
            cause: None,
            usage: false,
            names_option: false,
        }
    }

    pub(super) fn at(line: u32, message: impl Into<String>) -> Self {
        Self::new(message).on_line(line)
    }

    pub(super) fn usage(message: impl Into<String>) -> Self {
        Self {
            usage: true,
            ..Self::new(message)
        }
    }

    pub(super) fn on_line(mut self, line: impl Into<Option<u32>>) -> Self {
        self.note.line = line.into();
        self
    }

    /// Adds a suggested fix. It is dropped later if it suggests an option that the user already
    /// gave.
    pub(super) fn advising(mut self, advice: impl Into<Advice>) -> Self {
        self.advice.push(advice.into());
        self
    }

    pub(super) fn advising_if(self, applies: bool, advice: impl Into<Advice>) -> Self {
        if applies { self.advising(advice) } else { self }
    }

    /// Records that the message itself, apart from any advice, names an option.
    pub(super) fn naming_option(mut self) -> Self {
        self.names_option = true;
        self
    }

    pub(super) fn advises(&self, flag: &str) -> bool {
        self.advice
            .iter()
            .any(|advice| advice.flags.contains(&flag))
    }

    pub(super) fn drop_advice(&mut self, flag: &str) {
        self.advice.retain(|advice| !advice.flags.contains(&flag));
    }

    /// Whether the message has an option in its command-line spelling. A macro then adds a note on
    /// its own spelling.
    #[doc(hidden)]
    pub fn names_option(&self) -> bool {
        let advises = self.advice.iter().any(|advice| !advice.flags.is_empty());
        self.names_option || self.usage || self.cause.is_some() || advises
    }

    pub(super) fn in_file(mut self, file: &Path) -> Self {
        if !self.usage {
            self.note.file = Some(file_label(file));
        }
        self
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.note.line.map(|line| line as usize)
    }

    /// Whether the options are wrong in themselves, whatever the file holds.
    pub fn is_usage(&self) -> bool {
        self.usage
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.note.fmt(f)?;
        for (position, advice) in self.advice.iter().enumerate() {
            write!(f, "{}{advice}", if position == 0 { "; " } else { ", or " })?;
        }
        match &self.cause {
            Some(cause) => write!(f, ". {cause}"),
            None => Ok(()),
        }
    }
}

// A build script that unwraps or returns the error shows this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// A guess that the reader made, or something that it left out. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    note: Note,
    topic: Topic,
    repeats: usize,
}

impl Warning {
    /// The first line concerned, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.note.line.map(|line| line as usize)
    }

    /// As [`Error::names_option`].
    #[doc(hidden)]
    pub fn names_option(&self) -> bool {
        use Topic::{Count, Invisible, LongRow, NoKeys, Rejoined};

        !matches!(self.topic, Count | Invisible | LongRow | NoKeys | Rejoined)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.note.fmt(f)?;
        match self.repeats {
            0 => Ok(()),
            more => write!(f, " (and {more} more like it)"),
        }
    }
}

/// What a warning is about. A file gets at most one warning on each topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Topic {
    Encoding,
    Format,
    /// Lines that were each read as one key, but look like pairs or columns.
    Layout,
    /// Runs of delimiters that were read as empty fields.
    Aligned,
    /// Rows that are indented below others.
    Indent,
    /// A table that seems to lie deeper in a tree.
    Deeper,
    /// A field that was renamed, as `name2`, because its name was taken.
    FieldName,
    /// Ranges that were expanded to many keys.
    Ranges,
    /// Words beyond the last column of a file that is split at whitespace.
    SpareWords,
    /// Fields that were joined again, because a single tab seemed to be part of the text.
    Rejoined,
    Delimiter,
    Header,
    Title,
    Columns,
    SkippedComment,
    KeptComment,
    InlineComment,
    /// Spaces that were trimmed. It holds the word "key" or "value".
    Spaces(&'static str),
    Invisible,
    LineBreak,
    Quotes,
    LongRow,
    EmptyKey,
    Radix,
    /// A count of rows, such as those skipped. Unlike the other topics, it may occur several times.
    Count,
    NoKeys,
}

/// Collects the warnings about one file.
#[derive(Default)]
pub(super) struct Warnings(Vec<Warning>);

impl Warnings {
    /// Adds a warning. If there is one on this `topic` already, it only counts the repeat.
    pub(super) fn add(
        &mut self,
        topic: Topic,
        line: impl Into<Option<u32>>,
        message: impl FnOnce() -> String,
    ) {
        let merges = |warning: &&mut Warning| warning.topic == topic && topic != Topic::Count;
        match self.0.iter_mut().find(merges) {
            Some(warning) => warning.repeats += 1,
            None => {
                let note = Note {
                    file: None,
                    line: line.into(),
                    message: message(),
                };
                self.0.push(Warning {
                    note,
                    topic,
                    repeats: 0,
                });
            }
        }
    }

    /// Moves the warnings of `other` here, except those about the line `dropped`.
    pub(super) fn absorb(&mut self, other: &mut Self, dropped: Option<u32>) {
        while !other.0.is_empty() {
            let Warning {
                note,
                topic,
                repeats,
            } = other.0.remove(0);
            if dropped.is_none() || note.line != dropped {
                (0..=repeats).for_each(|_| self.add(topic, note.line, || note.message.clone()));
            }
        }
    }

    pub(super) fn has(&self, topic: Topic) -> bool {
        self.0.iter().any(|warning| warning.topic == topic)
    }

    /// Appends to `error` an earlier warning about the file's syntax that may explain it. If the
    /// warning is clearly the cause, the error's own advice is dropped, since following it would
    /// give a wrong table.
    pub(super) fn explain(&self, mut error: Error) -> Error {
        use Topic::{Aligned, Encoding, InlineComment, KeptComment, Layout};

        let doubt = [Encoding, KeptComment, InlineComment, Aligned, Layout]
            .iter()
            .find_map(|&topic| self.0.iter().find(|warning| warning.topic == topic));
        let Some(Warning { note, topic, .. }) = doubt else {
            return error;
        };
        let same_line = note.line.is_some() && note.line == error.note.line;
        let is_plain = *topic == Aligned || (same_line && *topic != InlineComment);
        if is_plain {
            error.advice.clear();
        }
        let lead = if is_plain { "The likely cause" } else { "Also" };
        error.cause = Some(match note.line {
            Some(line) if !same_line => format!("{lead}: on line {line}, {}", note.message),
            _ => format!("{lead}: {}", note.message),
        });
        error
    }

    /// Labels the warnings with their file, and sorts them by line.
    pub(super) fn in_file(mut self, file: &Path) -> Vec<Warning> {
        for warning in &mut self.0 {
            warning.note.file = Some(file_label(file));
        }
        self.0.sort_by_key(Warning::line);
        self.0
    }
}

/// A message, with the file and line that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Note {
    file: Option<String>,
    line: Option<u32>,
    message: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.message)
    }
}

fn file_label(file: &Path) -> String {
    if file == Path::new("-") {
        return "<stdin>".to_owned();
    }
    one_line(&file.to_string_lossy())
}

/// Whether `c` can end a line, steer a terminal or reorder the text around it.
pub fn is_disruptive(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Escapes each character for which [`is_disruptive`] holds, so that `text` prints safely on one
/// line.
pub fn one_line(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        if is_disruptive(c) {
            line.extend(c.escape_default());
        } else {
            line.push(c);
        }
    }
    line
}

/// Quotes the start of a user's text for a message.
pub(super) fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 60;
    let text = text.as_ref();
    let start = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN + 1)]);
    match start.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{:?}...", &start[..end]),
        None => format!("{start:?}"),
    }
}

/// A count with its noun: `1 row`, `2 rows`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Quotes `text` for a shell. Control characters are escaped, so that the result can go in a `//`
/// comment.
pub(super) fn shell_word(text: &str) -> String {
    if !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "_-./:,+@".contains(c))
    {
        return text.to_owned();
    }
    if !text.contains(is_disruptive) {
        return format!("'{}'", text.replace('\'', r"'\''"));
    }
    format!("$'{}'", text.as_bytes().escape_ascii())
}

/// `--flag value`, quoted for a shell. A value that starts with `-` is joined with `=`, so that it
/// is not read as a flag.
pub(super) fn spelled_flag(flag: &str, value: &str) -> String {
    let joint = if value.starts_with('-') { '=' } else { ' ' };
    format!("--{flag}{joint}{}", shell_word(value))
}
