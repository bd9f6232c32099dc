//! Lookups in a packed table's cells: for `PackedMap`, `PackedSet` and `phf_match!`.

use phf_fks_core::__private::{Body, Built, CellKey, HEADER, Image, Packed};
use phf_fks_core::packed::Kind;

use super::code::{TRUNCATION, lines, put};
use super::literal::{ByteString, LongText};
use super::lookup::{Answer, Module, Outcome, Place, Setting};

/// The version 2 table that a builder wrote.
pub fn packed<'a>(image: &Image<'a>) -> Packed<'a> {
    match image.body {
        Body::Packed(packed) => packed,
        Body::Version1(_) => unreachable!("nothing writes version 1"),
    }
}

fn module<'a>(
    image: &Image<'a>,
    answer: &'a Answer,
    places: [Place; 5],
    setting: Setting,
) -> Module<'a> {
    let table = packed(image);
    let outcome = Outcome::Value {
        cell_key: table.cell_key,
        value_size: table.value_size,
        answer,
    };
    Module::new(
        table.plan,
        image.key_kind.is_text(),
        outcome,
        places,
        setting,
    )
}

/// A module with `find`, and with each array that it reads as a static of its own, so that a
/// program holds no other. `KEYS` is there if `find` reads it, or `with_keys` says so.
pub fn lookup_module<'a>(
    image: &Image<'a>,
    answer: &'a Answer,
    with_keys: bool,
    setting: Setting,
) -> Module<'a> {
    let table = packed(image);
    let mut module = module(image, answer, Module::APART, setting);
    module.plan_arrays();
    let is_range = table.plan.levels.is_run() && table.cell_size() <= 8 && table.value_size == 0;
    if !is_range {
        module.bytes("static CELLS", table.cells);
    }
    module.bytes("static LONG_KEYS", table.long_keys);
    if with_keys || matches!(table.cell_key, CellKey::Pointing { .. }) {
        module.bytes("static KEYS", table.keys);
    }
    module
}

/// The module `__phf_lookup`, whose `find` gives the value of a key as an `Option`.
pub fn embedded_lookup(built: &Built) -> String {
    let (image, mut source) = (built.image(), String::new());
    let answer = Answer::of(image.value_kind);
    lookup_module(&image, &answer, false, Setting::Embedded).write("__phf_lookup", &mut source);
    source
}

/// Adds `STRINGS`, and `get`, which takes a string value from there by what `find` gives.
///
/// Slicing a `&str` costs two byte tests, where bytes would need a check for UTF-8.
pub fn add_string_values(module: &mut Module<'_>, kind: Kind, strings: &[u8], key_type: &str) {
    let ty = if kind == Kind::Str { "str" } else { "[u8]" };
    module.code().lints.allow(&[TRUNCATION]);
    lines!(
        module.code(),
        "
        #[inline(always)]
        pub(super) fn get(key: {key_type}) -> Option<&'static {ty}> {{
            let bits = find(key)?;
            let start = bits as u32 as usize;
            STRINGS.get(start..start + (bits >> 32) as usize)
        }}"
    );
    let size = strings.len();
    match (kind, std::str::from_utf8(strings)) {
        (Kind::Str, Ok(text)) => {
            module.data(
                size,
                format_args!("static STRINGS: &str = {}", LongText(text)),
            );
        }
        _ => module.data(
            size,
            format_args!("static STRINGS: &[u8] = {}", ByteString(strings)),
        ),
    }
}

/// The narrowest kind that holds positions up to `largest`.
pub fn unsigned_for(largest: usize) -> Kind {
    match largest {
        ..=0xff => Kind::U8,
        0x100..=0xffff => Kind::U16,
        _ => Kind::U32,
    }
}

/// The type that `find` takes for keys of `kind`.
pub fn find_key_type(kind: Kind) -> &'static str {
    match kind.size() {
        _ if kind.is_text() => "&[u8]",
        16 => "u128",
        _ => "u64",
    }
}

/// The initialiser of a `PackedMap`, or of a `PackedSet`, over a table without its `strings`.
///
/// The table's bytes stay whole, for iteration, and its lookup reads them where they lie.
pub fn initialiser(built: &Built, strings: &[u8], is_set: bool, path: &str) -> String {
    let image = built.image();
    let (table, keys, values) = (packed(&image), image.key_kind, image.value_kind);
    let (plan, mut start) = (table.plan, HEADER);
    let sections = [table.cells, plan.levels.words, plan.filter, table.long_keys];
    let [cells, words, filter, long_keys] = sections.map(|section| {
        start += section.len();
        start - section.len()
    });
    let places = [cells, words, filter, long_keys, start];
    let places = places.map(|start| Place {
        array: "BYTES",
        start,
    });

    let answer = Answer::of(values);
    let mut module = module(&image, &answer, places, Setting::Embedded);
    let (key_type, mut get) = (find_key_type(keys), "find");
    if values.is_text() {
        add_string_values(&mut module, values, strings, key_type);
        get = "get";
    }
    if key_type == "u64" {
        let value = values.name().replace('&', "&'static ");
        let constant = if values.is_text() { "" } else { "const " };
        module.code().lints.allow(&[TRUNCATION]);
        lines!(
            module.code(),
            "
            #[inline(always)]
            pub(super) {constant}fn get_wide(key: u128) -> Option<{value}> {{
                {get}(key as u64)
            }}"
        );
        get = "get_wide";
    }
    module.bytes("pub(super) static BYTES", &built.bytes);

    // Naming the types makes a `static` of other types an ordinary type error.
    let ty = match is_set {
        true => format!("PackedSet::<{keys}>"),
        false => format!("PackedMap::<{values}, {keys}>"),
    };
    let new = if keys.is_text() {
        "__v2_text"
    } else {
        "__v2_number"
    };
    let mut source = "const {\n".to_owned();
    module.write("__phf_lookup", &mut source);
    put!(
        &mut source,
        "{path}::{ty}::{new}(&__phf_lookup::BYTES, __phf_lookup::{get})\n}}"
    );
    source
}
