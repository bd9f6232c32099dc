//! The enum with a variant for each key, or for each text in a column.

use super::code::{open_public, put};

/// Appends the enum `name`, from each variant's name and its key as a string literal.
///
/// `lookup` is an expression that turns `key` into an `Option` of it.
///
/// rustc takes quadratic time over a `match` on every variant. So names come from arrays, also
/// for `Debug`, whose derive is such a `match`.
pub fn write(
    (name, doc): (&str, &str),
    variants: impl ExactSizeIterator<Item = (String, String)>,
    lookup: &str,
    source: &mut String,
) {
    let len = variants.len();
    let lints = [
        "non_camel_case_types",
        "clippy::enum_variant_names",
        "clippy::upper_case_acronyms",
        "clippy::pedantic",
    ];
    open_public(source, doc, &lints);
    put!(
        source,
        "#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]\npub enum {name} {{\n"
    );
    let (mut all, mut keys, mut names) = (String::new(), String::new(), String::new());
    for (variant, key) in variants {
        let shown = key.replace('`', r"\x60");
        put!(source, "    /// `{shown}`\n    {variant},\n");
        put!(&mut all, "        Self::{variant},\n");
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

#[rustfmt::skip]
#[allow(clippy::too_many_lines)]
impl ::core::fmt::Debug for {name} {{
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{
        static NAMES: [&str; {len}] = [
{names}        ];
        f.write_str(NAMES[*self as usize])
    }}
}}
"
    );
    write_traits(name, lookup, source);
}

fn write_traits(name: &str, lookup: &str, source: &mut String) {
    let error = format!("Parse{name}Error");
    open_public(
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
