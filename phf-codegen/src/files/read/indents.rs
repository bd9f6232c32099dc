//! Notices rows that are indented below others, in formats that would drop the indent.

use crate::files::messages::{Topic, Warnings, quoted};

/// Watches the indentation of the rows of one file.
#[derive(Clone, Default)]
pub(super) struct Indents {
    /// The length of the first word of the last row that had no indent.
    parent_word: Option<usize>,
    /// The delimiter, if runs of it align the columns. If it is a tab, a single tab before a row
    /// may be a typo.
    padding: Option<u8>,
    /// Whether a row with one stray blank before it was already accepted without a warning. Only
    /// one is.
    had_stray_blank: bool,
}

impl Indents {
    pub(super) fn new(padding: Option<u8>) -> Self {
        Self {
            padding,
            ..Self::default()
        }
    }

    /// Checks the indentation of the row that `text` starts with.
    pub(super) fn note(&mut self, line: u32, text: &[u8], warnings: &mut Warnings) {
        let (mut indent, mut has_tab) = (0, false);
        while let [blank @ (b' ' | b'\t'), ..] = text[indent..] {
            (indent, has_tab) = (indent + 1, has_tab || blank == b'\t');
        }
        let mut end = indent;
        while end < text.len() && !matches!(text[end], b' ' | b'\t' | b'\n' | b'\r' | b'=' | b':') {
            end += 1;
        }
        let may_be_stray = indent == 1 && (!has_tab || self.padding == Some(b'\t'));
        match self.parent_word {
            _ if indent == 0 => self.parent_word = Some(end),
            // Numbers that are aligned on the right end in the same column.
            Some(parent_end) if !has_tab && end == parent_end => {}
            Some(_) if may_be_stray && !self.had_stray_blank => self.had_stray_blank = true,
            Some(_) => {
                warnings.add(Topic::Indent, line, || {
                    format!(
                        "read the indented row {} like the rows above it, although it may belong to one of them; \
                         --skip-indented leaves such rows out, and --keep-indented keeps them",
                        quoted(&text[indent..end])
                    )
                });
            }
            None => {}
        }
    }
}
