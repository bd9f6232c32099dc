//! Keys of several parts in Rust source: their numbers in a standalone module, and the keys of a `Map`.

use std::fmt::{self, Display};
use std::hash::Hasher;

use phf_fks_core::__private::{KeyForm, RawDatum};
use phf_fks_core::{FmtConst, PhfHash};
use uncased::UncasedStr;

use super::extra_lookup::write_positions;
use super::items::open_item;
use super::literal::{Literal, literal_lints};
use super::module::{find_arguments, write_pointer_check};
use super::value_array::COMPLEXITY;
use crate::emit::code::{decimal, put};
use crate::files::messages::Error;
use crate::files::model::{Datum, KeyFile, Tuple, parenthesised};
use crate::files::options::Type;
use crate::files::output::numbering::Numbered;

/// Appends the table of each part that has one, and `mod fks_parts` with `number(key)` and `keys()`.
pub(super) fn write_module(
    file: &KeyFile,
    numbered: &Numbered,
    source: &mut String,
) -> Result<(), Error> {
    let (mut steps, mut terms) = (String::new(), Vec::new());
    for (position, digit) in numbered.digits.iter().enumerate() {
        let (part, mut term) = (format!("key.{position}"), format!("digit{position}"));
        if let Some(table) = digit.table(file)? {
            let module = format!("fks_part{position}");
            write_positions(&module, &table, source);
            let arguments = find_arguments(table.key_kind, &part).0;
            put!(
                &mut steps,
                "        let Some({term}) = super::{module}::find({arguments}) else {{ return u64::MAX }};\n"
            );
        } else {
            term = match digit.ty {
                ty if ty.is_signed() => format!("{part} as u{}", &ty.name()[1..]),
                _ => part,
            };
        }
        terms.push(match digit.weight {
            1 => format!("({term} as u64)"),
            weight => format!("{term} as u64 * {}", decimal(weight)),
        });
    }
    write_pointer_check(file.keys.pointer_bits(), source);

    let (query, key) = (file.keys.spelling(""), file.keys.spelling("'static "));
    let (len, sum) = (decimal(file.len()), terms.join(" + "));
    let line = |key| format!("            {},\n", Literal(key));
    let keys = String::from_iter(file.keys.iter().map(line));
    let mut lints = vec!["dead_code", "unused_parens", "clippy::pedantic", COMPLEXITY];
    lints.extend(literal_lints(&file.keys));
    let doc = "Turns the parts of a key into the integer that `fks` looks up.";
    open_item(source, doc, &lints);
    put!(
        source,
        "\
#[no_implicit_prelude]
mod fks_parts {{
    use super::fks::prelude::*;

    #[inline]
    pub(super) const fn number(key: {query}) -> u64 {{
{steps}        {sum}
    }}

    pub(super) fn keys() -> impl ExactSizeIterator<Item = {key}> + Clone {{
        static KEYS: [{query}; {len}] = [
{keys}        ];
        KEYS.iter().copied()
    }}
}}
"
    );
    Ok(())
}

/// A tuple as a builder's key. If it `ignores_case`, its strings are `UncasedStr`s.
#[derive(PartialEq)]
pub(super) struct TableKey<'a> {
    pub tuple: Tuple<'a>,
    pub ignores_case: bool,
}

impl Eq for TableKey<'_> {}

impl PhfHash for TableKey<'_> {
    const __FORM: KeyForm = KeyForm::Compound;

    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        for part in self.tuple.parts() {
            match (part, part.raw()) {
                (Datum::Str(text), _) if self.ignores_case => UncasedStr::new(text).phf_hash(state),
                (_, RawDatum::Text(bytes)) => state.write(bytes),
                (_, RawDatum::Bits(bits)) => state.write_u128(bits),
            }
        }
    }
}

impl FmtConst for TableKey<'_> {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |part| match part {
            Datum::Str(_) if self.ignores_case => format!("UncasedStr::new({})", Literal(part)),
            _ => Literal(part).to_string(),
        };
        parenthesised(self.tuple.parts().map(spell)).fmt(f)
    }
}

impl KeyFile {
    /// A tuple with what `spell` makes of each part's position and type.
    pub(super) fn each_part(&self, spell: impl Fn(usize, Type) -> String) -> String {
        let parts = self.keys.parts.iter().enumerate();
        parenthesised(parts.map(|(position, ty)| spell(position, ty.item())))
    }
}
