//! Writes a module with no dependency: the public `LEN`, `get`, `contains` and `entries`, and the
//! private `mod fks` that they call.

use phf_fks_core::__private::width_of;
use phf_fks_core::packed::Kind;

use super::items::{SIGN_LOSS, UNFORMATTED, open_item, open_public};
use super::value_array::{COMPLEXITY, NESTED_OPTION, ValueArray};
use crate::emit::code::{TRUNCATION, decimal, lines, put};
use crate::emit::lower::{self, packed};
use crate::emit::packed::add_string_values;
use crate::emit::program::{Array, Bytes, Expr, Program, Type};
use crate::emit::rust::{Imports, Module, Setting};
use crate::layout::{Cells, Grouped, SourceTable};

/// The variable with which `keys` goes through its array.
const AT: Expr = Expr::Variable("at", Type::Size);

/// Where the values are stored.
pub enum Values {
    /// In the table's cells. For a string, the cell holds its offset and length.
    InCells,
    /// In a separate array. Each cell holds an index into it.
    InArray(ValueArray),
}

/// A standalone module.
pub struct Standalone<'a> {
    pub table: SourceTable,
    pub values: Values,
    /// The noun for the result of `get` in its doc comment, such as "value".
    pub meaning: &'a str,
    pub caseless: bool,
    /// As [`Interface::tuple`].
    pub tuple: Option<[String; 2]>,
}

/// The Rust type of `kind`. `lifetime` follows any `&`, and is `""` or `"'static "`.
pub fn spelling(kind: Kind, lifetime: &str) -> String {
    kind.name().replace('&', &format!("&{lifetime}"))
}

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
    if caseless {
        " The case of ASCII letters does not matter."
    } else {
        ""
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
/// `mod fks`.
pub struct Interface<'a> {
    pub key_kind: Kind,
    /// Whether `find` takes a key as it is, and not as [`find_arguments`] passes it.
    pub finds_key: bool,
    /// The type of a query and of a stored key, if they are tuples. The module `fks_parts` then turns a
    /// query into the integer that `find` takes, and has the keys.
    pub tuple: Option<[String; 2]>,
    /// The type that `find` returns, if the values are in the cells.
    pub value_kind: Kind,
    pub values: &'a Values,
    /// The number of keys, as source.
    pub len: String,
    pub caseless: bool,
    /// The noun for the result of `get` in its doc comment, such as "value".
    pub meaning: &'a str,
}

impl Interface<'_> {
    /// Appends the items.
    pub fn write(&self, source: &mut String) {
        open_public(source, "The number of keys.", &[]);
        put!(source, "pub const LEN: usize = {};\n", self.len);

        let (value, mut type_lints) = match self.values {
            Values::InCells => (spelling(self.value_kind, "'static "), Vec::new()),
            Values::InArray(value_array) => (value_array.found.clone(), value_array.lints.clone()),
        };
        type_lints.retain(|lint| [COMPLEXITY, NESTED_OPTION].contains(lint));
        let type_lints = &type_lints[..];
        self.write_lookups(self.key_kind, "", (&value, type_lints), source);
        if self.key_kind == Kind::Str {
            self.write_lookups(Kind::Bytes, "_bytes", (&value, type_lints), source);
        }

        let (module, key) = match &self.tuple {
            Some([_, key]) => ("fks_parts", key.clone()),
            None => ("fks", spelling(self.key_kind, "'static ")),
        };
        let lints = [&["clippy::missing_panics_doc"], type_lints].concat();
        open_public(
            source,
            "The keys and their values, in the order of their file.",
            &lints,
        );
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
        let (arguments, cast_lints) = match self.finds_key {
            _ if self.tuple.is_some() => ("fks_parts::number(key)".to_owned(), &[][..]),
            true => ("key".to_owned(), &[][..]),
            false => find_arguments(kind, "key"),
        };
        let find = format!("fks::find({arguments})");
        let mut lints = [cast_lints, type_lints].concat();
        let (constant, body) = match self.values {
            Values::InCells if self.value_kind.is_text() => {
                // Clippy lets a `const fn` widen a number with `as`, but no other function.
                lints.extend(
                    (!kind.is_text() && cast_lints.is_empty()).then_some("clippy::cast_lossless"),
                );
                ("", format!("fks::get({arguments})"))
            }
            Values::InCells => ("const ", find.clone()),
            Values::InArray(value_array) => ("const ", value_array.element_at(&find)),
        };
        // An enum called `Option` shadows the prelude's.
        let option = if value == "Option" {
            "fks::prelude::Option"
        } else {
            "Option"
        };
        let key =
            (self.tuple.as_ref()).map_or_else(|| spelling(kind, ""), |[query, _]| query.clone());
        let case = case_note(self.caseless);
        let query = if suffix.is_empty() {
            "`key`"
        } else {
            "the key with these bytes"
        };
        open_public(
            source,
            &format!("The {} of {query}.{case}", self.meaning),
            &lints,
        );
        put!(
            source,
            "#[inline] #[must_use]\npub {constant}fn get{suffix}(key: {key}) -> {option}<{value}> {{\n    {body}\n}}\n"
        );
        open_public(
            source,
            &format!("Whether {query} is in the table.{case}"),
            cast_lints,
        );
        put!(
            source,
            "#[inline] #[must_use]\npub const fn contains{suffix}(key: {key}) -> bool {{\n    {find}.is_some()\n}}\n"
        );
    }
}

impl Standalone<'_> {
    /// Appends the public items.
    pub fn write_interface(&self, source: &mut String) {
        let interface = Interface {
            key_kind: self.table.key_kind,
            finds_key: false,
            tuple: self.tuple.clone(),
            value_kind: self.table.value_kind,
            values: &self.values,
            len: decimal(self.table.len),
            caseless: self.caseless,
            meaning: self.meaning,
        };
        interface.write(source);
    }

    /// Appends the values, the lookup and its arrays.
    pub fn write_table(&self, source: &mut String) {
        let table = &self.table;
        let found = match &self.values {
            Values::InCells => table.value_kind,
            Values::InArray(value_array) => {
                value_array.write(source);
                Kind::Usize
            }
        };
        write_pointer_check(table.pointer_bits, source);

        let program = lower::of_table(table);
        let mut module = Module::new(&program, found, Setting::Standalone);
        if found.is_text() {
            add_string_values(&mut module, table.key_kind, found, &table.strings);
        }
        match self.tuple {
            Some(_) => module.import(Imports::Iterators),
            None => add_keys(&mut module, &program, table),
        }
        put!(
            source,
            "\n/// The perfect hash function of these keys, and their table.\n{UNFORMATTED} "
        );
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
    module.import(Imports::Iterators);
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
