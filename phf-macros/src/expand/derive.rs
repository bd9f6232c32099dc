//! `#[derive(PhfHash)]`: a fieldless enum hashes as its discriminant, and a struct as its fields.

use std::path::Path;
use std::{env, fs};

use phf_fks_core::__constant::MOST_ATOMS;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Ident, Member, Type};

use crate::parse::derive::{KeyBody, KeyType};

pub fn derive(mut key: KeyType) -> TokenStream {
    let phf = key.options.phf.take().unwrap_or_else(|| {
        let name = format_ident!("r#{}", extern_name().as_deref().unwrap_or("phf"));
        syn::parse_quote!(::#name)
    });
    let phf = &phf.into_token_stream();
    if let KeyBody::Variants(variants) = &mut key.body {
        // With the macro's span, naming a deprecated variant raises no warning.
        for variant in variants {
            variant.set_span(Span::call_site());
        }
    }

    let mut items = hash(&key, phf);
    let borrow = quote! {
        #[inline]
        fn borrow(&self) -> &Self {
            self
        }
    };
    let name = quote!(#phf::PhfBorrow<Self>);
    items.extend(implement(&key, name, false, borrow));
    items.extend(constant(&key, phf));
    if let Some(path) = &key.options.fmt_const {
        items.extend(fmt_const(&key, phf, path));
    }
    items
}

fn hash(key: &KeyType, phf: &TokenStream) -> TokenStream {
    let state = quote!(__phf_state);
    let body = match &key.body {
        KeyBody::Variants(_) => {
            quote!(::core::hash::Hasher::write_u128(#state, self.__phf_split(()).1))
        }
        KeyBody::Fields { fields, packed } => {
            let method = [quote!(#phf::PhfHash), quote!(phf_hash)];
            let calls =
                hashed(fields).map(|(member, ty)| call(&method, &member, ty, *packed, &state));
            quote!(#(#calls;)*)
        }
    };
    let method = quote! {
        #[inline]
        fn phf_hash<__H: ::core::hash::Hasher>(&self, #state: &mut __H) {
            #body
        }
    };
    implement(key, quote!(#phf::PhfHash), true, method)
}

/// What lets the compiler hash a constant of this type, and so makes it a key for the macros. It is
/// `None` for a struct whose fields cannot be borrowed, or are too many.
fn constant(key: &KeyType, phf: &TokenStream) -> Option<TokenStream> {
    let module = quote!(#phf::__constant);
    let (mut number, mut stack) = (quote!(::core::primitive::u128), quote!(__R));
    let (atoms, split) = match &key.body {
        KeyBody::Variants(variants) if variants.is_empty() => (1, quote!(match *self {})),
        // A cast of `*self` would need `Copy`.
        KeyBody::Variants(variants) => {
            let atom = quote!(::core::option::Option::Some(#module::Atom::Number(0)));
            let value = quote!(match *self { #(Self::#variants => Self::#variants as #number,)* });
            (1, quote!((#atom, #value, __phf_rest)))
        }
        KeyBody::Fields { fields, packed } if *packed || fields.len() > MOST_ATOMS => return None,
        KeyBody::Fields { fields, .. } => {
            let mut parts = quote!(__phf_rest);
            for (member, ty) in Vec::from_iter(hashed(fields)).into_iter().rev() {
                parts = quote!((&self.#member, #parts));
                stack = quote!(#module::Pushed<'_, #ty, #stack>);
            }
            number = quote!(::core::primitive::u8);
            let split = quote!((::core::option::Option::None, 0, #parts));
            (MOST_ATOMS, split)
        }
    };
    let types = quote! {
        type Class = #module::Own;
        type Row = [#module::Atom<'static>; #atoms];
    };
    let mut items = implement(key, quote!(#module::Constant), false, types);
    items.extend(implement(key, quote!(#module::Derived), false, quote!()));
    let (name, (parameters, arguments, bounds)) = (&key.name, key.generics.split_for_impl());
    Some(quote! {
        #items
        impl #parameters #name #arguments #bounds {
            #[doc(hidden)]
            #[inline]
            pub const fn __phf_split<__R>(&self, __phf_rest: __R) -> #module::Split<#number, #stack> {
                #split
            }
        }
    })
}

/// Writes the key as an expression in which the type is called `path`.
fn fmt_const(key: &KeyType, phf: &TokenStream, path: &str) -> TokenStream {
    let out = quote!(__phf_out);
    let body = match &key.body {
        KeyBody::Variants(variants) => {
            let texts = variants.iter().map(|variant| format!("{path}::{variant}"));
            quote!(match *self { #(Self::#variants => #out.write_str(#texts),)* })
        }
        KeyBody::Fields { fields, packed } => {
            let (open, close) = match fields {
                Fields::Named(_) => (" { ", " }"),
                Fields::Unnamed(_) => ("(", ")"),
                Fields::Unit => ("", ""),
            };
            let method = [quote!(#phf::FmtConst), quote!(fmt_const)];
            let writes = members(fields).enumerate().map(|(position, (member, ty))| {
                let mut label = String::from(if position == 0 { "" } else { ", " });
                if let Member::Named(name) = &member {
                    label += &format!("{name}: ");
                }
                let value = match is_phantom(ty) {
                    true => quote!(#out.write_str("::core::marker::PhantomData")),
                    false => call(&method, &member, ty, *packed, &out),
                };
                quote!(#out.write_str(#label)?; #value?;)
            });
            let open = format!("{path}{open}");
            quote!(#out.write_str(#open)?; #(#writes)* #out.write_str(#close))
        }
    };
    let method = quote! {
        fn fmt_const(&self, #out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            #body
        }
    };
    implement(key, quote!(#phf::FmtConst), true, method)
}

fn members(fields: &Fields) -> impl Iterator<Item = (Member, &Type)> {
    fields.members().zip(fields.iter().map(|field| &field.ty))
}

/// The fields that are part of the key.
fn hashed(fields: &Fields) -> impl Iterator<Item = (Member, &Type)> {
    members(fields).filter(|(_, ty)| !is_phantom(ty))
}

/// Calls a trait's method on a field, in such a way that an error points at the field's type.
fn call(
    [name, method]: &[TokenStream; 2],
    member: &Member,
    ty: &Type,
    packed: bool,
    argument: &TokenStream,
) -> TokenStream {
    let field = match packed {
        true => quote!(&{ self.#member }),
        false => quote!(&self.#member),
    };
    quote!(<#ty as #name>::#method(#field, #argument))
}

/// An `impl` of the trait `name` for the key. If it `delegates` to the fields, the types of the
/// generic fields get the trait as a bound.
fn implement(key: &KeyType, name: TokenStream, delegates: bool, items: TokenStream) -> TokenStream {
    let mut extra = Vec::new();
    if let (KeyBody::Fields { fields, packed }, true) = (&key.body, delegates) {
        let parameters =
            Vec::from_iter(key.generics.type_params().map(|parameter| &parameter.ident));
        let itself = [&key.name, &format_ident!("Self")];
        for (_, ty) in hashed(fields) {
            if !mentions(ty.to_token_stream(), &parameters) {
                continue;
            }
            if *packed {
                extra.push(quote!(#ty: ::core::marker::Copy));
            }
            // A bound on a field that holds the type itself would be circular.
            if !mentions(ty.to_token_stream(), &itself) {
                let ty = referent(ty);
                extra.push(quote!(#ty: #name));
            }
        }
    }
    let (parameters, arguments, bounds) = key.generics.split_for_impl();
    let bounds = bounds.into_iter().flat_map(|clause| &clause.predicates);
    let key = &key.name;
    quote! {
        #[automatically_derived]
        impl #parameters #name for #key #arguments where #(#bounds,)* #(#extra,)* {
            #items
        }
    }
}

fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.contains(&&ident),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

/// The type behind any references. Bounds that differ only in a lifetime would be ambiguous.
fn referent(ty: &Type) -> &Type {
    match ty {
        Type::Reference(reference) if reference.mutability.is_none() => referent(&reference.elem),
        Type::Group(group) => referent(&group.elem),
        _ => ty,
    }
}

fn is_phantom(ty: &Type) -> bool {
    match ty {
        Type::Path(ty) => ty
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == "PhantomData"),
        Type::Group(group) => is_phantom(&group.elem),
        _ => false,
    }
}

/// The name under which the compiler was given the crate `phf-fks`.
///
/// A derive has no `$crate`. The manifest may inherit the name from its workspace, but the
/// compiler's arguments always have it, as `--extern name=.../libphf_fks-hash.rlib`.
fn extern_name() -> Option<String> {
    env::args_os().find_map(|argument| {
        let argument = argument.to_string_lossy();
        match argument.strip_prefix('@') {
            Some(file) => fs::read_to_string(file).ok()?.lines().find_map(name_in),
            None => name_in(&argument),
        }
    })
}

fn name_in(argument: &str) -> Option<String> {
    let (name, path) = argument.trim_start_matches("--extern=").split_once('=')?;
    let library = Path::new(path).file_stem()?.to_str()?.split('-').next()?;
    // Options such as `priv:` come before the name.
    let name = name.rsplit(':').next()?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (library == "libphf_fks" && is_name).then(|| name.to_owned())
}
