//! Writes a [`KeyFile`] as a C header.
//!
//! The header declares its types and functions first, for the reader, and then defines them. Each
//! lookup has a packed table whose cells hold a number: the value itself, or its place in an array.

mod limits;
mod linkage;
mod lookup;
mod names;
mod parameters;
mod types;
mod values;

use self::linkage::{Function, Parts};
use self::lookup::{Found, Lookup};
use self::names::{join, of_type};
use self::parameters::{Parameter, listed};
use self::types::{Column, Enum};
use self::values::{needs_math, type_name};
use crate::emit::code::put;
use crate::files::messages::Error;
use crate::files::model::{DatumList, KeyFile, Targets};
use crate::files::options::values::Type;

/// Appends the header to `source`, which holds the "Regenerate with" line.
pub(super) fn write(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    limits::check(file)?;
    let header = Header::new(file);
    let (mut includes, mut types, mut tables) = Default::default();
    header.write_includes(&mut includes);
    header.write_types(&mut types);
    let lookups = header.lookups();
    let functions = header.write_tables(&lookups, &mut tables)?;
    let overloads = header.overloads(&lookups);
    Parts {
        includes,
        types,
        functions,
        overloads,
        tables,
    }
    .write(header.name, source);
    Ok(())
}

struct Header<'a> {
    file: &'a KeyFile,
    /// Starts the name of everything that the user did not name.
    name: &'a str,
    /// The enum of the keys.
    keys: Option<Enum<'a>>,
    /// The name of the struct.
    record: Option<String>,
    /// The fields of the struct. Without a struct, the only one is an `enum` value.
    columns: Vec<Column<'a>>,
}

impl<'a> Header<'a> {
    fn new(file: &'a KeyFile) -> Self {
        let options = &file.options;
        let name = options.name.as_deref().unwrap_or("table");
        let keys = options
            .enum_name
            .as_deref()
            .filter(|_| options.enumerates_keys());
        let fields = file.catalog.iter().flat_map(|catalog| &catalog.fields);
        let is_named = options.enum_name.is_some();
        Self {
            file,
            name,
            keys: keys.map(|enum_name| Enum::new(enum_name, &file.keys)),
            record: options.record.as_deref().map(of_type),
            columns: fields
                .map(|field| Column::new(field, name, is_named))
                .collect(),
        }
    }

    /// The lists whose items the header holds as C values.
    fn values(&self) -> impl Iterator<Item = &'a DatumList> {
        let file = self.file;
        let fields = file.catalog.iter().flat_map(|catalog| &catalog.fields);
        let keys = Some(&file.keys).filter(|_| file.options.reverse);
        fields
            .map(|field| &field.items)
            .chain(&file.values)
            .chain(keys)
    }

    fn write_includes(&self, source: &mut String) {
        if self.values().any(needs_math) {
            source.push_str("#include <math.h>\n");
        }
        source.push_str("#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n");
        let index_bits = self
            .file
            .indexes
            .iter()
            .map(|index| index.keys.pointer_bits());
        let bits = index_bits.fold(self.file.pointer_bits(), u8::max);
        if bits > 0 {
            put!(
                source,
                "\n#if SIZE_MAX >> {} == 0\n\
                 #error \"a size_t or ptrdiff_t in this table does not fit this target\"\n#endif\n",
                bits - 1
            );
        }
    }

    fn write_types(&self, source: &mut String) {
        put!(
            source,
            "\n/* The number of keys. */\n#define {} {}\n",
            self.len(),
            self.file.len()
        );
        if self.values().any(|list| list.ty() == Type::Bytes) {
            let name = type_name(Type::Bytes, self.name);
            put!(
                source,
                "\ntypedef struct {name} {{\n    const char *data;\n    size_t len;\n}} {name};\n"
            );
        }
        for enumeration in self.enums() {
            enumeration.write(source);
        }
        if let Some(record) = &self.record {
            types::write_struct(record, &self.columns, source);
        }
    }

    fn enums(&self) -> impl Iterator<Item = &Enum<'a>> {
        let columns = self.columns.iter().flat_map(|column| &column.enumeration);
        self.keys.iter().chain(columns)
    }

    fn len(&self) -> String {
        join(&self.name.to_uppercase(), "LEN")
    }

    /// What `get` gives, and a word for it.
    fn found(&self) -> (Found<'a>, &'static str) {
        let file = self.file;
        let positions = |ty: &str| Found::Numbers(ty.to_owned(), (0..file.len() as u32).collect());
        match (&self.keys, &file.catalog, &file.values) {
            (Some(keys), ..) => (positions(&keys.name), "constant"),
            (_, Some(catalog), _) if self.record.is_some() => {
                (self.rows(&catalog.targets), "record")
            }
            (_, Some(catalog), _) => (self.rows(&catalog.targets), "value"),
            (_, _, Some(values)) => (Found::of(values, self.name), "value"),
            (None, None, None) => (positions("uint32_t"), "position, from 0,"),
        }
    }

    /// The records or values of the rows in `targets`, which a lookup returns.
    fn rows(&self, targets: &Targets) -> Found<'a> {
        if let Some(record) = &self.record {
            return Found::Records {
                ty: record.clone(),
                array: self.records(),
                rows: targets.members.clone(),
            };
        }
        let column = &self.columns[0];
        let items = targets
            .members
            .iter()
            .map(|&row| column.field.rows.get(row as usize).start);
        Found::listed(column.ty.clone(), &column.field.items, items, |at| {
            column.item(at)
        })
    }

    fn records(&self) -> String {
        join(self.name, "fks_records")
    }

    /// `get`, and then a lookup for each index.
    fn lookups(&self) -> Vec<Lookup<'a>> {
        let (file, (found, meaning)) = (self.file, self.found());
        let mut lookups = vec![Lookup {
            function: join(self.name, "get"),
            doc: format!("Finds the {meaning} of a key."),
            prefix: join(self.name, "fks"),
            keys: &file.keys,
            ignore_case: file.ignore_case,
            parameters: Parameter::all(&file.keys, None),
            found,
        }];
        for (index, number) in file.indexes.iter().zip(1..) {
            let (function, doc, found) = if file.options.reverse {
                let keys = index.targets.members.iter().map(|&key| key as usize);
                let spell = |key| values::literal(file.keys.get(key), self.name);
                let found = Found::listed(
                    type_name(file.key_type(), self.name),
                    &file.keys,
                    keys,
                    spell,
                );
                (
                    "key_of".to_owned(),
                    "Finds the key that has a given value.".to_owned(),
                    found,
                )
            } else {
                let doc = format!("Finds a record by its `{}`.", index.name);
                (join("by", &index.name), doc, self.rows(&index.targets))
            };
            let column = self.columns.iter().find(|column| {
                let variants = column.field.variants.as_ref();
                variants.is_some_and(|variants| Some(&variants.name) == index.enum_name.as_ref())
            });
            lookups.push(Lookup {
                function: join(self.name, &function),
                doc,
                prefix: join(self.name, &format!("fks{number}")),
                keys: &index.keys,
                ignore_case: index.ignore_case,
                parameters: Parameter::all(&index.keys, column.map(|column| column.ty.clone())),
                found,
            });
        }
        lookups
    }

    /// Appends the tables of the `lookups`, and returns all the public functions.
    fn write_tables(
        &self,
        lookups: &[Lookup<'_>],
        source: &mut String,
    ) -> Result<Vec<Function>, Error> {
        let (file, get) = (self.file, &lookups[0]);
        let texts = self.values().chain(self.keys.as_ref().map(|_| &file.keys));
        values::write_long_texts(texts, self.name, source);
        if let Some((record, catalog)) = self.record.as_ref().zip(file.catalog.as_ref()) {
            types::write_records((record, &self.records()), catalog, &self.columns, source);
        }
        let mut functions = Vec::from_iter(
            self.enums()
                .map(|enumeration| enumeration.as_str(self.name)),
        );
        for lookup in lookups {
            functions.push(lookup.write(file, source)?);
        }
        let arguments = listed(&get.parameters, |part| part.arguments(""));
        functions.push(Function {
            comment: "Whether a key is in the table.".to_owned(),
            signature: format!(
                "bool {}({})",
                join(self.name, "contains"),
                get.key_parameters()
            ),
            body: format!("    return {}({arguments}, NULL);\n", get.function),
        });
        functions.push(self.entry(get));
        Ok(functions)
    }

    fn overloads(&self, lookups: &[Lookup<'_>]) -> String {
        let get = &lookups[0];
        let with_value = lookups
            .iter()
            .map(|it| (it.function.clone(), it, Some(it.value_parameter())));
        let all = with_value.chain([(join(self.name, "contains"), get, None)]);
        let of_text = all.filter(|(_, lookup, _)| lookup.parameters.iter().any(Parameter::is_text));
        linkage::overloads(
            of_text.map(|(name, lookup, value)| (name, &lookup.parameters[..], value)),
        )
    }

    /// The function `entry`. It holds the keys as they were written, so the compiler drops that
    /// copy from a program that never calls it.
    fn entry(&self, get: &Lookup<'_>) -> Function {
        let (keys, count) = (&self.file.keys, self.file.len());
        // Not `index >= LEN`, which is always true of an empty table and then raises a warning.
        let leave = match count {
            0 => "(void) index;\n    return false;".to_owned(),
            _ => format!("if (index >= {}) return false;", self.len()),
        };
        let (columns, mut declarations, mut statements) =
            (keys.columns(), String::new(), String::new());
        for (position, part) in get.parameters.iter().enumerate() {
            let [arrays, steps] = part.stored(columns.get(position).unwrap_or(keys));
            declarations += &arrays;
            statements += &steps;
        }
        let arguments = listed(&get.parameters, |part| part.arguments("_"));
        let body = format!(
            "{declarations}    {leave}\n{statements}    return {}({arguments}, value);\n",
            get.function
        );
        let parameters = listed(&get.parameters, |part| part.declaration("*"));
        let (name, value) = (join(self.name, "entry"), get.value_parameter());
        Function {
            comment: format!(
                "Gives the entry at `index` in the order of the key file, or returns false from {} on.\n   \
                 Any of the pointers may be NULL.",
                self.len()
            ),
            signature: format!("bool {name}(size_t index, {parameters}, {value})"),
            body,
        }
    }
}
