//! Checks that wait for the compiler, because they depend on types, constants or `#[cfg]`.
//!
//! The generated checks refer to the table's key type through the variable `__phf_key`, an
//! `Option<&K>`. They refer to the runtime's `__constant` module as `__phf`, because an error in a
//! path from `$crate` would not point at the user's key.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::{at, comma, number, parentheses};
use crate::parse::attributes::Attributes;
use crate::parse::key::{Content, Integer, Key, Leaf};
use crate::parse::table::Entry;

/// An expression of type `Option<&T>`, where `T` is the type of `leaf`: the table's key type, or a
/// field of it.
pub fn type_witness(leaf: &Leaf) -> TokenStream {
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
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Assumption {
    /// An array whose items can be this large.
    Array(u8),
    Caseless,
    Holds(Integer),
}

impl Assumption {
    fn of(leaf: &Leaf, is_computed: bool) -> Option<Self> {
        match leaf.content {
            Content::Array { ref bytes, .. } if !is_computed => {
                Some(Self::Array(bytes.iter().copied().max().unwrap_or(0)))
            }
            Content::Folded(_) | Content::ComputedCaseless { .. } => Some(Self::Caseless),
            Content::Integer(integer) if integer.magnitude > 127 => Some(Self::Holds(integer)),
            _ => None,
        }
    }

    /// This assumption without its magnitude. Of two assumptions of one kind, the greater implies
    /// the other.
    fn kind(self) -> Self {
        match self {
            Self::Holds(integer) => Self::Holds(Integer {
                magnitude: 0,
                ..integer
            }),
            Self::Array(_) => Self::Array(0),
            Self::Caseless => self,
        }
    }

    fn check(self, leaf: &Leaf, conditions: &[TokenTree]) -> TokenStream {
        let (span, key) = (at(leaf.span), type_witness(leaf));
        let check = match self {
            Self::Array(largest) => {
                let call = quote_spanned!(span=> __phf::is_bytes(#key, #largest, __phf_bytes));
                return quote!(#(#conditions)* let __phf_bytes = #call;);
            }
            Self::Caseless => quote_spanned!(span=> __phf::is_caseless(#key)),
            Self::Holds(Integer {
                negative,
                magnitude,
            }) => quote_spanned! {span=>
                ::core::assert!(
                    __phf::holds(#key, #negative, #magnitude),
                    "this literal is out of range for the table's key type",
                )
            },
        };
        quote!(#(#conditions)* let () = #check;)
    }
}

/// Statements that fail to compile if a literal's real type hashes differently from what the macro
/// assumed.
///
/// Unless the table `is_computed`, they also update `__phf_bytes`, an `Option<bool>` that says whether
/// its literal arrays hold bytes.
pub fn types(entries: &[Entry], is_computed: bool) -> TokenStream {
    let mut checks = TokenStream::new();
    // For each tuple field and kind of assumption, only the strongest needs a check.
    let mut strongest: Vec<(Assumption, &Leaf)> = Vec::new();
    for entry in entries {
        let attributes = &entry.attributes;
        for leaf in &entry.key.leaves {
            let Some(assumption) = Assumption::of(leaf, is_computed) else {
                continue;
            };
            if attributes.is_conditional() {
                checks.extend(assumption.check(leaf, &attributes.conditions));
                continue;
            }
            let known = (strongest.iter_mut())
                .find(|known| known.0.kind() == assumption.kind() && known.1.path == leaf.path);
            match known {
                Some(known) if assumption > known.0 => *known = (assumption, leaf),
                Some(_) => {}
                None => strongest.push((assumption, leaf)),
            }
        }
    }
    for &(assumption, leaf) in &strongest {
        checks.extend(assumption.check(leaf, &[]));
    }
    checks
}

/// A block that reports `__phf_duplicate` by panicking. That holds the positions of two keys, which
/// are among the `suspects`.
///
/// A call at the later key's span leads to a panic at the earlier key's, so that the compiler's
/// backtrace shows both.
pub fn duplicate(written: &[&Key], suspects: &[usize]) -> TokenStream {
    let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
    for &position in suspects {
        let (key, position) = (written[position], number(position));
        let earlier = key.spelling();
        let message = format!("duplicate key: this equals the earlier key {earlier}");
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

/// A key that `#[cfg]` may remove.
pub struct Row<'a> {
    /// Its position among the keys as they were written.
    pub key: usize,
    pub attributes: &'a Attributes,
    pub slot: usize,
}

/// An array that gives, for each of `slots` slots, the position of its key among the `rows` that
/// remain after `#[cfg]`. If two of those have one slot, it evaluates `report`.
pub fn positions(rows: &[Row<'_>], slots: usize, report: &TokenStream) -> TokenStream {
    let mut list = Vec::new();
    for &Row {
        key,
        attributes,
        slot,
    } in rows
    {
        list.extend_from_slice(&attributes.conditions);
        list.push(parentheses(vec![number(key), comma(), number(slot)]));
        list.push(comma());
    }
    quote! {
        match __phf::positions::<#slots>(&[#(#list)*]) {
            ::core::result::Result::Ok(__phf_positions) => __phf_positions,
            ::core::result::Result::Err(__phf_duplicate) => #report,
        }
    }
}
