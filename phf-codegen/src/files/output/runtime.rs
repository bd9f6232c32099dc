//! Generates `--emit table` and `--emit packed`: statics whose types come from the runtime crate.

use phf_fks_core::__private::Destination;
use phf_fks_core::{FmtConst, PhfHash};
use uncased::UncasedStr;

use super::catalog::ValueWriter;
use super::literal::DATA_LINTS;
use crate::emit::code::{UNFORMATTED, open_item, open_public, put};
use crate::emit::rust::Imports;
use crate::emit::standalone::write_import;
use crate::emit::value_array::MOST_PLAIN;
use crate::files::catalog::Catalog;
use crate::files::choices::{Emit, Type};
use crate::files::datum::Datum;
use crate::files::error::Error;
use crate::files::key_file::KeyFile;
use crate::{DisplayPacked, Map, Set};

fn crate_path(file: &KeyFile) -> &str {
    file.options.crate_path.as_deref().unwrap_or("::phf")
}

fn static_name(file: &KeyFile) -> &str {
    file.options.name.as_deref().unwrap_or("TABLE")
}

/// Appends a module that re-exports `Option`, if the source uses it, so that it compiles under
/// `no_implicit_prelude`.
fn write_prelude(file: &KeyFile, in_macro: bool, source: &mut String) {
    let mut fields = file.catalog.iter().flat_map(|catalog| &catalog.fields);
    let has_function = file.options.record.is_some() || !file.indexes.is_empty();
    if !has_function && !fields.any(|field| field.ty.optional) {
        return;
    }
    // Several statics may be included in one module, so the names here differ for each. The
    // constant uses the imports, which could otherwise be reported as unused.
    let name = static_name(file);
    let (module, constant) = (format!("fks_prelude_{name}"), format!("FKS_NONE_{name}"));
    open_item(
        source,
        "",
        &["non_snake_case", "non_upper_case_globals", "dead_code"],
    );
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
pub(super) fn write_static(
    file: &KeyFile,
    in_macro: bool,
    source: &mut String,
) -> Result<(), Error> {
    let (path, name) = (crate_path(file), static_name(file));
    write_prelude(file, in_macro, source);
    let packed = file.options.emit == Emit::Packed;
    let (mut key, mut doc) = (file.key_type().spelling(""), "A perfect-hash table.");
    if file.ignore_case && !packed {
        key = "&::uncased::UncasedStr".to_owned();
        doc = "A perfect-hash table. It needs the crate `uncased`, and that feature of `phf-fks`.";
    }
    let writer = ValueWriter::of(file);
    let value = value_type(file, writer.as_ref());
    let ty = match (packed, file.is_set()) {
        (true, true) => format!("PackedSet<'static, {key}>"),
        (true, false) => format!("PackedMap<'static, {value}, {key}>"),
        (false, true) => format!("Set<{key}>"),
        (false, false) => format!("Map<{key}, {value}>"),
    };
    let lints = [
        &["non_upper_case_globals", "clippy::type_complexity"],
        &DATA_LINTS[..],
    ]
    .concat();
    open_public(source, doc, &lints);
    put!(source, "pub static {name}: {path}::{ty} = ");
    write_initialiser(file, source)?;
    source.push_str(";\n");

    let key = match file.ignore_case {
        true => "::uncased::UncasedStr::new(key)",
        false if file.key_type().is_text() => "key",
        false => "&key",
    };
    let lookup = format!("{name}.get({key}).copied()");
    file.write_enum(&lookup, source);
    if let Some(writer) = writer.as_ref().filter(|_| file.options.record.is_some()) {
        let key = file.key_type().spelling("");
        let value = writer.answer_type("'static ");
        open_public(source, &format!("What [`{name}`] has for `key`."), &[]);
        put!(
            source,
            "#[inline] #[must_use]\npub fn get(key: {key}) -> Option<{value}> {{\n    {lookup}\n}}\n"
        );
    }
    let tables = file.write_extras(writer.as_ref(), source)?;
    source.push_str(&tables);
    Ok(())
}

pub(super) fn write_initialiser(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    if file.options.emit == Emit::Packed {
        let built = file.pack_for(Destination::Source, file.stored())?;
        let table = DisplayPacked::new(crate_path(file), file.is_set(), built);
        put!(source, "{table}");
        return Ok(());
    }
    // An integer hashes by its value, whatever its type, so `i128` and `u128` serve for all.
    macro_rules! write_as {
        ($variant:ident, $convert:expr) => {
            write_table(file, source, |key| match key {
                Datum::$variant(key) => Some($convert(key)),
                _ => None,
            })
        };
    }
    match file.key_type() {
        Type::Str if file.ignore_case && file.is_empty() => write_as!(Str, UncasedStr::new),
        Type::Str if file.ignore_case => {
            source.push_str("{\n    use ::uncased::UncasedStr;\n    ");
            write_as!(Str, UncasedStr::new)?;
            source.push_str("\n}");
            Ok(())
        }
        Type::Bytes if file.ignore_case => {
            let message = "a `Map` or `Set` of byte keys cannot ignore case; \
                           use --emit packed or --emit standalone";
            Err(Error::new(message).in_file(&file.path))
        }
        Type::Str => write_as!(Str, <&str>::from),
        Type::Bytes => write_as!(Bytes, <&[u8]>::from),
        Type::Char => write_as!(Char, char::from),
        ty if ty.is_signed() => write_as!(Signed, i128::from),
        _ => write_as!(Unsigned, u128::from),
    }
}

/// Appends a `Map` or `Set`. `typed` converts a [`Datum`] to `K`, and must succeed for every key of
/// the file.
fn write_table<'a, K: PhfHash + Eq + FmtConst>(
    file: &'a KeyFile,
    source: &mut String,
    typed: impl Fn(Datum<'a>) -> Option<K>,
) -> Result<(), Error> {
    let keys =
        (0..file.len()).map(|index| typed(file.keys.get(index)).expect("all keys are of one type"));
    let (path, options) = (crate_path(file), file.options.construction());
    let failed = |error: crate::Error| Error::new(error.to_string()).in_file(&file.path);
    let pointer_bits = file.pointer_bits();
    if file.is_set() {
        let mut set: Set<'_, K> = keys.collect();
        let set = set.phf_path(path).options(options).try_build();
        put!(source, "{}", set.map_err(failed)?.needing(pointer_bits));
    } else {
        let (values, constants) = value_sources(file);
        let mut map: Map<'_, K> = keys.zip(values).collect();
        let map = map.phf_path(path).options(options).try_build();
        let map = map.map_err(failed)?.needing(pointer_bits);
        match constants.is_empty() {
            true => put!(source, "{map}"),
            false => put!(source, "{{\n{constants}    {map}\n}}"),
        }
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
