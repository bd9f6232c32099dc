//! An index that the compiler constructs, because only it can evaluate some of the keys.

use phf_fks_core::__constant::{Atom, MAX_COMPUTED, solution_bytes};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::late_checks::type_witness;
use super::{at, number};
use crate::check;
use crate::parse::key::{Content, Leaf};
use crate::parse::table::Table;

/// The search gets a stage for this many strings and numbers in its keys, which leaves room for
/// strings of about 500 bytes.
const LEAVES_A_STAGE: usize = 1024;

/// The stages are nested constants, which count towards the crate's `recursion_limit`.
const MOST_STAGES: usize = 48;

/// The expression for the index. `checks` is from [`super::late_checks::types`], and `report` from
/// [`super::late_checks::duplicate`].
pub fn index(table: &Table, checks: &TokenStream, report: &TokenStream) -> Result<TokenStream> {
    let (entries, ignore_case) = (&table.entries, table.options.ignore_ascii_case);
    let len = entries.len();
    if len > MAX_COMPUTED {
        let mut leaves = entries.iter().flat_map(|entry| &entry.key.leaves);
        let leaf = leaves.find(|leaf| check::atom(&leaf.content).is_none());
        let message = format!(
            "a table with a key that is not a literal holds at most {MAX_COMPUTED} keys, \
             and this one has {len}: write the key as a literal, or use a build script",
        );
        return Err(Error::new(leaf.expect("one is computed").span, message));
    }
    let (mut atoms, mut positions) = (TokenStream::new(), TokenStream::new());
    for (position, entry) in entries.iter().enumerate() {
        let (conditions, position) = (&entry.attributes.conditions, number(position));
        positions.extend(quote!(#(#conditions)* #position,));
        for atom in entry.key.leaves.iter().map(atom) {
            atoms.extend(quote!(#(#conditions)* #atom,));
        }
    }
    let bytes = solution_bytes(len);
    let is_text = ignore_case.then(|| {
        let span = at(entries[0].key.leaves[0].span);
        quote_spanned!(span=> let () = __phf::is_text(__phf_key);)
    });
    let mut search = quote! {
        __phf::Search::<_, _, #len, #bytes>::new(const {
            let __phf_key = ::core::option::Option::None;
            &__phf::Keys::new(__phf_key, { #checks #is_text [#atoms] }, [#positions], ())
        }, #ignore_case)
    };
    let leaves: usize = entries.iter().map(|entry| entry.key.leaves.len()).sum();
    for _ in 0..=(leaves / LEAVES_A_STAGE).min(MOST_STAGES) {
        search = quote!(__phf::Search::advance(const { #search }));
    }
    Ok(quote! {
        __phf::Solution::index(const {
            let __phf_key = ::core::option::Option::None;
            &__phf::Solution::keyed(__phf_key, {
                match __phf::Search::finish(__phf_key, const { #search }) {
                    ::core::result::Result::Ok(__phf_solution) => __phf_solution,
                    ::core::result::Result::Err(__phf_duplicate) => #report,
                }
            })
        })
    })
}

/// An expression of type `Atom`.
fn atom(leaf: &Leaf) -> TokenStream {
    match (check::atom(&leaf.content), &leaf.content) {
        (Some(Atom::Number(number)), _) => quote!(__phf::Atom::Number(#number)),
        (Some(Atom::Bytes(bytes)), _) => {
            let bytes = Literal::byte_string(bytes);
            quote!(__phf::Atom::Bytes(#bytes))
        }
        (Some(Atom::Caseless(text)), _) => {
            let text = Literal::byte_string(text);
            quote!(__phf::Atom::Caseless(#text))
        }
        (None, Content::ComputedCaseless { text, unicode }) => quote_spanned! {at(leaf.span)=>
            {
                let __phf_text = <::core::primitive::str>::as_bytes(#(#text)*);
                ::core::assert!(
                    !#unicode || __phf_text.is_ascii(),
                    "a `UniCase::unicode` key that is not ASCII must be a literal",
                );
                __phf::Atom::Caseless(__phf_text)
            }
        },
        (None, Content::Computed(key)) => {
            let type_witness = type_witness(leaf);
            quote_spanned! {at(leaf.span)=>
                {
                    let __phf_leaf = __phf::Key::new(const { &(#(#key)*) });
                    let __phf_scalar = __phf_leaf.scalar(#type_witness, #(#key)*);
                    __phf::Atom::either(__phf_leaf.bytes(), __phf_scalar as ::core::primitive::u128)
                }
            }
        }
        (None, _) => unreachable!("literals have atoms"),
    }
}
