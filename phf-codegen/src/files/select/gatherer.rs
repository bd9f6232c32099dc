//! Copies one key, value or field out of each row.

use super::Context;
use super::diagnostics::warn_of_comment;
use super::inference::Inference;
use super::plan::{Role, WantedColumn};
use crate::files::limits;
use crate::files::messages::{Error, Topic, quoted};
use crate::files::model::{DatumList, Runs};
use crate::files::options::{Duplicates, Options, Type, ValueType, advice};
use crate::files::read::{self, FieldForm, Heading, RawField, Row, trim};

/// Collects the text of one wanted column from every row.
pub(super) struct Gatherer {
    pub want: WantedColumn,
    /// The items of all rows, as text, and the line of each.
    pub items: DatumList,
    pub lines: Vec<u32>,
    /// Which of `items` belong to each row.
    pub rows: Runs,
    /// The numbers that Rust could not parse as written, such as C's `0644`: the index of each
    /// item, and its value in decimal.
    pub numbers: Vec<(usize, String)>,
    /// The type inference, if the options give no type and the format has typed values.
    pub inference: Option<Inference>,
    /// Whether any row had an array.
    pub saw_list: bool,
    /// Whether a row may have several items.
    allows_lists: bool,
    /// Whether a row may have no item.
    allows_empty: bool,
    /// The `--split` character, if it applies to this column.
    separator: Option<String>,
    /// Whether this file's values have types that count towards the inference.
    infers: bool,
    /// What is added to each line of this file, so that lines count through all files.
    offset: u32,
}

impl Gatherer {
    pub(super) fn new(want: WantedColumn, heading: &Heading, options: &Options) -> Self {
        let is_list = want.ty.is_some_and(ValueType::is_list);
        let unquoted_text = heading.origin.has_unquoted_text();
        let is_inferred = want.ty.is_none() && heading.origin.is_tree();
        let infers_all = is_inferred && want.role == Role::Field;
        let splits =
            is_list || (want.role == Role::Key && !options.value_types().any(ValueType::is_list));
        Self {
            items: DatumList::new(Type::Bytes),
            lines: Vec::new(),
            rows: Runs::default(),
            numbers: Vec::new(),
            inference: is_inferred
                .then(|| Inference::new(want.role == Role::Key, unquoted_text || infers_all)),
            saw_list: false,
            allows_lists: is_list || infers_all || want.role == Role::Key,
            allows_empty: is_list || infers_all || want.ty.is_some_and(|ty| ty.optional),
            separator: options.split.filter(|_| splits).map(String::from),
            infers: is_inferred,
            offset: 0,
            want,
        }
    }

    /// Continues with the next file, whose column `next` describes. The first file has settled the
    /// column's name, and whether its type is inferred.
    pub(super) fn continue_with(&mut self, next: Self, offset: u32) {
        self.want.place = next.want.place;
        (self.allows_lists, self.allows_empty) = (next.allows_lists, next.allows_empty);
        (self.infers, self.offset) = (next.infers, offset);
    }

    /// Like [`take`](Self::take), for a column of the key. Returns whether to keep the row: one whose
    /// list of keys is empty is kept only if it `always_counts`.
    pub(super) fn take_keys(
        &mut self,
        row: &Row<'_>,
        always_counts: bool,
        context: &mut Context<'_>,
    ) -> Result<bool, Error> {
        let before = self.lines.len();
        self.take_items(row, context)?;
        let counts = self.lines.len() > before || always_counts;
        if self.lines.len() == before {
            context.warnings.add(Topic::EmptyKey, row.line, || {
                "the list of keys in this row is empty, so no key leads to it".to_owned()
            });
        }
        if counts {
            self.rows.push(self.lines.len());
        }
        Ok(counts)
    }

    /// Adds the items that `row` has in this column.
    pub(super) fn take(&mut self, row: &Row<'_>, context: &mut Context<'_>) -> Result<(), Error> {
        self.take_items(row, context)?;
        self.rows.push(self.lines.len());
        Ok(())
    }

    fn take_items(&mut self, row: &Row<'_>, context: &mut Context<'_>) -> Result<(), Error> {
        let fields = self.want.place.fields(row);
        if self.want.place.end.is_some() {
            let mut fields = fields.iter().filter(|field| !field.is_empty());
            return fields.try_for_each(|field| self.field(field, row, context));
        }
        let field = match (fields, context.options.duplicates) {
            ([field], _) | ([field, ..], Duplicates::First) | ([.., field], Duplicates::Last) => {
                field
            }
            ([], _) if self.allows_empty => return Ok(()),
            ([], _) => return Err(self.want.missing(row, context)),
            ([one, other, ..], _) => {
                let (title, first) = (quoted(&self.want.title), one.line);
                let message = format!("duplicate member {title}, first seen on line {first}");
                return Err(Error::at(other.line, message)
                    .advising("remove one")
                    .advising(advice!("use {0} first or {0} last to keep one", Duplicates)));
            }
        };
        // With an inferred type, only `null` or a missing member is `None`. An empty string stays.
        let is_none = self.allows_empty
            && field.is_empty()
            && (!self.infers || matches!(field.form, FieldForm::Null));
        if is_none {
            return Ok(());
        }
        self.field(field, row, context)
    }

    fn field(
        &mut self,
        field: &RawField<'_>,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        let is_declared_list = matches!(self.want.ty, Some(ValueType { list: true, .. }));
        match &field.form {
            FieldForm::List(items) if self.allows_lists => {
                self.saw_list = true;
                for item in items {
                    self.item(item, row, context)?;
                }
                Ok(())
            }
            FieldForm::Bare { .. } | FieldForm::Quoted { .. } | FieldForm::Exact
                if self.separator.is_some() =>
            {
                self.split(field, context)
            }
            _ if is_declared_list
                && self.want.place.end.is_none()
                && !context.heading.origin.is_tree() =>
            {
                let noun = self.want.noun();
                let message = format!("the {noun} is a list, and nothing says where its items end");
                let split = advice!("give the character between them with {} CHAR", Split);
                Err(Error::at(field.line, message).advising(split))
            }
            _ => self.item(field, row, context),
        }
    }

    fn split(&mut self, field: &RawField<'_>, context: &mut Context<'_>) -> Result<(), Error> {
        if matches!(field.form, FieldForm::Bare { .. }) {
            warn_of_comment(field, context);
        }
        if let Some(inference) = &mut self.inference {
            inference.force_text();
        }
        let separator = self.separator.clone().unwrap_or_default().into_bytes();
        let is_text = self.want.ty.is_none_or(|ty| ty.item().is_text());
        let mut rest = &field.text[..];
        while !rest.is_empty() {
            let end = rest
                .windows(separator.len())
                .position(|window| window == separator || (separator == b" " && window == b"\t"));
            let (raw, after) = rest.split_at(end.unwrap_or(rest.len()));
            let item = match context.options.keep_spaces {
                true => raw,
                false => trim(raw),
            };
            // Keep the empty item of `1,,3` in a list of numbers, so that parsing reports it.
            if !item.is_empty() || !(is_text || trim(&separator).is_empty()) {
                self.push(item, field.line)?;
            }
            rest = after.get(separator.len()..).unwrap_or_default();
        }
        Ok(())
    }

    fn item(
        &mut self,
        field: &RawField<'_>,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        let is_key = matches!(self.want.role, Role::Key);
        match &field.form {
            FieldForm::Bare { before, after } => {
                self.want.check_unquoted(field, before + after > 0, context)
            }
            FieldForm::Quoted { had_cr } => self.want.check_quoted(field, *had_cr, context),
            FieldForm::Number(Some(number)) => {
                self.numbers.push((self.lines.len(), number.clone()))
            }
            FieldForm::Exact | FieldForm::Number(None) | FieldForm::Bool => {}
            // In YAML, an unquoted `null` as a key or a list item is taken as that word.
            FieldForm::Null
                if !field.text.is_empty()
                    && (is_key || self.saw_list)
                    && context.heading.origin.has_unquoted_text() => {}
            FieldForm::Malformed(error) => return Err((**error).clone()),
            FieldForm::Null | FieldForm::List(_) | FieldForm::Object => {
                return Err(self.want.not_a_scalar(field, row, context));
            }
        }
        let is_plain = matches!(
            field.form,
            FieldForm::Bare { .. } | FieldForm::Quoted { .. }
        );
        if is_key && is_plain && field.text.is_empty() {
            context.warnings.add(Topic::EmptyKey, field.line, || {
                "the key is empty; --skip-empty passes over such rows".to_owned()
            });
        }
        if let Some(inference) = self.inference.as_mut().filter(|_| self.infers) {
            inference.add(field).map_err(|why| {
                let message = format!("the {} {} {why}", self.want.noun(), quoted(&field.text));
                let as_text = self.want.advise_type(|ty| ty);
                Error::at(field.line, message).advising(as_text.between("", " to read all as text"))
            })?;
        }
        self.push(&field.text, field.line)
    }

    fn push(&mut self, text: &[u8], line: u32) -> Result<(), Error> {
        if matches!(self.want.role, Role::Key) {
            check_key(text, line)?;
        }
        if self.lines.len() == limits::KEYS {
            return Err(read::too_many("keys or values").on_line(line));
        }
        self.items.push(text);
        self.lines.push(line.saturating_add(self.offset));
        Ok(())
    }
}

pub(super) fn check_key(key: &[u8], line: u32) -> Result<(), Error> {
    let (len, most) = (key.len(), limits::KEY_BYTES);
    if len <= most {
        return Ok(());
    }
    let message = format!("the key is {len} bytes long, and the limit is {most} bytes");
    Err(Error::at(line, message))
}
