//! A module that depends on nothing: `LEN`, `get`, `contains` and `entries`, over `mod fks`.

use phf_fks_core::__private::Image;
use phf_fks_core::packed::Kind;

use super::code::{SIGN_LOSS, TRUNCATION, decimal, lines, open_item, open_public, put, times};
use super::lookup::{Answer, Module, Setting, bare};
use super::packed::{add_string_values, find_key_type, lookup_module, packed};

/// What a type that the user spells may raise.
pub const COMPLEXITY: &str = "clippy::type_complexity";

/// Where `get` has its values from.
pub enum Values {
    /// The cells hold them, or for strings their place.
    InCells,
    /// The cells hold positions in an array.
    Listed(Listing),
}

/// An array that holds what a lookup gives.
pub struct Listing {
    /// The name of the `static`.
    pub name: String,
    /// The type of an element.
    pub element: String,
    /// The type that the lookup gives.
    pub found: String,
    /// Whether that is a reference to an element.
    pub lends: bool,
    /// The source of the array and its length, unless it stands elsewhere.
    pub array: Option<(String, usize)>,
    /// What that source raises.
    pub lints: Vec<&'static str>,
}

impl Listing {
    /// The body of a function that gives the element at the position that `find` gives.
    pub fn element_at(&self, find: &str) -> String {
        let (name, borrow) = (&self.name, if self.lends { "&" } else { "" });
        format!(
            "match {find} {{
        Some(at) if at < {name}.len() => Some({borrow}{name}[at]),
        _ => None,
    }}"
        )
    }

    /// Appends the `static`.
    pub fn write(&self, source: &mut String) {
        if let Some((array, len)) = &self.array {
            open_item(source, "", &self.lints);
            put!(
                source,
                "static {}: [{}; {}] = {array};\n",
                self.name,
                self.element,
                decimal(len)
            );
        }
    }
}

/// A standalone module.
pub struct Standalone<'a> {
    pub image: Image<'a>,
    pub values: Values,
    /// What `get` gives, for its comment: "value", say.
    pub meaning: &'a str,
}

/// The type of a key or value of `kind`. A reference gets `lifetime`, which is empty or ends with a
/// space.
pub fn spelling(kind: Kind, lifetime: &str) -> String {
    kind.name().replace('&', &format!("&{lifetime}"))
}

/// The argument for `find` from a `key` of `kind`, and what that raises.
pub fn find_argument(kind: Kind) -> (String, &'static [&'static str]) {
    match kind {
        Kind::Str => ("key.as_bytes()".to_owned(), &[]),
        Kind::Bytes | Kind::U64 | Kind::U128 => ("key".to_owned(), &[]),
        _ => {
            let is_signed = kind.name().starts_with('i');
            let lints: &[&str] = if is_signed { &[SIGN_LOSS] } else { &[] };
            (format!("key as {}", find_key_type(kind)), lints)
        }
    }
}

/// Appends what makes a narrower target fail to compile, where it would cut a number short.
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

impl Standalone<'_> {
    /// Appends `LEN`, `get`, `contains` and `entries`.
    pub fn write_interface(&self, source: &mut String) {
        let image = &self.image;
        open_public(source, "The number of keys.", &[]);
        put!(source, "pub const LEN: usize = {};\n", decimal(image.len));

        let (argument, cast_lints) = find_argument(image.key_kind);
        let find = format!("fks::find({argument})");
        let (value, constant, body) = match &self.values {
            Values::InCells if image.value_kind.is_text() => (
                spelling(image.value_kind, "'static "),
                "",
                format!("fks::get({argument})"),
            ),
            Values::InCells => (image.value_kind.to_string(), "const ", find.clone()),
            Values::Listed(listing) => (listing.found.clone(), "const ", listing.element_at(&find)),
        };
        // An enum may have taken the name.
        let option = if value == "Option" {
            "::core::option::Option"
        } else {
            "Option"
        };
        let type_lints: &[&str] = match &self.values {
            Values::Listed(listing) if listing.lints.contains(&COMPLEXITY) => &[COMPLEXITY],
            _ => &[],
        };
        let key = spelling(image.key_kind, "");
        let case = if image.is_caseless() {
            " The case of ASCII letters does not matter."
        } else {
            ""
        };
        let mut lints = [cast_lints, type_lints].concat();
        if value.starts_with("Option<") {
            lints.push("clippy::option_option");
        }
        if constant.is_empty() && argument.contains(" as ") && cast_lints.is_empty() {
            lints.push("clippy::cast_lossless");
        }
        open_public(
            source,
            &format!("The {} of `key`.{case}", self.meaning),
            &lints,
        );
        put!(
            source,
            "#[inline] #[must_use]\npub {constant}fn get(key: {key}) -> {option}<{value}> {{\n    {body}\n}}\n"
        );
        open_public(
            source,
            &format!("Whether `key` is in the table.{case}"),
            cast_lints,
        );
        put!(
            source,
            "#[inline] #[must_use]\npub const fn contains(key: {key}) -> bool {{\n    {find}.is_some()\n}}\n"
        );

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
pub fn entries() -> impl ExactSizeIterator<Item = ({}, {value})> + Clone {{
    fks::keys().map(|key| (key, get(key).expect(\"the table holds all its keys\")))
}}
",
            spelling(image.key_kind, "'static "),
        );
    }

    /// Appends the values, the lookup and its arrays.
    pub fn write_table(&self, source: &mut String) {
        let image = &self.image;
        let mut answer = Answer::of(image.value_kind);
        if let Values::Listed(listing) = &self.values {
            answer = Answer::of(Kind::Usize);
            listing.write(source);
        }
        write_pointer_check(image.pointer_bits, source);

        let mut module = lookup_module(image, &answer, true, Setting::Standalone);
        if matches!(self.values, Values::InCells) && image.value_kind.is_text() {
            let key_type = find_key_type(image.key_kind);
            add_string_values(&mut module, image.value_kind, image.strings, key_type);
        }
        add_keys(&mut module, image);
        source.push_str(
            "\n/// The perfect hash function of these keys, and their table.\n#[rustfmt::skip] ",
        );
        module.write("fks", source);
    }
}

/// Adds `keys`, which goes through `KEYS`. A program that never calls it is linked without
/// what only it reads.
fn add_keys(module: &mut Module<'_>, image: &Image<'_>) {
    let (table, kind) = (packed(image), image.key_kind);
    let len = decimal(image.len);
    lines!(
        module.code(),
        "\npub(super) fn keys() -> impl ExactSizeIterator<Item = {}> + Clone {{",
        spelling(kind, "'static ")
    );
    if image.len == 0 {
        return module.code().lines("[].iter().copied()\n}");
    }
    if !kind.is_text() {
        let bits = module.read_wide("KEYS", &times(kind.size(), "at"), 0, kind.size());
        let answer = Answer::of(kind);
        let key = match kind {
            Kind::U8 => "KEYS[at]".to_owned(),
            Kind::Char => format!("char::from_u32({bits} as u32).unwrap_or_default()"),
            Kind::U64 | Kind::U128 => bare(&bits).to_owned(),
            Kind::I8 => "i8::from_le_bytes([KEYS[at]])".to_owned(),
            _ => format!("{bits} as {kind}"),
        };
        if kind.size() > 1 {
            module.code().lints.allow(&answer.lints);
        }
        if answer.is_wide {
            module.code().lints.allow(&["clippy::cast_lossless"]);
        }
        return lines!(module.code(), "(0..{len}).map(|at| {key})\n}}");
    }
    let len_size = table.plan.text.len_size();
    let length = match len_size {
        1 => "usize::from(KEYS[end])".to_owned(),
        _ => {
            module.code().lints.allow(&[TRUNCATION]);
            module.read_from("KEYS", "end", len_size) + " as usize"
        }
    };
    let key = match kind {
        Kind::Str => "::core::str::from_utf8(&KEYS[start..end]).unwrap_or_default()",
        _ => "&KEYS[start..end]",
    };
    lines!(
        module.code(),
        "let mut end = 0;
        (0..{len}).map(move |_| {{
            let start = end + {len_size};
            end = start + {length};
            {key}
        }})
        }}"
    );
}
