//! The warnings and errors about a field that is suspicious, missing, or of the wrong kind.

use super::plan::{Role, WantedColumn};
use crate::files::messages::{Error, Topic, Warnings, quoted};
use crate::files::options::values::ValueType;
use crate::files::options::{Options, advice};
use crate::files::read::{self, FieldForm, Heading, Origin, RawField, Row};

/// What a message about a field needs.
pub(super) struct Context<'c> {
    pub heading: &'c Heading,
    pub options: &'c Options,
    pub warnings: &'c mut Warnings,
}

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
        if !context.heading.comment_markers.is_empty()
            && (is_key || context.options.value_expr.is_none())
        {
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
        self.advise_on_empty(error, context.options)
            .advising_if(
                is_table && self.role == Role::Value && !context.options.asks_for_values(),
                advice!("use {} to ignore the values", KeysOnly),
            )
            .advising_if(
                is_table && row.line <= 20,
                advice!("use {} N if it is a title", Skip),
            )
    }

    /// Adds advice on the options that accept a row with nothing in this column.
    pub(super) fn advise_on_empty(&self, error: Error, options: &Options) -> Error {
        let can_be_optional = self.role != Role::Key && options.value_expr.is_none();
        error
            .advising_if(
                self.role != Role::Field,
                advice!("use {} to pass over such rows", SkipEmpty),
            )
            .advising_if(
                can_be_optional,
                self.advise_type(ValueType::into_optional)
                    .between("", " for an Option"),
            )
    }

    /// The error for a field that is `null`, an array or an object, where a scalar is needed.
    pub(super) fn not_a_scalar(
        &self,
        field: &RawField<'_>,
        row: &Row<'_>,
        context: &Context<'_>,
    ) -> Error {
        let options = context.options;
        let is_item = !self
            .place
            .fields(row)
            .iter()
            .any(|whole| std::ptr::eq(whole, field));
        let subject = format!(
            "{}the {}",
            if is_item { "an item of " } else { "" },
            self.noun()
        );
        let error = Error::at(
            field.line,
            format!(
                "{subject} is {}, which a table cannot hold here",
                field.form.name()
            ),
        );
        let is_nested_item = is_item && !matches!(field.form, FieldForm::Null);
        let error = context.heading.advise_deeper(error).advising_if(
            is_nested_item,
            advice!("use {} to pass over such items", SkipEmpty),
        );
        let is_pair = context.heading.outer == Some(0) && self.place.first == 1;
        match field.form {
            FieldForm::Object if is_pair => {
                error.advising(advice!("use {} to make dotted keys", Flatten))
            }
            FieldForm::Object
                if !self.title.is_empty()
                    && matches!(context.heading.origin, Origin::Tree { members: true, .. })
                    && (self.role != Role::Field || !options.fields.is_empty()) =>
            {
                let column = quoted(format!("{}.NAME", self.title));
                error
                    .advising(format!("name a member within it, as in {column}"))
                    .advising("choose another column")
            }
            FieldForm::Null if !is_item => self.advise_on_empty(error, options),
            FieldForm::List(_) if !is_item && options.value_expr.is_none() => error.advising(
                self.advise_type(ValueType::into_list)
                    .between("", " for a list"),
            ),
            _ if self.role == Role::Field && options.fields.is_empty() => {
                error.advising(advice!("pick the other columns with {} COL", Field))
            }
            _ => error.advising("choose another column"),
        }
        .advising_if(
            self.role == Role::Value,
            advice!("use {} to ignore the values", KeysOnly),
        )
    }
}

pub(super) fn warn_of_comment(field: &RawField<'_>, context: &mut Context<'_>) {
    let markers = &context.heading.comment_markers;
    read::inline_comment(
        field.line,
        &field.text,
        markers,
        context.options,
        context.warnings,
    );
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
