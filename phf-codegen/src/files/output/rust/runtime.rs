//! Generates `--emit table` and `--emit packed`: statics whose types come from the runtime crate.

use uncased::UncasedStr;

use super::compound::ValueWriter;
use super::items::{UNFORMATTED, open_item, open_public, write_lookup};
use super::literal::DATA_LINTS;
use super::module::write_import;
use super::tuples::TableKey;
use super::value_array::{COMPLEXITY, MOST_PLAIN};
use crate::emit::code::put;
use crate::emit::rust::Imports;
use crate::files::messages::Error;
use crate::files::model::{Catalog, Datum, KeyFile};
use crate::files::options::{Emit, Type};
use crate::files::output::pack::Destination;
use crate::{DisplayPacked, Map, Set};

/// The path of the type that `--ignore-case` gives a table's strings.
pub const UNCASED: &str = "::uncased::UncasedStr";

fn crate_path(file: &KeyFile) -> &str {
    file.options.crate_path.as_deref().unwrap_or("::phf")
}

fn static_name(file: &KeyFile) -> &str {
    file.options.name.as_deref().unwrap_or("TABLE")
}

/// Appends a module that re-exports `Option`, if the source uses it, so that it compiles under
/// `no_implicit_prelude`.
fn write_prelude(file: &KeyFile, in_macro: bool, source: &mut String) {
    let has_function = file.options.record.is_some() || !file.indexes.is_empty();
    if !has_function && !file.fields().any(|field| field.ty.optional) {
        return;
    }
    // Several statics may be included in one module, so the names here differ for each. The
    // constant uses the imports, which could otherwise be reported as unused.
    let name = static_name(file);
    let (module, constant) = (format!("fks_prelude_{name}"), format!("FKS_NONE_{name}"));
    let lints = ["non_snake_case", "non_upper_case_globals", "dead_code"];
    open_item(source, "", &lints);
    let imports = Imports::Option.reexports("    ");
    put!(
        source,
        "#[no_implicit_prelude]\nmod {module} {{\n{imports}    pub(super) const {constant}: Option<()> = None;\n}}\n"
    );
    write_import(&module, in_macro, source);
    put!(source, "{UNFORMATTED} const _: Option<()> = {constant};\n");
}

/// The type of the values, as a `static` or a `const` spells it.
fn value_type(file: &KeyFile, writer: Option<&ValueWriter<'_>>) -> String {
    match (writer, file.code_type()) {
        (Some(writer), _) => writer.answer_type(""),
        (None, Some(ty)) => ty.to_owned(),
        (None, None) => file.value_type().spelling(""),
    }
}

/// Appends the `static`, and the enum if there is one.
pub fn write_static(file: &KeyFile, in_macro: bool, source: &mut String) -> Result<(), Error> {
    let (path, name) = (crate_path(file), static_name(file));
    write_prelude(file, in_macro, source);
    let packed = file.options.emit == Emit::Packed;
    let (key, query) = key_and_query(file);
    let doc = match file.has_uncased_keys() {
        true => {
            "A perfect-hash table. It needs the crate `uncased`, and that feature of `phf-fks`."
        }
        false => "A perfect-hash table.",
    };
    let writer = ValueWriter::of(file);
    let value = value_type(file, writer.as_ref());
    let ty = match (packed, file.is_set()) {
        (true, true) => format!("PackedSet<'static, {key}>"),
        (true, false) => format!("PackedMap<'static, {value}, {key}>"),
        (false, true) => format!("Set<{key}>"),
        (false, false) => format!("Map<{key}, {value}>"),
    };
    let own = ["non_upper_case_globals", COMPLEXITY];
    open_public(source, doc, &[&own[..], &DATA_LINTS].concat());
    put!(source, "pub static {name}: {path}::{ty} = ");
    write_initialiser(file, UNCASED, source)?;
    source.push_str(";\n");

    let lookup = format!("{name}.get({query}).copied()");
    file.write_enum(&lookup, source);
    if let Some(writer) = writer.as_ref().filter(|_| file.options.record.is_some()) {
        let key = file.keys.spelling("");
        let value = writer.answer_type("'static ");
        open_public(source, &format!("What [`{name}`] has for `key`."), &[]);
        let get = format!("fn get(key: {key}) -> Option<{value}>");
        write_lookup(source, &get, &lookup);
    }
    file.write_extras(writer.as_ref(), source)
}

impl KeyFile {
    /// Whether the table's strings are `UncasedStr`s.
    #[doc(hidden)]
    pub fn has_uncased_keys(&self) -> bool {
        self.ignore_case && !self.options.ignore_ascii_case && self.options.emit != Emit::Packed
    }
}

/// The table's key type, and the argument of its `get` for a variable `key` that has plain strings.
fn key_and_query(file: &KeyFile) -> (String, String) {
    let is_uncased = |ty| ty == Type::Str && file.has_uncased_keys();
    let spelling = |ty: Type| match is_uncased(ty) {
        true => format!("&{UNCASED}"),
        false => ty.spelling(""),
    };
    let query = |key: String, ty| match is_uncased(ty) {
        true => format!("{UNCASED}::new({key})"),
        false => key,
    };
    match file.keys.ty() {
        _ if !file.keys.parts.is_empty() => {
            let tuple = match file.has_uncased_keys() {
                true => file.each_part(|position, ty| query(format!("key.{position}"), ty)),
                false => "key".to_owned(),
            };
            (file.each_part(|_, ty| spelling(ty)), format!("&{tuple}"))
        }
        ty if ty.is_text() => (spelling(ty), query("key".to_owned(), ty)),
        ty => (spelling(ty), "&key".to_owned()),
    }
}

/// Appends the table as an expression. `uncased` is the path of the type `UncasedStr`.
pub fn write_initialiser(file: &KeyFile, uncased: &str, source: &mut String) -> Result<(), Error> {
    if file.options.emit == Emit::Packed {
        let built = file.pack_for(Destination::Source, file.stored())?;
        let table = DisplayPacked::new(crate_path(file), file.is_set(), built);
        put!(source, "{table}");
        return Ok(());
    }
    check_case(file)?;
    if file.has_uncased_keys() && !file.is_empty() {
        put!(source, "{{\n    use {uncased};\n    ");
        write_table(file, source)?;
        source.push_str("\n}");
        return Ok(());
    }
    write_table(file, source)
}

/// Refuses the keys whose case a `Map` cannot ignore in the way that the options say.
fn check_case(file: &KeyFile) -> Result<(), Error> {
    let parts = &file.keys.parts;
    let has_bytes =
        file.key_type() == Type::Bytes || parts.iter().any(|ty| ty.item() == Type::Bytes);
    let remedy = match (has_bytes, parts.is_empty(), file.has_uncased_keys()) {
        _ if !file.ignore_case => return Ok(()),
        (true, true, true) => {
            "of byte keys cannot ignore case through `UncasedStr`; use --ignore-ascii-case"
        }
        (true, false, _) => "of tuples with bytes cannot ignore case; use --emit standalone",
        (false, false, false) => {
            "of tuples cannot ignore case with plain strings; use --emit standalone, or --ignore-case for `&UncasedStr`"
        }
        _ => return Ok(()),
    };
    let message = format!("a `Map` or `Set` {remedy}");
    Err(file.error(message).naming_option())
}

/// Appends a `Map` or `Set`.
fn write_table(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    let (path, options) = (crate_path(file), file.options.construction());
    let failed = |error: crate::Error| file.error(error);
    let (pointer_bits, ignores_case) = (file.pointer_bits(), file.ignore_case);
    let (values, constants) = match file.is_set() {
        true => Default::default(),
        false => value_sources(file),
    };
    // Each key is a `Datum::$variant`, which `$convert` makes the builder's key.
    macro_rules! table {
        ($variant:ident, $convert:expr $(, $ignore_ascii_case:ident)?) => {{
            let keys = (0..file.len()).map(|index| match file.keys.get(index) {
                Datum::$variant(key) => $convert(key),
                _ => unreachable!("all keys are of one type"),
            });
            if file.is_set() {
                let mut set = Set::from_iter(keys);
                let set = set.phf_path(path).options(options)$(.$ignore_ascii_case(ignores_case))?;
                set.try_build().map_err(failed)?.needing(pointer_bits).to_string()
            } else {
                let mut map = Map::from_iter(keys.zip(values));
                let map = map.phf_path(path).options(options)$(.$ignore_ascii_case(ignores_case))?;
                map.try_build().map_err(failed)?.needing(pointer_bits).to_string()
            }
        }};
    }
    let table = match file.keys.ty() {
        _ if !file.keys.parts.is_empty() => table!(Tuple, |tuple| TableKey {
            tuple,
            ignores_case
        }),
        Type::Str if file.has_uncased_keys() => table!(Str, UncasedStr::new),
        Type::Str => table!(Str, <&str>::from, ignore_ascii_case),
        Type::Bytes => table!(Bytes, <&[u8]>::from, ignore_ascii_case),
        Type::Char => table!(Char, char::from),
        // An integer hashes by its value, whatever its type, so `i128` and `u128` serve for all.
        ty if ty.is_signed() => table!(Signed, i128::from),
        _ => table!(Unsigned, u128::from),
    };
    match constants.is_empty() {
        true => source.push_str(&table),
        false => put!(source, "{{\n{constants}    {table}\n}}"),
    }
    Ok(())
}

/// The expression for the value of each key, and the constants that some of those name.
///
/// A long value that several keys share becomes a constant, so that the source has it once. So does
/// each list of records in a large table, over which rustc would otherwise take quadratic time.
fn value_sources(file: &KeyFile) -> (Vec<String>, String) {
    const LONG: usize = 100;

    let writer = ValueWriter::of(file);
    let repeats = |index: usize| match (&file.catalog, &file.values) {
        _ if index == 0 || index == file.len() => false,
        (Some(catalog), _) => catalog.targets.of(index) == catalog.targets.of(index - 1),
        (None, values) => values.as_ref().is_some_and(|values| values.repeats(index)),
    };
    let is_record_list = |catalog: &Catalog| catalog.all && catalog.record.is_some();
    let lists_records =
        file.len() > MOST_PLAIN && file.catalog.as_ref().is_some_and(is_record_list);
    let (mut values, mut constants) = (Vec::<String>::new(), String::new());
    for index in 0..file.len() {
        let mut value = match &writer {
            _ if repeats(index) => values[index - 1].clone(),
            Some(writer) => writer.answer_of(index),
            None => file.value_source(index),
        };
        if (value.len() > LONG && repeats(index + 1)) || (lists_records && !repeats(index)) {
            let name = format!("FKS_SHARED{index}");
            let ty = value_type(file, writer.as_ref());
            put!(&mut constants, "    const {name}: {ty} = {value};\n");
            value = name;
        }
        values.push(value);
    }
    (values, constants)
}
