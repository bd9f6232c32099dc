//! Errors, each with its file and line.

use std::fmt;
use std::path::Path;

use super::advice::Advice;
use super::wording::file_label;

/// Why a key file gave no table.
///
/// It prints as `file:line: cause`. Messages name options by their command-line spelling:
/// `--key-type` is [`Options::key_type`](crate::files::Options::key_type).
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    pub(crate) note: Note,
    /// Alternative fixes, which are printed after the message.
    pub(crate) advice: Vec<Advice>,
    /// An earlier warning that may explain this error.
    pub(crate) cause: Option<String>,
    pub(crate) blame: Blame,
    names_option: bool,
}

/// What an error says about the options, which decides whether advice that led to it was good.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Blame {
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
    pub(crate) fn new(message: impl Into<String>) -> Self {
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

    pub(crate) fn at(line: u32, message: impl Into<String>) -> Self {
        Self::new(message).on_line(line)
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(message).blaming(Blame::Usage)
    }

    pub(crate) fn blaming(self, blame: Blame) -> Self {
        Self { blame, ..self }
    }

    pub(crate) fn on_line(mut self, line: impl Into<Option<u32>>) -> Self {
        self.note.line = line.into();
        self
    }

    /// Adds a suggested fix. It is dropped later if it suggests an option that the user already
    /// gave, or one that fails on the file.
    pub(crate) fn advising(mut self, advice: impl Into<Advice>) -> Self {
        self.advice.push(advice.into());
        self
    }

    pub(crate) fn advising_if(self, applies: bool, advice: impl Into<Advice>) -> Self {
        if applies { self.advising(advice) } else { self }
    }

    /// Records that the message itself, apart from any advice, names an option.
    pub(crate) fn naming_option(mut self) -> Self {
        self.names_option = true;
        self
    }

    pub(crate) fn advises(&self, flag: &str) -> bool {
        self.advice.iter().any(|it| it.flags.contains(&flag))
    }

    pub(crate) fn drop_advice(&mut self, flag: &str) {
        self.advice.retain(|advice| !advice.flags.contains(&flag));
    }

    /// Whether the message has an option in its command-line spelling. A macro then adds a note on
    /// its own spelling.
    #[doc(hidden)]
    pub fn names_option(&self) -> bool {
        let advises = self.advice.iter().any(|advice| !advice.flags.is_empty());
        self.names_option || self.is_usage() || self.cause.is_some() || advises
    }

    pub(crate) fn in_file(mut self, file: &Path) -> Self {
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
pub(crate) struct Note {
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
