//! The enum with a variant for each key, or for each text in a column.

use super::items::{UNFORMATTED, derives, open_item, open_public};
use super::literal::Literal;
use super::value_array::MOST_PLAIN;
use crate::emit::code::put;
use crate::files::model::DatumList;

/// Appends the enum `name`, which has these `variants` for these `keys`.
///
/// `lookup` is the expression with which `FromStr` finds the variant of `key`, as an `Option`.
///
/// A `match` over every variant takes rustc quadratic time, so `as_str` and `Debug` index arrays
/// instead. A derived `Debug` would be such a `match`.
pub fn write(
    (name, doc): (&str, &str),
    (variants, keys): (&[String], &DatumList),
    lookup: &str,
    added_derives: &[String],
    source: &mut String,
) {
    let (len, core) = (variants.len(), write_core(name, source));
    let lints = [
        "non_camel_case_types",
        "clippy::enum_variant_names",
        "clippy::upper_case_acronyms",
        "clippy::pedantic",
    ];
    open_public(source, doc, &lints);
    let own = "Clone Copy PartialEq Eq PartialOrd Ord Hash";
    let derives = derives(own, &["Debug"], added_derives);
    put!(source, "{derives}\npub enum {name} {{\n");
    let literals = keys.iter().map(|key| Literal(key).to_string());
    let (mut all, mut keys, mut names) = (String::new(), String::new(), String::new());
    // Write the enum's name and not `Self`: rustc resolves `Self::Name` by a linear search.
    let owner = if len > MOST_PLAIN { name } else { "Self" };
    for (variant, key) in variants.iter().zip(literals) {
        let shown = key.replace('`', r"\x60");
        put!(source, "    /// `{shown}`\n    {variant},\n");
        put!(&mut all, "        {owner}::{variant},\n");
        put!(&mut keys, "            {key},\n");
        put!(&mut names, "            \"{variant}\",\n");
    }
    source.push_str("}\n");

    let lints = [
        "clippy::octal_escapes",
        "clippy::large_const_arrays",
        "clippy::pedantic",
    ];
    open_public(source, "", &lints);
    put!(
        source,
        "\
impl {name} {{
    /// Every variant, in order.
    pub const ALL: [Self; {len}] = [
{all}    ];

    /// The key of this variant.
    #[inline]
    #[must_use]
    pub const fn as_str(self) -> &'static str {{
        static KEYS: [&str; {len}] = [
{keys}        ];
        KEYS[self as usize]
    }}
}}

{UNFORMATTED}
#[allow(clippy::too_many_lines)]
impl {core}::fmt::Debug for {name} {{
    fn fmt(&self, f: &mut {core}::fmt::Formatter<'_>) -> {core}::fmt::Result {{
        static NAMES: [&str; {len}] = [
{names}        ];
        f.write_str(NAMES[*self as usize])
    }}
}}
"
    );
    write_traits(name, lookup, &core, source);
}

/// Appends a module with what the enum `name` needs of `core`, and returns the module's name.
///
/// No path to `core` works both in edition 2015 and without the prelude. `Result` is renamed, or
/// the lint `unused_qualifications` would ask for the prelude's.
fn write_core(name: &str, source: &mut String) -> String {
    let module = format!("fks_core_{name}");
    open_item(source, "", &["non_snake_case"]);
    put!(
        source,
        "\
mod {module} {{
    #[doc(hidden)] extern crate core as fks_core;
    pub(super) use self::fks_core::{{error, fmt, result::Result as Parsed, str}};
}}
"
    );
    module
}

fn write_traits(name: &str, lookup: &str, core: &str, source: &mut String) {
    let error = format!("Parse{name}Error");
    let doc = format!("The text is not the key of any [`{name}`].");
    open_public(source, &doc, &["non_camel_case_types", "clippy::pedantic"]);
    put!(
        source,
        "\
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct {error};

{UNFORMATTED}
impl {core}::error::Error for {error} {{}}

{UNFORMATTED}
impl {core}::str::FromStr for {name} {{
    type Err = {error};

    #[inline]
    fn from_str(key: &str) -> {core}::Parsed<Self, {error}> {{
        {lookup}.ok_or({error})
    }}
}}
"
    );
    for (ty, text) in [
        (name, "self.as_str()"),
        (&error, &format!("\"unknown {name}\"")),
    ] {
        put!(
            source,
            "
{UNFORMATTED}
impl {core}::fmt::Display for {ty} {{
    fn fmt(&self, f: &mut {core}::fmt::Formatter<'_>) -> {core}::fmt::Result {{
        f.pad({text})
    }}
}}
"
        );
    }
}
