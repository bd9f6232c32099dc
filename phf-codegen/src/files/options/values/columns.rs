//! Columns, and the options that name one: parts of a key, fields and conditions.

use std::fmt;

use super::types::ValueType;
use crate::files::model::names;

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
    pub(crate) fn position(&self) -> Option<usize> {
        self.0.parse::<usize>().ok()?.checked_sub(1)
    }

    /// The first column, if this is a run of columns such as `2..`.
    pub(crate) fn run_start(&self) -> Option<Self> {
        let start = self.0.strip_suffix("..")?;
        (!start.is_empty()).then(|| start.into())
    }

    /// Whether this is `@name`: the outer names, such as `a` in `{"a": {...}}`.
    pub(crate) fn is_outer(&self) -> bool {
        self.0 == "@name"
    }

    /// The name to look for in the header, or `None` if the column is given by its number.
    pub(crate) fn header_name(&self) -> Option<&str> {
        let is_numbered = self.start().is_some();
        (!is_numbered).then(|| self.0.strip_suffix("..").unwrap_or(&self.0))
    }

    /// The [`position`](Self::position) of the column, or of the first in a run.
    pub(crate) fn start(&self) -> Option<usize> {
        self.run_start().as_ref().unwrap_or(self).position()
    }

    pub(crate) fn as_str(&self) -> &str {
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

/// The value of `--and-key`: `COL[:TYPE]`.
#[derive(Clone, Debug)]
pub(crate) struct KeyPart {
    pub column: Column,
    pub ty: Option<ValueType>,
}

impl KeyPart {
    /// Never fails: text that is not a valid `:TYPE` stays part of the column's name.
    pub(crate) fn new(text: &str) -> Self {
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
pub(crate) struct FieldSpec {
    pub name: Option<String>,
    pub column: Column,
    pub ty: Option<ValueType>,
}

impl FieldSpec {
    /// Never fails: text that is not a valid `NAME=` or `:TYPE` stays part of the column's name,
    /// which may hold `=` or `:`.
    pub(crate) fn new(text: &str) -> Self {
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
pub(crate) struct Condition {
    pub column: Column,
    /// `true` for `=` or `false` for `!=`, and the text to compare with. `None` if the condition is
    /// malformed.
    pub test: Option<(bool, String)>,
}

impl Condition {
    pub(crate) fn new(text: &str) -> Self {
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
