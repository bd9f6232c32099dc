//! The input of `phf_match!`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprLit, Ident, Lit, Macro, Pat, PatIdent, Result, Token, braced, token};

use super::attributes::Attributes;
use super::expression::{expression, unwrapped};
use super::key::{Content, Key};
use super::options::Options;
use super::{error, expect};

pub struct Match {
    pub options: Options,
    pub subject: Vec<TokenTree>,
    pub arms: Vec<Arm>,
}

#[derive(Default)]
pub struct Arm {
    pub attributes: Attributes,
    /// The name that the arm gives the subject, with any `ref` or `mut`.
    pub binding: Option<TokenStream>,
    /// Each is a string, a byte string or a constant. `_` has none.
    pub keys: Vec<Key>,
    /// Empty if there is no `if`.
    pub guard: Vec<TokenTree>,
    pub body: Vec<TokenTree>,
}

pub fn matching(input: ParseStream<'_>) -> Result<Match> {
    const FORM: &str =
        "expected `match word { ... }`, alone or after options such as `ignore_ascii_case,`";
    let options = Options::parse(input, false)?;
    expect::<Token![match]>(input, FORM)?;
    let subject = expression(input, Expr::parse_without_eager_brace, FORM)?;
    if !input.peek(token::Brace) {
        return Err(input.error(FORM));
    }
    let (body, mut arms);
    braced!(body in input);
    input.parse::<Option<Token![,]>>()?;

    arms = Vec::new();
    while !body.is_empty() {
        Options::refuse(&body, "before `match`", false)?;
        arms.push(arm(&body)?);
    }
    let takes_others = |arm: &Arm| arm.keys.is_empty() && arm.guard.is_empty();
    if !arms.iter().any(takes_others) {
        let message = "no arm takes the other strings: add `_ => ...`";
        return Err(error(&subject, message));
    }
    Ok(Match {
        options,
        subject,
        arms,
    })
}

fn arm(input: ParseStream<'_>) -> Result<Arm> {
    let mut arm = Arm {
        attributes: Attributes::parse(input)?,
        ..Arm::default()
    };
    let mut pattern = Pat::parse_multi_with_leading_vert(input)?;
    match &mut pattern {
        Pat::Ident(name) if !is_constant(name) => {
            let (by_ref, mutability, ident) = (&name.by_ref, &name.mutability, &name.ident);
            arm.binding = Some(quote!(#by_ref #mutability #ident));
            pattern = name
                .subpat
                .take()
                .map_or_else(|| syn::parse_quote!(_), |(_, inner)| *inner);
        }
        _ => {}
    }
    if !matches!(pattern, Pat::Wild(_)) {
        keys_of(&pattern, &mut arm.keys)?;
    }

    if input.parse::<Option<Token![if]>>()?.is_some() {
        arm.guard = expression(input, Expr::parse, "expected a condition after `if`")?;
    }
    expect::<Token![=>]>(input, "expected `=>` after the pattern")?;
    let grammar = Expr::parse_with_earlier_boundary_rule;
    arm.body = expression(input, grammar, "expected an expression after `=>`")?;
    if input.peek(Token![,]) || !input.is_empty() && !ends_in_block(&arm.body) {
        expect::<Token![,]>(input, "expected `,` between arms")?;
    }
    Ok(arm)
}

fn ends_in_block(body: &[TokenTree]) -> bool {
    let last = unwrapped(&body[body.len() - 1..]).pop();
    matches!(last, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

/// By convention a name that starts with a capital is a constant, and not meant as a binding.
pub fn is_capitalised(name: &Ident) -> bool {
    name.to_string().starts_with(char::is_uppercase)
}

/// Whether the pattern is only the name of a constant.
fn is_constant(name: &PatIdent) -> bool {
    let binds = name.by_ref.is_some() || name.mutability.is_some() || name.subpat.is_some();
    !binds && is_capitalised(&name.ident)
}

fn keys_of(pattern: &Pat, keys: &mut Vec<Key>) -> Result<()> {
    let key = || Key::new(pattern.to_token_stream().into_iter().collect());
    match pattern {
        Pat::Or(either) => return either.cases.iter().try_for_each(|case| keys_of(case, keys)),
        Pat::Paren(inner) => return keys_of(&inner.pat, keys),
        Pat::Lit(it) if matches!(it.lit, Lit::Str(_) | Lit::ByteStr(_)) => keys.push(key()?),
        Pat::Path(_) => keys.push(key()?),
        Pat::Ident(name) if is_constant(name) => keys.push(key()?),
        Pat::Macro(call) => {
            let mut key = key()?;
            if let Some(text) = text_of(&call.mac) {
                key.leaves[0].content = Content::Text(text.into());
            }
            keys.push(key);
        }
        _ => {
            return Err(Error::new_spanned(
                pattern,
                "expected a string or byte-string literal, a constant in capitals, `_` or a binding; \
                 `phf_map!` takes other keys",
            ));
        }
    }
    Ok(())
}

/// What `stringify!` makes of a name, or `concat!` of strings and such calls. With that text, the match
/// gets the quicker lookup of literals.
fn text_of(call: &Macro) -> Option<String> {
    fn part(expression: &Expr) -> Option<String> {
        match expression {
            Expr::Lit(ExprLit {
                lit: Lit::Str(text),
                ..
            }) => Some(text.value()),
            Expr::Group(group) => part(&group.expr),
            Expr::Macro(call) => text_of(&call.mac),
            _ => None,
        }
    }
    match call.path.segments.last()?.ident.to_string().as_str() {
        "stringify" => Some(call.parse_body_with(Ident::parse_any).ok()?.to_string()),
        "concat" => {
            let parts = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
            parts.ok()?.iter().map(part).collect()
        }
        _ => None,
    }
}
