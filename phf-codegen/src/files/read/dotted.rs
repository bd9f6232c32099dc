//! A path of names with dots between them, such as `servers."example.org".ports`.

use std::fmt::{self, Write};

use crate::files::messages::is_disruptive;

/// The names that lead into nested objects. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DottedPath(Vec<String>);

impl DottedPath {
    /// Parses TOML's syntax for dotted keys, except that only names with a dot or a quote need
    /// quoting.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (mut names, mut rest) = (Vec::new(), text);
        loop {
            let start = rest.trim_start();
            let (name, after) = match start.as_bytes() {
                [b'"', ..] => unescape(&start[1..])?,
                [b'\'', ..] => start[1..]
                    .split_once('\'')
                    .map(|(name, after)| (name.to_owned(), after))?,
                _ => {
                    let (name, after) =
                        start.split_at(start.find(['.', '"', '\'']).unwrap_or(start.len()));
                    let name = Some(name.trim_end()).filter(|name| !name.is_empty())?;
                    (name.to_owned(), after)
                }
            };
            names.push(name);
            match after.trim_start() {
                "" => return Some(Self(names)),
                more => rest = more.strip_prefix('.')?,
            }
        }
    }
}

#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
impl DottedPath {
    /// The path of the member `name` within `parent`, or at the top.
    pub(crate) fn within(parent: Option<&Self>, name: &str) -> Self {
        Self([parent.map_or(&[][..], Self::names), &[name.to_owned()]].concat())
    }

    pub(crate) fn names(&self) -> &[String] {
        &self.0
    }
}

/// Reads a double-quoted TOML string from after its opening quote. Returns its content, and the
/// text after it.
fn unescape(text: &str) -> Option<(String, &str)> {
    let (mut name, mut chars) = (String::new(), text.chars());
    let code_point = |chars: &mut std::str::Chars<'_>, digits: usize| {
        let number = (0..digits).try_fold(0, |number, _| {
            Some(number << 4 | chars.next()?.to_digit(16)?)
        });
        char::from_u32(number?)
    };
    loop {
        name.push(match chars.next()? {
            '"' => return Some((name, chars.as_str())),
            '\\' => match chars.next()? {
                'b' => '\x08',
                't' => '\t',
                'n' => '\n',
                'f' => '\x0c',
                'r' => '\r',
                'e' => '\x1b',
                'x' => code_point(&mut chars, 2)?,
                'u' => code_point(&mut chars, 4)?,
                'U' => code_point(&mut chars, 8)?,
                escaped @ ('"' | '\\') => escaped,
                _ => return None,
            },
            other => other,
        });
    }
}

impl fmt::Display for DottedPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, name) in self.0.iter().enumerate() {
            let is_bare = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-');
            let needs_quotes = name.is_empty() || !name.chars().all(is_bare);
            let quote = if needs_quotes { "\"" } else { "" };
            write!(f, "{}{quote}", if position == 0 { "" } else { "." })?;
            for c in name.chars() {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    _ if is_disruptive(c) => write!(f, "\\u{:04x}", u32::from(c))?,
                    _ => f.write_char(c)?,
                }
            }
            f.write_str(quote)?;
        }
        Ok(())
    }
}
