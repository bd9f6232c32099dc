//! Warnings: what the reader guessed about a file, or left out of it.

use std::fmt;
use std::path::Path;

use super::advice::Advice;
use super::error::{Blame, Error, Note, file_label};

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
        let joint = |position| match position {
            0 => "; ",
            _ if position + 1 == self.advice.len() => ", and ",
            _ => ", ",
        };
        let advice = self.advice.iter().enumerate();
        advice
            .map(|(position, advice)| format!("{}{advice}", joint(position)))
            .collect::<Vec<_>>()
            .concat()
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
pub(super) enum Topic {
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
        let merges = |warning: &&mut Warning| {
            warning.topic == topic && !matches!(topic, Topic::Count | Topic::Strays)
        };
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
                    advice: Vec::new(),
                    topic,
                    repeats: 0,
                });
            }
        }
    }

    /// Adds a warning about the file as a whole, with advice that may be tried on the file first.
    pub(super) fn add_advising(
        &mut self,
        topic: Topic,
        line: impl Into<Option<u32>>,
        message: String,
        advice: Vec<Advice>,
    ) {
        let (file, line) = (None, line.into());
        let note = Note {
            file,
            line,
            message,
        };
        self.0.push(Warning {
            note,
            advice,
            topic,
            repeats: 0,
        });
    }

    /// Lets `review` change each piece of advice, and drops those for which it returns `false`.
    pub(super) fn review_advice(&mut self, mut review: impl FnMut(&mut Advice) -> bool) {
        for warning in &mut self.0 {
            warning.advice.retain_mut(&mut review);
        }
    }

    /// Moves the warnings of `other` here, except those about the line `dropped`.
    pub(super) fn absorb(&mut self, other: &mut Self, dropped: Option<u32>) {
        while !other.0.is_empty() {
            let Warning {
                note,
                topic,
                repeats,
                ..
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
        let find = |&topic: &Topic| self.0.iter().find(|warning| warning.topic == topic);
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

    /// Labels the warnings with their file, and sorts them by line.
    pub(super) fn in_file(mut self, file: &Path) -> Vec<Warning> {
        for warning in &mut self.0 {
            warning.note.file = Some(file_label(file));
        }
        self.0.sort_by_key(Warning::line);
        self.0
    }
}
