//! Errors, each with its file and line, and the quoting of text in messages.

use std::fmt;
use std::path::Path;

use super::advice::Advice;

/// Why a key file gave no table.
///
/// It prints as `file:line: cause`. Messages name options by their command-line spelling:
/// `--key-type` is [`Options::key_type`](super::Options::key_type).
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(super) note: Note,
    /// Alternative fixes, which are printed after the message.
    pub(super) advice: Vec<Advice>,
    /// An earlier warning that may explain this error.
    pub(super) cause: Option<String>,
    pub(super) blame: Blame,
    names_option: bool,
}

/// What an error says about the options, which decides whether advice that led to it was good.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blame {
    /// The options are wrong whatever the file holds.
    Usage,
    /// The options ask for a column or for values that the file, as it was read, does not have.
    Mismatch,
    /// The file was read, and only the user can say which columns or rows to keep.
    Choice,
    /// Anything else.
    File,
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
            blame: Blame::File,
            names_option: false,
        }
    }

    pub(super) fn at(line: u32, message: impl Into<String>) -> Self {
        Self::new(message).on_line(line)
    }

    pub(super) fn usage(message: impl Into<String>) -> Self {
        Self::new(message).blaming(Blame::Usage)
    }

    pub(super) fn blaming(self, blame: Blame) -> Self {
        Self { blame, ..self }
    }

    pub(super) fn on_line(mut self, line: impl Into<Option<u32>>) -> Self {
        self.note.line = line.into();
        self
    }

    /// Adds a suggested fix. It is dropped later if it suggests an option that the user already
    /// gave, or one that fails on the file.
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
        self.names_option || self.is_usage() || self.cause.is_some() || advises
    }

    pub(super) fn in_file(mut self, file: &Path) -> Self {
        if !self.is_usage() {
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
        self.blame == Blame::Usage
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

/// A message, with the file and line that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Note {
    pub file: Option<String>,
    pub line: Option<u32>,
    pub message: String,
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

pub(super) fn file_label(file: &Path) -> String {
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
