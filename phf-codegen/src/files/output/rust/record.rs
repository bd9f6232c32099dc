//! Writes the struct of `--record`, and the array `RECORDS` of its values.

use super::compound::ValueWriter;
use super::items::{derives, open_public};
use super::value_array::promoted;
use crate::emit::code::{decimal, put};
use crate::emit::literal::Const;
use crate::files::model::{Field, names};

impl ValueWriter<'_> {
    /// Appends the struct `name`.
    pub(super) fn write_struct(&self, name: &str, added_derives: &[String], source: &mut String) {
        let lints = [
            "non_camel_case_types",
            "non_snake_case",
            "clippy::upper_case_acronyms",
            "clippy::pedantic",
        ];
        open_public(source, "A row of the file.", &lints);
        let fields = &self.catalog.fields;
        let own = match fields.iter().any(|field| field.items.ty().is_float()) {
            true => "Clone Copy Debug PartialEq",
            false => "Clone Copy Debug PartialEq Eq Hash",
        };
        let derives = derives(own, &[], added_derives);
        put!(source, "{derives}\npub struct {name} {{\n");
        for field in fields {
            let title: String = field.title.chars().take(100).collect();
            let column = Const(&*title).to_string().replace('`', r"\x60");
            put!(source, "    /// The column `{column}`.\n");
            let ty = self.field_type(field, "'static ");
            put!(source, "    pub {}: {ty},\n", identifier(field));
        }
        source.push_str("}\n");
    }

    /// Appends `RECORDS`, an array of the struct `name`.
    pub(super) fn write_records(&self, name: &str, source: &mut String) {
        let (fields, len) = (&self.catalog.fields, self.catalog.rows);
        let identifiers = Vec::from_iter(fields.iter().map(identifier));
        let mut array = "[\n".to_owned();
        for row in 0..len {
            put!(&mut array, "    {name} {{");
            for (position, identifier) in identifiers.iter().enumerate() {
                array.push_str(if position == 0 { " " } else { ", " });
                array.push_str(identifier);
                array.push_str(": ");
                self.write_value(position, row, &mut array);
            }
            array.push_str(" },\n");
        }
        array.push(']');
        if fields
            .iter()
            .any(|it| self.field_type(it, "").contains('['))
        {
            array = promoted(name, len, array);
        }
        let (doc, len) = ("The rows, in the order of their file.", decimal(len));
        open_public(source, doc, &self.field_lints());
        put!(source, "pub static RECORDS: [{name}; {len}] = {array};\n");
    }
}

fn identifier(field: &Field) -> String {
    match names::is_keyword(&field.name) {
        true => format!("r#{}", field.name),
        false => field.name.clone(),
    }
}
