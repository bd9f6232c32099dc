//! The procedural macros of phf-fks. Use them through the crate `phf-fks`, which documents them.
//!
//! Each one parses, checks and expands. Its input starts with the `$crate` of its wrapper there.

mod check;
mod code;
mod error;
mod expand;
mod parse;

use proc_macro::TokenStream;

use crate::error::{Result, or_report};
use crate::expand::table::Form;
use crate::parse::cursor::Cursor;

fn table(input: TokenStream, map: bool, ordered: bool) -> TokenStream {
    with_crate(input, |phf, input| {
        let entries = parse::table::entries(input, map)?;
        expand::table::table(phf, entries, Form { map, ordered })
    })
}

fn with_crate(
    input: TokenStream,
    run: impl FnOnce(&TokenStream, Cursor) -> Result<TokenStream>,
) -> TokenStream {
    let mut input = Cursor::new(input);
    let phf = input.next().into_iter().collect();
    or_report(run(&phf, input))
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
    with_crate(input, |phf, input| {
        expand::matching::matching(phf, &parse::matching::matching(input)?)
    })
}

#[cfg(feature = "files")]
#[doc(hidden)]
#[proc_macro]
pub fn include_table(input: TokenStream) -> TokenStream {
    with_crate(input, |phf, input| {
        expand::include::include(phf, parse::include::include(input)?)
    })
}

#[proc_macro_derive(PhfHash, attributes(phf))]
pub fn derive_phf_hash(input: TokenStream) -> TokenStream {
    match parse::derive::enumeration(Cursor::new(input)) {
        Ok(enumeration) => expand::derive::derive(&enumeration),
        Err(error) => error.into_items(),
    }
}
