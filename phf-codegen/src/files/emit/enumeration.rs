//! The enum with a variant for each key.

use super::literal::Literal;
use super::{open_item, put};
use crate::files::key_file::KeyFile;

/// Appends the enum `name`. `lookup` is an expression that turns `key` into an `Option` of it.
pub(super) fn write(file: &KeyFile, name: &str, lookup: &str, source: &mut String) {
    let lints = [
        "non_camel_case_types",
        "clippy::enum_variant_names",
        "clippy::upper_case_acronyms",
        "clippy::pedantic",
    ];
    open_item(source, "The keys, in the order of their file.", &lints);
    put!(
        source,
        "#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]\npub enum {name} {{\n"
    );
    for (key, variant) in file.entries() {
        let key = Literal(key).to_string().replace('`', r"\x60");
        put!(source, "    /// `{key}`\n    {variant},\n");
    }
    source.push_str("}\n");

    let len = file.len();
    open_item(
        source,
        "",
        &[
            "clippy::octal_escapes",
            "clippy::large_const_arrays",
            "clippy::pedantic",
        ],
    );
    put!(
        source,
        "impl {name} {{\n    /// Every variant, in order.\n    pub const ALL: [Self; {len}] = [\n"
    );
    for (_, variant) in file.entries() {
        put!(source, "        Self::{variant},\n");
    }
    put!(
        source,
        "    ];

    /// The key of this variant.
    #[inline]
    #[must_use]
    pub const fn as_str(self) -> &'static str {{
        const KEYS: &[&str; {len}] = &[\n"
    );
    for (key, _) in file.entries() {
        put!(source, "            {},\n", Literal(key));
    }
    source.push_str("        ];\n        KEYS[self as usize]\n    }\n}\n");
    write_traits(name, lookup, source);
}

fn write_traits(name: &str, lookup: &str, source: &mut String) {
    let error = format!("Parse{name}Error");
    open_item(
        source,
        &format!("The text is not the key of any [`{name}`]."),
        &["non_camel_case_types", "clippy::pedantic"],
    );
    put!(
        source,
        "\
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct {error};

#[rustfmt::skip]
impl ::core::error::Error for {error} {{}}

#[rustfmt::skip]
impl ::core::str::FromStr for {name} {{
    type Err = {error};

    #[inline]
    fn from_str(key: &str) -> ::core::result::Result<Self, {error}> {{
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
#[rustfmt::skip]
impl ::core::fmt::Display for {ty} {{
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{
        f.pad({text})
    }}
}}
"
        );
    }
}
