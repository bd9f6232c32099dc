//! The attributes of an entry, an arm or a variant.

use proc_macro::{Delimiter, TokenTree};

use super::cursor::{Cursor, inside, unwrapped};
use crate::error::Result;

/// Attributes as they were written, without doc comments.
#[derive(Clone, Default)]
pub struct Attributes {
    /// `cfg` and `cfg_attr`, which go on everything that is generated for their owner.
    pub conditions: Vec<TokenTree>,
    pub others: Vec<TokenTree>,
}

impl Attributes {
    pub fn parse(input: &mut Cursor) -> Result<Self> {
        let mut attributes = Self::default();
        while input.sees("#") {
            let body = input.rest().get(1);
            let Some(body) = body.and_then(|body| inside(body, Delimiter::Bracket)) else {
                return Err(input.error("expected an attribute, such as `#[cfg(unix)]`"));
            };
            let body = Cursor::over(unwrapped(body));
            let tokens: Vec<_> = input.take(2).collect();
            if body.sees("cfg") || body.sees("cfg_attr") {
                attributes.conditions.extend(tokens);
            } else if !body.sees("doc") {
                attributes.others.extend(tokens);
            }
        }
        Ok(attributes)
    }

    pub fn is_conditional(&self) -> bool {
        !self.conditions.is_empty()
    }

    pub fn all(&self) -> Vec<TokenTree> {
        [&self.conditions[..], &self.others[..]].concat()
    }
}
