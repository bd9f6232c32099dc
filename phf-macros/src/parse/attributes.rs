//! The attributes of an entry or an arm.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Meta, Result, Token};

#[derive(Clone, Default)]
pub struct Attributes {
    /// The `cfg` attributes, including those within a `cfg_attr`. They are copied onto everything
    /// that is generated for this entry or arm.
    pub conditions: Vec<TokenTree>,
    /// All the attributes but doc comments. An arm keeps them. An entry becomes an expression,
    /// which can have only `conditions`.
    pub written: Vec<TokenTree>,
}

impl Attributes {
    pub fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut attributes = Self::default();
        if !input.peek(Token![#]) {
            return Ok(attributes);
        }
        for attribute in Attribute::parse_outer(input)? {
            if let Some(condition) = condition(&attribute.meta)? {
                attributes.conditions.extend(quote!(#[#condition]));
            }
            if !attribute.path().is_ident("doc") {
                attributes.written.extend(attribute.to_token_stream());
            }
        }
        Ok(attributes)
    }

    pub fn is_conditional(&self) -> bool {
        !self.conditions.is_empty()
    }
}

/// The attribute with everything but its `cfg` parts removed, or `None` if it has none.
fn condition(meta: &Meta) -> Result<Option<TokenStream>> {
    if meta.path().is_ident("cfg") {
        return Ok(Some(meta.to_token_stream()));
    }
    if !meta.path().is_ident("cfg_attr") {
        return Ok(None);
    }
    meta.require_list()?
        .parse_args_with(|input: ParseStream<'_>| {
            let mut predicate = Vec::<TokenTree>::new();
            while !input.is_empty() && !input.peek(Token![,]) {
                predicate.push(input.parse()?);
            }
            input.parse::<Token![,]>()?;
            let mut kept = Vec::new();
            for inner in Punctuated::<Meta, Token![,]>::parse_terminated(input)? {
                kept.extend(condition(&inner)?);
            }
            Ok((!kept.is_empty()).then(|| quote!(cfg_attr(#(#predicate)*, #(#kept),*))))
        })
}
