//! Helpers for writing source text: indentation, numbers, and `allow` attributes.

use std::fmt;

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($source:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$source, format_args!($($format)*));
    }};
}
pub(crate) use put;

/// Appends formatted lines to a [`Lines`].
macro_rules! lines {
    ($code:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $code.lines(&text);
    }};
}
pub(crate) use lines;

pub const TRUNCATION: &str = "clippy::cast_possible_truncation";
pub const WRAP: &str = "clippy::cast_possible_wrap";

/// The lints that a piece of source must allow, each once, in the order of their first use.
#[derive(Clone, Default)]
pub struct Lints(Vec<&'static str>);

impl Lints {
    pub fn allow(&mut self, lints: &[&'static str]) {
        for lint in lints {
            if !self.0.contains(lint) {
                self.0.push(lint);
            }
        }
    }
}

/// Displays as attributes, each on its line.
impl fmt::Display for Lints {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0.chunks(3)).try_for_each(|lints| writeln!(f, "#[allow({})]", lints.join(", ")))
    }
}

/// Lines within a module, indented as their braces nest.
pub struct Lines {
    pub text: String,
    depth: usize,
}

impl Lines {
    pub fn new() -> Self {
        Self {
            text: String::new(),
            depth: 1,
        }
    }

    /// Appends `text`. A line that ends in `{` indents the lines up to the one that starts with
    /// `}`. Never pass users' text, whose braces and leading spaces would be misread.
    pub fn lines(&mut self, text: &str) {
        for line in text.split('\n') {
            let line = line.trim_start();
            let bytes = line.as_bytes();
            self.depth -= usize::from(matches!(bytes, [b'}', ..]));
            if !line.is_empty() {
                let continues = usize::from(matches!(bytes, [b'|' | b'&' | b'.', ..]));
                self.text.push_str(&"    ".repeat(self.depth + continues));
            }
            self.text.push_str(line);
            self.text.push('\n');
            self.depth += usize::from(matches!(bytes, [.., b'{']));
        }
    }
}

/// A number in decimal, with `_` between thousands if it has more than four digits.
pub fn decimal(number: impl ToString) -> String {
    let mut text = number.to_string();
    if text.len() > 4 {
        for at in (1..text.len()).rev().skip(2).step_by(3) {
            text.insert(at, '_');
        }
    }
    text
}

/// A word in hexadecimal, in groups of four digits.
pub fn hex(word: u64) -> String {
    let mut text = format!("{word:#x}");
    for at in (3..text.len()).rev().skip(3).step_by(4) {
        text.insert(at, '_');
    }
    text
}
