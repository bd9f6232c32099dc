//! Writes the extra lookups, `by_<field>` and `key_of`, beside a module's main one.

use phf_fks_core::packed::Kind;

use super::compound::ValueWriter;
use super::distinct::{self, ListItems};
use super::items::{UNFORMATTED, open_public, write_lookup};
use super::literal::{Literal, literal_lints};
use super::module::{case_note, find_arguments, write_pointer_check};
use super::value_array::ValueArray;
use crate::emit::code::put;
use crate::emit::lower;
use crate::emit::rust::{Module, Setting};
use crate::files::messages::Error;
use crate::files::model::{FieldIndex, KeyFile, Targets};
use crate::files::options::Duplicates;
use crate::files::output::pack::Payload;
use crate::layout::SourceTable;

impl KeyFile {
    /// Appends the extra lookups, the struct and the enums, and then all their tables.
    ///
    /// An extra lookup has a hash table of its own, whose cells hold indices into an array of values.
    pub(super) fn write_extras(
        &self,
        writer: Option<&ValueWriter<'_>>,
        source: &mut String,
    ) -> Result<(), Error> {
        let mut tables = String::new();
        for (index, number) in self.indexes.iter().zip(1..) {
            let (name, module) = (format!("FKS_INDEX{number}"), format!("fks_index{number}"));
            let (values, numbers) = match writer.filter(|_| !self.options.reverse) {
                Some(writer) => writer.value_array(&name, &index.targets),
                None => self.array_of_keys(&name, &index.targets),
            };
            self.write_function(index, &module, &values, source);
            values.write(&mut tables);
            let table =
                self.source_table(&index.keys, index.ignore_case, Payload::Numbers(&numbers))?;
            write_positions(&module, &table, &mut tables);
        }
        if let Some(writer) = writer {
            let bits = self.fields().map(|field| field.items.pointer_bits());
            write_pointer_check(bits.max().unwrap_or(0), &mut tables);
            writer.write_types(self, source, &mut tables)?;
        }
        source.push_str(&tables);
        Ok(())
    }

    fn array_of_keys(&self, name: &str, targets: &Targets) -> (ValueArray, Vec<u32>) {
        let [ty, found] = ["", "'static "].map(|lifetime| self.keys.spelling(lifetime));
        let lints = literal_lints(&self.keys);
        let key = |key: u32| Literal(self.keys.get(key as usize));
        if self.options.duplicates != Duplicates::All {
            let spell = |keys: &[u32]| key(keys[0]).to_string();
            return distinct::values(name, [ty, found], lints, targets, spell);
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

    /// Appends the public `const fn` that calls `find` in `module`.
    fn write_function(
        &self,
        index: &FieldIndex,
        module: &str,
        values: &ValueArray,
        source: &mut String,
    ) {
        let is_plural = self.options.duplicates == Duplicates::All;
        let (name, plural) = (&index.name, if is_plural { "s" } else { "" });
        let (function, parameter, doc) = if self.options.reverse {
            let doc = format!("The key{plural} of `value`.");
            ("key_of".to_owned(), "value", doc)
        } else {
            let doc = format!("The record{plural} with `key` in `{name}`.");
            (format!("by_{name}"), "key", doc)
        };
        let (ty, key) = match &index.enum_name {
            Some(name) => (name.clone(), format!("{parameter}.as_str()")),
            None => (index.keys.spelling(""), parameter.to_owned()),
        };
        let (arguments, cast_lints) = find_arguments(index.keys.ty().kind(), &key);
        let is_snake = !function.contains("__") && !function.contains(char::is_uppercase);
        let name_lints: &[&str] = if is_snake { &[] } else { &["non_snake_case"] };
        let doc = doc + case_note(index.ignore_case);
        open_public(source, &doc, &[cast_lints, name_lints].concat());
        let found = &values.found;
        let signature = format!("const fn {function}({parameter}: {ty}) -> Option<{found}>");
        let body = values.element_at(&format!("{module}::find({arguments})"));
        write_lookup(source, &signature, &body);
    }
}

/// Appends `mod name`, whose `find` gives the number in a key's cell as a `usize`.
pub fn write_positions(name: &str, table: &SourceTable, source: &mut String) {
    write_pointer_check(table.pointer_bits, source);
    put!(source, "\n{UNFORMATTED} ");
    Module::new(&lower::of_table(table), Kind::Usize, Setting::Standalone).write(name, source);
}
