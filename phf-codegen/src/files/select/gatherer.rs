//! Copies one key, value or field out of each row.

use super::kinds::Kinds;
use super::plan::{Role, Want};
use super::remarks::{Context, doubt_comment};
use crate::files::choices::{Duplicates, Type};
use crate::files::error::{Error, Topic, quoted};
use crate::files::limits;
use crate::files::list::{DatumList, Runs};
use crate::files::options::{Options, advice};
use crate::files::read::{self, FieldForm, Heading, Origin, RawField, Row, trim};
use crate::files::specs::ValueType;

pub(super) struct Gatherer {
    pub want: Want,
    /// The items of all rows, as text, and the line of each.
    pub items: DatumList,
    pub lines: Vec<u32>,
    pub rows: Runs,
    /// The items that the format spells in its own way, each with its decimal value.
    pub numbers: Vec<(usize, String)>,
    /// The kinds of value seen so far, if the type is inferred from them.
    pub kinds: Option<Kinds>,
    pub saw_list: bool,
    /// Whether a row may have several items.
    takes_lists: bool,
    /// Whether a row may have none.
    takes_nothing: bool,
    /// What stands between the items in one field.
    separator: Option<String>,
}

impl Gatherer {
    pub(super) fn new(want: Want, heading: &Heading, options: &Options) -> Self {
        let is_list = want.ty.is_some_and(ValueType::is_list);
        let loose = matches!(heading.origin, Origin::Tree { loose: true, .. });
        let is_inferred = want.ty.is_none() && heading.origin.is_tree();
        let infers_all = is_inferred && want.role == Role::Field;
        let splits =
            is_list || (want.role == Role::Key && !options.value_types().any(ValueType::is_list));
        Self {
            items: DatumList::new(Type::Bytes),
            lines: Vec::new(),
            rows: Runs::default(),
            numbers: Vec::new(),
            kinds: is_inferred.then(|| Kinds::new(want.role == Role::Key, loose || infers_all)),
            saw_list: false,
            takes_lists: is_list || infers_all || want.role == Role::Key,
            takes_nothing: is_list || infers_all || want.ty.is_some_and(|ty| ty.optional),
            separator: options.split.filter(|_| splits).map(String::from),
            want,
        }
    }

    /// As [`take`](Self::take), but returns whether to keep the row. One without keys is kept only
    /// as a record.
    pub(super) fn take_keys(
        &mut self,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<bool, Error> {
        let before = self.lines.len();
        self.take_items(row, context)?;
        let counts = self.lines.len() > before || context.options.record.is_some();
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
            ([], _) if self.takes_nothing => return Ok(()),
            ([], _) => return Err(self.want.missing(row, context)),
            ([one, other, ..], _) => {
                let message = format!(
                    "duplicate member {}, first seen on line {}",
                    quoted(&self.want.title),
                    one.line
                );
                return Err(Error::at(other.line, message)
                    .advising("remove one")
                    .advising(advice!("use {0} first or {0} last to keep one", Duplicates)));
            }
        };
        // With an inferred type, only `null` or a missing member is `None`. An empty string stays.
        let is_none = self.takes_nothing
            && field.is_empty()
            && (self.kinds.is_none() || matches!(field.form, FieldForm::Null));
        if is_none {
            Ok(())
        } else {
            self.field(field, row, context)
        }
    }

    fn field(
        &mut self,
        field: &RawField<'_>,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        let is_declared_list = matches!(self.want.ty, Some(ValueType { list: true, .. }));
        match &field.form {
            FieldForm::List(items) if self.takes_lists => {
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
                let message = format!(
                    "the {} is a list, and nothing says where its items end",
                    self.want.noun()
                );
                Err(Error::at(field.line, message).advising(advice!(
                    "give the character between them with {} CHAR",
                    Split
                )))
            }
            _ => self.item(field, row, context),
        }
    }

    fn split(&mut self, field: &RawField<'_>, context: &mut Context<'_>) -> Result<(), Error> {
        if matches!(field.form, FieldForm::Bare { .. }) {
            doubt_comment(field, context);
        }
        if let Some(kinds) = &mut self.kinds {
            kinds.settle_on_text();
        }
        let separator = self.separator.clone().unwrap_or_default().into_bytes();
        let is_text = self.want.ty.is_none_or(|ty| ty.item().is_text());
        let mut rest = &field.text[..];
        while !rest.is_empty() {
            let end = rest
                .windows(separator.len())
                .position(|window| window == separator || (separator == b" " && window == b"\t"));
            let (raw, after) = rest.split_at(end.unwrap_or(rest.len()));
            let item = if context.options.keep_spaces {
                raw
            } else {
                trim(raw)
            };
            // In `1,,3` a number is lacking, which typing then reports.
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
                self.want.doubt_bare(field, before + after > 0, context)
            }
            FieldForm::Quoted { rewrapped } => self.want.doubt_quoted(field, *rewrapped, context),
            FieldForm::Number(Some(number)) => {
                self.numbers.push((self.lines.len(), number.clone()))
            }
            FieldForm::Exact | FieldForm::Number(None) | FieldForm::Bool => {}
            // In a YAML list of words, `null` is one of them.
            FieldForm::Null
                if !field.text.is_empty()
                    && (is_key || self.saw_list)
                    && matches!(context.heading.origin, Origin::Tree { loose: true, .. }) => {}
            FieldForm::Malformed(error) => return Err((**error).clone()),
            FieldForm::Null | FieldForm::List(_) | FieldForm::Object => {
                return Err(self.want.unfit(field, row, context));
            }
        }
        if is_key
            && field.text.is_empty()
            && matches!(
                field.form,
                FieldForm::Bare { .. } | FieldForm::Quoted { .. }
            )
        {
            context.warnings.add(Topic::EmptyKey, field.line, || {
                "the key is empty; --skip-empty passes over such rows".to_owned()
            });
        }
        if let Some(kinds) = &mut self.kinds {
            kinds.add(field).map_err(|why| {
                let message = format!("the {} {} {why}", self.want.noun(), quoted(&field.text));
                Error::at(field.line, message).advising(
                    self.want
                        .retyping(|ty| ty)
                        .between("", " to read all as text"),
                )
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
        self.lines.push(line);
        Ok(())
    }
}

pub(super) fn check_key(key: &[u8], line: u32) -> Result<(), Error> {
    if key.len() <= limits::KEY_BYTES {
        return Ok(());
    }
    let message = format!(
        "the key is {} bytes long, and the limit is {} bytes",
        key.len(),
        limits::KEY_BYTES
    );
    Err(Error::at(line, message))
}
