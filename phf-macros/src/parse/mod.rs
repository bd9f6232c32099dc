//! Parses the macros' input into entries, arms, options and variants.

pub mod attributes;
pub mod derive;
mod expression;
#[cfg(feature = "text-files")]
pub mod include;
pub mod key;
pub mod matching;
pub mod options;
pub mod table;

pub use expression::stream;
use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Result};

/// Parses a `T`, or fails with `message` in place of syn's own.
fn expect<T: Parse>(input: ParseStream<'_>, message: &str) -> Result<T> {
    input
        .parse()
        .map_err(|error| Error::new(error.span(), message))
}

/// An error that underlines `tokens`.
pub fn error(tokens: &[TokenTree], message: impl std::fmt::Display) -> Error {
    Error::new_spanned(stream(&expression::unwrapped(tokens)), message)
}
