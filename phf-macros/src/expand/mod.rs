//! From checked input to code. The hashing is the runtime's, and the lookups the emitter's.

mod computed;
pub mod derive;
#[cfg(feature = "text-files")]
pub mod include;
mod late_checks;
pub mod matching;
pub mod table;

use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// A span for tokens that are the macro's own, but whose messages point at the user's `span`.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The tokens of what the emitter wrote, which holds none of the user's.
fn emitted(source: &str) -> TokenStream {
    // The compiler's lexer is optimised, where proc-macro2's is not.
    let tokens = source.parse::<proc_macro::TokenStream>();
    tokens.expect("the emitter writes Rust").into()
}

/// An integer that takes its type from its place.
fn number(number: usize) -> TokenTree {
    Literal::usize_unsuffixed(number).into()
}

// For what is repeated for every key, where `quote!` takes too long unoptimised.

fn comma() -> TokenTree {
    Punct::new(',', Spacing::Alone).into()
}

fn parentheses(tokens: Vec<TokenTree>) -> TokenTree {
    Group::new(Delimiter::Parenthesis, tokens.into_iter().collect()).into()
}
