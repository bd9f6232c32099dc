//! The values that options take, and how each is read from text and written back.

mod choices;
mod columns;
mod types;

use std::path::PathBuf;
use std::slice;

use phf_fks_core::Expect;

pub use self::choices::{Duplicates, Emit, Format};
pub use self::columns::Column;
pub(crate) use self::columns::{Condition, FieldSpec, KeyPart};
pub use self::types::{Type, ValueType};
use crate::files::messages::quoted;
use crate::files::output::stamp::portable;

/// The type of a field of `Options`, which holds the values of one option.
pub(super) trait Setting {
    type Item: Value;

    /// Whether the option may be given several times.
    const REPEATS: bool = false;

    /// The values that were given. It is empty if the option has its default.
    fn given(&self) -> &[Self::Item];
}

impl<T: Value> Setting for Option<T> {
    type Item = T;

    fn given(&self) -> &[T] {
        self.as_slice()
    }
}

impl<T: Value> Setting for Vec<T> {
    type Item = T;

    const REPEATS: bool = true;

    fn given(&self) -> &[T] {
        self
    }
}

/// Implements [`Setting`] for types whose `Default` means that the option was not given.
macro_rules! with_default {
    ($($ty:ty),*) => {$(
        impl Setting for $ty {
            type Item = Self;

            fn given(&self) -> &[Self] {
                if *self == Self::default() { &[] } else { slice::from_ref(self) }
            }
        }
    )*};
}

with_default!(bool, Delimiter, Duplicates, Emit);

/// One value of an option. `parse` must accept what `spell` writes and give the same value, or the
/// "Regenerate with" line would be wrong.
pub(super) trait Value {
    /// What the option's setter takes.
    type Parsed;

    fn parse(text: &str) -> Result<Self::Parsed, String>;

    fn spell(&self) -> String;

    fn choices() -> Vec<&'static str> {
        Vec::new()
    }
}

/// Implements [`Value`] by `FromStr` and `Display`.
macro_rules! as_displayed {
    ($($ty:ty => $parsed:ty $(, $choices:expr)?;)*) => {$(
        impl Value for $ty {
            type Parsed = $parsed;

            fn parse(text: &str) -> Result<$parsed, String> {
                text.parse::<$parsed>().map_err(|error| error.to_string())
            }

            fn spell(&self) -> String {
                self.to_string()
            }

            $(fn choices() -> Vec<&'static str> {
                $choices
            })?
        }
    )*};
}

as_displayed! {
    bool => bool;
    u32 => u32;
    u64 => u64;
    usize => usize;
    String => String;
    Column => String;
    Condition => String;
    FieldSpec => String;
    KeyPart => String;
    Format => Format, Format::NAMES.to_vec();
    Duplicates => Duplicates, Duplicates::NAMES.to_vec();
    Emit => Emit, Emit::NAMES.to_vec();
    ValueType => ValueType, [Type::NAMES, &["enum"]].concat();
}

/// The types that a key in a file can have, and what to do about any other.
pub(crate) const KEY_TYPES: &str = "str, bytes, char or an integer type; `phf_map!` and the builders of a build script take other keys";

impl Value for Type {
    type Parsed = Self;

    fn parse(text: &str) -> Result<Self, String> {
        (text.parse()).map_err(|_| format!("unknown type {}; expected {KEY_TYPES}", quoted(text)))
    }

    fn spell(&self) -> String {
        self.to_string()
    }

    fn choices() -> Vec<&'static str> {
        let names = Self::NAMES.iter().copied();
        names
            .filter(|name| name.parse().is_ok_and(Self::is_key))
            .collect()
    }
}

impl Value for char {
    type Parsed = Self;

    fn parse(text: &str) -> Result<Self, String> {
        match text {
            "tab" | r"\t" => Ok('\t'),
            "space" => Ok(' '),
            _ => (text.parse()).map_err(|_| "expected one character, \"tab\" or \"space\"".into()),
        }
    }

    fn spell(&self) -> String {
        match self {
            '\t' => "tab".to_owned(),
            _ => self.to_string(),
        }
    }
}

impl Value for PathBuf {
    type Parsed = Self;

    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.into())
    }

    fn spell(&self) -> String {
        portable(self)
    }
}

impl Value for Expect {
    type Parsed = Self;

    fn parse(text: &str) -> Result<Self, String> {
        match text {
            "hits" => Ok(Self::Hits),
            "misses" => Ok(Self::Misses),
            _ => Err(format!("expected hits or misses, not {}", quoted(text))),
        }
    }

    fn spell(&self) -> String {
        format!("{self:?}").to_lowercase()
    }

    fn choices() -> Vec<&'static str> {
        vec!["hits", "misses"]
    }
}

/// The separator of columns. It is detected from the file unless one of these fields is set.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Delimiter {
    pub text: Option<String>,
    /// Whether it is any run of spaces and tabs.
    pub whitespace: bool,
}

impl Delimiter {
    /// Understands the words `tab`, `space` and `whitespace`, and `\t` for a tab. Any other text is
    /// taken literally.
    pub(super) fn new(text: &str) -> Self {
        let whitespace = text == "whitespace";
        let text = char::parse(text).map_or_else(|_| text.replace(r"\t", "\t"), String::from);
        let text = (!whitespace).then_some(text);
        Self { text, whitespace }
    }
}

impl Value for Delimiter {
    type Parsed = Self;

    fn parse(text: &str) -> Result<Self, String> {
        Ok(Self::new(text))
    }

    fn spell(&self) -> String {
        match self.text.as_deref() {
            None => "whitespace",
            Some("\t") => "tab",
            Some(text) => text,
        }
        .to_owned()
    }
}
