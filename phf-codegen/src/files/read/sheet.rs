//! The common form that every format is read into: a `Sheet`, which yields rows of fields, and its
//! `Heading`, which describes the columns.

use std::borrow::Cow;

use crate::files::limits;
use crate::files::messages::{Advice, Error, Warnings};

/// An open file, in any format.
pub struct Sheet<'a> {
    pub heading: Heading,
    pub next_row: NextRow<'a>,
}

/// Fills the given empty row with the next one. Returns `false` at the end of the file.
pub type NextRow<'a> = Box<dyn FnMut(&mut Row<'a>, &mut Warnings) -> Result<bool, Error> + 'a>;

impl<'a> Sheet<'a> {
    pub(super) fn new(
        heading: Heading,
        next_row: impl FnMut(&mut Row<'a>, &mut Warnings) -> Result<bool, Error> + 'a,
    ) -> Self {
        let next_row = Box::new(next_row);
        Self { heading, next_row }
    }
}

/// The columns of a file.
#[derive(Default)]
pub struct Heading {
    pub origin: Origin,
    /// The names of the first columns; none without a header.
    pub names: Vec<String>,
    /// The number of columns. 0 in a file with no rows.
    pub width: usize,
    /// The number of columns in the first record, where later ones may add more.
    pub first_width: Option<usize>,
    /// The number of columns, including any that an option names and only a few rows have. It is 0
    /// if there is no such column.
    pub late_width: usize,
    /// The columns that the options give as dotted paths. Their positions start at `width + 1`,
    /// after that of `@name`.
    pub paths: Vec<String>,
    /// The number of rows, if it is known before they are read.
    pub rows: Option<usize>,
    /// A hint that the table may be nested deeper in the file.
    pub deeper: Option<Deeper>,
    /// The line of the first row that was skipped for not being of the others' kind, such as a
    /// string among objects, and the number of such rows.
    pub strays: Option<(u32, usize)>,
    /// The position of the column `@name`. For records under names it is `width`, just after the
    /// members.
    pub outer: Option<usize>,
    /// The line to report when a column is not found.
    pub line: Option<u32>,
    /// Whether lines that start with `#` were skipped.
    pub skips_hashes: bool,
    /// The comment markers to warn about if they occur within a field.
    pub comment_markers: Vec<String>,
    /// Whether the file asks for lookups that ignore case.
    pub ignore_case: bool,
}

/// A hint that the table is nested deeper in a JSON, TOML or YAML file than where it is being read.
#[derive(Clone)]
pub struct Deeper {
    /// The likely paths for `--at`.
    pub(crate) advice: Advice,
    /// Whether it is worth a warning even if the file can be read as it is.
    pub is_likely: bool,
}

impl Deeper {
    /// Adds the paths to an error about the shape of the table.
    pub(super) fn advise(&self, mut error: Error) -> Error {
        let (lead, place) = match self.is_likely {
            true => ("the table seems to lie deeper, so ", 0),
            false => ("if the table lies deeper, ", error.advice.len()),
        };
        let advice = self.advice.clone().between(lead, "");
        error.advice.insert(place, advice);
        error.naming_option()
    }
}

/// The family of the format, for the defaults and the advice that depend on it.
#[derive(Clone, Copy, Default, PartialEq)]
#[cfg_attr(
    not(any(feature = "json", feature = "toml", feature = "yaml")),
    allow(dead_code)
)]
pub enum Origin {
    /// One key per line.
    #[default]
    List,
    Table {
        delimiter: u8,
    },
    Pairs,
    Gperf,
    /// JSON, TOML or YAML, whose values are typed.
    Tree {
        /// Whether the columns are the members of objects, and so in no order.
        members: bool,
        /// Whether strings need no quotes, as in YAML, so that what looks like a number may be
        /// meant as text.
        unquoted_text: bool,
    },
}

impl Origin {
    pub fn is_tree(self) -> bool {
        matches!(self, Self::Tree { .. })
    }

    /// Whether the columns are the members of objects.
    pub fn has_members(self) -> bool {
        matches!(self, Self::Tree { members: true, .. })
    }

    /// Whether it is a tree whose strings need no quotes.
    pub fn has_unquoted_text(self) -> bool {
        matches!(self, Self::Tree { unquoted_text, .. } if unquoted_text)
    }

    /// Whether it is lines of text, with or without columns.
    pub fn is_list_or_table(self) -> bool {
        matches!(self, Self::List | Self::Table { .. })
    }
}

impl Heading {
    pub(super) fn new(origin: Origin, names: Vec<String>, width: usize) -> Self {
        Self {
            origin,
            names,
            width,
            ..Self::default()
        }
    }

    /// Adds the likely `--at` paths, if there are any, to an error about the table's shape.
    pub fn advise_deeper(&self, error: Error) -> Error {
        match &self.deeper {
            Some(deeper) => deeper.advise(error),
            None => error,
        }
    }

    pub(super) fn of_pairs(origin: Origin) -> Self {
        Self {
            outer: Some(0),
            ..Self::new(origin, vec!["key".to_owned(), "value".to_owned()], 2)
        }
    }
}

/// The positions of the columns called `name`. Without an exact match, it ignores case, surrounding
/// spaces and a leading `#`.
pub fn matching(name: &str, names: &[String]) -> Vec<usize> {
    let positions = |matches: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len())
            .filter(|&position| matches(&names[position]))
            .collect()
    };
    let exact = positions(&|other| other == name);
    if !exact.is_empty() {
        return exact;
    }
    let wanted = normalized(name);
    positions(&|other| normalized(other) == wanted)
}

/// A column's name in lowercase, without surrounding spaces or a leading `#`.
pub(super) fn normalized(name: &str) -> String {
    name.trim_start_matches('#').trim().to_lowercase()
}

/// Fields in the order of their columns. An object may leave a column out, or repeat it.
#[derive(Default)]
pub struct Row<'a> {
    pub line: u32,
    pub fields: Vec<RawField<'a>>,
}

impl<'a> Row<'a> {
    /// Adds a field in the next column, on the row's line.
    pub(super) fn push(&mut self, text: Cow<'a, [u8]>, form: FieldForm<'a>) {
        let field = RawField::new(self.fields.len(), self.line, text, form);
        self.fields.push(field);
    }

    /// Adds the unquoted `text`, which is `raw` or a trimmed part of it.
    pub(super) fn push_bare(&mut self, raw: &[u8], text: &'a [u8]) {
        let trimmed = raw.len() - text.len();
        let before = match trimmed {
            0 => 0,
            _ => text.as_ptr().addr() - raw.as_ptr().addr(),
        };
        let after = trimmed - before;
        self.push(Cow::Borrowed(text), FieldForm::Bare { before, after });
    }

    /// Adds an empty field in each of the ascending `columns` that lies beyond the row's end.
    pub(super) fn pad(&mut self, columns: &[usize]) {
        let (len, line) = (self.fields.len(), self.line);
        let empty = |&column| RawField::new(column, line, Cow::default(), FieldForm::UNPADDED);
        let beyond = columns.iter().filter(|&&column| column >= len);
        self.fields.extend(beyond.map(empty));
    }

    /// The fields from `column` on.
    pub fn from(&self, column: usize) -> &[RawField<'a>] {
        match &self.fields[..] {
            fields if column == 0 => fields,
            fields
                if column < fields.len()
                    && fields[column - 1].column < column
                    && fields[column].column >= column =>
            {
                &fields[column..]
            }
            fields => &fields[fields.partition_point(|field| field.column < column)..],
        }
    }

    /// The number of columns, without the empty ones at the end.
    pub fn filled(&self) -> usize {
        let mut fields = &self.fields[..];
        while let [rest @ .., last] = fields {
            if !last.is_empty() {
                return last.column + 1;
            }
            fields = rest;
        }
        0
    }

    /// The text in a column, which is empty if there is no such field.
    pub fn text(&self, column: usize) -> &[u8] {
        match self.from(column) {
            [field, ..] if field.column == column => &field.text,
            _ => &[],
        }
    }

    /// The fields as names of columns. They are cut short, so that guessing copies no huge field.
    pub(super) fn names(&self) -> Vec<String> {
        let name = |field: &RawField<'_>| {
            let start = &field.text[..field.text.len().min(limits::KEY_BYTES)];
            String::from_utf8_lossy(start).into()
        };
        self.fields[..self.filled()].iter().map(name).collect()
    }
}

pub(super) fn too_many_columns(line: u32) -> Error {
    let most = limits::COLUMNS;
    Error::new(format!("there are more columns than the limit of {most}")).on_line(line)
}

/// One field of a row, before it is parsed as a type.
pub struct RawField<'a> {
    pub column: usize,
    pub line: u32,
    /// The content of a string, or the spelling of a number or a word.
    pub text: Cow<'a, [u8]>,
    pub form: FieldForm<'a>,
}

/// How a field was written.
#[cfg_attr(
    not(any(feature = "json", feature = "toml", feature = "yaml")),
    allow(dead_code)
)]
pub enum FieldForm<'a> {
    /// Without quotes. It holds how many spaces were trimmed from each end, not counting alignment.
    Bare {
        before: usize,
        after: usize,
    },
    /// In CSV quotes. `had_cr` says that a CR or CRLF in it was changed to LF.
    Quoted {
        had_cr: bool,
    },
    /// As text with unambiguous ends, such as a JSON string. It needs no warnings.
    Exact,
    /// As a number. It holds the decimal value if the format has its own spelling, such as `0644`.
    Number(Option<String>),
    Bool,
    Null,
    List(Vec<RawField<'a>>),
    Object,
    /// As a string that cannot be decoded. The error is reported only if the field is used.
    Malformed(Box<Error>),
}

impl FieldForm<'_> {
    pub const UNPADDED: Self = Self::Bare {
        before: 0,
        after: 0,
    };

    pub fn name(&self) -> &'static str {
        match self {
            Self::Bare { .. } | Self::Quoted { .. } | Self::Exact | Self::Malformed(_) => {
                "a string"
            }
            Self::Number(_) => "a number",
            Self::Bool => "a boolean",
            Self::Null => "null",
            Self::List(_) => "an array",
            Self::Object => "an object",
        }
    }
}

impl<'a> RawField<'a> {
    #[inline(always)]
    pub(super) fn new(column: usize, line: u32, text: Cow<'a, [u8]>, form: FieldForm<'a>) -> Self {
        Self {
            column,
            line,
            text,
            form,
        }
    }

    /// Whether the field is empty text, `null` or an empty array.
    pub fn is_empty(&self) -> bool {
        match &self.form {
            FieldForm::Null => true,
            FieldForm::List(items) => items.is_empty(),
            FieldForm::Object | FieldForm::Malformed(_) => false,
            _ => self.text.is_empty(),
        }
    }

    pub(super) fn is_quoted(&self) -> bool {
        matches!(self.form, FieldForm::Quoted { .. })
    }
}

/// The error for a file with more `things` than [`limits::KEYS`].
pub fn too_many(things: &str) -> Error {
    let most = limits::KEYS;
    Error::new(format!(
        "the file has more {things} than the limit of {most}"
    ))
}
