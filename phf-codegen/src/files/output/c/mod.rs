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
use crate::files::options::Type;

/// Appends the header to `source`, which holds the "Regenerate with" line.
pub(super) fn write(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    limits::check(file)?;
    let header = Header::new(file);
    let (lookups, mut parts) = (header.lookups(), Parts::default());
    header.write_includes(&mut parts.includes);
    header.write_types(&mut parts.types);
    parts.functions = header.write_tables(&lookups, &mut parts.tables)?;
    parts.overloads = header.overloads(&lookups);
    parts.write(header.name, source);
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
        let enum_name = options.enum_name.as_deref();
        let keys = enum_name.filter(|_| options.enumerates_keys());
        let column = |field| Column::new(field, name, enum_name.is_some());
        Self {
            file,
            name,
            keys: keys.map(|enum_name| Enum::new(enum_name, &file.keys)),
            record: options.record.as_deref().map(of_type),
            columns: file.fields().map(column).collect(),
        }
    }

    /// The lists whose items the header holds as C values.
    fn values(&self) -> impl Iterator<Item = &'a DatumList> {
        let file = self.file;
        let keys = Some(&file.keys).filter(|_| file.options.reverse);
        let fields = file.fields().map(|field| &field.items);
        fields.chain(&file.values).chain(keys)
    }

    fn write_includes(&self, source: &mut String) {
        if self.values().any(needs_math) {
            source.push_str("#include <math.h>\n");
        }
        source.push_str("#include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n");
        let index_bits = self.file.indexes.iter().map(|it| it.keys.pointer_bits());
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
        source.push_str("\n/* The number of keys. */\n");
        put!(source, "#define {} {}\n", self.len(), self.file.len());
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

    /// What `get` gives.
    fn found(&self) -> Found<'a> {
        let file = self.file;
        let positions = |ty: &str| Found::Numbers(ty.to_owned(), (0..file.len() as u32).collect());
        match (&self.keys, &file.catalog, &file.values) {
            (Some(keys), ..) => positions(&keys.name),
            (_, Some(catalog), _) => self.rows(&catalog.targets),
            (_, _, Some(values)) => Found::of(values, self.name),
            (None, None, None) => positions("uint32_t"),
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
        let (column, field) = (&self.columns[0], self.columns[0].field);
        let items = targets
            .members
            .iter()
            .map(|&row| field.rows.get(row as usize).start);
        Found::listed(column.ty.clone(), &field.items, items, |at| column.item(at))
    }

    fn records(&self) -> String {
        join(self.name, "fks_records")
    }

    /// `get`, and then a lookup for each index.
    fn lookups(&self) -> Vec<Lookup<'a>> {
        let file = self.file;
        let meaning = self.keys.as_ref().map_or(file.meaning(), |_| "constant");
        let mut lookups = vec![Lookup {
            function: join(self.name, "get"),
            doc: format!("Finds the {meaning} of a key."),
            prefix: join(self.name, "fks"),
            keys: &file.keys,
            ignore_case: file.ignore_case,
            parameters: Parameter::all(&file.keys, None),
            found: self.found(),
        }];
        for (index, number) in file.indexes.iter().zip(1..) {
            let (function, doc, found) = if file.options.reverse {
                let keys = index.targets.members.iter().map(|&key| key as usize);
                let spell = |key| values::literal(file.keys.get(key), self.name);
                let ty = type_name(file.key_type(), self.name);
                let found = Found::listed(ty, &file.keys, keys, spell);
                let doc = "Finds the key that has a given value.";
                ("key_of".to_owned(), doc.to_owned(), found)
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
        let mut functions = Vec::from_iter(self.enums().map(|it| it.as_str(self.name)));
        for lookup in lookups {
            functions.push(lookup.write(file, source)?);
        }
        let arguments = listed(&get.parameters, |part| part.arguments(""));
        let contains = join(self.name, "contains");
        functions.push(Function {
            comment: "Whether a key is in the table.".to_owned(),
            signature: format!("bool {contains}({})", get.key_parameters()),
            body: format!("    return {}({arguments}, NULL);\n", get.function),
        });
        functions.push(self.entry(get));
        Ok(functions)
    }

    fn overloads(&self, lookups: &[Lookup<'_>]) -> String {
        let mut functions = String::new();
        for lookup in lookups {
            let value = Some(lookup.value_parameter());
            functions += &linkage::overloads(&lookup.function, &lookup.parameters, value);
        }
        let contains = join(self.name, "contains");
        linkage::for_cpp17(functions + &linkage::overloads(&contains, &lookups[0].parameters, None))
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
