//! The options: how to read a key file, and what to generate from it.

mod check;
mod flags;
mod setters;
pub mod user_code;
mod values;

use std::iter::once;

pub(super) use self::check::refuse;
pub use self::flags::{Declaration, Flag, Group, Options};
pub(super) use self::flags::{advice, settings};
pub use self::values::{Column, Duplicates, Emit, Format, Type, ValueType};
pub(super) use self::values::{KEY_TYPES, KeyPart};

/// Questions that depend on several options.
impl Options {
    /// Whether `--enum` asks for a variant for each key.
    pub(super) fn enumerates_keys(&self) -> bool {
        self.enum_name.is_some() && !self.value_type.is_some_and(ValueType::is_enum)
    }

    /// Whether the output declares an enum, of the keys or of some values.
    pub(super) fn has_enum(&self) -> bool {
        self.enum_name.is_some() || self.value_types().any(ValueType::is_enum)
    }

    /// Whether the values in the file go unread.
    pub(super) fn ignores_values(&self) -> bool {
        self.keys_only || self.enumerates_keys()
    }

    /// Whether an option requires the file to have values.
    pub(super) fn asks_for_values(&self) -> bool {
        self.value.is_some() || self.value_type.is_some() || self.value_expr.is_some()
    }

    /// Whether the options say what to read besides the key, so that other columns may go unread.
    pub(super) fn chooses_values(&self) -> bool {
        self.value.is_some() || self.ignores_values() || !self.fields.is_empty()
    }

    /// Whether the options ask for records, or for any column but the first.
    pub(super) fn reads_columns(&self) -> bool {
        self.record.is_some() || self.columns().any(|column| column.position() != Some(0))
    }

    /// Whether a column is a run such as `2..`.
    pub(super) fn has_runs(&self) -> bool {
        self.columns().any(|column| column.run_start().is_some())
    }

    /// Whether either option says that lookups ignore case.
    pub(super) fn ignores_case(&self) -> bool {
        self.ignore_case || self.ignore_ascii_case
    }

    /// The type of each part of the key. One with no type counts as `str`.
    pub(super) fn key_types(&self) -> impl Iterator<Item = Type> + Clone {
        let item = |part: &KeyPart| part.ty.map_or(Type::Str, ValueType::item);
        once(self.key_type.unwrap_or(Type::Str)).chain(self.and_keys.iter().map(item))
    }

    /// Whether a key may be a range.
    pub(super) fn reads_ranges(&self) -> bool {
        self.ranges || self.keep_ranges
    }

    /// Whether `--keep-ranges` would agree with the other options.
    pub(super) fn can_keep_ranges(&self) -> bool {
        self.emit == Emit::Standalone && !self.reverse && !self.textbook && self.and_keys.is_empty()
    }

    pub(super) fn names_delimiter(&self) -> bool {
        self.delimiter.text.is_some() || self.delimiter.whitespace
    }

    /// The base of the values: `--value-radix`, or else `--radix` if the keys are text and so have
    /// no base.
    pub(super) fn radix_of_values(&self) -> Option<u32> {
        let spare = self.radix.filter(|_| self.key_types().all(Type::is_text));
        self.value_radix.or(spare)
    }

    /// The types that are given for the values or the fields.
    pub(super) fn value_types(&self) -> impl Iterator<Item = ValueType> {
        let fields = self.fields.iter().filter_map(|field| field.ty);
        self.value_type.into_iter().chain(fields)
    }

    /// Whether a lookup gives a record, a list, an option, an enum or a slice of duplicates.
    pub(super) fn has_compound_values(&self) -> bool {
        self.record.is_some()
            || self.duplicates == Duplicates::All
            || self.value_type.is_some_and(|ty| !ty.is_plain())
    }

    /// The position of the field that `--field NAME=COL` calls `name`.
    pub(super) fn field_named(&self, name: &Column) -> Option<usize> {
        let mut names = self.fields.iter().map(|field| field.name.as_deref());
        names.position(|given| given == Some(name.as_str()))
    }

    /// Every column that an option names.
    pub(super) fn columns(&self) -> impl Iterator<Item = &Column> {
        let indexes = self.indexes.iter();
        (self.key.iter().chain(&self.value))
            .chain(self.and_keys.iter().map(|part| &part.column))
            .chain(self.filters.iter().map(|condition| &condition.column))
            .chain(self.fields.iter().map(|field| &field.column))
            .chain(indexes.filter(|index| self.field_named(index).is_none()))
    }
}
