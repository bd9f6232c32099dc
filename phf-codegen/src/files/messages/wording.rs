//! Puts users' text, counts and options into a message.

use std::fmt::Display;
use std::path::Path;

pub(crate) fn file_label(file: &Path) -> String {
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
pub(crate) fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 60;
    let text = text.as_ref();
    let start = String::from_utf8_lossy(&text[..text.len().min(4 * SHOWN + 1)]);
    match start.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{:?}...", &start[..end]),
        None => format!("{start:?}"),
    }
}

/// The `items`, with `separator` between them.
pub(crate) fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

/// A count with its noun: `1 row`, `2 rows`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Quotes `text` for a shell. Control characters are escaped, so that the result can go in a `//`
/// comment.
pub(crate) fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "_-./:,+@".contains(c);
    if !text.is_empty() && text.chars().all(is_plain) {
        return text.to_owned();
    }
    if !text.contains(is_disruptive) {
        return format!("'{}'", text.replace('\'', r"'\''"));
    }
    format!("$'{}'", text.as_bytes().escape_ascii())
}

/// `--flag value`, quoted for a shell. A value that starts with `-` is joined with `=`, so that it
/// is not read as a flag.
pub(crate) fn spelled_flag(flag: &str, value: &str) -> String {
    let joint = if value.starts_with('-') { '=' } else { ' ' };
    format!("--{flag}{joint}{}", shell_word(value))
}
