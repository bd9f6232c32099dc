//! Generates the Rust source for records, lists, options and enums, and for the extra lookups.

use std::collections::HashMap;

use phf_fks_core::__private::Built;

use super::literal::{DATA_LINTS, Literal, literal_lints};
use crate::emit::code::put;
use crate::emit::enumeration;
use crate::emit::extra_lookup::{ExtraLookup, write_positions};
use crate::emit::literal::{Const, write_list};
use crate::emit::record::{self, StructField};
use crate::emit::standalone::{COMPLEXITY, NESTED_OPTION, ValueArray, write_pointer_check};
use crate::files::catalog::{Catalog, Field, FieldIndex, Targets};
use crate::files::choices::{Duplicates, Type};
use crate::files::error::Error;
use crate::files::key_file::KeyFile;
use crate::files::names;
use crate::files::pack::Payload;
use crate::files::rust::with_static_lifetimes;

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
        let one = match &self.catalog.record {
            Some(name) => format!("&{lifetime}{name}"),
            None => self.field_type(&self.catalog.fields[0], lifetime),
        };
        if self.catalog.all {
            format!("&{lifetime}[{one}]")
        } else {
            one
        }
    }

    fn field_type(&self, field: &Field, lifetime: &str) -> String {
        let mut ty = match (&field.variants, self.code_type) {
            (Some(variants), _) => variants.name.clone(),
            (None, Some(ty)) => with_static_lifetimes(ty),
            (None, None) => field.items.ty().spelling(lifetime),
        };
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
            |row, source| match self.catalog.record {
                Some(_) => put!(source, "&RECORDS[{row}]"),
                None => self.write_value(0, *row as usize, source),
            },
        );
        source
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
            match &field.variants {
                Some(variants) => {
                    let variant = &self.variants[position][variants.numbers[item] as usize];
                    put!(source, "{}::{variant}", variants.name);
                }
                None if self.code_type.is_some() => put!(source, "{}", field.items.get(item)),
                None => put!(source, "{}", Literal(field.items.get(item))),
            }
        });
        source.push_str(close);
    }

    /// The array `name` of the values of the keys in `targets`, and each key's index in that array.
    /// Single records use `RECORDS` instead.
    pub(super) fn value_array(&self, name: &str, targets: &Targets) -> (ValueArray, Vec<u32>) {
        let found = self.answer_type("'static ");
        let (Some(record), false) = (&self.catalog.record, self.catalog.all) else {
            let is_option = !self.catalog.all && self.catalog.fields[0].ty.optional;
            let mut lints = self.lints();
            lints.extend(is_option.then_some(NESTED_OPTION));
            return list(
                name,
                [self.answer_type(""), found],
                lints,
                targets,
                |rows| self.answer(rows),
            );
        };
        let value_array = ValueArray {
            name: "RECORDS".to_owned(),
            element: record.clone(),
            found,
            by_reference: true,
            array: None,
            lints: Vec::new(),
        };
        (value_array, targets.members.clone())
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
            record::write_struct(name, &fields, source);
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
                source,
            );
            let numbers: Vec<u32> = (0..texts.len() as u32).collect();
            write_positions(
                &module,
                &file
                    .pack_keys(texts, false, Payload::Numbers(&numbers))?
                    .image(),
                tables,
            );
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

/// An array of the distinct expressions that `spell` gives for `targets`, and each key's position
/// in it.
fn list(
    name: &str,
    [element, found]: [String; 2],
    lints: Vec<&'static str>,
    targets: &Targets,
    spell: impl Fn(&[u32]) -> String,
) -> (ValueArray, Vec<u32>) {
    let (mut known, mut numbers) = (HashMap::new(), Vec::<u32>::new());
    for key in 0..targets.runs.len() {
        let next = known.len() as u32;
        numbers.push(match numbers.last() {
            // Consecutive keys of a range share their rows, so their expression is built only once.
            Some(&last) if targets.of(key) == targets.of(key - 1) => last,
            _ => *known.entry(spell(targets.of(key))).or_insert(next),
        });
    }
    let mut expressions: Vec<(String, u32)> = known.into_iter().collect();
    expressions.sort_unstable_by_key(|expression| expression.1);
    let mut array = String::new();
    write_list(
        &mut array,
        expressions.iter().map(|expression| &expression.0),
    );
    let value_array = ValueArray {
        name: name.to_owned(),
        element,
        found,
        by_reference: false,
        array: Some((array, expressions.len())),
        lints,
    };
    (value_array, numbers)
}

impl KeyFile {
    /// Appends the enum of the keys, if `--enum` asks for one. `lookup` is the expression with
    /// which its `FromStr` finds the variant of `key`.
    pub(super) fn write_enum(&self, lookup: &str, source: &mut String) {
        if let (Some(name), true) = (&self.options.enum_name, self.options.enumerates_keys()) {
            let spell = |(key, variant)| (format!("{variant}"), Literal(key).to_string());
            let doc = "The keys, in the order of their file.";
            enumeration::write((name, doc), self.entries().map(spell), lookup, source);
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
            let built =
                self.pack_keys(&index.keys, index.ignore_case, Payload::Numbers(&numbers))?;
            let extra_lookup = self.extra_lookup(index, name.to_lowercase(), &built, value_array);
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
        let all = self.options.duplicates == Duplicates::All;
        let ty = |lifetime| match self.key_type().spelling(lifetime) {
            key if all => format!("&{lifetime}[{key}]"),
            key => key,
        };
        list(
            name,
            [ty(""), ty("'static ")],
            literal_lints(&self.keys),
            targets,
            |keys| {
                let mut source = String::new();
                write_items(all, keys.iter(), &mut source, |&key, source| {
                    put!(source, "{}", Literal(self.keys.get(key as usize)))
                });
                source
            },
        )
    }

    fn extra_lookup<'a>(
        &self,
        index: &'a FieldIndex,
        module: String,
        built: &'a Built,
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
            image: built.image(),
            value_array,
        }
    }
}
