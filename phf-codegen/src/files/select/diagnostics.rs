//! The warnings and errors about a field that is suspicious, missing, or of the wrong kind.

use super::Context;
use super::plan::{Role, WantedColumn};
use crate::files::messages::{Advice, Error, Topic, quoted};
use crate::files::options::{Options, ValueType, advice};
use crate::files::read::{self, FieldForm, Origin, RawField, Row};

impl WantedColumn {
    /// Warns about an unquoted field that was trimmed, has an invisible character at an end, or
    /// seems to hold a comment.
    pub(super) fn check_unquoted(
        &self,
        field: &RawField<'_>,
        padded: bool,
        context: &mut Context<'_>,
    ) {
        let (text, is_key) = (&field.text[..], matches!(self.role, Role::Key));
        let is_text =
            || context.options.value_expr.is_none() && self.ty.is_none_or(|ty| ty.item().is_text());
        if padded && (is_key || is_text()) {
            let what = if is_key { "key" } else { "value" };
            context.warnings.add(Topic::Spaces(what), field.line, || {
                format!(
                    "left out the spaces around the {what} {}; --keep-spaces keeps them",
                    quoted(text)
                )
            });
        }
        if is_key && has_invisible_edge(text) {
            context.warnings.add(Topic::Invisible, field.line, || {
                format!(
                    "the key {} starts or ends with an invisible character, which is kept",
                    quoted(text)
                )
            });
        }
        // In a Rust expression, `//` is no sign of a misread file.
        let is_code = !is_key && context.options.value_expr.is_some();
        if !context.heading.comment_markers.is_empty() && !is_code {
            warn_of_comment(field, context);
        }
    }

    /// Warns about a quoted key whose line break was changed, or a string expression that lost its
    /// quotes.
    pub(super) fn check_quoted(
        &self,
        field: &RawField<'_>,
        had_cr: bool,
        context: &mut Context<'_>,
    ) {
        let is_string = context
            .options
            .value_expr
            .as_ref()
            .is_some_and(|ty| ty.ends_with("str"));
        match self.role {
            Role::Key if had_cr => context.warnings.add(Topic::LineBreak, field.line, || {
                format!("read the line break in the key {} as \\n", quoted(&field.text))
            }),
            Role::Value if is_string && !field.text.contains(&b'"') => context.warnings.add(Topic::Quotes, field.line, || {
                format!(
                    "read the value {} without its quotes; --no-quotes keeps them for a string literal",
                    quoted(&field.text)
                )
            }),
            _ => {}
        }
    }

    /// The error for a row that lacks this column.
    pub(super) fn missing(&self, row: &Row<'_>, context: &Context<'_>) -> Error {
        let origin = context.heading.origin;
        let (first, number) = (quoted(row.text(0)), self.place.first + 1);
        let message = match (origin, self.role) {
            (Origin::Tree { members: true, .. }, _) => {
                format!("the record has no member {}", quoted(&self.title))
            }
            (Origin::Tree { .. }, _) => format!("the record has no item {number}"),
            (Origin::Gperf, Role::Value) => {
                format!("the keyword {first} has no field {number}, which --value asks for")
            }
            _ => format!(
                "the row {first} has no column {number} for its {}",
                self.noun()
            ),
        };
        let is_table = matches!(origin, Origin::Table { .. });
        let error = context.heading.advise_deeper(Error::at(row.line, message));
        let may_ignore = self.role == Role::Value && !context.options.asks_for_values();
        let skip = advice!("use {} N if it is a title", Skip);
        self.advise_on_empty(error, context.options)
            .advising_if(is_table && may_ignore, ignore_values())
            .advising_if(is_table && row.line <= 20, skip)
    }

    /// Adds advice on the options that accept a row with nothing in this column.
    pub(super) fn advise_on_empty(&self, error: Error, options: &Options) -> Error {
        let can_be_optional = self.role != Role::Key && options.value_expr.is_none();
        let skip = advice!("use {} to pass over such rows", SkipEmpty);
        let optional = self.advise_type(ValueType::into_optional);
        error
            .advising_if(self.role != Role::Field, skip)
            .advising_if(can_be_optional, optional.between("", " for an Option"))
    }

    /// The error for a field that is `null`, an array or an object, where a scalar is needed.
    pub(super) fn not_a_scalar(
        &self,
        field: &RawField<'_>,
        row: &Row<'_>,
        context: &Context<'_>,
    ) -> Error {
        let (heading, options) = (context.heading, context.options);
        let is_item = !self
            .place
            .fields(row)
            .iter()
            .any(|whole| std::ptr::eq(whole, field));
        let within = if is_item { "an item of " } else { "" };
        let (noun, form) = (self.noun(), field.form.name());
        let message = format!("{within}the {noun} is {form}, which a table cannot hold here");
        let is_nested_item = is_item && !matches!(field.form, FieldForm::Null);
        let skip = advice!("use {} to pass over such items", SkipEmpty);
        let error = heading.advise_deeper(Error::at(field.line, message));
        let error = error.advising_if(is_nested_item, skip);
        let is_pair = heading.outer == Some(0) && self.place.first == 1;
        let is_default_field = self.role == Role::Field && options.fields.is_empty();
        let has_name = !self.title.is_empty() && heading.origin.has_members();
        let error = match field.form {
            FieldForm::Object if is_pair => {
                error.advising(advice!("use {} to make dotted keys", Flatten))
            }
            FieldForm::Object if has_name && !is_default_field => {
                let column = quoted(format!("{}.NAME", self.title));
                let error = error.advising(format!("name a member within it, as in {column}"));
                error.advising("choose another column")
            }
            FieldForm::Null if !is_item => self.advise_on_empty(error, options),
            FieldForm::List(_) if !is_item && options.value_expr.is_none() => {
                let list = self.advise_type(ValueType::into_list);
                error.advising(list.between("", " for a list"))
            }
            _ if is_default_field => {
                error.advising(advice!("pick the other columns with {} COL", Field))
            }
            _ => error.advising("choose another column"),
        };
        error.advising_if(self.role == Role::Value, ignore_values())
    }
}

fn ignore_values() -> Advice {
    advice!("use {} to ignore the values", KeysOnly)
}

pub(super) fn warn_of_comment(field: &RawField<'_>, context: &mut Context<'_>) {
    let (markers, options) = (&context.heading.comment_markers, context.options);
    read::inline_comment(field.line, &field.text, markers, options, context.warnings);
}

/// Whether `key` starts or ends with a control character, a no-break space, a zero-width space or a
/// byte-order mark.
fn has_invisible_edge(key: &[u8]) -> bool {
    matches!(
        key,
        [0..=8 | 11..=31, ..]
            | [.., 0..=8 | 11..=31]
            | [0xc2, 0xa0, ..]
            | [.., 0xc2, 0xa0]
            | [0xe2, 0x80, 0x8b, ..]
            | [.., 0xe2, 0x80, 0x8b]
            | [0xef, 0xbb, 0xbf, ..]
            | [.., 0xef, 0xbb, 0xbf]
    )
}
