//! Writes a module with no dependency: the public `LEN`, `get`, `contains` and `entries`, and the
//! private `mod fks` that they call.

use phf_fks_core::__private::width_of;
use phf_fks_core::packed::Kind;

use super::items::{SIGN_LOSS, UNFORMATTED, open_item, open_public, write_lookup};
use super::value_array::{COMPLEXITY, NESTED_OPTION, ValueArray};
use crate::emit::code::{TRUNCATION, decimal, lines, put};
use crate::emit::lower::{self, packed};
use crate::emit::packed::{add_string_values, spelling};
use crate::emit::program::{Array, Bytes, Expr, Program, Type};
use crate::emit::rust::{Imports, Module, Setting};
use crate::files::model::KeyFile;
use crate::layout::{Cells, Grouped, SourceTable};

/// The variable with which `keys` goes through its array.
const AT: Expr = Expr::Variable("at", Type::Size);

/// The arguments that pass the expression `key`, of this `kind`, to `find`, and the lints that
/// their casts trigger.
pub fn find_arguments(kind: Kind, key: &str) -> (String, &'static [&'static str]) {
    let arguments = match kind {
        Kind::Str => format!("{key}.as_bytes()"),
        Kind::Bytes | Kind::U64 => key.to_owned(),
        Kind::U128 | Kind::I128 => format!("{key} as u64, ({key} >> 64) as u64"),
        _ => format!("{key} as u64"),
    };
    let lints: &[&str] = match kind {
        Kind::U128 => &[TRUNCATION],
        Kind::I128 => &[TRUNCATION, SIGN_LOSS],
        Kind::I8 | Kind::I16 | Kind::I32 | Kind::I64 | Kind::Isize => &[SIGN_LOSS],
        _ => &[],
    };
    (arguments, lints)
}

/// The sentence to add to a lookup's doc comment if it ignores case.
pub fn case_note(caseless: bool) -> &'static str {
    match caseless {
        true => " The case of ASCII letters does not matter.",
        false => "",
    }
}

/// Appends an assertion that stops compilation on a target whose `usize` has fewer than `bits`
/// bits.
pub fn write_pointer_check(bits: u8, source: &mut String) {
    if bits > 0 {
        const MESSAGE: &str = "a `usize` or `isize` in this table does not fit this target";
        open_item(source, "", &[]);
        put!(
            source,
            "const _: () = assert!(usize::BITS >= {bits}, \"{MESSAGE}\");\n"
        );
    }
}

/// Appends `use module::*`, which replaces the prelude in a crate that has turned it off.
///
/// Edition 2015 needs `self::` before the path, but that fails inside a function. Only a macro can
/// put these items in a function, and its tokens have our edition, so it leaves `self::` out.
pub fn write_import(module: &str, in_macro: bool, source: &mut String) {
    let start = if in_macro { "" } else { "self::" };
    source
        .push_str("\n// What this file needs of the prelude, which a crate may have turned off.\n");
    put!(source, "{UNFORMATTED} use {start}{module}::*;\n");
}

/// The public items of a standalone module. They use `find`, `keys` and `prelude` from its
/// `mod fks`. If the keys are tuples, the module `fks_parts` has them, and turns a query into the
/// integer that `find` takes.
pub struct Interface<'a> {
    pub file: &'a KeyFile,
    /// The array of the values, into which `find` then gives an index. `None` if they are in the
    /// table's cells, where a string is its offset and length.
    pub values: Option<&'a ValueArray>,
}

impl Interface<'_> {
    /// Appends the items.
    pub fn write(&self, source: &mut String) {
        let keys = &self.file.keys;
        let len = match self.file.ranges {
            Some(_) => "fks::LEN".to_owned(),
            None => decimal(keys.len()),
        };
        open_public(source, "The number of keys.", &[]);
        put!(source, "pub const LEN: usize = {len};\n");

        let (value, mut type_lints) = match self.values {
            None => (self.file.value_type().spelling("'static "), Vec::new()),
            Some(array) => (array.found.clone(), array.lints.clone()),
        };
        type_lints.retain(|lint| [COMPLEXITY, NESTED_OPTION].contains(lint));
        let type_lints = &type_lints[..];
        let (module, kind) = match keys.parts.is_empty() {
            true => ("fks", keys.ty().kind()),
            false => ("fks_parts", Kind::U64),
        };
        self.write_lookups(kind, "", (&value, type_lints), source);
        if kind == Kind::Str {
            self.write_lookups(Kind::Bytes, "_bytes", (&value, type_lints), source);
        }

        let key = keys.spelling("'static ");
        let lints = [&["clippy::missing_panics_doc"], type_lints].concat();
        let doc = "The keys and their values, in the order of their file.";
        open_public(source, doc, &lints);
        put!(
            source,
            "\
#[must_use]
pub fn entries() -> impl ExactSizeIterator<Item = ({key}, {value})> + Clone {{
    {module}::keys().map(|key| (key, get(key).expect(\"the table holds all its keys\")))
}}
"
        );
    }

    /// Appends `get` and `contains` for queries of `kind`, with `suffix` after their names.
    fn write_lookups(
        &self,
        kind: Kind,
        suffix: &str,
        (value, type_lints): (&str, &[&'static str]),
        source: &mut String,
    ) {
        let file = self.file;
        let (arguments, cast_lints) = match file.ranges {
            _ if !file.keys.parts.is_empty() => ("fks_parts::number(key)".to_owned(), &[][..]),
            // A search over ranges takes a key as it is.
            Some(_) => ("key".to_owned(), &[][..]),
            None => find_arguments(kind, "key"),
        };
        let find = format!("fks::find({arguments})");
        let mut lints = [cast_lints, type_lints].concat();
        let (constant, body) = match self.values {
            None if file.value_type().is_text() => {
                // Clippy lets a `const fn` widen a number with `as`, but no other function.
                let widens = !kind.is_text() && cast_lints.is_empty();
                lints.extend(widens.then_some("clippy::cast_lossless"));
                ("", format!("fks::get({arguments})"))
            }
            None => ("const ", find.clone()),
            Some(array) => ("const ", array.element_at(&find)),
        };
        // An enum called `Option` shadows the prelude's.
        let option = match value {
            "Option" => "fks::prelude::Option",
            _ => "Option",
        };
        let (key, query) = match suffix {
            "" => (file.keys.spelling(""), "`key`"),
            _ => (spelling(kind, ""), "the key with these bytes"),
        };
        let case = case_note(file.ignore_case);
        let doc = format!("The {} of {query}.{case}", file.meaning());
        open_public(source, &doc, &lints);
        let get = format!("{constant}fn get{suffix}(key: {key}) -> {option}<{value}>");
        write_lookup(source, &get, &body);
        let doc = format!("Whether {query} is in the table.{case}");
        open_public(source, &doc, cast_lints);
        let contains = format!("const fn contains{suffix}(key: {key}) -> bool");
        write_lookup(source, &contains, &format!("{find}.is_some()"));
    }

    /// Appends `mod fks` for a hash table.
    pub fn write_table(&self, table: &SourceTable, source: &mut String) {
        write_pointer_check(table.pointer_bits, source);
        let found = self.values.map_or(table.value_kind, |_| Kind::Usize);
        let program = lower::of_table(table);
        let mut module = Module::new(&program, found, Setting::Standalone);
        if found.is_text() {
            add_string_values(&mut module, table.key_kind, found, &table.strings);
        }
        module.import(Imports::Iterators);
        if self.file.keys.parts.is_empty() {
            add_keys(&mut module, &program, table);
        }
        let doc = "The perfect hash function of these keys, and their table.";
        put!(source, "\n/// {doc}\n{UNFORMATTED} ");
        module.write("fks", source);
    }
}

/// Adds the function `keys`, which iterates over the array `KEYS`. If a program never calls it, the
/// linker drops any data that only it reads.
fn add_keys(module: &mut Module<'_>, program: &Program<'_>, table: &SourceTable) {
    let (kind, len) = (table.key_kind, decimal(table.len));
    let text = |bytes: &str| match kind {
        Kind::Str => format!("fks_core::str::from_utf8({bytes}).unwrap_or_default()"),
        _ => bytes.to_owned(),
    };
    let body = match &table.cells {
        _ if table.len == 0 => "[].iter().copied()".to_owned(),
        Cells::Grouped(cells) => {
            let [start, length] = add_places(module, cells);
            format!(
                "(0..{len}).map(|at| {{
                    let start = {start} as usize;
                    {}
                }})",
                text(&format!("&CELLS[start..start + {length} as usize]"))
            )
        }
        Cells::Packed(built) => {
            let cells = packed(&built.image());
            if program.arrays.iter().all(|it| it.0 != Array::Keys) {
                module.bytes("static KEYS", cells.keys);
            }
            if kind.is_text() {
                let len_size = cells.plan.text().len_size();
                let length = module.load(Bytes::Array(Array::Keys), &AT, len_size);
                format!(
                    "let mut at = 0;
                    (0..{len}).map(move |_| {{
                        let start = at + {len_size};
                        at = start + {length} as usize;
                        {}
                    }})",
                    text("&KEYS[start..at]")
                )
            } else {
                format!("(0..{len}).map({})", add_number_at(module, kind))
            }
        }
    };
    lines!(
        module.code,
        "\npub(super) fn keys() -> impl ExactSizeIterator<Item = {}> + Clone {{\n{body}\n}}",
        spelling(kind, "'static ")
    );
}

/// Adds an array `KEYS` that has only where each key lies in the cells, and its length. Gives the
/// expressions for those two numbers of the key at the position `at`.
fn add_places(module: &mut Module<'_>, cells: &Grouped) -> [String; 2] {
    let start_size = width_of(cells.end as u128);
    let len_size = cells.plan.shared().text.len_size();
    let mut places = Vec::new();
    for (start, len) in cells.texts() {
        places.extend_from_slice(&start.to_le_bytes()[..start_size]);
        places.extend_from_slice(&len.to_le_bytes()[..len_size]);
    }
    module.bytes("static KEYS", &places);
    [(0, start_size), (start_size, len_size)].map(|(offset, size)| {
        let at = AT * (start_size + len_size) + offset;
        module.load(Bytes::Array(Array::Keys), &at, size)
    })
}

/// Adds what reads an integer or a `char` out of `KEYS`. Gives the function from a position to that key.
fn add_number_at(module: &mut Module<'_>, kind: Kind) -> &'static str {
    let key = module.value(kind, Array::Keys, &(AT * kind.size()), kind.size());
    let (ty, function) = match kind {
        Kind::Char => ("u32", "|at| char::from_u32(key_at(at)).unwrap_or_default()"),
        _ => (kind.name(), "key_at"),
    };
    lines!(
        module.code,
        "\nconst fn key_at(at: usize) -> {ty} {{\n{key}\n}}"
    );
    function
}
