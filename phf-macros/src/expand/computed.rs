//! An index that the compiler constructs, because only it can evaluate some of the keys.

use phf_fks_core::__constant::{Atom, MAX_COMPUTED};
use proc_macro::TokenStream;

use super::late_checks::witness;
use crate::check;
use crate::code::code;
use crate::error::{Error, Result};
use crate::parse::key::{Content, Leaf};
use crate::parse::table::Entry;

/// `checks` and `report` are from [`super::late_checks`].
pub fn index(entries: &[Entry], checks: &TokenStream, report: &TokenStream) -> Result<TokenStream> {
    if entries.len() > MAX_COMPUTED {
        let mut leaves = entries.iter().flat_map(|entry| &entry.key.leaves);
        let leaf = leaves.find(|leaf| check::atom(&leaf.content).is_none());
        let message = format!(
            "a table with a key that is not a literal holds at most {MAX_COMPUTED} keys, \
             and this one has {}: write the key as a literal, or use a build script",
            entries.len()
        );
        return Err(Error::new(leaf.expect("one is computed").span, message));
    }
    let rows = entries.iter().enumerate().map(|(position, entry)| {
        let atoms = entry.key.leaves.iter().map(atom);
        code!(
            "$conditions ($position, __phf::Atoms(&[$atoms])),",
            conditions = entry.attributes.conditions,
            position,
            atoms = TokenStream::from_iter(atoms),
        )
    });
    Ok(code!(
        "__phf::Solution::index(const {
             let __phf_key = ::core::option::Option::None;
             $checks
             &match __phf::Solution::<_, $len, $bytes>::new(__phf_key, &[$rows]) {
                 ::core::result::Result::Ok(__phf_solution) => __phf_solution,
                 ::core::result::Result::Err(__phf_duplicate) => $report,
             }
         })",
        checks,
        report,
        len = entries.len(),
        bytes = 4 * entries.len() + 4,
        rows = TokenStream::from_iter(rows),
    ))
}

/// An expression of type `Atom`, and a comma.
fn atom(leaf: &Leaf) -> TokenStream {
    match (check::atom(&leaf.content), &leaf.content) {
        (Some(Atom::Number(number)), _) => {
            code!("__phf::Atom::Number($number),", number)
        }
        (Some(Atom::Bytes(bytes)), _) => {
            code!("__phf::Atom::Bytes($bytes),", bytes)
        }
        (Some(Atom::Caseless(text)), _) => {
            code!("__phf::Atom::Caseless($text),", text)
        }
        (None, Content::ComputedCaseless { text, unicode }) => code!(
            at leaf.span,
            r#"{
                let __phf_text = <::core::primitive::str>::as_bytes($text);
                ::core::assert!(
                    !$unicode || __phf_text.is_ascii(),
                    "a `UniCase::unicode` key that is not ASCII must be a literal",
                );
                __phf::Atom::Caseless(__phf_text)
            },"#,
            text,
            unicode,
        ),
        (None, Content::Computed(key)) => code!(
            at leaf.span,
            "{
                let __phf_leaf = __phf::Key::new(const { &($key) });
                let __phf_scalar = __phf_leaf.scalar($witness, $key);
                __phf::Atom::either(
                    __phf_leaf.bytes(),
                    __phf_scalar as ::core::primitive::u128,
                )
            },",
            key,
            witness = witness(&leaf.path),
        ),
        (None, _) => unreachable!("literals have atoms"),
    }
}
