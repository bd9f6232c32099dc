//! `#[derive(PhfHash)]`: a fieldless enum hashes as its discriminant.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use crate::parse::derive::Enumeration;

pub fn derive(
    Enumeration {
        phf,
        name,
        mut variants,
    }: Enumeration,
) -> TokenStream {
    let phf = phf.unwrap_or_else(|| {
        let name = format_ident!("r#{}", extern_name().as_deref().unwrap_or("phf"));
        syn::parse_quote!(::#name)
    });
    // As the macro's own token, a deprecated variant raises no warning.
    for variant in &mut variants {
        variant.set_span(Span::call_site());
    }
    // A cast of `*self` would need `Copy`.
    let mut body = quote! {
        match *self { #(Self::#variants => Self::#variants as ::core::primitive::u128,)* }
    };
    if !variants.is_empty() {
        body = quote!(::core::hash::Hasher::write_u128(__phf_state, #body));
    }
    quote! {
        #[automatically_derived]
        impl #phf::PhfHash for #name {
            #[inline]
            fn phf_hash<__H: ::core::hash::Hasher>(&self, __phf_state: &mut __H) {
                #body
            }
        }

        #[automatically_derived]
        impl #phf::PhfBorrow<Self> for #name {
            #[inline]
            fn borrow(&self) -> &Self {
                self
            }
        }

        #[automatically_derived]
        impl #phf::__constant::Constant for #name {}

        #[automatically_derived]
        impl #phf::__constant::Scalar for #name {}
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
