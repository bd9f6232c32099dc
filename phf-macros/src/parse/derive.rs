//! The enum under `#[derive(PhfHash)]`.

use syn::parse::ParseStream;
use syn::{Error, Fields, Ident, Item, Path, Result};

pub struct Enumeration {
    /// The path in `#[phf(crate = path)]`.
    pub phf: Option<Path>,
    pub name: Ident,
    pub variants: Vec<Ident>,
}

pub fn enumeration(input: ParseStream<'_>) -> Result<Enumeration> {
    const ONLY: &str = "`PhfHash` can be derived only for an enum with no fields or generics; \
                        implement `PhfHash` and `PhfBorrow` by hand";
    let item = match input.parse()? {
        Item::Enum(item) if item.generics.params.is_empty() => item,
        Item::Enum(item) => return Err(Error::new_spanned(item.generics, ONLY)),
        Item::Struct(item) => return Err(Error::new_spanned(item.struct_token, ONLY)),
        other => return Err(Error::new_spanned(other, ONLY)),
    };
    let mut phf = None;
    for attribute in item
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("phf"))
    {
        attribute.parse_nested_meta(|option| {
            if !option.path.is_ident("crate") {
                return Err(option.error("expected `#[phf(crate = path::to::phf)]`"));
            }
            phf = Some(option.value()?.parse()?);
            Ok(())
        })?;
    }
    let variants = item
        .variants
        .into_iter()
        .map(|variant| match variant.fields {
            Fields::Unit => Ok(variant.ident),
            fields => Err(Error::new_spanned(fields, ONLY)),
        });
    Ok(Enumeration {
        phf,
        name: item.ident,
        variants: variants.collect::<Result<_>>()?,
    })
}
