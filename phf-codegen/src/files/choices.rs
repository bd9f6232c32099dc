//! The values that options take, and their names.

use std::fmt;
use std::str::FromStr;

use phf_fks_core::packed::Kind;

use super::error::{Error, quoted};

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

fn unknown(what: &str, name: &str, names: &[&str]) -> Error {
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
    pub(super) fn is_tree(self) -> bool {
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

/// Declares [`Type`] from the runtime's list of scalar types. Each variant has a [`Kind`] of the
/// same name, which knows its size and sign.
macro_rules! types {
    ($($variant:ident = $_code:literal, $name:literal, $_rust:literal, $_size:literal;)*) => {
        choice! {
            /// The type of the keys or of the values. Floats and `bool` are for values only.
            Type, "type" { $($variant = $name,)* }
        }

        impl Type {
            pub(super) fn kind(self) -> Kind {
                match self {
                    $(Self::$variant => Kind::$variant,)*
                }
            }

            /// The type for `kind`. It is `None` for `Kind::Unit`, the value of a set.
            pub(super) fn of_kind(kind: Kind) -> Option<Self> {
                match kind {
                    $(Kind::$variant => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

phf_fks_core::__scalar_types!(types);

impl Type {
    /// The size of a value in bytes, or `None` for text. `usize` counts as 64 bits on any host.
    pub(super) fn width(self) -> Option<usize> {
        (!self.is_text()).then(|| self.kind().size())
    }

    pub(super) fn is_text(self) -> bool {
        self.kind().is_text()
    }

    pub(super) fn is_signed(self) -> bool {
        self.kind().is_signed()
    }

    pub(super) fn is_integer(self) -> bool {
        !self.is_text() && !matches!(self, Self::Char | Self::Bool | Self::F32 | Self::F64)
    }

    /// Whether `--radix` applies: to integers, and to `char`s written as code points.
    pub(super) fn has_radix(self) -> bool {
        self.is_integer() || self == Self::Char
    }

    /// Whether keys can have this type.
    pub fn is_key(self) -> bool {
        self.kind().is_key()
    }
}

/// A column of a table, or a member of a JSON record: a name, or a number from 1.
///
/// Text that is a number, such as `"2"`, counts as that number, unless the table has no such column
/// but has one of that name. `2..` is every column from the second on. `@name` is the name under
/// which each record stands: `a` in `{"a": {...}}`. A dotted path such as `indent.unit` is a member
/// within a member.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column(String);

impl Column {
    /// The position from 0, if the column is given by a number.
    pub(super) fn position(&self) -> Option<usize> {
        self.0.parse::<usize>().ok()?.checked_sub(1)
    }

    /// The first column, if this is a run of columns such as `2..`.
    pub(super) fn run_start(&self) -> Option<Self> {
        let start = self.0.strip_suffix("..")?;
        (!start.is_empty()).then(|| start.into())
    }

    /// Whether this is `@name`: the outer names, such as `a` in `{"a": {...}}`.
    pub(super) fn is_outer(&self) -> bool {
        self.0 == "@name"
    }

    /// The name to look for in the header, or `None` if the column is given by its number.
    pub(super) fn header_name(&self) -> Option<&str> {
        let numbered = self.position().is_some()
            || self
                .run_start()
                .is_some_and(|start| start.position().is_some());
        (!numbered).then(|| self.0.strip_suffix("..").unwrap_or(&self.0))
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self(name.to_owned())
    }
}

impl From<String> for Column {
    fn from(name: String) -> Self {
        Self(name)
    }
}

impl From<usize> for Column {
    fn from(number: usize) -> Self {
        Self(number.to_string())
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
