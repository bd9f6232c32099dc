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
#[cfg(feature = "text-files")]
pub const SIGN_LOSS: &str = "clippy::cast_sign_loss";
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

/// Makes rustfmt skip the next item. A plain `#[rustfmt::skip]` does not compile without the
/// prelude.
#[cfg(feature = "text-files")]
pub const UNFORMATTED: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// Appends what comes before a generated item: its doc comment, the attribute that makes rustfmt
/// skip it, and an `allow` for the `allowed` lints.
#[cfg(feature = "text-files")]
pub fn open_item(source: &mut String, doc: &str, allowed: &[&'static str]) {
    source.push('\n');
    for line in doc.lines() {
        put!(source, "/// {line}\n");
    }
    let mut lints = Lints::default();
    lints.allow(allowed);
    put!(
        source,
        "{UNFORMATTED}{}{lints}",
        if allowed.is_empty() { '\n' } else { ' ' }
    );
}

/// Like [`open_item`], for a public item. It also allows the item to be unused, or to be in a
/// private module.
#[cfg(feature = "text-files")]
pub fn open_public(source: &mut String, doc: &str, allowed: &[&'static str]) {
    open_item(
        source,
        doc,
        &[&["dead_code", "unreachable_pub"], allowed].concat(),
    );
}

/// The attribute that derives a type's `own` traits and those that the user `added`. An added one is
/// left out if the type has it anyway: as one of its own, or as one that it `implements`.
#[cfg(feature = "text-files")]
pub fn derives(own: &[&str], implements: &[&str], added: &[String]) -> String {
    let mut all = Vec::from_iter(own.iter().map(|name| (*name).to_owned()));
    for path in added.iter().map(|path| path.replace(' ', "")) {
        let mut names = path.trim_start_matches(':').split("::");
        let standard = match (names.next(), names.last()) {
            (Some("core" | "std"), Some(name)) | (Some(name), None) => name,
            _ => &path,
        };
        if !implements.contains(&standard) && !all.iter().any(|known| known == standard) {
            all.push(path);
        }
    }
    format!("#[derive({})]", all.join(", "))
}
