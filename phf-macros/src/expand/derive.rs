//! `#[derive(PhfHash)]`: a fieldless enum hashes as its discriminant.

use std::path::Path;
use std::{env, fs};

use proc_macro::{Span, TokenStream};

use crate::code::{Tokens, code};
use crate::parse::derive::Enumeration;

pub fn derive(enumeration: &Enumeration) -> TokenStream {
    let phf = match &enumeration.phf {
        Some(path) => path.tokens(),
        None => code!(&format!(
            "::r#{}",
            extern_name().as_deref().unwrap_or("phf")
        )),
    };
    // A cast of `*self` would need `Copy`.
    let arms = enumeration.variants.iter().map(|variant| {
        // As the macro's own token, a deprecated variant raises no warning.
        let mut variant = variant.clone();
        variant.set_span(Span::mixed_site());
        code!(
            "Self::$variant => Self::$variant as ::core::primitive::u128,",
            variant
        )
    });
    let mut body = code!("match *self { $arms }", arms = TokenStream::from_iter(arms));
    if !enumeration.variants.is_empty() {
        body = code!("::core::hash::Hasher::write_u128(__phf_state, $body)", body);
    }
    code!(
        "#[automatically_derived]
         impl $phf::PhfHash for $name {
             #[inline]
             fn phf_hash<__H: ::core::hash::Hasher>(&self, __phf_state: &mut __H) {
                 $body
             }
         }

         #[automatically_derived]
         impl $phf::PhfBorrow<Self> for $name {
             #[inline]
             fn borrow(&self) -> &Self {
                 self
             }
         }

         #[automatically_derived]
         impl $phf::__constant::Constant for $name {}

         #[automatically_derived]
         impl $phf::__constant::Scalar for $name {}",
        phf,
        name = enumeration.name,
        body,
    )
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
