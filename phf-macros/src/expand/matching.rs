//! `phf_match!`: a packed table from each key to a number, and a `match` on that number.

use std::collections::{BTreeSet, HashMap};

use phf_fks_core::__constant::Atom;
use phf_fks_core::__private::{Datum, Packer};
use phf_fks_core::BuildOptions;
use phf_fks_core::packed::Kind;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Expr, ExprUnary, Result, UnOp};

use super::{at, late_checks, number};
use crate::check::Distinct;
use crate::parse::key::Key;
use crate::parse::matching::{Arm, Match};
use crate::parse::{error, stream};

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
        let next = known.len();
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
    // A miss may give 0 or 1, so `selection` needs both to be the numbers of arms.
    let choice = if known.len() >= 2 && input.arms.iter().all(is_constant) {
        selection(phf, &input.arms, numbers_of)
    } else {
        let arms = arms(&input.arms, numbers_of, binds);
        let number = quote!(if __phf_found {
            __phf_number
        } else {
            ::core::primitive::u32::MAX
        });
        match binds {
            true => quote!(match (#number, __phf_subject) { #arms }),
            false => quote!(match #number { #arms }),
        }
    };
    Ok(quote! {
        match &(#(#subject)*) {
            __phf_subject => {
                #checks
                let (__phf_found, __phf_number) =
                    const { #phf::__constant::Arms::new(#table) }.find(#bytes);
                #choice
            }
        }
    })
}

/// Chooses among constants. A `match` that knew of the miss would branch on it.
fn selection(phf: &TokenTree, all: &[Arm], numbers_of: Vec<BTreeSet<usize>>) -> TokenStream {
    let (other, keyed) = all.split_last().expect("one arm takes the other strings");
    let (arms, other) = (arms(keyed, numbers_of, false), &other.body);
    // `other` is in the `match` for its type alone: as a value, a `None` would stop the compiler
    // from making a table of the `Some`s.
    quote! {
        #phf::__constant::choose(
            __phf_found,
            match __phf_number { #arms _ if false => #(#other)*, _ => ::core::unreachable!() },
            #(#other)*
        )
    }
}

/// Whether nobody could tell if the arm ran without being chosen.
fn is_constant(arm: &Arm) -> bool {
    fn constant(expression: &Expr) -> bool {
        match expression {
            Expr::Lit(_) => true,
            Expr::Unary(ExprUnary {
                op: UnOp::Neg(_),
                expr,
                ..
            }) => matches!(**expr, Expr::Lit(_)),
            Expr::Group(group) => constant(&group.expr),
            Expr::Tuple(tuple) => tuple.elems.iter().all(constant),
            // Variants and constants start with a capital, and variables do not.
            Expr::Path(name) => name
                .path
                .segments
                .last()
                .is_some_and(|last| last.ident.to_string().starts_with(char::is_uppercase)),
            Expr::Call(call) => {
                let Expr::Path(name) = &*call.func else {
                    return false;
                };
                let wraps = ["Some", "Ok", "Err"]
                    .iter()
                    .any(|it| name.path.is_ident(it));
                wraps && call.args.iter().all(constant)
            }
            _ => false,
        }
    }
    let body = || syn::parse2(stream(&arm.body));
    is_certain(arm) && arm.binding.is_none() && body().is_ok_and(|body| constant(&body))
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

/// The arms, with their keys' numbers for patterns.
fn arms(arms: &[Arm], numbers_of: Vec<BTreeSet<usize>>, binds: bool) -> TokenStream {
    let mut tokens = Vec::new();
    for (arm, numbers) in arms.iter().zip(numbers_of) {
        let numbers = numbers.into_iter().map(number);
        let mut pattern = match arm.keys[..] {
            [] => quote!(_),
            _ => quote!(#(#numbers)|*),
        };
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
