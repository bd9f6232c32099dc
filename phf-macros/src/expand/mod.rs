//! Turns checked input into code. The core does the hashing, and `phf-fks-codegen` writes the
//! lookups.

mod computed;
pub mod derive;
#[cfg(feature = "text-files")]
pub mod include;
mod late_checks;
pub mod matching;
mod patterns;
pub mod table;

use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// A span with the macro's hygiene, whose error messages point at the user's `span`.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Parses source from the emitter. It contains none of the user's tokens, so no span is lost.
fn emitted(source: &str) -> TokenStream {
    // The compiler's lexer is optimised, where proc-macro2's is not.
    let tokens = source.parse::<proc_macro::TokenStream>();
    tokens.expect("the emitter writes Rust").into()
}

/// An integer literal with no suffix, whose type is inferred.
fn number(number: usize) -> TokenTree {
    Literal::usize_unsuffixed(number).into()
}

// The helpers below are for tokens that are repeated for every key, where an unoptimised `quote!`
// is too slow.

fn comma() -> TokenTree {
    Punct::new(',', Spacing::Alone).into()
}

fn parentheses(tokens: Vec<TokenTree>) -> TokenTree {
    Group::new(Delimiter::Parenthesis, tokens.into_iter().collect()).into()
}
