//! The enum under `#[derive(PhfHash)]`.

use proc_macro::{Delimiter, TokenTree};

use super::attributes::Attributes;
use super::cursor::{Cursor, inside, unwrapped};
use super::expression::Until;
use crate::error::{Error, Result};

pub struct Enumeration {
    /// The path in `#[phf(crate = path)]`.
    pub phf: Option<Vec<TokenTree>>,
    pub name: TokenTree,
    pub variants: Vec<TokenTree>,
}

pub fn enumeration(mut input: Cursor) -> Result<Enumeration> {
    const ONLY: &str = "`PhfHash` can be derived only for an enum with no fields or generics; \
                        implement `PhfHash` and `PhfBorrow` by hand";
    let mut phf = None;
    for attribute in Attributes::parse(&mut input)?.others {
        let body = inside(&attribute, Delimiter::Bracket).unwrap_or_default();
        let mut body = Cursor::over(unwrapped(body));
        if body.eat("phf") {
            phf = Some(crate_path(&body)?);
        }
    }
    while !input.eat("enum") {
        if input.sees("struct") || input.sees("union") || input.next().is_none() {
            return Err(input.error(ONLY));
        }
    }
    let name = input.next().ok_or_else(|| input.error(ONLY))?;
    let body = input.rest().first();
    let body = body.and_then(|body| inside(body, Delimiter::Brace));
    let mut body = Cursor::over(body.ok_or_else(|| input.error(ONLY))?);

    let mut variants = Vec::new();
    while !body.is_empty() {
        // The compiler has applied `#[cfg]` already.
        Attributes::parse(&mut body)?;
        variants.extend(body.next());
        if body.eat("=") {
            body.expression(Until::Comma, "expected a discriminant")?;
        }
        if !body.is_empty() {
            body.expect(",", ONLY)?;
        }
    }
    Ok(Enumeration {
        phf,
        name,
        variants,
    })
}

fn crate_path(attribute: &Cursor) -> Result<Vec<TokenTree>> {
    const FORM: &str = "expected `#[phf(crate = path::to::phf)]`";
    let arguments = attribute.rest().first();
    let arguments = arguments.and_then(|arguments| inside(arguments, Delimiter::Parenthesis));
    let mut arguments = Cursor::over(arguments.ok_or_else(|| attribute.error(FORM))?);
    arguments.expect("crate", FORM)?;
    arguments.expect("=", FORM)?;
    match &arguments.list()?[..] {
        [path] if !matches!(path[0], TokenTree::Literal(_)) => Ok(path.clone()),
        _ => Err(Error::new(attribute.rest(), FORM)),
    }
}
