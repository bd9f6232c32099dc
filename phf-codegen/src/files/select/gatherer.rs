//! Copies one key, value or field out of each row.

use super::kinds::Kinds;
use super::plan::{Role, Want};
use crate::files::cells::{Cells, Runs};
use crate::files::choices::{Duplicates, Type};
use crate::files::error::{Error, Topic, Warnings, quoted};
use crate::files::limits;
use crate::files::options::Options;
use crate::files::read::{self, Cell, Form, Heading, Origin, Row, trim};
use crate::files::specs::ValueType;

pub(super) struct Context<'c> {
    pub heading: &'c Heading,
    pub options: &'c Options,
    pub warnings: &'c mut Warnings,
}

pub(super) struct Gatherer {
    pub want: Want,
    /// The items of all rows, as text, and the line of each.
    pub items: Cells,
    pub lines: Vec<u32>,
    pub rows: Runs,
    /// The items that the format spells in its own way, each with its decimal value.
    pub numbers: Vec<(usize, String)>,
    /// What the cells have held, where that decides the type.
    pub kinds: Option<Kinds>,
    pub saw_list: bool,
    /// Whether a row may have several items, and whether none.
    takes_lists: bool,
    takes_nothing: bool,
    /// What stands between the items in one cell.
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
            items: Cells::new(Type::Bytes),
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

    pub(super) fn finds_nothing(&self, row: &Row<'_>) -> bool {
        self.want.place.cells(row).iter().all(Cell::is_empty)
    }

    /// As [`take`](Self::take), but says whether the row counts, which one without keys does not.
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
        let cells = self.want.place.cells(row);
        if self.want.place.end.is_some() {
            let mut cells = cells.iter().filter(|cell| !cell.is_empty());
            return cells.try_for_each(|cell| self.cell(cell, row, context));
        }
        let cell = match (cells, context.options.duplicates) {
            ([cell], _) | ([cell, ..], Duplicates::First) | ([.., cell], Duplicates::Last) => cell,
            ([], _) if self.takes_nothing => return Ok(()),
            ([], _) => return Err(self.missing(row, context)),
            ([one, other, ..], _) => {
                let message = format!(
                    "duplicate member {}, first seen on line {}",
                    quoted(&self.want.title),
                    one.line
                );
                return Err(Error::at(other.line, message)
                    .advising("remove one")
                    .advising("use --duplicates first or --duplicates last to keep one"));
            }
        };
        // An inferred field is optional only for want of a cell, and keeps an empty string.
        let is_none = self.takes_nothing
            && cell.is_empty()
            && (self.kinds.is_none() || matches!(cell.form, Form::Null));
        if is_none {
            Ok(())
        } else {
            self.cell(cell, row, context)
        }
    }

    fn cell(
        &mut self,
        cell: &Cell<'_>,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        let is_declared_list = matches!(self.want.ty, Some(ValueType { list: true, .. }));
        match &cell.form {
            Form::List(items) if self.takes_lists => {
                self.saw_list = true;
                for item in items {
                    self.item(item, row, context)?;
                }
                Ok(())
            }
            Form::Bare { .. } | Form::Quoted { .. } | Form::Exact if self.separator.is_some() => {
                self.split(cell, context)
            }
            _ if is_declared_list
                && self.want.place.end.is_none()
                && !context.heading.origin.is_tree() =>
            {
                let message = format!(
                    "the {} is a list, and nothing says where its items end",
                    self.want.noun()
                );
                Err(Error::at(cell.line, message)
                    .advising("give the character between them with --split CHAR"))
            }
            _ => self.item(cell, row, context),
        }
    }

    fn split(&mut self, cell: &Cell<'_>, context: &mut Context<'_>) -> Result<(), Error> {
        if matches!(cell.form, Form::Bare { .. }) {
            doubt_comment(cell, context);
        }
        if let Some(kinds) = &mut self.kinds {
            kinds.settle_on_text();
        }
        let separator = self.separator.clone().unwrap_or_default().into_bytes();
        let is_text = self.want.ty.is_none_or(|ty| ty.item().is_text());
        let mut rest = &cell.text[..];
        while !rest.is_empty() {
            let end = rest
                .windows(separator.len())
                .position(|window| window == separator);
            let (raw, after) = rest.split_at(end.unwrap_or(rest.len()));
            let item = if context.options.keep_spaces {
                raw
            } else {
                trim(raw)
            };
            // In `1,,3` a number is lacking, which typing then reports.
            if !item.is_empty() || !(is_text || trim(&separator).is_empty()) {
                self.push(item, cell.line)?;
            }
            rest = after.get(separator.len()..).unwrap_or_default();
        }
        Ok(())
    }

    fn item(
        &mut self,
        cell: &Cell<'_>,
        row: &Row<'_>,
        context: &mut Context<'_>,
    ) -> Result<(), Error> {
        let is_key = matches!(self.want.role, Role::Key);
        match &cell.form {
            Form::Bare { before, after } => self.doubt_bare(cell, before + after > 0, context),
            Form::Quoted { rewrapped } => self.doubt_quoted(cell, *rewrapped, context),
            Form::Number(Some(number)) => self.numbers.push((self.lines.len(), number.clone())),
            Form::Exact | Form::Number(None) | Form::Bool => {}
            // In a YAML list of words, `null` is one of them.
            Form::Null
                if !cell.text.is_empty()
                    && (is_key || self.saw_list)
                    && matches!(context.heading.origin, Origin::Tree { loose: true, .. }) => {}
            Form::Malformed(error) => return Err((**error).clone()),
            Form::Null | Form::List(_) | Form::Object => return Err(self.unfit(cell, row, context)),
        }
        if is_key
            && cell.text.is_empty()
            && matches!(cell.form, Form::Bare { .. } | Form::Quoted { .. })
        {
            context.warnings.add(Topic::EmptyKey, cell.line, || {
                "the key is empty; --skip-empty passes over such rows".to_owned()
            });
        }
        if let Some(kinds) = &mut self.kinds {
            kinds.add(cell).map_err(|why| {
                let message = format!("the {} {} {why}", self.want.noun(), quoted(&cell.text));
                Error::at(cell.line, message)
                    .advising(self.want.retyping(|ty| ty) + " to read all as text")
            })?;
        }
        self.push(&cell.text, cell.line)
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

    fn doubt_bare(&self, cell: &Cell<'_>, padded: bool, context: &mut Context<'_>) {
        let (text, is_key) = (&cell.text[..], matches!(self.want.role, Role::Key));
        let is_text = || {
            context.options.value_expr.is_none()
                && self.want.ty.is_none_or(|ty| ty.item().is_text())
        };
        if padded && (is_key || is_text()) {
            let what = if is_key { "key" } else { "value" };
            context.warnings.add(Topic::Spaces(what), cell.line, || {
                format!(
                    "left out the spaces around the {what} {}; --keep-spaces keeps them",
                    quoted(text)
                )
            });
        }
        if is_key && has_invisible_edge(text) {
            context.warnings.add(Topic::Invisible, cell.line, || {
                format!(
                    "the key {} starts or ends with an invisible character, which is kept",
                    quoted(text)
                )
            });
        }
        // Code has comments of its own.
        if !context.heading.doubtful_markers.is_empty()
            && (is_key || context.options.value_expr.is_none())
        {
            doubt_comment(cell, context);
        }
    }

    fn doubt_quoted(&self, cell: &Cell<'_>, rewrapped: bool, context: &mut Context<'_>) {
        let is_string = context
            .options
            .value_expr
            .as_ref()
            .is_some_and(|ty| ty.ends_with("str"));
        match self.want.role {
            Role::Key if rewrapped => context.warnings.add(Topic::LineBreak, cell.line, || {
                format!("read the line break in the key {} as \\n", quoted(&cell.text))
            }),
            Role::Value if is_string && !cell.text.contains(&b'"') => context.warnings.add(Topic::Quotes, cell.line, || {
                format!(
                    "read the value {} without its quotes; --no-quotes keeps them for a string literal",
                    quoted(&cell.text)
                )
            }),
            _ => {}
        }
    }

    /// The error for a row that has no cell here.
    fn missing(&self, row: &Row<'_>, context: &Context<'_>) -> Error {
        let (want, origin) = (&self.want, context.heading.origin);
        let (first, number) = (quoted(row.text(0)), want.place.first + 1);
        let message = match (origin, want.role) {
            (Origin::Tree { members: true, .. }, _) => {
                format!("the record has no member {}", quoted(&want.title))
            }
            (Origin::Tree { .. }, _) => format!("the record has no item {number}"),
            (Origin::Gperf, Role::Value) => {
                format!("the keyword {first} has no field {number}, which --value asks for")
            }
            _ => format!(
                "the row {first} has no column {number} for its {}",
                want.noun()
            ),
        };
        let is_table = matches!(origin, Origin::Table { .. });
        self.advise_on_nothing(Error::at(row.line, message), context.options)
            .advising_if(
                is_table && want.role == Role::Value && !context.options.asks_for_values(),
                "use --keys-only to ignore the values",
            )
            .advising_if(
                is_table && self.rows.len() < 20,
                "use --skip N if it is a title",
            )
    }

    /// Adds the ways to allow for a row that has nothing here.
    pub(super) fn advise_on_nothing(&self, error: Error, options: &Options) -> Error {
        let can_be_optional = self.want.role != Role::Key && options.value_expr.is_none();
        error
            .advising_if(
                self.want.role != Role::Field,
                "use --skip-empty to pass over such rows",
            )
            .advising_if(
                can_be_optional,
                self.want.retyping(ValueType::into_optional) + " for an Option",
            )
    }

    /// The error for a cell that holds no scalar.
    fn unfit(&self, cell: &Cell<'_>, row: &Row<'_>, context: &Context<'_>) -> Error {
        let (want, options) = (&self.want, context.options);
        let is_item = !want
            .place
            .cells(row)
            .iter()
            .any(|whole| std::ptr::eq(whole, cell));
        let subject = format!(
            "{}the {}",
            if is_item { "an item of " } else { "" },
            want.noun()
        );
        let error = Error::at(
            cell.line,
            format!(
                "{subject} is {}, which a table cannot hold here",
                cell.form.name()
            ),
        );
        match cell.form {
            Form::Null if !is_item => self.advise_on_nothing(error, options),
            Form::List(_) if !is_item && options.value_expr.is_none() => {
                error.advising(want.retyping(ValueType::into_list) + " for a list")
            }
            _ if want.role == Role::Field && options.fields.is_empty() => {
                error.advising("pick the other columns with --field COL")
            }
            _ => error.advising("choose another column"),
        }
        .advising_if(
            want.role == Role::Value,
            "use --keys-only to ignore the values",
        )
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

fn doubt_comment(cell: &Cell<'_>, context: &mut Context<'_>) {
    let markers = &context.heading.doubtful_markers;
    read::inline_comment(
        cell.line,
        &cell.text,
        markers,
        context.options,
        context.warnings,
    );
}

/// Whether a control character, no-break space, zero-width space or byte-order mark clings to `key`.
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
