//! An index that the compiler constructs, because only it can evaluate some of the keys.

use phf_fks_core::__constant::{Atom, MAX_COMPUTED, solution_bytes};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::late_checks::{self, type_witness};
use super::{at, comma, number, parentheses};
use crate::check;
use crate::parse::key::{Content, Key, Leaf};
use crate::parse::table::{Entry, Table};

/// The search gets a stage for this many strings and numbers in its keys, which leaves room for
/// strings of about 500 bytes.
const LEAVES_A_STAGE: usize = 1024;

/// A key that is not taken apart here may be a struct, which counts as this many leaves.
const LEAVES_IN_A_STRUCT: usize = 2;

/// The stages are nested constants, which count towards the crate's `recursion_limit`.
const MOST_STAGES: usize = 48;

/// The expression for a table's index. `report` is from [`late_checks::duplicate`].
pub fn index(phf: &TokenTree, table: &Table, report: &TokenStream) -> Result<TokenStream> {
    let (entries, ignore_case) = (&table.entries, table.options.ignore_ascii_case);
    let written = Vec::from_iter(entries.iter().map(|entry| &entry.key));
    let keys = if written.iter().all(|key| is_read_whole(key)) {
        let list = numbered(entries, |key| key.tokens.clone());
        quote!(#phf::__const_keys!(false, #list))
    } else {
        leaf_by_leaf(entries)
    };
    let mut checks = late_checks::types(entries, true);
    if ignore_case {
        let span = at(written[0].leaves[0].span);
        checks.extend(quote_spanned!(span=> let () = __phf::is_text(__phf_key);));
    }
    let solution = solution(&written, &keys, ignore_case, &checks, report)?;
    Ok(quote!(__phf::Solution::index(#solution)))
}

/// A reference to the `Solution` for the `keys`, which are a reference to the `Keys` of those `written`.
pub fn solution(
    written: &[&Key],
    keys: &TokenStream,
    ignore_case: bool,
    checks: &TokenStream,
    report: &TokenStream,
) -> Result<TokenStream> {
    let (len, mut leaves) = (written.len(), written.iter().flat_map(|key| &key.leaves));
    if len > MAX_COMPUTED {
        let leaf = leaves.find(|leaf| check::atom(&leaf.content).is_none());
        let message = format!(
            "a table with a key that is not a literal holds at most {MAX_COMPUTED} keys, \
             and this one has {len}: write the key as a literal, or use a build script",
        );
        return Err(Error::new(leaf.expect("one is computed").span, message));
    }
    let bytes = solution_bytes(len);
    let mut search = quote!(__phf::Search::new(__phf::Sizes::<#len, #bytes>, #keys, #ignore_case));
    let weight = |leaf: &Leaf| match leaf.content {
        Content::Computed(_) => LEAVES_IN_A_STRUCT,
        _ => 1,
    };
    for _ in 0..=(leaves.map(weight).sum::<usize>() / LEAVES_A_STAGE).min(MOST_STAGES) {
        search = quote!(__phf::Search::advance(const { #search }));
    }
    Ok(quote! {
        const {
            let __phf_key = ::core::option::Option::None;
            &__phf::Solution::keyed(__phf_key, {
                #checks
                match __phf::Search::finish(__phf_key, const { #search }) {
                    ::core::result::Result::Ok(__phf_solution) => __phf_solution,
                    ::core::result::Result::Err(__phf_duplicate) => #report,
                }
            })
        }
    })
}

/// A slice of the entries that `#[cfg]` leaves, as pairs of what `first` makes of the key, and its position.
fn numbered(entries: &[Entry], first: impl Fn(&Key) -> Vec<TokenTree>) -> TokenStream {
    let mut pairs = Vec::new();
    for (position, entry) in entries.iter().enumerate() {
        let mut pair = first(&entry.key);
        pair.extend([comma(), number(position)]);
        pairs.extend_from_slice(&entry.attributes.conditions);
        pairs.extend([parentheses(pair), comma()]);
    }
    let pairs = TokenStream::from_iter(pairs);
    quote!(const { &[#pairs] })
}

/// Whether `__const_keys!` can take the key apart. It cannot get at the text of a case-insensitive
/// string, and has only so many steps.
fn is_read_whole(key: &Key) -> bool {
    use Content::{ComputedCaseless, Folded};
    let is_plain = |leaf: &Leaf| !matches!(leaf.content, Folded(_) | ComputedCaseless { .. });
    key.leaves.len() <= 12 && (key.leaves.iter()).all(|leaf| is_plain(leaf) && leaf.path.len() <= 2)
}

/// The `Keys` of entries whose tuples this macro takes apart itself.
fn leaf_by_leaf(entries: &[Entry]) -> TokenStream {
    let mut rows = TokenStream::new();
    for entry in entries {
        let conditions = &entry.attributes.conditions;
        let atoms = entry.key.leaves.iter().map(atom);
        rows.extend(quote!(#(#conditions)* [#(#atoms),*],));
    }
    let width = entries[0].key.leaves.len();
    let list = numbered(entries, |_| vec![parentheses(Vec::new())]);
    quote! {
        const {
            let __phf_key = ::core::option::Option::None;
            &__phf::Keys::new(__phf_key, __phf::rows::<#width>(&[#rows]), __phf::typed(
                ::core::option::Option::None, ::core::option::Option::None, #list
            ))
        }
    }
}

/// An expression of type `Atom`.
fn atom(leaf: &Leaf) -> TokenStream {
    match (&leaf.content, check::atom(&leaf.content)) {
        (Content::Computed(tokens) | Content::Array { tokens, .. }, _) => {
            let type_witness = type_witness(leaf);
            quote_spanned! {at(leaf.span)=>
                {
                    let __phf_part = __phf::key(__phf::typed_part(#type_witness, const { &[#(#tokens)*] }));
                    let (__phf_atom, __phf_number, __phf_stack) = __phf_part.open().__phf_split(());
                    __phf::only_atom(__phf_atom, __phf_number as ::core::primitive::u128, &__phf_stack)
                }
            }
        }
        (Content::ComputedCaseless { text, unicode }, _) => quote_spanned! {at(leaf.span)=>
            {
                let __phf_text = <::core::primitive::str>::as_bytes(#(#text)*);
                ::core::assert!(
                    !#unicode || __phf_text.is_ascii(),
                    "a `UniCase::unicode` key that is not ASCII must be a literal",
                );
                __phf::Atom::Caseless(__phf_text)
            }
        },
        (_, Some(Atom::Number(number))) => quote!(__phf::Atom::Number(#number)),
        (_, Some(Atom::Bytes(bytes))) => {
            let bytes = Literal::byte_string(bytes);
            quote!(__phf::Atom::Bytes(#bytes))
        }
        (_, Some(Atom::Caseless(text))) => {
            let text = Literal::byte_string(text);
            quote!(__phf::Atom::Caseless(#text))
        }
        (_, None | Some(Atom::Numbers(_))) => unreachable!("the other literals have such atoms"),
    }
}
