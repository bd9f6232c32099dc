//! Warnings: what the reader guessed about a file, or left out of it.

use std::fmt;
use std::path::Path;

use super::advice::Advice;
use super::error::{Blame, Error, Note};
use super::wording::{file_label, joined};

/// A guess that the reader made, or something that it left out. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    note: Note,
    /// What the user can do, printed after the message.
    advice: Vec<Advice>,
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
        use Topic::{Count, Invisible, LongRow, NoKeys, Rejoined, Strays};

        !matches!(
            self.topic,
            Count | Invisible | LongRow | NoKeys | Rejoined | Strays
        )
    }

    /// Whether a macro raises it as a lint. Never add a topic here: under `deny(warnings)`, a new
    /// lint would stop a program that compiles today.
    #[doc(hidden)]
    pub fn is_lint(&self) -> bool {
        use Topic::*;

        matches!(
            self.topic,
            Encoding
                | Format
                | Layout
                | Aligned
                | SpareWords
                | Rejoined
                | Delimiter
                | Header
                | Title
                | Columns
                | SkippedComment
                | KeptComment
                | InlineComment
                | Spaces(_)
                | Invisible
                | LineBreak
                | Quotes
                | LongRow
                | EmptyKey
                | Radix
                | Count
                | NoKeys
        )
    }

    /// The advice, as the end of the message's sentence.
    fn remedies(&self) -> String {
        match self.advice.split_last() {
            None => String::new(),
            Some((only, [])) => format!("; {only}"),
            Some((last, others)) => format!("; {}, and {last}", joined(others, ", ")),
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.note, self.remedies())?;
        match self.repeats {
            0 => Ok(()),
            more => write!(f, " (and {more} more like it)"),
        }
    }
}

/// What a warning is about. A file gets at most one warning on each topic, apart from the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Encoding,
    Format,
    /// Lines that were each read as one key, but look like pairs or columns.
    Layout,
    /// Lines that were each read as one key, but look like `a->b` or `word 123`.
    Unsplit,
    /// A file that looks like another format, such as XML.
    Lookalike,
    /// A first line such as `#version: 0.2`, which was read as data.
    Directive,
    /// A delimiter that the options name and the file does not have.
    UnusedDelimiter,
    /// An option for ranges, in a file that has none.
    NoRanges,
    /// A count of the strings beside records, or of the objects among strings, that were skipped.
    Strays,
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
    /// A count of rows, such as those skipped.
    Count,
    NoKeys,
}

/// Collects the warnings about the files of one table, and knows in which file each line is.
#[derive(Default)]
pub(crate) struct Warnings {
    list: Vec<Warning>,
    /// The label of each file so far, and the number that is added to its lines once it is read.
    files: Vec<(String, u32)>,
    /// Whether a file is being read, so that a line is its own. Afterwards, lines count through all files.
    is_reading: bool,
}

impl Warnings {
    /// Starts on the file at `path`, whose lines will count from `offset`.
    pub(crate) fn open(&mut self, path: &Path, offset: u32) {
        self.files.push((file_label(path), offset));
        self.is_reading = true;
    }

    /// Says that all the files have been read.
    pub(crate) fn close(&mut self) {
        self.is_reading = false;
    }

    /// The file that `line` is in, and its number there.
    pub(crate) fn place(&self, line: Option<u32>) -> (Option<&String>, Option<u32>) {
        if self.is_reading {
            return (self.files.last().map(|file| &file.0), line);
        }
        let holding = self.files.iter().rfind(|file| Some(file.1) < line);
        match holding.or(self.files.first()) {
            Some((label, offset)) => (Some(label), line.map(|line| line - offset)),
            None => (None, line),
        }
    }

    /// Gives `error` its file, and its line there.
    pub(crate) fn locate(&self, mut error: Error) -> Error {
        if !error.is_usage() {
            let (file, line) = self.place(error.note.line);
            (error.note.file, error.note.line) = (file.cloned(), line);
        }
        error
    }

    /// Adds a warning. If the file has one on this `topic` already, it only counts the repeat.
    pub(crate) fn add(
        &mut self,
        topic: Topic,
        line: impl Into<Option<u32>>,
        message: impl FnOnce() -> String,
    ) {
        let line = line.into();
        let file = self.place(line).0;
        let merges = |warning: &Warning| {
            warning.topic == topic
                && warning.note.file.as_ref() == file
                && !matches!(topic, Topic::Count | Topic::Strays)
        };
        match self.list.iter().position(merges) {
            Some(earlier) => self.list[earlier].repeats += 1,
            None => self.add_advising(topic, line, message(), Vec::new()),
        }
    }

    /// Adds a warning with advice, which may be tried on the file first.
    pub(crate) fn add_advising(
        &mut self,
        topic: Topic,
        line: impl Into<Option<u32>>,
        message: String,
        advice: Vec<Advice>,
    ) {
        let (file, line) = self.place(line.into());
        let note = Note {
            file: file.cloned(),
            line,
            message,
        };
        self.list.push(Warning {
            note,
            advice,
            topic,
            repeats: 0,
        });
    }

    /// Lets `review` change each piece of advice, and drops those for which it returns `false`.
    pub(crate) fn review_advice(&mut self, mut review: impl FnMut(&mut Advice) -> bool) {
        for warning in &mut self.list {
            warning.advice.retain_mut(&mut review);
        }
    }

    /// Moves the warnings of `other` here, except those about the line `dropped`.
    pub(crate) fn absorb(&mut self, other: &mut Self, dropped: Option<u32>) {
        while !other.list.is_empty() {
            let warning = other.list.remove(0);
            let (note, times) = (warning.note, 0..=warning.repeats);
            if dropped.is_none() || note.line != dropped {
                times.for_each(|_| self.add(warning.topic, note.line, || note.message.clone()));
            }
        }
    }

    /// Whether the file that is being read, or else any file, has a warning on `topic`.
    pub(crate) fn has(&self, topic: Topic) -> bool {
        let counts = |note: &Note| !self.is_reading || note.file.as_ref() == self.place(None).0;
        self.list
            .iter()
            .any(|warning| warning.topic == topic && counts(&warning.note))
    }

    /// Appends to `error` an earlier warning about the file's syntax that may explain it. If the
    /// warning is clearly the cause, the error's own advice is dropped, since following it would
    /// give a wrong table.
    pub(crate) fn explain(&self, mut error: Error) -> Error {
        use Topic::*;

        let causes = [
            Encoding,
            Lookalike,
            KeptComment,
            Directive,
            Aligned,
            Layout,
            InlineComment,
            Unsplit,
            UnusedDelimiter,
        ];
        let find = |&topic: &Topic| {
            let mut warnings = self.list.iter();
            warnings.find(|warning| warning.topic == topic && warning.note.file == error.note.file)
        };
        let Some(warning @ Warning { note, topic, .. }) = causes.iter().find_map(find) else {
            return error;
        };
        let same_line = note.line.is_some() && note.line == error.note.line;
        // Lines that were not split may repeat, and keeping one of each would hide the misreading.
        let splits_lines =
            *topic == Layout && error.blame == Blame::Choice && warning.advice.len() > 1;
        let is_plain = splits_lines
            || matches!(topic, Aligned | Lookalike)
            || (same_line && *topic != InlineComment);
        if is_plain {
            error.advice.clear();
        }
        let lead = if is_plain { "The likely cause" } else { "Also" };
        let (message, remedies) = (&note.message, warning.remedies());
        error.cause = Some(match note.line {
            Some(line) if !same_line => format!("{lead}: on line {line}, {message}{remedies}"),
            _ => format!("{lead}: {message}{remedies}"),
        });
        error
    }

    /// The warnings, sorted by file and line.
    pub(crate) fn sorted(mut self) -> Vec<Warning> {
        let file =
            |note: &Note| (self.files.iter()).position(|file| Some(&file.0) == note.file.as_ref());
        self.list
            .sort_by_key(|warning| (file(&warning.note), warning.line()));
        self.list
    }
}
