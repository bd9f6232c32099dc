//! The enum or struct under `#[derive(PhfHash)]`.

use syn::parse::ParseStream;
use syn::{Attribute, Error, Fields, Generics, Ident, Item, Path, Result, Token};

pub struct KeyType {
    pub options: DeriveOptions,
    pub name: Ident,
    pub generics: Generics,
    pub body: KeyBody,
}

pub enum KeyBody {
    Variants(Vec<Ident>),
    Fields {
        fields: Fields,
        /// Whether `repr(packed)` forbids references to them.
        packed: bool,
    },
}

/// What `#[phf(..)]` says.
#[derive(Default)]
pub struct DeriveOptions {
    /// The path in `crate = path`.
    pub phf: Option<Path>,
    /// The type's name in generated source, if `fmt_const` asks for `FmtConst`.
    pub fmt_const: Option<String>,
}

pub fn key_type(input: ParseStream<'_>) -> Result<KeyType> {
    const ONLY: &str = "`PhfHash` can be derived only for a struct, or for an enum with no fields \
                        or generics; implement `PhfHash` and `PhfBorrow` by hand";
    let (attributes, name, generics, body) = match input.parse()? {
        Item::Enum(item) if item.generics.params.is_empty() => {
            let variants = item.variants.into_iter().map(|variant| {
                refuse_options(&variant.attrs)?;
                match variant.fields {
                    Fields::Unit => Ok(variant.ident),
                    fields => Err(Error::new_spanned(fields, ONLY)),
                }
            });
            let body = KeyBody::Variants(variants.collect::<Result<_>>()?);
            (item.attrs, item.ident, item.generics, body)
        }
        Item::Struct(item) => {
            item.fields
                .iter()
                .try_for_each(|field| refuse_options(&field.attrs))?;
            let (fields, packed) = (item.fields, item.attrs.iter().any(is_packed));
            let body = KeyBody::Fields { fields, packed };
            (item.attrs, item.ident, item.generics, body)
        }
        Item::Enum(item) => return Err(Error::new_spanned(item.generics, ONLY)),
        Item::Union(item) => return Err(Error::new_spanned(item.union_token, ONLY)),
        other => return Err(Error::new_spanned(other, ONLY)),
    };
    Ok(KeyType {
        options: options(&attributes, &name)?,
        name,
        generics,
        body,
    })
}

fn phf_attributes(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|it| it.path().is_ident("phf"))
}

fn options(attributes: &[Attribute], name: &Ident) -> Result<DeriveOptions> {
    let mut options = DeriveOptions::default();
    for attribute in phf_attributes(attributes) {
        attribute.parse_nested_meta(|option| {
            if option.path.is_ident("crate") {
                options.phf = Some(option.value()?.parse()?);
            } else if !option.path.is_ident("fmt_const") {
                return Err(option.error(
                    "expected `#[phf(crate = path::to::phf)]`, `#[phf(fmt_const)]` or \
                     `#[phf(fmt_const = path::to::Type)]`",
                ));
            } else if option.input.peek(Token![=]) {
                let path = Path::parse_mod_style(option.value()?).map_err(|error| {
                    Error::new(error.span(), "expected the type's path, without quotes")
                })?;
                options.fmt_const = Some(spelled(&path));
            } else {
                options.fmt_const = Some(name.to_string());
            }
            Ok(())
        })?;
    }
    Ok(options)
}

/// A path with no spaces in it.
fn spelled(path: &Path) -> String {
    let root = path.leading_colon.as_ref().map(|_| String::new());
    let names = path.segments.iter().map(|it| it.ident.to_string());
    Vec::from_iter(root.into_iter().chain(names)).join("::")
}

/// Refuses `#[phf(..)]` on a field or variant. The compiler allows it there, where it would be
/// silently ignored.
fn refuse_options(attributes: &[Attribute]) -> Result<()> {
    let message = "`#[phf(..)]` belongs on the type; fields and variants have no options";
    match phf_attributes(attributes).next() {
        Some(attribute) => Err(Error::new_spanned(attribute, message)),
        None => Ok(()),
    }
}

fn is_packed(attribute: &Attribute) -> bool {
    attribute.meta.require_list().is_ok_and(|list| {
        let mut words = list.tokens.clone().into_iter();
        list.path.is_ident("repr") && words.any(|word| word.to_string() == "packed")
    })
}
