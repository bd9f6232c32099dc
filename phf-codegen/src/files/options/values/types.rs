//! The types of keys, values and fields.

use std::fmt;
use std::str::FromStr;

use phf_fks_core::packed::Kind;

use super::choices::{choice, unknown};
use crate::files::messages::{Error, quoted};

/// Declares [`Type`] from the runtime's list of scalar types. Each variant has a [`Kind`] of the
/// same name, which knows its size and sign.
macro_rules! types {
    ($($variant:ident = $_code:literal, $name:literal, $_rust:literal, $_size:literal;)*) => {
        choice! {
            /// The type of the keys or of the values. Floats and `bool` are for values only.
            Type, "type" { $($variant = $name,)* }
        }

        impl Type {
            pub(crate) fn kind(self) -> Kind {
                match self {
                    $(Self::$variant => Kind::$variant,)*
                }
            }

            /// The type for `kind`. It is `None` for `Kind::Unit`, the value of a set.
            pub(crate) fn of_kind(kind: Kind) -> Option<Self> {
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
    pub(crate) fn width(self) -> Option<usize> {
        (!self.is_text()).then(|| self.kind().size())
    }

    pub(crate) fn is_text(self) -> bool {
        self.kind().is_text()
    }

    pub(crate) fn is_signed(self) -> bool {
        self.kind().is_signed()
    }

    pub(crate) fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    pub(crate) fn is_integer(self) -> bool {
        !(self.is_text() || self.is_float() || matches!(self, Self::Char | Self::Bool))
    }

    /// Whether `--radix` applies: to integers, and to `char`s written as code points.
    pub(crate) fn has_radix(self) -> bool {
        self.is_integer() || self == Self::Char
    }

    /// Whether keys can have this type.
    pub fn is_key(self) -> bool {
        self.kind().is_key()
    }
}

/// The type of a value or of a record's field, as the command spells it.
///
/// | text | meaning |
/// |---|---|
/// | `u32` | any [`Type`] |
/// | `enum` | a generated enum, with a variant for each distinct text |
/// | `u32/16` | an integer or `char` that is written in this base |
/// | `[u32]` | a list |
/// | `u32?`, `[u32]?` | an `Option`, which is `None` where the field is empty or missing |
///
/// ```
/// use phf_fks_codegen::files::{Options, Type, ValueType};
///
/// assert_eq!("u16".parse(), Ok(ValueType::from(Type::U16)));
/// Options::new().values_as("[u16]".parse()?).split(' ').check()?;
/// # Ok::<(), phf_fks_codegen::files::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ValueType {
    /// `None` for an enum.
    item: Option<Type>,
    pub(crate) radix: Option<u32>,
    pub(crate) list: bool,
    pub(crate) optional: bool,
}

impl ValueType {
    /// The type that each item is read as: `str` for an enum.
    pub(crate) fn item(self) -> Type {
        self.item.unwrap_or(Type::Str)
    }

    pub(crate) fn is_enum(self) -> bool {
        self.item.is_none()
    }

    pub(crate) fn is_list(self) -> bool {
        self.list
    }

    /// Whether it is one value of a [`Type`].
    pub(crate) fn is_plain(self) -> bool {
        !(self.is_enum() || self.list || self.optional)
    }

    pub(crate) fn into_list(self) -> Self {
        Self { list: true, ..self }
    }

    pub(crate) fn into_optional(mut self) -> Self {
        self.optional = true;
        self
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        let required = text.strip_suffix('?');
        let text = required.unwrap_or(text);
        let inner = text
            .strip_prefix('[')
            .and_then(|text| text.strip_suffix(']'));
        let text = inner.unwrap_or(text);
        let (name, radix) = match text.split_once('/') {
            Some((name, radix)) => (name, Some(radix.parse().ok()?)),
            None => (text, None),
        };
        let item = match name {
            "enum" => None,
            _ => Some(name.parse().ok()?),
        };
        let fits = |radix: u32| (2..=36).contains(&radix) && item.is_some_and(Type::has_radix);
        radix.is_none_or(fits).then_some(Self {
            item,
            radix,
            list: inner.is_some(),
            optional: required.is_some(),
        })
    }
}

impl From<Type> for ValueType {
    fn from(ty: Type) -> Self {
        Self {
            item: Some(ty),
            radix: None,
            list: false,
            optional: false,
        }
    }
}

impl FromStr for ValueType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text).ok_or_else(|| {
            Error::usage(format!(
                "unknown type {}; expected one of {}, enum, or a list [TYPE], or an option TYPE?",
                quoted(text),
                Type::NAMES.join(", ")
            ))
        })
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.item.map_or("enum", Type::name);
        let radix = String::from_iter(self.radix.map(|radix| format!("/{radix}")));
        let (open, close) = if self.list { ("[", "]") } else { ("", "") };
        let mark = if self.optional { "?" } else { "" };
        write!(f, "{open}{name}{radix}{close}{mark}")
    }
}
