//! The input of the four table macros.

use proc_macro2::TokenTree;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Result, Token};

use super::attributes::Attributes;
use super::expect;
use super::expression::expression;
use super::key::Key;
use super::options::Options;

pub struct Table {
    pub options: Options,
    pub entries: Vec<Entry>,
}

/// One key with its value. `a | b => value` is two of them.
pub struct Entry {
    pub attributes: Attributes,
    pub key: Key,
    /// Empty in a set.
    pub value: Vec<TokenTree>,
}

pub fn table(input: ParseStream<'_>, map: bool) -> Result<Table> {
    let options = Options::parse(input, !map)?;
    let entries = entries(input, map)?;
    Ok(Table { options, entries })
}

fn entries(input: ParseStream<'_>, map: bool) -> Result<Vec<Entry>> {
    let (mut entries, mut keys) = (Vec::new(), Vec::new());
    while !input.is_empty() {
        if input.peek(syn::Ident) {
            Options::refuse(input, "before the entries", !map)?;
        }
        let attributes = Attributes::parse(input)?;
        Key::alternatives(input, &mut keys)?;
        let mut value = Vec::new();
        if map {
            expect::<Token![=>]>(input, "expected `=>` and a value after the key")?;
            value = expression(input, Expr::parse, "expected a value after `=>`")?;
        } else if input.peek(Token![=>]) {
            return Err(input.error("a set has no values: use a map, or remove this"));
        }
        if !input.is_empty() {
            expect::<Token![,]>(input, "expected `,` between entries")?;
        }
        let last = keys.pop().expect("there is a key");
        if !keys.is_empty() {
            entries.extend(keys.drain(..).map(|key| Entry {
                attributes: attributes.clone(),
                key,
                value: value.clone(),
            }));
        }
        entries.push(Entry {
            attributes,
            key: last,
            value,
        });
    }
    Ok(entries)
}
