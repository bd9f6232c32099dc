//! The options that have a syntax of their own: types, fields and conditions.

use std::fmt;
use std::str::FromStr;

use super::choices::{Column, Type};
use super::error::{Error, quoted};
use super::names;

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
    pub(super) radix: Option<u32>,
    pub(super) list: bool,
    pub(super) optional: bool,
}

impl ValueType {
    /// The type that each item is read as: `str` for an enum.
    pub(super) fn item(self) -> Type {
        self.item.unwrap_or(Type::Str)
    }

    pub(super) fn is_enum(self) -> bool {
        self.item.is_none()
    }

    pub(super) fn is_list(self) -> bool {
        self.list
    }

    /// Whether it is one value of a [`Type`].
    pub(super) fn is_plain(self) -> bool {
        !(self.is_enum() || self.list || self.optional)
    }

    pub(super) fn into_list(self) -> Self {
        Self { list: true, ..self }
    }

    pub(super) fn into_optional(self) -> Self {
        Self {
            optional: true,
            ..self
        }
    }

    fn parse(text: &str) -> Option<Self> {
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
        let radix = self
            .radix
            .map(|radix| format!("/{radix}"))
            .unwrap_or_default();
        let (open, close) = if self.list { ("[", "]") } else { ("", "") };
        let mark = if self.optional { "?" } else { "" };
        write!(f, "{open}{name}{radix}{close}{mark}")
    }
}

/// The value of `--and-key`: `COL[:TYPE]`.
#[derive(Clone, Debug)]
pub(super) struct KeyPart {
    pub column: Column,
    pub ty: Option<ValueType>,
}

impl KeyPart {
    /// Never fails: text that is not a valid `:TYPE` stays part of the column's name.
    pub(super) fn new(text: &str) -> Self {
        let typed = text.rsplit_once(':');
        let typed = typed.and_then(|(column, ty)| Some((column, ValueType::parse(ty)?)));
        Self {
            column: typed.map_or(text, |typed| typed.0).into(),
            ty: typed.map(|typed| typed.1),
        }
    }
}

impl fmt::Display for KeyPart {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.column.fmt(f)?;
        self.ty.map_or(Ok(()), |ty| write!(f, ":{ty}"))
    }
}

/// The value of `--field`: `[NAME=]COL[:TYPE]`.
#[derive(Clone, Debug)]
pub(super) struct FieldSpec {
    pub name: Option<String>,
    pub column: Column,
    pub ty: Option<ValueType>,
}

impl FieldSpec {
    /// Never fails: text that is not a valid `NAME=` or `:TYPE` stays part of the column's name,
    /// which may hold `=` or `:`.
    pub(super) fn new(text: &str) -> Self {
        let (name, text) = match text.split_once('=') {
            Some((name, rest)) if names::is_word(name) => (Some(name.to_owned()), rest),
            _ => (None, text),
        };
        let KeyPart { column, ty } = KeyPart::new(text);
        Self { name, column, ty }
    }
}

impl fmt::Display for FieldSpec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(name) = &self.name {
            write!(f, "{name}=")?;
        }
        self.column.fmt(f)?;
        self.ty.map_or(Ok(()), |ty| write!(f, ":{ty}"))
    }
}

/// The value of `--where`: `COL=TEXT` or `COL!=TEXT`.
#[derive(Clone, Debug)]
pub(super) struct Condition {
    pub column: Column,
    /// `true` for `=` or `false` for `!=`, and the text to compare with. `None` if the condition is
    /// malformed.
    pub test: Option<(bool, String)>,
}

impl Condition {
    pub(super) fn new(text: &str) -> Self {
        let Some((column, text)) = text.split_once('=') else {
            let (column, test) = (text.into(), None);
            return Self { column, test };
        };
        let negated = column.strip_suffix('!');
        Self {
            column: negated.unwrap_or(column).into(),
            test: Some((negated.is_none(), text.to_owned())),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.test {
            Some((true, text)) => write!(f, "{}={text}", self.column),
            Some((false, text)) => write!(f, "{}!={text}", self.column),
            None => self.column.fmt(f),
        }
    }
}
