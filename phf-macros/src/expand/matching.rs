//! `phf_match!`: a lookup from each key to a number, and a `match` on that number.

use phf_fks_codegen::__private::{SourceTable, embedded_lookup, unsigned_for};
use phf_fks_core::__constant::Atom;
use phf_fks_core::__private::{Packer, RawDatum};
use phf_fks_core::packed::Kind;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::{Error, Expr, Path, Result, UnOp};

use super::patterns::Patterns;
use super::{at, emitted, late_checks, number};
use crate::check::{Distinct, Numbering};
use crate::parse::key::{Content, Key};
use crate::parse::matching::{Arm, Match, is_capitalised};
use crate::parse::options::Options;
use crate::parse::{error, stream};

pub fn matching(phf: &TokenTree, input: Match) -> Result<TokenStream> {
    // Every key as it was written, with its arm and that arm's position.
    let (mut written, mut key_arms, mut arm_numbers) = (Vec::new(), Vec::new(), Vec::new());
    for (position, arm) in input.arms.iter().enumerate() {
        for key in &arm.keys {
            written.push(key);
            key_arms.push(arm);
            arm_numbers.push(position);
        }
    }
    let mut distinct = Distinct::new(&written, input.options.ignore_ascii_case);
    let is_computed = distinct.numbers.contains(&None);
    distinct.number_the_rest(&written);
    distinct.refuse_duplicates(&written, |at| is_unconditional(key_arms[at]))?;
    refuse_unreachable(&input.arms)?;

    let mut arms_of = vec![Vec::new(); distinct.keys.len()];
    for (at, &arm) in arm_numbers.iter().enumerate() {
        arms_of[distinct.number(at)].push(arm);
    }
    let (numbers, numbers_of) = number_groups(&arms_of, input.arms.len());

    let subject = &input.subject;
    let checks = conditional_duplicates(&written, &key_arms, &distinct);
    let binding = Binding::of(&input.arms);
    let (outer_borrow, inner_borrow) = match binding {
        Binding::Owning => (quote!(), quote!(&)),
        _ => (quote!(&), quote!()),
    };
    let bytes = quote_spanned! {at(subject[0].span())=>
        __phf::Subject(__phf::AnySubject(#inner_borrow __phf_subject)).bytes()
    };
    let find = if is_computed {
        let patterns = Patterns::new(&written, &key_arms, &distinct, &numbers);
        patterns.find(phf, &bytes, input.options.ignore_ascii_case)?
    } else {
        let table = table(&distinct, &numbers, input.options)?;
        let lookup = emitted(&embedded_lookup(&table));
        let macros = standard_macros(&input.arms);
        quote!(#macros #lookup __phf_lookup::find(#bytes))
    };
    let found = quote!({
        use #phf::__constant as __phf;
        #checks
        #find
    });
    let choice = if input.arms.len() >= 2 && input.arms.iter().all(is_constant) {
        among_constants(&found, &input.arms, numbers_of)
    } else {
        let some = |numbers| quote!(::core::option::Option::Some(#numbers));
        let arms = arms(&input.arms, numbers_of, binding, some);
        match binding {
            Binding::Absent => quote!(match #found { #arms }),
            _ => quote!(match (#found, __phf_subject) { #arms }),
        }
    };
    Ok(quote!(match #outer_borrow (#(#subject)*) { __phf_subject => #choice }))
}

/// Keys that appear in exactly the same arms form a group and share a number, so most arms match
/// just one number. From the arms of each key, this gives each key's number and each arm's numbers.
fn number_groups(arms_of: &[Vec<usize>], arms: usize) -> (Vec<usize>, Vec<Vec<usize>>) {
    let (mut groups, mut numbers) = (Numbering::default(), Vec::new());
    let mut numbers_of = vec![Vec::new(); arms];
    for arms in arms_of {
        let mut group = Vec::new();
        for arm in arms {
            group.extend_from_slice(&arm.to_le_bytes());
        }
        let number = groups.number(group);
        numbers.push(number);
        for &arm in arms {
            // A new group has the highest number so far.
            if numbers_of[arm].last() < Some(&number) {
                numbers_of[arm].push(number);
            }
        }
    }
    (numbers, numbers_of)
}

/// How the arms bind the subject, which is the expression after `match`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Absent,
    /// Only by `ref`, so the subject is not moved and may be unsized.
    Borrowing,
    Owning,
}

impl Binding {
    fn of(arms: &[Arm]) -> Self {
        let of_one = |arm: &Arm| match &arm.binding {
            None => Self::Absent,
            Some(name) if name.to_string().starts_with("ref ") => Self::Borrowing,
            Some(_) => Self::Owning,
        };
        arms.iter().map(of_one).max().unwrap_or(Self::Absent)
    }
}

/// The `match` for arms that are all constants, in a form that the compiler turns into an array
/// lookup. That needs the miss to be handled outside the inner `match`, and the last arm with keys
/// to serve as its wildcard.
fn among_constants(found: &TokenStream, all: &[Arm], numbers: Vec<Vec<usize>>) -> TokenStream {
    let [keyed @ .., last, other] = all else {
        unreachable!("there are two arms")
    };
    let arms = arms(keyed, numbers, Binding::Absent, |numbers| numbers);
    let (attributes, last, other) = (&last.attributes.written, &last.body, &other.body);
    // The arm `_ if false` never runs. It gives the inner `match` the type of `other`, to which the
    // other arms may need to coerce.
    quote! {
        match #found {
            ::core::option::Option::Some(__phf_number) => match __phf_number {
                #arms
                _ if false => #(#other)*,
                #(#attributes)* _ => #(#last)*,
            },
            ::core::option::Option::None => #(#other)*,
        }
    }
}

/// Whether the arm's body is a plain constant, which the compiler can put in an array.
fn is_constant(arm: &Arm) -> bool {
    fn constant(expression: &Expr) -> bool {
        match expression {
            Expr::Lit(_) => true,
            Expr::Unary(it) => matches!((&it.op, &*it.expr), (UnOp::Neg(_), Expr::Lit(_))),
            Expr::Group(group) => constant(&group.expr),
            Expr::Tuple(tuple) => tuple.elems.iter().all(constant),
            // Variants and constants start with a capital, and variables do not.
            Expr::Path(name) => name
                .path
                .segments
                .last()
                .is_some_and(|last| is_capitalised(&last.ident)),
            Expr::Call(call) => {
                let is_wrapper =
                    |path: &Path| ["Some", "Ok", "Err"].iter().any(|it| path.is_ident(it));
                matches!(&*call.func, Expr::Path(name) if is_wrapper(&name.path))
                    && call.args.iter().all(constant)
            }
            _ => false,
        }
    }
    let body = || syn::parse2(stream(&arm.body));
    is_unconditional(arm) && arm.binding.is_none() && body().is_ok_and(|body| constant(&body))
}

/// Whether the arm takes every string that its pattern matches.
fn is_unconditional(arm: &Arm) -> bool {
    arm.guard.is_empty() && !arm.attributes.is_conditional()
}

fn refuse_unreachable(arms: &[Arm]) -> Result<()> {
    let takes_all = |arm: &&Arm| arm.keys.is_empty() && is_unconditional(arm);
    let Some(arm) = arms.iter().skip_while(|arm| !takes_all(arm)).nth(1) else {
        return Ok(());
    };
    let place = arm.keys.first().map_or(&arm.body, |key| &key.tokens);
    let message = "this arm is never reached: an earlier one takes every string";
    Err(error(place, message))
}

/// A statement that fails to compile if `#[cfg]` leaves one key in two arms without guards.
fn conditional_duplicates(
    written: &[&Key],
    key_arms: &[&Arm],
    distinct: &Distinct<'_>,
) -> TokenStream {
    let mut suspects = distinct.possible_duplicates();
    suspects.retain(|at| key_arms[*at].guard.is_empty());
    if suspects.iter().all(|at| is_unconditional(key_arms[*at])) {
        return TokenStream::new();
    }
    let row = |&key: &usize| late_checks::Row {
        key,
        attributes: &key_arms[key].attributes,
        slot: distinct.number(key),
    };
    let rows = Vec::from_iter(suspects.iter().map(row));
    let report = late_checks::duplicate(written, &suspects);
    let positions = late_checks::positions(&rows, distinct.keys.len(), &report);
    quote!(const _: &[::core::primitive::u32] = &#positions;)
}

/// A statement that fails to compile if a `stringify!` or `concat!` is another macro of that name, and
/// gives other text than the parser took it for.
fn standard_macros(arms: &[Arm]) -> Option<TokenStream> {
    let mut checks = TokenStream::new();
    for arm in arms {
        for Key { tokens, leaves } in &arm.keys {
            if let ([_, _, ..], Content::Text(text)) = (&tokens[..], &leaves[0].content) {
                let (conditions, text) = (&arm.attributes.conditions, Literal::byte_string(text));
                let check =
                    quote_spanned!(at(leaves[0].span)=> __phf::is_standard(#(#tokens)*, #text));
                checks.extend(quote!(#(#conditions)* let () = #check;));
            }
        }
    }
    (!checks.is_empty()).then(|| quote!(const _: () = { #checks };))
}

/// A table from each key to its number.
fn table(distinct: &Distinct<'_>, numbers: &[usize], options: Options) -> Result<SourceTable> {
    let largest = numbers.iter().copied().max().unwrap_or(0);
    let mut packer = Packer::new(Kind::Bytes, unsigned_for(largest));
    packer.caseless = options.ignore_ascii_case;
    for (key, number) in distinct.keys.iter().zip(numbers) {
        let [Atom::Bytes(text)] = key[..] else {
            unreachable!("patterns are strings");
        };
        packer.push(RawDatum::Text(text), RawDatum::Bits(*number as u128));
    }
    let table = SourceTable::new(&packer, options.build_options());
    table.map_err(|cause| Error::new(Span::call_site(), cause.to_string()))
}

/// The arms of the generated `match`. `pattern` makes an arm's pattern from the numbers of its
/// keys, joined by `|`.
fn arms(
    arms: &[Arm],
    numbers_of: Vec<Vec<usize>>,
    binding: Binding,
    pattern: fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut tokens = Vec::new();
    for (arm, numbers) in arms.iter().zip(numbers_of) {
        let numbers = numbers.into_iter().map(number);
        let mut pattern = match arm.keys[..] {
            [] => quote!(_),
            _ => pattern(quote!(#(#numbers)|*)),
        };
        // `@` keeps a constant's name from being taken as a pattern.
        pattern = match (binding, &arm.binding) {
            (Binding::Absent, _) => pattern,
            (_, None) => quote!((#pattern, _)),
            (Binding::Borrowing, Some(name)) => quote!((#pattern, &(#name @ _))),
            (Binding::Owning, Some(name)) => quote!((#pattern, #name @ _)),
        };
        let (guard, body) = (&arm.guard, &arm.body);
        if !guard.is_empty() {
            pattern = quote!(#pattern if #(#guard)*);
        }
        let attributes = &arm.attributes.written;
        tokens.push(quote!(#(#attributes)* #pattern => #(#body)*,));
    }
    tokens.into_iter().collect()
}
