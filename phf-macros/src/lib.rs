//! The procedural macros of phf-fks. Use them through the crate `phf-fks`, which documents them.
//!
//! Each macro parses its input, checks it and expands it. The input starts with `$crate`, which the
//! wrapper macro in `phf-fks` passes in.

mod check;
mod expand;
mod parse;

use proc_macro::TokenStream;
use proc_macro2::TokenTree;
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use crate::expand::table::Form;

/// Runs a macro that gives an expression.
fn run<T>(
    input: TokenStream,
    parse: impl FnOnce(ParseStream<'_>) -> Result<T>,
    expand: impl FnOnce(&TokenTree, T) -> Result<proc_macro2::TokenStream>,
) -> TokenStream {
    let parser = |input: ParseStream<'_>| Ok((input.parse()?, parse(input)?));
    let expression = parser
        .parse(input)
        .and_then(|(phf, parsed)| expand(&phf, parsed));
    let expression = expression.unwrap_or_else(|error| {
        // A block that ends in an error fits any type, so no second error follows.
        let errors = error.into_compile_error();
        quote!({ #errors })
    });
    expression.into()
}

fn table(input: TokenStream, map: bool, ordered: bool) -> TokenStream {
    run(
        input,
        |input| parse::table::table(input, map),
        |phf, table| expand::table::table(phf, table, Form { map, ordered }),
    )
}

#[doc(hidden)]
#[proc_macro]
pub fn map(input: TokenStream) -> TokenStream {
    table(input, true, false)
}

#[doc(hidden)]
#[proc_macro]
pub fn ordered_map(input: TokenStream) -> TokenStream {
    table(input, true, true)
}

#[doc(hidden)]
#[proc_macro]
pub fn set(input: TokenStream) -> TokenStream {
    table(input, false, false)
}

#[doc(hidden)]
#[proc_macro]
pub fn ordered_set(input: TokenStream) -> TokenStream {
    table(input, false, true)
}

#[doc(hidden)]
#[proc_macro]
pub fn matching(input: TokenStream) -> TokenStream {
    run(input, parse::matching::matching, expand::matching::matching)
}

#[cfg(feature = "text-files")]
#[doc(hidden)]
#[proc_macro]
pub fn include_table(input: TokenStream) -> TokenStream {
    run(
        input,
        |input| parse::include::include(input, parse::include::Position::Expression),
        expand::include::include,
    )
}

#[cfg(feature = "text-files")]
#[doc(hidden)]
#[proc_macro]
pub fn include_items(input: TokenStream) -> TokenStream {
    let position = parse::include::Position::Items;
    let parser =
        |input: ParseStream<'_>| Ok((input.parse()?, parse::include::include(input, position)?));
    let items = parser
        .parse(input)
        .and_then(|(phf, parsed)| expand::include::items(&phf, parsed));
    items.unwrap_or_else(Error::into_compile_error).into()
}

#[proc_macro_derive(PhfHash, attributes(phf))]
pub fn derive_phf_hash(input: TokenStream) -> TokenStream {
    let key = parse::derive::key_type.parse(input);
    key.map_or_else(Error::into_compile_error, expand::derive::derive)
        .into()
}
