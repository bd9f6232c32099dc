//! Generates the Rust source for records, lists, options and enums.

use super::distinct::{self, ListItems};
use super::enumeration;
use super::extra_lookup::write_positions;
use super::literal::{Literal, literal_lints};
use super::value_array::{NESTED_OPTION, ValueArray, expression_lints};
use crate::emit::code::put;
use crate::files::messages::Error;
use crate::files::model::{Catalog, Field, KeyFile, Targets};
use crate::files::options::user_code::with_static_lifetimes;

/// Writes the values of a [`Catalog`] as Rust expressions.
pub(super) struct ValueWriter<'a> {
    pub catalog: &'a Catalog,
    /// The type given with `--value-expr`.
    code_type: Option<&'a str>,
    /// For each field, the names of the variants of its enum.
    variants: Vec<Vec<String>>,
}

impl<'a> ValueWriter<'a> {
    pub(super) fn of(file: &'a KeyFile) -> Option<Self> {
        let catalog = file.catalog.as_ref()?;
        let variants = |field: &Field| match &field.variants {
            Some(variants) => variants.texts.variant_names(),
            None => Vec::new(),
        };
        Some(Self {
            catalog,
            code_type: file.options.value_expr.as_deref(),
            variants: catalog.fields.iter().map(variants).collect(),
        })
    }

    /// The type that a lookup returns inside its `Option`. `lifetime` follows each `&`, and is `""`
    /// or `"'static "`.
    pub(super) fn answer_type(&self, lifetime: &str) -> String {
        match self.catalog.all {
            true => format!("&{lifetime}[{}]", self.row_type(lifetime)),
            false => self.row_type(lifetime),
        }
    }

    /// The type that a lookup gives for one row.
    fn row_type(&self, lifetime: &str) -> String {
        match &self.catalog.record {
            Some(name) => format!("&{lifetime}{name}"),
            None => self.field_type(&self.catalog.fields[0], lifetime),
        }
    }

    fn item_type(&self, field: &Field, lifetime: &str) -> String {
        match (&field.variants, self.code_type) {
            (Some(variants), _) => variants.name.clone(),
            (None, Some(ty)) => with_static_lifetimes(ty),
            (None, None) => field.items.ty().spelling(lifetime),
        }
    }

    pub(super) fn field_type(&self, field: &Field, lifetime: &str) -> String {
        let mut ty = self.item_type(field, lifetime);
        if field.ty.list {
            ty = format!("&{lifetime}[{ty}]");
        }
        if field.ty.optional {
            ty = format!("Option<{ty}>");
        }
        ty
    }

    /// The expression for the value of the key at `index`.
    pub(super) fn answer_of(&self, index: usize) -> String {
        self.answer(self.catalog.targets.of(index))
    }

    /// The expression for the value of a key that maps to `rows`.
    fn answer(&self, rows: &[u32]) -> String {
        let mut source = String::new();
        let write = |&row, source: &mut String| self.write_row(row, source);
        write_items(self.catalog.all, rows.iter(), &mut source, write);
        source
    }

    fn write_row(&self, row: u32, source: &mut String) {
        match self.catalog.record {
            Some(_) => put!(source, "&RECORDS[{row}]"),
            None => self.write_value(0, row as usize, source),
        }
    }

    pub(super) fn write_value(&self, position: usize, row: usize, source: &mut String) {
        let field = &self.catalog.fields[position];
        let items = field.rows.get(row);
        let (open, close) = match (field.ty.optional, items.is_empty()) {
            (true, true) => return source.push_str("None"),
            (true, false) => ("Some(", ")"),
            (false, _) => ("", ""),
        };
        source.push_str(open);
        write_items(field.ty.list, items, source, |item, source| {
            self.write_item(position, item, source)
        });
        source.push_str(close);
    }

    fn write_item(&self, position: usize, item: usize, source: &mut String) {
        let field = &self.catalog.fields[position];
        match &field.variants {
            Some(variants) => {
                let variant = &self.variants[position][variants.numbers[item] as usize];
                put!(source, "{}::{variant}", variants.name);
            }
            None if self.code_type.is_some() => put!(source, "{}", field.items.get(item)),
            None => put!(source, "{}", Literal(field.items.get(item))),
        }
    }

    /// The statics, named after `name`, with the values of the keys in `targets`, and the number of
    /// each key's value. Single records use `RECORDS` instead.
    pub(super) fn value_array(&self, name: &str, targets: &Targets) -> (ValueArray, Vec<u32>) {
        let (found, catalog) = (self.answer_type("'static "), self.catalog);
        let rows = ListItems {
            ty: self.row_type(""),
            lints: self.lints(),
            of: &|rows| rows.to_vec(),
            write: &|row, source| self.write_row(row, source),
            table: None,
        };
        let field = match (&catalog.record, catalog.all) {
            (None, _) => &catalog.fields[0],
            (Some(_), false) => {
                let array = ValueArray::borrowed("RECORDS", found);
                return (array, targets.members.clone());
            }
            (Some(_), true) => {
                let table = Some(("RECORDS".to_owned(), None));
                return distinct::lists(name, found, false, targets, ListItems { table, ..rows });
            }
        };
        let variants = field.variants.as_ref();
        let table = variants.map(|it| (format!("{}::ALL", it.name), Some(&it.numbers[..])));
        let is_option = !catalog.all && field.ty.optional;
        match (catalog.all, field.ty.list) {
            (false, false) => {
                let mut lints = rows.lints;
                lints.extend(is_option.then_some(NESTED_OPTION));
                distinct::values(name, [rows.ty, found], lints, targets, |rows| {
                    self.answer(rows)
                })
            }
            (false, true) => {
                let items_of = |row: u32| field.rows.get(row as usize);
                let items = ListItems {
                    ty: self.item_type(field, ""),
                    lints: rows.lints,
                    of: &|rows| Vec::from_iter(items_of(rows[0]).map(|item| item as u32)),
                    write: &|item, source| self.write_item(0, item as usize, source),
                    table,
                };
                distinct::lists(name, found, is_option, targets, items)
            }
            (true, is_list) => {
                // Each row is then one variant, so a row's number is its item's too.
                let table = table.filter(|_| !is_list && !field.ty.optional);
                distinct::lists(name, found, false, targets, ListItems { table, ..rows })
            }
        }
    }

    /// The lints that the expressions from [`answer`](Self::answer) may trigger.
    fn lints(&self) -> Vec<&'static str> {
        match (&self.catalog.record, self.code_type) {
            (Some(_), _) => Vec::new(),
            (None, Some(_)) => expression_lints(),
            (None, None) => self.field_lints(),
        }
    }

    pub(super) fn field_lints(&self) -> Vec<&'static str> {
        let fields = self.catalog.fields.iter();
        let plain = fields.filter(|field| field.variants.is_none());
        Vec::from_iter(plain.flat_map(|field| literal_lints(&field.items)))
    }

    /// Appends the struct and the enums to `source`, and `RECORDS` and the enums' hash tables to
    /// `tables`.
    pub(super) fn write_types(
        &self,
        file: &KeyFile,
        source: &mut String,
        tables: &mut String,
    ) -> Result<(), Error> {
        let derives = &file.options.derives;
        if let Some(name) = &self.catalog.record {
            self.write_struct(name, derives, source);
            self.write_records(name, tables);
        }
        for (position, field) in self.catalog.fields.iter().enumerate() {
            let Some(variants) = &field.variants else {
                continue;
            };
            let (texts, module) = (&variants.texts, format!("fks_enum{}", position + 1));
            let lookup =
                format!("{module}::find(key.as_bytes()).and_then(|at| Self::ALL.get(at).copied())");
            let doc = "The texts in a column, in the order of their file.";
            let names = &self.variants[position];
            enumeration::write(
                (&variants.name, doc),
                (names, texts),
                &lookup,
                derives,
                source,
            );
            write_positions(&module, &file.position_table(texts, false)?, tables);
        }
        Ok(())
    }
}

/// Appends `&[a, b]` if `is_slice`, and otherwise the single item.
fn write_items<T>(
    is_slice: bool,
    items: impl Iterator<Item = T>,
    source: &mut String,
    mut write: impl FnMut(T, &mut String),
) {
    source.push_str(if is_slice { "&[" } else { "" });
    for (position, item) in items.enumerate() {
        source.push_str(if position > 0 { ", " } else { "" });
        write(item, source);
    }
    source.push_str(if is_slice { "]" } else { "" });
}

impl KeyFile {
    /// Appends the enum of the keys, if `--enum` asks for one. `lookup` is the expression with
    /// which its `FromStr` finds the variant of `key`.
    pub(super) fn write_enum(&self, lookup: &str, source: &mut String) {
        let options = &self.options;
        if let (Some(name), true) = (&options.enum_name, options.enumerates_keys()) {
            let names = Vec::from_iter(self.entries().map(|(_, variant)| variant.to_string()));
            let (doc, derives) = ("The keys, in the order of their file.", &options.derives);
            enumeration::write((name, doc), (&names, &self.keys), lookup, derives, source);
        }
    }
}
