//! One public lookup function of a header, with its table.

use std::collections::HashMap;

use super::linkage::Function;
use super::parameters::{Parameter, listed};
use super::types::write_array;
use super::values::{declare, literal, type_name};
use crate::emit::c;
use crate::emit::code::put;
use crate::files::messages::Error;
use crate::files::model::{DatumList, KeyFile};
use crate::files::options::Type;
use crate::files::output::numbering::Numbered;
use crate::files::output::pack::Payload;

/// What a lookup gives for each of its keys.
pub(super) enum Found<'a> {
    /// Integers of this C type, which the table holds itself.
    Integers(String, &'a DatumList),
    /// Positions or enum constants, of this C type.
    Numbers(String, Vec<u32>),
    /// Elements of an array that the lookup has to itself.
    Listed {
        ty: String,
        elements: Vec<String>,
        /// The element of each key.
        positions: Vec<u32>,
    },
    /// Pointers into the `array` of the struct `ty`.
    Records {
        ty: String,
        array: String,
        rows: Vec<u32>,
    },
}

impl<'a> Found<'a> {
    /// Plain `values`, in the header `name`.
    pub(super) fn of(values: &'a DatumList, name: &str) -> Self {
        let ty = type_name(values.ty(), name);
        match values.ty() {
            Type::Str | Type::Bytes | Type::F32 | Type::F64 => {
                let spell = |at| literal(values.get(at), name);
                Self::listed(ty, values, 0..values.len(), spell)
            }
            _ => Self::Integers(ty, values),
        }
    }

    /// An array with the initialiser that `spell` gives for each key's item of `list`. Equal items
    /// share one element.
    pub(super) fn listed(
        ty: String,
        list: &DatumList,
        items: impl Iterator<Item = usize>,
        spell: impl Fn(usize) -> String,
    ) -> Self {
        let (mut by_origin, mut by_text, mut elements) =
            (HashMap::new(), HashMap::new(), Vec::new());
        // Many keys may share one long text, whose literal is then written only once.
        let position = |item| {
            *by_origin.entry(list.origin(item)).or_insert_with(|| {
                *by_text.entry(spell(item)).or_insert_with_key(|new| {
                    elements.push(new.clone());
                    elements.len() as u32 - 1
                })
            })
        };
        let positions = items.map(position).collect();
        Self::Listed {
            ty,
            elements,
            positions,
        }
    }

    /// The C type.
    pub(super) fn ty(&self) -> String {
        match self {
            Self::Integers(ty, _) | Self::Numbers(ty, _) | Self::Listed { ty, .. } => ty.clone(),
            Self::Records { ty, .. } => format!("const {ty} *"),
        }
    }
}

pub(super) struct Lookup<'a> {
    pub function: String,
    pub doc: String,
    /// Starts the names of its table and of the functions that it calls.
    pub prefix: String,
    pub keys: &'a DatumList,
    pub ignore_case: bool,
    pub parameters: Vec<Parameter>,
    pub found: Found<'a>,
}

impl Lookup<'_> {
    fn comment(&self) -> String {
        let case = match self.ignore_case && self.keys.has_text() {
            true => "\n   The case of ASCII letters does not matter.",
            false => "",
        };
        let doc = &self.doc;
        format!(
            "{doc} Returns false, and leaves `*value` alone, if there is none.\n   `value` may be NULL.{case}"
        )
    }

    pub(super) fn key_parameters(&self) -> String {
        listed(&self.parameters, |part| part.declaration(""))
    }

    pub(super) fn value_parameter(&self) -> String {
        declare(&self.found.ty(), "*value")
    }

    /// Appends the table of each part that has one. Returns the statements that put the key's integer in
    /// `number_`, or return if a part is in no key.
    fn write_parts(
        &self,
        file: &KeyFile,
        numbered: &Numbered,
        source: &mut String,
    ) -> Result<String, Error> {
        let mut statements = "    uint64_t number_ = 0;\n".to_owned();
        for ((digit, part), position) in numbered.digits.iter().zip(&self.parameters).zip(1..) {
            let prefix = format!("{}_part{position}", self.prefix);
            let value = if let Some(table) = digit.table(file)? {
                let (finder, arguments) = (c::ValueFinder::new(&table, &prefix), part.for_find().1);
                put!(source, "\n{}", finder.source);
                statements += &format!("    at_ = {prefix}_find({arguments});\n");
                statements += "    if (at_ == SIZE_MAX) return false;\n";
                finder.bits
            } else {
                let bits = 8 * digit.ty.width().unwrap_or(8);
                format!("(uint{bits}_t) {}", part.key())
            };
            statements += &format!("    number_ += (uint64_t) {value} * {}u;\n", digit.weight);
        }
        Ok(statements)
    }

    /// Appends the table, and returns the function that searches it.
    pub(super) fn write(&self, file: &KeyFile, source: &mut String) -> Result<Function, Error> {
        let prefix = &self.prefix;
        let payload = match &self.found {
            Found::Integers(_, values) => Payload::Values(values),
            Found::Numbers(_, numbers) => Payload::Numbers(numbers),
            Found::Listed { positions, .. } => Payload::Numbers(positions),
            Found::Records { rows, .. } => Payload::Numbers(rows),
        };
        // Only the file's own keys can have several parts.
        let numbered = match self.keys.parts.is_empty() {
            true => None,
            false => file.numbered()?,
        };
        let (before, arguments) = match &numbered {
            Some(numbered) => (self.write_parts(file, numbered, source)?, "number_".into()),
            None => self.parameters[0].for_find(),
        };
        let table = match &numbered {
            Some(numbered) => file.source_table(&numbered.keys, false, payload)?,
            None => file.source_table(self.keys, self.ignore_case, payload)?,
        };
        let finder = c::ValueFinder::new(&table, prefix);
        put!(source, "\n{}", finder.source);
        let bits = finder.bits;
        let value = match &self.found {
            Found::Integers(ty, _) | Found::Numbers(ty, _) => format!("({ty}) {bits}"),
            Found::Listed { ty, elements, .. } => {
                write_array(ty, &format!("{prefix}_values"), elements, source);
                format!("{prefix}_values[{bits}]")
            }
            Found::Records { array, .. } => format!("&{array}[{bits}]"),
        };

        let (key, result) = (self.key_parameters(), self.value_parameter());
        Ok(Function {
            comment: self.comment(),
            signature: format!("bool {}({key}, {result})", self.function),
            body: format!(
                "    size_t at_;
{before}    at_ = {prefix}_find({arguments});
    if (at_ == SIZE_MAX) return false;
    if (value) *value = {value};
    return true;
"
            ),
        })
    }
}
