//! From tokens to entries, arms, options and variants.

pub mod attributes;
pub mod derive;
mod expression;
#[cfg(feature = "text-files")]
pub mod include;
pub mod key;
pub mod matching;
pub mod options;
pub mod table;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result};

/// Parses a `T`, or fails with a message of ours.
fn expect<T: Parse>(input: ParseStream<'_>, message: &str) -> Result<T> {
    input
        .parse()
        .map_err(|error| Error::new(error.span(), message))
}

/// An error that underlines `tokens`.
pub fn error(tokens: &[TokenTree], message: impl std::fmt::Display) -> Error {
    Error::new_spanned(stream(&expression::unwrapped(tokens)), message)
}

pub fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}
