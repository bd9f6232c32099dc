//! The fixes that a message suggests.

use std::fmt;

use super::wording::{joined, shell_word, spelled_flag};

/// Options to give together. Each is a flag's name without its dashes, and its value, which is
/// `None` for a switch.
pub(crate) type Settings = Vec<(&'static str, Option<String>)>;

/// A suggested fix. Use the macro `advice!` for one that names an option but not its value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Advice {
    before: String,
    /// Alternative options with their values, which can be tried on the file.
    pub choices: Vec<Settings>,
    after: String,
    /// The options that it tells the user to give, without their dashes.
    pub flags: Vec<&'static str>,
}

impl Advice {
    /// A `text` that tells the user to give these `flags`.
    pub(crate) fn naming(text: String, flags: Vec<&'static str>) -> Self {
        Self {
            flags,
            ..text.into()
        }
    }

    /// The advice to give `flag` with this value.
    pub(crate) fn flag(flag: &'static str, value: &str) -> Self {
        Self::one_of(vec![vec![(flag, Some(value.to_owned()))]])
    }

    /// The advice to give the options of any one of the `choices`.
    pub(crate) fn one_of(choices: Vec<Settings>) -> Self {
        let flags = choices.iter().flatten().map(|(flag, _)| *flag).collect();
        Self {
            choices,
            flags,
            ..Self::default()
        }
    }

    /// The same advice, with text before and after it.
    pub(crate) fn between(mut self, before: &str, after: &str) -> Self {
        self.before.insert_str(0, before);
        self.after.push_str(after);
        self
    }
}

impl<T: Into<String>> From<T> for Advice {
    fn from(text: T) -> Self {
        let before = text.into();
        Self {
            before,
            ..Self::default()
        }
    }
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let option = |(flag, value): &(&str, Option<String>)| match value {
            None => format!("--{flag}"),
            // This flag takes a value that starts with `-`, and `--delimiter '->'` reads better.
            Some(text) if *flag == "delimiter" => format!("--{flag} {}", shell_word(text)),
            Some(text) => spelled_flag(flag, text),
        };
        let choice = |settings: &Settings| joined(settings.iter().map(option), " ");
        let choices = joined(self.choices.iter().map(choice), " or ");
        write!(f, "{}{choices}{}", self.before, self.after)
    }
}
