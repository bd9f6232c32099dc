//! Generates the Rust source for records, lists, options and enums, and for the extra lookups.

use super::distinct::{self, ListItems};
use super::enumeration;
use super::extra_lookup::{ExtraLookup, write_positions};
use super::literal::{DATA_LINTS, Literal, literal_lints};
use super::module::write_pointer_check;
use super::record::{self, StructField};
use super::value_array::{COMPLEXITY, NESTED_OPTION, ValueArray};
use crate::emit::code::put;
use crate::emit::literal::Const;
use crate::files::messages::Error;
use crate::files::model::names;
use crate::files::model::{Catalog, Field, FieldIndex, KeyFile, Targets};
use crate::files::options::user_code::with_static_lifetimes;
use crate::files::options::values::{Duplicates, Type};
use crate::files::output::pack::Payload;
use crate::layout::SourceTable;

/// Writes the values of a [`Catalog`] as Rust expressions.
pub(super) struct ValueWriter<'a> {
    catalog: &'a Catalog,
    /// The type given with `--value-expr`.
    code_type: Option<&'a str>,
    /// For each field, the names of the variants of its enum.
    variants: Vec<Vec<String>>,
}

impl<'a> ValueWriter<'a> {
    pub(super) fn of(file: &'a KeyFile) -> Option<Self> {
        let catalog = file.catalog.as_ref()?;
        let variants = |field: &Field| match &field.variants {
            Some(variants) => names::variants(
                (0..variants.texts.len()).map(|at| variants.texts.get(at).to_string()),
            ),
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

    fn field_type(&self, field: &Field, lifetime: &str) -> String {
        let mut ty = self.item_type(field, lifetime);
        if field.ty.list {
            ty = format!("&{lifetime}[{ty}]");
        }
        if field.ty.optional {
            format!("Option<{ty}>")
        } else {
            ty
        }
    }

    /// The expression for the value of the key at `index`.
    pub(super) fn answer_of(&self, index: usize) -> String {
        self.answer(self.catalog.targets.of(index))
    }

    /// The expression for the value of a key that maps to `rows`.
    fn answer(&self, rows: &[u32]) -> String {
        let mut source = String::new();
        write_items(
            self.catalog.all,
            rows.iter(),
            &mut source,
            |&row, source| self.write_row(row, source),
        );
        source
    }

    fn write_row(&self, row: u32, source: &mut String) {
        match self.catalog.record {
            Some(_) => put!(source, "&RECORDS[{row}]"),
            None => self.write_value(0, row as usize, source),
        }
    }

    fn write_value(&self, position: usize, row: usize, source: &mut String) {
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
                return (
                    ValueArray::borrowed("RECORDS", found),
                    targets.members.clone(),
                );
            }
            (Some(_), true) => {
                let table = Some(("RECORDS".to_owned(), None));
                return distinct::lists(name, found, false, targets, ListItems { table, ..rows });
            }
        };
        let table = field.variants.as_ref().map(|variants| {
            (
                format!("{}::ALL", variants.name),
                Some(&variants.numbers[..]),
            )
        });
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
                let items = ListItems {
                    ty: self.item_type(field, ""),
                    lints: rows.lints,
                    of: &|rows| {
                        field
                            .rows
                            .get(rows[0] as usize)
                            .map(|item| item as u32)
                            .collect()
                    },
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
            (None, Some(_)) => [&DATA_LINTS[..], &[COMPLEXITY]].concat(),
            (None, None) => self.field_lints(),
        }
    }

    fn field_lints(&self) -> Vec<&'static str> {
        let plain = self
            .catalog
            .fields
            .iter()
            .filter(|field| field.variants.is_none());
        plain
            .flat_map(|field| literal_lints(&field.items))
            .collect()
    }

    /// Appends the struct and the enums to `source`, and `RECORDS` and the enums' hash tables to
    /// `tables`.
    fn write_types(
        &self,
        file: &KeyFile,
        source: &mut String,
        tables: &mut String,
    ) -> Result<(), Error> {
        if let Some(name) = &self.catalog.record {
            let fields: Vec<StructField> = self
                .catalog
                .fields
                .iter()
                .map(|field| self.struct_field(field))
                .collect();
            record::write_struct(name, &fields, &file.options.derives, source);
            let value =
                |row, position, source: &mut String| self.write_value(position, row, source);
            record::write_records(
                (name, &fields),
                self.catalog.rows,
                value,
                &self.field_lints(),
                tables,
            );
        }
        for (position, field) in self.catalog.fields.iter().enumerate() {
            let Some(variants) = &field.variants else {
                continue;
            };
            let (texts, module) = (&variants.texts, format!("fks_enum{}", position + 1));
            let spell =
                |(at, name): (usize, &String)| (name.clone(), Literal(texts.get(at)).to_string());
            let lookup =
                format!("{module}::find(key.as_bytes()).and_then(|at| Self::ALL.get(at).copied())");
            let doc = "The texts in a column, in the order of their file.";
            enumeration::write(
                (&variants.name, doc),
                self.variants[position].iter().enumerate().map(spell),
                &lookup,
                &file.options.derives,
                source,
            );
            let numbers: Vec<u32> = (0..texts.len() as u32).collect();
            let table = file.source_table(texts, false, Payload::Numbers(&numbers))?;
            write_positions(&module, &table, tables);
        }
        Ok(())
    }

    fn struct_field(&self, field: &Field) -> StructField {
        let raw = if names::is_keyword(&field.name) {
            "r#"
        } else {
            ""
        };
        let title: String = field.title.chars().take(100).collect();
        StructField {
            identifier: format!("{raw}{}", field.name),
            column: Const(&*title).to_string(),
            ty: self.field_type(field, "'static "),
            is_float: matches!(field.items.ty(), Type::F32 | Type::F64),
        }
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
        if let (Some(name), true) = (&self.options.enum_name, self.options.enumerates_keys()) {
            let spell = |(key, variant)| (format!("{variant}"), Literal(key).to_string());
            let doc = "The keys, in the order of their file.";
            enumeration::write(
                (name, doc),
                self.entries().map(spell),
                lookup,
                &self.options.derives,
                source,
            );
        }
    }

    /// Appends the extra lookups, the struct and the enums. Returns the source of their tables,
    /// which the caller puts after the public items.
    pub(super) fn write_extras(
        &self,
        writer: Option<&ValueWriter<'_>>,
        source: &mut String,
    ) -> Result<String, Error> {
        let mut tables = String::new();
        for (index, number) in self.indexes.iter().zip(1..) {
            let name = format!("FKS_INDEX{number}");
            let (value_array, numbers) = match writer.filter(|_| !self.options.reverse) {
                Some(writer) => writer.value_array(&name, &index.targets),
                None => self.array_of_keys(&name, &index.targets),
            };
            let table =
                self.source_table(&index.keys, index.ignore_case, Payload::Numbers(&numbers))?;
            let extra_lookup = self.extra_lookup(index, name.to_lowercase(), table, value_array);
            extra_lookup.write_function(source);
            extra_lookup.write_table(&mut tables);
        }
        if let Some(writer) = writer {
            let fields = writer.catalog.fields.iter();
            write_pointer_check(
                fields
                    .map(|field| field.items.pointer_bits())
                    .max()
                    .unwrap_or(0),
                &mut tables,
            );
            writer.write_types(self, source, &mut tables)?;
        }
        Ok(tables)
    }

    fn array_of_keys(&self, name: &str, targets: &Targets) -> (ValueArray, Vec<u32>) {
        let [ty, found] = ["", "'static "].map(|lifetime| self.keys.spelling(lifetime));
        let (lints, key) = (literal_lints(&self.keys), |key: u32| {
            Literal(self.keys.get(key as usize))
        });
        if self.options.duplicates != Duplicates::All {
            return distinct::values(name, [ty, found], lints, targets, |keys| {
                key(keys[0]).to_string()
            });
        }
        let items = ListItems {
            ty,
            lints,
            of: &|keys| keys.to_vec(),
            write: &|number, source| put!(source, "{}", key(number)),
            table: None,
        };
        distinct::lists(name, format!("&'static [{found}]"), false, targets, items)
    }

    fn extra_lookup<'a>(
        &self,
        index: &'a FieldIndex,
        module: String,
        table: SourceTable,
        value_array: ValueArray,
    ) -> ExtraLookup<'a> {
        let plural = if self.options.duplicates == Duplicates::All {
            "s"
        } else {
            ""
        };
        let (function, parameter, doc) = match self.options.reverse {
            true => (
                "key_of".to_owned(),
                "value",
                format!("The key{plural} of `value`."),
            ),
            false => (
                format!("by_{}", index.name),
                "key",
                format!("The record{plural} with `key` in `{}`.", index.name),
            ),
        };
        ExtraLookup {
            function,
            doc,
            parameter,
            enum_name: index.enum_name.as_deref(),
            module,
            table,
            value_array,
        }
    }
}
