//! The options that take one of a few names.

use std::fmt;
use std::str::FromStr;

use crate::files::messages::{Error, quoted};

/// Declares an enum that converts to and from the names that users type.
macro_rules! choice {
    ($(#[$meta:meta])* $choice:ident, $what:literal { $($(#[$doc:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $choice {
            $(#[doc = concat!("`", $name, "`")] $(#[$doc])* $variant,)*
        }

        impl $choice {
            /// The names that [`FromStr`] accepts.
            pub const NAMES: &'static [&'static str] = &[$($name),*];

            /// The name that users type.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl FromStr for $choice {
            type Err = Error;

            fn from_str(name: &str) -> Result<Self, Error> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err(unknown($what, name, Self::NAMES)),
                }
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }
    };
}
pub(super) use choice;

pub(super) fn unknown(what: &str, name: &str, names: &[&str]) -> Error {
    Error::usage(format!(
        "unknown {what} {}; expected one of {}",
        quoted(name),
        names.join(", ")
    ))
}

choice! {
    /// The syntax of a key file.
    Format, "format" {
        /// has one key a line.
        Lines = "lines",
        /// has columns between commas, or another delimiter.
        Csv = "csv",
        /// has columns between tabs.
        Tsv = "tsv",
        /// is an object, an array of keys or an array of records.
        Json = "json",
        /// has one JSON key or record a line.
        JsonLines = "jsonl",
        /// is an input file of GNU gperf.
        Gperf = "gperf",
        /// has lines such as `key=value` and `key: value`.
        Pairs = "pairs",
        /// is a properties file of Java.
        Properties = "properties",
        /// has the shapes of JSON. It needs the feature `toml`.
        Toml = "toml",
        /// has the shapes of JSON. It needs the feature `yaml`.
        Yaml = "yaml",
    }
}

impl Format {
    /// Whether the format has nested arrays and objects.
    pub(crate) fn is_tree(self) -> bool {
        matches!(self, Self::Json | Self::JsonLines | Self::Toml | Self::Yaml)
    }
}

choice! {
    /// What to do when a key occurs twice.
    #[derive(Default)]
    Duplicates, "rule for duplicates" {
        /// refuses the file.
        #[default]
        Error = "error",
        /// keeps the first entry.
        First = "first",
        /// keeps the last entry.
        Last = "last",
        /// keeps every entry: a lookup gives all of a key's values, in the order of the file.
        All = "all",
    }
}

choice! {
    /// The form of the generated table.
    #[derive(Default)]
    Emit, "kind of output" {
        /// is a module that depends on nothing.
        #[default]
        Standalone = "standalone",
        /// is a `phf::Map` or `phf::Set`.
        Table = "table",
        /// is a `phf::PackedMap` or `phf::PackedSet`.
        Packed = "packed",
        /// is a file for `from_bytes` of the packed types.
        Binary = "binary",
        /// is a C header that depends on nothing.
        C = "c",
    }
}
