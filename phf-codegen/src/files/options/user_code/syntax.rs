//! Checks types and expressions, with syn.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use syn::parse::Parse;

use crate::files::limits;
use crate::files::messages::is_disruptive;
use crate::files::model::names::is_keyword;

pub fn check_type(text: &str) -> Result<(), String> {
    if !is_plain(text) {
        return Err("must be on one line, without comments".to_owned());
    }
    parse::<syn::Type>(tokenize(text, "type")?, "type")
}

/// Checks one expression, and returns it in a form that is safe in the middle of a line.
pub fn expression(text: &str) -> Result<String, String> {
    let tokens = tokenize(text, "expression")?;
    let code = if is_plain(text) {
        text.trim().to_owned()
    } else {
        escape_literals(tokens.clone()).to_string()
    };
    parse::<syn::Expr>(tokens, "expression")?;
    Ok(code)
}

/// Whether `text` has no comment and no control character, so that it can be copied as it is.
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

/// Whether syn's recursive parser stays within `budget` levels on these tokens. Deeper input could
/// overflow the stack.
///
/// The count is an overestimate: every operator, keyword or bracket adds a level. A comma resets
/// the count, unless it may be inside generic arguments or a closure's parameters.
fn is_shallow(tokens: TokenStream, budget: usize) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut depth, mut kept) = (0, 0);
    let (mut generics, mut in_parameters) = (0_usize, false);
    for (at, token) in tokens.iter().enumerate() {
        let before = &tokens[..at];
        match punct(token) {
            None if matches!(token, TokenTree::Literal(_)) => {}
            Some(':') => {}
            Some(',') if generics > 0 || in_parameters => depth = kept,
            Some(',' | ';') => (depth, kept, generics, in_parameters) = (0, 0, 0, false),
            Some('<') if !is_operator(before, &tokens[at + 1..]) => {
                (depth, kept, generics) = (depth + 1, depth + 1, generics + 1);
            }
            Some('>') if before.last().and_then(punct) != Some('-') => {
                (depth, generics) = (depth + 1, generics.saturating_sub(1));
            }
            Some('|') => {
                (depth, kept, in_parameters) = (depth + 1, depth + 1, !ends_operand(before))
            }
            _ => depth += 1,
        }
        if depth > budget {
            return false;
        }
        if matches!(token, TokenTree::Group(group) if !is_shallow(group.stream(), budget - depth)) {
            return false;
        }
    }
    true
}

fn punct(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// Whether the `<` between these tokens is certainly a comparison or a shift, and not the start of
/// generic arguments.
fn is_operator(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_shift = |after: &[TokenTree]| match after {
        [TokenTree::Literal(_), ..] => true,
        [TokenTree::Ident(_), next, ..] => punct(next) == Some(','),
        _ => false,
    };
    match (before, after) {
        ([.., TokenTree::Literal(_)], _) => true,
        ([.., TokenTree::Literal(_), last], _) if punct(last) == Some('<') => true,
        (_, [next, rest @ ..]) if punct(next) == Some('<') => is_shift(rest),
        // This is the second `<` of `name << ...`.
        ([.., TokenTree::Ident(_), last], _) if punct(last) == Some('<') => is_shift(after),
        _ => false,
    }
}

/// Whether `tokens` are certain to end with an operand, so that a `|` opens no closure.
fn ends_operand(tokens: &[TokenTree]) -> bool {
    match tokens {
        // `'label` and `#[attribute]` are not operands.
        [.., mark, _] if matches!(punct(mark), Some('\'' | '#')) => false,
        [.., TokenTree::Ident(word)] => !is_keyword(&word.to_string()),
        [.., TokenTree::Literal(_) | TokenTree::Group(_)] => true,
        _ => false,
    }
}

/// Rewrites string and character literals with escapes, since rustc refuses an unescaped
/// bidirectional control character.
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
