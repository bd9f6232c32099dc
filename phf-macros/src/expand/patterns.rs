//! The lookup of a `phf_match!` that has constants among its patterns, which the compiler constructs.

use std::collections::HashSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Result;

use super::{at, computed, late_checks, number};
use crate::check::Distinct;
use crate::parse::key::Key;
use crate::parse::matching::Arm;
use crate::parse::stream;

/// The patterns that become the table's keys, each with its arm and the number that stands for it.
pub struct Patterns<'a>(Vec<(&'a Key, &'a Arm, usize)>);

impl<'a> Patterns<'a> {
    /// Keeps one copy of a pattern that several arms have. If `#[cfg]` may remove all those arms, it keeps
    /// one for each condition, since the constant may exist only under that.
    pub fn new(
        written: &[&'a Key],
        key_arms: &[&'a Arm],
        distinct: &Distinct<'_>,
        numbers: &[usize],
    ) -> Self {
        let identity = |at: usize| {
            let conditions = stream(&key_arms[at].attributes.conditions).to_string();
            (distinct.number(at), conditions)
        };
        let all: HashSet<_> = (0..written.len()).map(identity).collect();
        let (mut seen, mut kept) = (HashSet::new(), Vec::new());
        for at in 0..written.len() {
            let (key, conditions) = identity(at);
            let is_covered = !conditions.is_empty() && all.contains(&(key, String::new()));
            if !is_covered && seen.insert((key, conditions)) {
                kept.push((written[at], key_arms[at], numbers[key]));
            }
        }
        Self(kept)
    }

    /// An expression for the number of the pattern that equals `subject`, if any does.
    pub fn find(
        &self,
        phf: &TokenTree,
        subject: &TokenStream,
        ignore_case: bool,
    ) -> Result<TokenStream> {
        let written = Vec::from_iter(self.0.iter().map(|pattern| pattern.0));
        let report = late_checks::duplicate(&written, &Vec::from_iter(0..written.len()));
        let by_position = self.list(|position, _| position);
        let keys = quote!(#phf::__const_keys!(false, #by_position));
        let solution = computed::solution(&written, &keys, ignore_case, &quote!(), &report)?;
        let patterns = self.list(|_, number| number);
        Ok(quote!(__phf::find_pattern(#solution, #patterns, #subject, #ignore_case)))
    }

    /// A slice of pairs: a pattern's bytes, and what `second` makes of its position and its number.
    fn list(&self, second: fn(usize, usize) -> usize) -> TokenStream {
        let mut pairs = TokenStream::new();
        for (position, (Key { tokens, leaves }, arm, value)) in self.0.iter().enumerate() {
            let (conditions, second) =
                (&arm.attributes.conditions, number(second(position, *value)));
            let bytes = quote_spanned! {at(leaves[0].span)=>
                __phf::Subject(__phf::AnySubject(&#(#tokens)*)).bytes()
            };
            pairs.extend(quote!(#(#conditions)* (#bytes, #second),));
        }
        quote!(const { &[#pairs] })
    }
}
