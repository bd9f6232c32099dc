//! The attributes of an entry or an arm.

use proc_macro2::TokenTree;
use quote::ToTokens;
use syn::parse::ParseStream;
use syn::{Attribute, Result, Token};

/// Attributes as they were written, without doc comments.
#[derive(Clone, Default)]
pub struct Attributes {
    /// `cfg` and `cfg_attr`, which go on everything that is generated for their owner.
    pub conditions: Vec<TokenTree>,
    pub others: Vec<TokenTree>,
}

impl Attributes {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut attributes = Self::default();
        if !input.peek(Token![#]) {
            return Ok(attributes);
        }
        for attribute in Attribute::parse_outer(input)? {
            let (path, tokens) = (attribute.path(), attribute.to_token_stream());
            if path.is_ident("cfg") || path.is_ident("cfg_attr") {
                attributes.conditions.extend(tokens);
            } else if !path.is_ident("doc") {
                attributes.others.extend(tokens);
            }
        }
        Ok(attributes)
    }

    pub fn is_conditional(&self) -> bool {
        !self.conditions.is_empty()
    }
}
