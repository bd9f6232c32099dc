//! Walks over the lines of a text.
//!
//! The loops over bytes are `while` loops, because in an unoptimised build script they are many
//! times faster than iterators.

use std::borrow::Cow;

use super::comments::Comments;
use super::indents::Indents;
use super::text::trim;
use crate::files::limits;
use crate::files::messages::Warnings;
use crate::files::options::Options;

/// A place in a text whose lines end with LF, CRLF or CR.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    /// The text from this place on.
    pub rest: &'a [u8],
    /// The number of the line that `rest` starts in.
    pub line: u32,
    pub comments: Comments<'a>,
    /// Watches for indented rows. It is set only for the formats that would drop an indent.
    pub indents: Option<Indents>,
    options: &'a Options,
}

impl<'a> Cursor<'a> {
    /// Starts below the lines that the options skip.
    pub(super) fn new(text: &'a [u8], options: &'a Options) -> Self {
        let mut cursor = Self {
            rest: text,
            line: 1,
            indents: None,
            comments: Comments::new(text, std::iter::empty(), options),
            options,
        };
        cursor.comments = Comments::new(text, cursor.start(), options);
        let skipped = cursor.by_ref().take(options.skip.unwrap_or(0));
        skipped.for_each(drop);
        cursor
    }

    /// A cursor over only the first MiB of the remaining text, which is enough for a guess.
    pub(super) fn start(&self) -> Self {
        let mut start = self.clone();
        start.rest = &self.rest[..self.rest.len().min(limits::KEY_BYTES)];
        start
    }

    /// Moves to the next line that is neither blank nor a comment, and says whether there is one.
    pub(super) fn seek_content(&mut self, warnings: &mut Warnings) -> bool {
        let found = self.skip_to_content(warnings);
        if let (true, Some(indents), None) = (found, &mut self.indents, self.options.skip_indented)
        {
            indents.note(self.line, self.rest, warnings);
        }
        found
    }

    fn skip_to_content(&mut self, warnings: &mut Warnings) -> bool {
        let mut in_comment = false;
        loop {
            match self.rest {
                [] => return false,
                [b' ' | b'\t' | b'\n' | b'\r', ..] => {}
                [byte, ..] if self.comments.ignores(*byte) => return true,
                _ => {}
            }
            let mut after = self.clone();
            let Some((line, raw)) = after.next() else {
                return false;
            };
            let text = match raw {
                [b' ' | b'\t', ..] if self.options.skip_indented == Some(true) => &[],
                _ => self.trim(raw),
            };
            let alone = !in_comment && !after.rest.starts_with(b"#");
            in_comment = !text.is_empty()
                && (self.comments.skips(line, text, alone, warnings)
                    || self.comments.inline_start(trim(raw), true) == Some(0));
            if !text.is_empty() && !in_comment {
                return true;
            }
            *self = after;
        }
    }

    /// The remaining text without the comments that the options name, for the JSON, TOML and YAML
    /// parsers. Line numbers are preserved. With `inline`, comments within a line are removed too.
    pub(super) fn without_comments(&self, inline: bool) -> Cow<'a, [u8]> {
        let options = self.options;
        let asks_for_hashes = inline && (options.inline_comments || options.comment == Some(true));
        if options.comment_prefixes.is_empty() && !asks_for_hashes {
            return Cow::Borrowed(self.rest);
        }
        let mut kept = Vec::with_capacity(self.rest.len());
        for (_, text) in self.clone() {
            if !self.comments.starts(trim(text)) {
                let uncommented = inline.then(|| self.comments.cut(text, true));
                kept.extend_from_slice(uncommented.unwrap_or(text));
            }
            kept.push(b'\n');
        }
        Cow::Owned(kept)
    }

    /// The next line that is neither blank nor a comment.
    pub(super) fn next_content(&mut self, warnings: &mut Warnings) -> Option<(u32, &'a [u8])> {
        match self.seek_content(warnings) {
            true => self.next(),
            false => None,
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

    /// Takes the text before the next line break, or either of `stops`.
    pub(super) fn take_until(&mut self, [one, other]: [u8; 2]) -> &'a [u8] {
        let (text, end) = (self.rest, self.rest.len());
        let mut len = 0;
        while len < end {
            let byte = text[len];
            if byte == one || byte == other || byte == b'\n' || byte == b'\r' {
                break;
            }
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
        if self.options.keep_spaces {
            text
        } else {
            trim(text)
        }
    }
}

impl<'a> Iterator for Cursor<'a> {
    /// A line's number, and its text without the line break.
    type Item = (u32, &'a [u8]);

    fn next(&mut self) -> Option<Self::Item> {
        if self.rest.is_empty() {
            return None;
        }
        let line = (self.line, self.take_until([b'\n'; 2]));
        self.end_line();
        Some(line)
    }
}
