//! The public face of a standalone module: `LEN`, `get`, `contains` and `entries`.

use phf_fks_core::__private::Image;

use super::literal::{with_static_lifetimes, write_text};
use super::runtime::DATA_LINTS;
use super::{enumeration, open_item, put};
use crate::files::choices::Type;
use crate::files::datum::Datum;
use crate::files::error::Error;
use crate::files::key_file::KeyFile;
use crate::literal::ByteString;
use crate::standalone::Kernel;

/// The kernel deals in `u128`, so the functions around it cast to and from every other type.
const CAST_LINTS: [&str; 6] = [
    "trivial_numeric_casts",
    "clippy::unnecessary_cast",
    "clippy::cast_lossless",
    "clippy::cast_possible_truncation",
    "clippy::cast_possible_wrap",
    "clippy::cast_sign_loss",
];

/// The largest enum whose variants come from a `match`. That compiles to a comparison where an
/// array costs a load, but in time that is quadratic in the number of arms.
const MOST_ARMS: usize = 256;

/// Makes a narrower target fail to compile, where a cast would cut a number short.
const NEEDS_64_BITS: &str = "
#[rustfmt::skip]
const _: () = assert!(usize::BITS >= 64, \"a key or value does not fit this target's usize\");
";

pub(super) fn write(file: &KeyFile, source: &mut String) -> Result<(), Error> {
    let built = file.pack(file.stored())?;
    let image = Image::generated(&built.bytes);
    let module = Module::new(file, image);

    open_item(
        source,
        "The number of keys.",
        &["clippy::unreadable_literal"],
    );
    put!(source, "pub const LEN: usize = {};\n", file.len());
    module.write_lookups(source);
    module.write_entries(source);
    if let Some(name) = &file.options.enum_name {
        enumeration::write(file, name, "get(key)", source);
    }
    module.write_values(source);
    if file.entries_need_64_bits() {
        source.push_str(NEEDS_64_BITS);
    }
    put!(source, "\n{}", Kernel(image));
    Ok(())
}

impl KeyFile {
    fn entries_need_64_bits(&self) -> bool {
        let is_wide = |datum| match datum {
            Datum::Unsigned(number) => u32::try_from(number).is_err(),
            Datum::Signed(number) => i32::try_from(number).is_err(),
            _ => false,
        };
        let mut columns = [Some(&self.keys), self.values.as_ref()]
            .into_iter()
            .flatten();
        columns.any(|cells| {
            matches!(cells.ty(), Type::Usize | Type::Isize)
                && (0..cells.len()).any(|index| is_wide(cells.get(index)))
        })
    }
}

struct Module<'a> {
    file: &'a KeyFile,
    image: Image<'a>,
    /// The type that `get` finds.
    value: String,
    /// `Option`, unless the enum has taken that name.
    option: &'static str,
}

impl<'a> Module<'a> {
    fn new(file: &'a KeyFile, image: Image<'a>) -> Self {
        let options = &file.options;
        let value = match (&options.enum_name, &options.value_expr) {
            (Some(name), _) => name.clone(),
            (None, Some(ty)) => format!("&'static {}", with_static_lifetimes(ty)),
            (None, None) => file.value_type().spelling("'static "),
        };
        let option = if value == "Option" {
            "::core::option::Option"
        } else {
            "Option"
        };
        Self {
            file,
            image,
            value,
            option,
        }
    }

    fn write_lookups(&self, source: &mut String) {
        let Self {
            file,
            value,
            option,
            ..
        } = self;
        let (key_size, value_size) = (self.image.key_kind.size(), self.image.value_kind.size());
        let key = file.key_type().spelling("");
        let find = match file.key_type() {
            Type::Str => format!("fks::TABLE.find_text(key.as_bytes(), {value_size})"),
            Type::Bytes => format!("fks::TABLE.find_text(key, {value_size})"),
            _ => format!("fks::TABLE.find_number(key as u128, {key_size}, {value_size})"),
        };
        let case = if file.ignore_case {
            "\nThe case of ASCII letters does not matter."
        } else {
            ""
        };
        let what = if file.values.is_some() {
            "value"
        } else {
            "position, from 0,"
        };
        let lints = [
            &CAST_LINTS[..],
            &[
                "clippy::inline_always",
                "clippy::too_many_lines",
                "clippy::match_single_binding",
                "clippy::type_complexity",
                "clippy::unreadable_literal",
            ],
        ]
        .concat();

        open_item(source, &format!("The {what} of `key`.{case}"), &lints);
        put!(
            source,
            "#[inline(always)]\n#[must_use]\npub fn get(key: {key}) -> {option}<{value}> {{\n"
        );
        self.write_decoding(&find, source);
        source.push_str("}\n");

        open_item(
            source,
            &format!("Whether `key` is in the table.{case}"),
            &lints[..=CAST_LINTS.len()],
        );
        put!(
            source,
            "#[inline(always)]\n#[must_use]\npub fn contains(key: {key}) -> bool {{\n    {find}.is_some()\n}}\n"
        );
    }

    /// Appends the body of `get`, which turns the bits that `find` gives into a value.
    ///
    /// Where it can, it avoids `?`: without a branch, a miss costs no more than a hit.
    fn write_decoding(&self, find: &str, source: &mut String) {
        let file = self.file;
        let position = format!("{find}.map_or(usize::MAX, |bits| bits as usize)");
        if file.options.enum_name.is_some() && file.len() > MOST_ARMS {
            put!(source, "    {}::ALL.get({position}).copied()\n", self.value);
        } else if file.options.enum_name.is_some() {
            put!(source, "    match {position} {{\n");
            for index in 0..file.len() {
                put!(
                    source,
                    "        {index} => Some({}),\n",
                    file.value_source(index)
                );
            }
            source.push_str("        _ => None,\n    }\n");
        } else if file.options.value_expr.is_some() {
            put!(source, "    FKS_VALUES.get({position})\n");
        } else if file.value_type().is_text() {
            put!(
                source,
                "    let bits = {find}?;
    let start = bits as u32 as usize;
    FKS_VALUES.get(start..start + (bits >> 32) as usize)\n"
            );
        } else if file.value_type() == Type::Char {
            put!(
                source,
                "    char::from_u32({find}.map_or(u32::MAX, |bits| bits as u32))\n"
            );
        } else {
            put!(
                source,
                "    {find}.map(|bits| {})\n",
                from_bits(file.value_type())
            );
        }
    }

    fn write_entries(&self, source: &mut String) {
        let ty = self.file.key_type();
        let size = self.image.key_kind.size();
        let read_key = match ty {
            Type::Str => {
                "let key = ::core::str::from_utf8(fks::next_text(&mut rest)?).ok()?;".to_owned()
            }
            Type::Bytes => "let key = fks::next_text(&mut rest)?;".to_owned(),
            _ => format!(
                "let bits = fks::read_number(rest.get(..{size})?);
        rest = &rest[{size}..];
        let key = {};",
                from_bits(ty)
            ),
        };
        let lints = [
            &CAST_LINTS[..],
            &[
                "clippy::missing_panics_doc",
                "clippy::must_use_candidate",
                "clippy::type_complexity",
                "clippy::reversed_empty_ranges",
            ],
        ]
        .concat();
        open_item(
            source,
            "The keys and their values, in the order of their file.",
            &lints,
        );
        put!(
            source,
            "\
pub fn entries() -> impl ExactSizeIterator<Item = ({}, {})> + Clone {{
    let mut rest = fks::TABLE.keys;
    let mut next = move || {{
        {read_key}
        Some((key, get(key)?))
    }};
    (0..LEN).map(move |_| next().expect(\"the table holds all its keys\"))
}}
",
            ty.spelling("'static "),
            self.value
        );
    }

    /// Appends the values that do not fit the cells.
    fn write_values(&self, source: &mut String) {
        let (file, strings) = (self.file, self.image.strings);
        if let Some(ty) = &file.options.value_expr {
            open_item(
                source,
                "The values, in the order of their file.",
                &[&DATA_LINTS[..], &["clippy::type_complexity"]].concat(),
            );
            put!(source, "static FKS_VALUES: [{ty}; LEN] = [\n");
            for index in 0..file.len() {
                put!(source, "    {},\n", file.value(index));
            }
            source.push_str("];\n");
        } else if file.code_type().is_none() && file.value_type().is_text() {
            open_item(
                source,
                "The values, back to back.",
                &["clippy::octal_escapes"],
            );
            put!(
                source,
                "static FKS_VALUES: {} = ",
                file.value_type().spelling("")
            );
            match Datum::decode(file.value_type(), strings) {
                Datum::Str(text) => write_text(source, text),
                _ => put!(source, "{}", ByteString(strings)),
            }
            source.push_str(";\n");
        }
    }
}

/// An expression that reads `bits` as a `ty` of fixed width.
fn from_bits(ty: Type) -> String {
    match ty {
        Type::Bool => "bits != 0".to_owned(),
        Type::Char => "char::from_u32(bits as u32)?".to_owned(),
        Type::F32 => "f32::from_bits(bits as u32)".to_owned(),
        Type::F64 => "f64::from_bits(bits as u64)".to_owned(),
        _ => format!("bits as {ty}"),
    }
}
