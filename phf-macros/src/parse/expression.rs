//! Parses an expression, but keeps its original tokens and not a syntax tree.
//!
//! When another macro forwards an expression such as `$sum`, an invisible group surrounds it. The
//! compiler ignores that group once a procedural macro has rebuilt the tokens next to it. Printing
//! a syntax tree would rebuild them all, and so change what `f($sum * 2)` means.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use syn::buffer::Cursor;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Result, Token};

/// One of the parsers of [`Expr`], which differ in where an expression ends.
pub type Grammar = fn(ParseStream<'_>) -> Result<Expr>;

/// Takes an expression, or fails with `missing`.
pub fn expression(
    input: ParseStream<'_>,
    grammar: Grammar,
    missing: &str,
) -> Result<Vec<TokenTree>> {
    // Most expressions are one token. Skipping syn for those matters, since macros run unoptimised.
    let lone = input.step(|cursor| match cursor.token_tree() {
        Some((TokenTree::Punct(_), _)) | None => Ok((None, *cursor)),
        Some((token, rest)) if is_end(rest) => Ok((Some(token), rest)),
        Some(_) => Ok((None, *cursor)),
    })?;
    if let Some(token) = lone {
        return Ok(vec![token]);
    }
    let mut cursor = input.cursor();
    if is_end(cursor) {
        return Err(input.error(missing));
    }
    grammar(input)?;
    let mut tokens = Vec::new();
    while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
        tokens.push(token);
        cursor = rest;
    }
    if tokens.len() > 1 {
        tokens.iter_mut().for_each(protect);
    }
    Ok(tokens)
}

/// Whether `,` or `=>` or nothing comes next.
fn is_end(cursor: Cursor<'_>) -> bool {
    match cursor.punct() {
        Some((first, rest)) if first.as_char() == '=' => {
            matches!(rest.punct(), Some((second, _)) if second.as_char() == '>')
        }
        Some((only, _)) => only.as_char() == ',',
        None => cursor.eof(),
    }
}

/// Turns the invisible group around a forwarded expression into parentheses. A path is left alone,
/// since it may name a struct or a macro.
fn protect(token: &mut TokenTree) {
    if !matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None) {
        return;
    }
    let inner = unwrapped(std::slice::from_ref(token));
    let parsed = syn::parse2(stream(&inner));
    if inner.len() > 1 && !matches!(parsed, Err(_) | Ok(Expr::Path(_))) {
        let mut group = Group::new(Delimiter::Parenthesis, stream(&inner));
        group.set_span(Span::call_site().located_at(token.span()));
        *token = group.into();
    }
}

/// The expressions between the commas of `group`, and whether it ends in a comma.
pub fn list(group: &Group) -> Result<(Vec<Vec<TokenTree>>, bool)> {
    let parser = |input: ParseStream<'_>| {
        let (mut items, mut comma) = (Vec::new(), false);
        while !input.is_empty() {
            items.push(expression(input, Expr::parse, "expected an expression")?);
            comma = !input.is_empty();
            if comma {
                input.parse::<Token![,]>()?;
            }
        }
        Ok((items, comma))
    };
    parser.parse2(group.stream())
}

/// A copy of `tokens`, as a stream.
pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// Takes off the invisible groups around a fragment that another macro forwarded.
pub fn unwrapped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(&Vec::from_iter(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}
