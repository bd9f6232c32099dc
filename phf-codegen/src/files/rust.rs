//! Checks the Rust code that users supply, so that it cannot disturb the source around it.
//!
//! An error completes a sentence whose subject is the code.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use syn::parse::Parse;

use super::error::is_disruptive;
use super::limits;

pub(super) type Check = fn(&str) -> Result<(), String>;

pub(super) fn check_type(text: &str) -> Result<(), String> {
    check_plain::<syn::Type>(text, "type")
}

pub(super) fn check_path(text: &str) -> Result<(), String> {
    check_plain::<syn::Path>(text, "path")
}

pub(super) fn check_name(text: &str) -> Result<(), String> {
    // syn does not know the keyword that edition 2024 added.
    if text == "gen"
        || !text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        return Err("is not an ASCII Rust identifier".to_owned());
    }
    check_plain::<syn::Ident>(text, "identifier")
}

/// Checks one expression, and returns it in a form that is safe in the middle of a line.
pub(super) fn expression(text: &str) -> Result<String, String> {
    let tokens = tokenize(text, "expression")?;
    let code = if is_plain(text) {
        text.trim().to_owned()
    } else {
        escape_literals(tokens.clone()).to_string()
    };
    parse::<syn::Expr>(tokens, "expression")?;
    Ok(code)
}

fn check_plain<T: Parse>(text: &str, what: &str) -> Result<(), String> {
    if !is_plain(text) {
        return Err("must be on one line, without comments".to_owned());
    }
    parse::<T>(tokenize(text, what)?, what)
}

fn is_plain(text: &str) -> bool {
    !text.contains("//") && !text.contains("/*") && !text.contains(is_disruptive)
}

fn parse<T: Parse>(tokens: TokenStream, what: &str) -> Result<(), String> {
    match syn::parse2::<T>(tokens) {
        Ok(_) => Ok(()),
        Err(error) => Err(format!("is not a Rust {what}: {error}")),
    }
}

fn tokenize(text: &str, what: &str) -> Result<TokenStream, String> {
    let tokens: TokenStream = text.parse().map_err(|_| {
        format!("is not a Rust {what}: it has an unmatched bracket or quote, or a stray character")
    })?;
    if !is_shallow(tokens.clone(), limits::NESTING) {
        return Err(format!(
            "nests brackets and operators deeper than the limit of {}",
            limits::NESTING
        ));
    }
    Ok(tokens)
}

/// Whether syn, which recurses, stays within `budget` levels on these tokens.
///
/// Any operator, keyword or bracket may open a level. A comma closes them all, except those of
/// generic arguments and closure parameters.
fn is_shallow(tokens: TokenStream, budget: usize) -> bool {
    let (mut depth, mut kept) = (0, 0);
    for token in tokens {
        match &token {
            TokenTree::Literal(_) => {}
            TokenTree::Punct(punct) => match punct.as_char() {
                ',' => depth = kept,
                ';' => (depth, kept) = (0, 0),
                '<' | '|' => (depth, kept) = (depth + 1, depth + 1),
                ':' => {}
                _ => depth += 1,
            },
            TokenTree::Ident(_) | TokenTree::Group(_) => depth += 1,
        }
        if depth > budget {
            return false;
        }
        if matches!(&token, TokenTree::Group(group) if !is_shallow(group.stream(), budget - depth))
        {
            return false;
        }
    }
    true
}

/// Respells text literals with escapes: rustc refuses a bare direction mark in them.
fn escape_literals(tokens: TokenStream) -> TokenStream {
    let escape = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), escape_literals(group.stream())).into()
        }
        TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
            syn::Lit::Str(text) => Literal::string(&text.value()).into(),
            syn::Lit::Char(c) => Literal::character(c.value()).into(),
            syn::Lit::CStr(text) => Literal::c_string(&text.value()).into(),
            _ => literal.into(),
        },
        other => other,
    };
    tokens.into_iter().map(escape).collect()
}
