//! Writes an extra lookup, `by_<field>` or `key_of`, beside a module's main one.

use phf_fks_core::packed::Kind;

use super::items::{UNFORMATTED, open_public};
use super::module::{case_note, find_arguments, spelling, write_pointer_check};
use super::value_array::ValueArray;
use crate::emit::code::put;
use crate::emit::lower;
use crate::emit::rust::{Module, Setting};
use crate::layout::SourceTable;

/// A public `const fn` with a hash table of its own, whose cells hold indices into `value_array`.
pub struct ExtraLookup<'a> {
    pub function: String,
    pub doc: String,
    /// The name of the parameter.
    pub parameter: &'a str,
    /// The parameter's type, if it is an enum. Its `as_str` then gives the key to look up.
    pub enum_name: Option<&'a str>,
    /// The name of the private module.
    pub module: String,
    pub table: SourceTable,
    pub value_array: ValueArray,
}

impl ExtraLookup<'_> {
    pub fn write_function(&self, source: &mut String) {
        let Self {
            function,
            parameter,
            value_array,
            ..
        } = self;
        let (ty, key) = match self.enum_name {
            Some(name) => (name.to_owned(), format!("{parameter}.as_str()")),
            None => (spelling(self.table.key_kind, ""), (*parameter).to_owned()),
        };
        let (arguments, cast_lints) = find_arguments(self.table.key_kind, &key);
        let body = value_array.element_at(&format!("{}::find({arguments})", self.module));
        let case = case_note(self.table.caseless);
        let is_snake = !function.contains("__") && !function.contains(char::is_uppercase);
        let name_lints: &[&str] = if is_snake { &[] } else { &["non_snake_case"] };
        open_public(
            source,
            &format!("{}{case}", self.doc),
            &[cast_lints, name_lints].concat(),
        );
        put!(
            source,
            "#[inline] #[must_use]\npub const fn {function}({parameter}: {ty}) -> Option<{}> {{\n    {body}\n}}\n",
            value_array.found
        );
    }

    pub fn write_table(&self, source: &mut String) {
        self.value_array.write(source);
        write_positions(&self.module, &self.table, source);
    }
}

/// Appends `mod name`, whose `find` gives the number in a key's cell as a `usize`.
pub fn write_positions(name: &str, table: &SourceTable, source: &mut String) {
    write_pointer_check(table.pointer_bits, source);
    put!(source, "\n{UNFORMATTED} ");
    Module::new(&lower::of_table(table), Kind::Usize, Setting::Standalone).write(name, source);
}
