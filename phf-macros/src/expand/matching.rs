//! `phf_match!`: a packed table from each key to a number, and a `match` on that number.

use std::collections::{BTreeSet, HashMap};

use phf_fks_core::__constant::Atom;
use phf_fks_core::__private::{Datum, Packer};
use phf_fks_core::BuildOptions;
use phf_fks_core::packed::Kind;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::{at, late_checks, number};
use crate::check::Distinct;
use crate::parse::error;
use crate::parse::key::Key;
use crate::parse::matching::{Arm, Match};

/// The number of every string that is no key.
const OTHER: usize = 0;

pub fn matching(phf: &TokenTree, input: Match) -> Result<TokenStream> {
    let (mut written, mut owners) = (Vec::new(), Vec::new());
    for (position, arm) in input.arms.iter().enumerate() {
        written.extend(&arm.keys);
        owners.resize(written.len(), position);
    }
    let distinct = Distinct::new(&written);
    let owned: Vec<_> = owners.iter().map(|arm| &input.arms[*arm]).collect();
    distinct.refuse_duplicates(&written, |at| is_certain(owned[at]))?;
    refuse_unreachable(&input.arms)?;

    // Keys that stand in the same arms share a number, so most arms have just one.
    let mut arms_of = vec![Vec::new(); distinct.keys.len()];
    for (key, arm) in distinct.numbers.iter().flatten().zip(&owners) {
        arms_of[*key].push(*arm);
    }
    let (mut known, mut numbers) = (HashMap::new(), Vec::new());
    let mut numbers_of = vec![BTreeSet::new(); input.arms.len()];
    for arms in &arms_of {
        let next = known.len() + 1;
        let number = *known.entry(arms).or_insert(next);
        numbers.push(number);
        for arm in arms {
            numbers_of[*arm].insert(number);
        }
    }

    let binds = input.arms.iter().any(|arm| arm.binding.is_some());
    let subject = &input.subject;
    let bytes = quote_spanned! {at(subject[0].span())=>
        ::core::convert::AsRef::<[::core::primitive::u8]>::as_ref(__phf_subject)
    };
    let checks = conditional_duplicates(phf, &written, &owned, &distinct);
    let table = Literal::byte_string(&table(&distinct, &numbers, input.caseless)?);
    let switch = if binds {
        quote!((__phf_number, __phf_subject))
    } else {
        quote!(__phf_number)
    };
    let arms = arms(&input.arms, numbers_of, known.len(), binds);
    Ok(quote! {
        match &(#(#subject)*) {
            __phf_subject => {
                #checks
                let __phf_number = const { #phf::__constant::Arms::new(#table) }.find(#bytes);
                match #switch { #arms _ => ::core::unreachable!() }
            }
        }
    })
}

/// Whether the arm takes every string that its pattern matches.
fn is_certain(arm: &Arm) -> bool {
    arm.guard.is_empty() && !arm.attributes.is_conditional()
}

fn refuse_unreachable(arms: &[Arm]) -> Result<()> {
    let mut later = arms
        .iter()
        .skip_while(|arm| !(arm.keys.is_empty() && is_certain(arm)));
    let Some(arm) = later.nth(1) else {
        return Ok(());
    };
    let place = arm.keys.first().map_or(&arm.body, |key| &key.tokens);
    Err(error(
        place,
        "this arm is never reached: an earlier one takes every string",
    ))
}

/// A statement that fails to compile if `#[cfg]` leaves one key in two arms without guards.
fn conditional_duplicates(
    phf: &TokenTree,
    written: &[&Key],
    owners: &[&Arm],
    distinct: &Distinct<'_>,
) -> TokenStream {
    let mut suspects = distinct.suspects();
    suspects.retain(|at| owners[*at].guard.is_empty());
    if suspects.iter().all(|at| is_certain(owners[*at])) {
        return TokenStream::new();
    }
    let row = |&at: &usize| Some((at, (&owners[at].attributes, distinct.numbers[at]?)));
    let report = late_checks::duplicate(written, &suspects);
    let rows = suspects.iter().filter_map(row);
    let positions = late_checks::positions(rows, distinct.keys.len(), &report);
    quote!(const _: &[::core::primitive::u32] = { use #phf::__constant as __phf; #positions };)
}

/// The bytes of a table from each key to its number.
fn table(distinct: &Distinct<'_>, numbers: &[usize], caseless: bool) -> Result<Vec<u8>> {
    let mut packer = Packer::new(Kind::Bytes, Kind::U32);
    packer.caseless = caseless;
    for (key, number) in distinct.keys.iter().zip(numbers) {
        let [Atom::Bytes(text) | Atom::Caseless(text)] = key[..] else {
            unreachable!("patterns are strings");
        };
        packer.push(Datum::Text(text), Datum::Bits(*number as u128));
    }
    let built = packer.finish(BuildOptions::new());
    let built = built.map_err(|cause| Error::new(Span::call_site(), cause.to_string()))?;
    Ok(built.bytes)
}

/// The arms, with numbers from [`OTHER`] to `last` for patterns.
///
/// `_` lists its numbers too. As the default of a `switch` it would be reached by a branch on
/// whether the lookup missed; as a case, plain values become one table.
fn arms(arms: &[Arm], numbers_of: Vec<BTreeSet<usize>>, last: usize, binds: bool) -> TokenStream {
    let mut open: BTreeSet<_> = (OTHER..=last).collect();
    let mut tokens = Vec::new();
    for (arm, mut numbers) in arms.iter().zip(numbers_of) {
        if arm.keys.is_empty() {
            numbers.clone_from(&open);
        } else if is_certain(arm) {
            numbers.iter().for_each(|number| _ = open.remove(number));
        }
        let numbers = numbers.into_iter().map(number);
        let mut pattern = quote!(#(#numbers)|*);
        if binds {
            // `@` keeps a constant's name from being taken as a pattern.
            pattern = match &arm.binding {
                Some(name) => quote!((#pattern, &(#name @ _))),
                None => quote!((#pattern, _)),
            };
        }
        let (guard, body) = (&arm.guard, &arm.body);
        if !guard.is_empty() {
            pattern = quote!(#pattern if #(#guard)*);
        }
        let attributes = arm
            .attributes
            .conditions
            .iter()
            .chain(&arm.attributes.others);
        tokens.push(quote!(#(#attributes)* #pattern => #(#body)*,));
    }
    tokens.into_iter().collect()
}
