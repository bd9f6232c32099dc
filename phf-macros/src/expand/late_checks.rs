//! Checks that wait for the compiler, because they depend on types, constants or `#[cfg]`.
//!
//! They speak of the table's key type through the variable `__phf_key`, an `Option<&K>`,
//! and of the runtime's `__constant` as `__phf`. A path from `$crate` would lose its place in
//! messages.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{at, comma, number, parentheses};
use crate::parse::attributes::Attributes;
use crate::parse::key::{Content, Key, Leaf};
use crate::parse::table::Entry;

/// An `Option` of a reference to the part of the key type where `leaf` stands.
pub fn witness(leaf: &Leaf) -> TokenStream {
    if leaf.path.is_empty() {
        return quote_spanned!(at(leaf.span)=> __phf_key);
    }
    let mut pattern = quote!(ref __phf_field);
    for &(field, fields) in leaf.path.iter().rev() {
        let mut parts = vec![quote!(_); fields];
        parts[field] = pattern;
        pattern = quote!((#(#parts,)*));
    }
    quote_spanned! {at(leaf.span)=>
        match __phf_key {
            ::core::option::Option::Some(&#pattern) => ::core::option::Option::Some(__phf_field),
            _ => ::core::option::Option::None,
        }
    }
}

/// What the macro assumed of a type when it hashed a literal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Assumption {
    Bytes,
    Caseless,
    Holds { negative: bool, magnitude: u128 },
}

impl Assumption {
    fn of(leaf: &Leaf) -> Option<Self> {
        match leaf.content {
            Content::Array(_) => Some(Self::Bytes),
            Content::Folded(_) | Content::ComputedCaseless { .. } => Some(Self::Caseless),
            Content::Integer {
                negative,
                magnitude,
            } if magnitude > 127 => Some(Self::Holds {
                negative,
                magnitude,
            }),
            _ => None,
        }
    }

    /// The weakest of its kind, of which the strongest implies all.
    fn kind(self) -> Self {
        match self {
            Self::Holds { negative, .. } => Self::Holds {
                negative,
                magnitude: 0,
            },
            other => other,
        }
    }

    fn check(self, leaf: &Leaf, conditions: &[TokenTree]) -> TokenStream {
        let (span, key) = (at(leaf.span), witness(leaf));
        let check = match self {
            Self::Bytes => quote_spanned!(span=> __phf::is_bytes(#key)),
            Self::Caseless => quote_spanned!(span=> __phf::is_caseless(#key)),
            Self::Holds {
                negative,
                magnitude,
            } => quote_spanned! {span=>
                ::core::assert!(
                    __phf::holds(#key, #negative, #magnitude),
                    "this literal is out of range for the table's key type",
                )
            },
        };
        quote!(#(#conditions)* let () = #check;)
    }
}

/// Statements that fail to compile if a literal does not hash as the macro took it to.
pub fn types(entries: &[Entry]) -> TokenStream {
    let (mut checks, mut strongest) = (Vec::new(), BTreeMap::new());
    for Entry {
        attributes, key, ..
    } in entries
    {
        for leaf in &key.leaves {
            let Some(assumption) = Assumption::of(leaf) else {
                continue;
            };
            if attributes.is_conditional() {
                checks.push(assumption.check(leaf, &attributes.conditions));
                continue;
            }
            let known = strongest.entry((&leaf.path, assumption.kind()));
            let known = known.or_insert((assumption, leaf));
            if assumption > known.0 {
                *known = (assumption, leaf);
            }
        }
    }
    let strongest = strongest.into_values();
    checks.extend(strongest.map(|(assumption, leaf)| assumption.check(leaf, &[])));
    checks.into_iter().collect()
}

/// A block that panics over `__phf_duplicate`, which is two of the `suspects`.
///
/// It calls from the later key to the earlier, so that the compiler's backtrace shows both.
pub fn duplicate(written: &[&Key], suspects: &[usize]) -> TokenStream {
    let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
    for &position in suspects {
        let (key, position) = (written[position], number(position));
        let message = format!(
            "duplicate key: this equals the earlier key {}",
            key.spelling()
        );
        let span = at(key.tokens[0].span());
        firsts.push(quote_spanned!(span=> #position => ::core::panic!("{}", #message),));
        seconds.push(quote_spanned!(span=> #position => first_given(__phf_first),));
    }
    quote!({
        const fn first_given(__phf_first: ::core::primitive::u32) -> ! {
            match __phf_first { #(#firsts)* _ => ::core::unreachable!() }
        }
        let __phf_first = __phf_duplicate.first;
        match __phf_duplicate.second { #(#seconds)* _ => first_given(__phf_first) }
    })
}

/// An array of the position for each of `slots` slots, among the `rows` that `#[cfg]` leaves.
///
/// A row is a key's number for `report`, its attributes and its slot.
pub fn positions<'a>(
    rows: impl Iterator<Item = (usize, (&'a Attributes, usize))>,
    slots: usize,
    report: &TokenStream,
) -> TokenStream {
    let mut list = Vec::new();
    for (position, (attributes, slot)) in rows {
        list.extend_from_slice(&attributes.conditions);
        list.extend([
            parentheses(vec![number(position), comma(), number(slot)]),
            comma(),
        ]);
    }
    quote! {
        match __phf::positions::<#slots>(&[#(#list)*]) {
            ::core::result::Result::Ok(__phf_positions) => __phf_positions,
            ::core::result::Result::Err(__phf_duplicate) => #report,
        }
    }
}
