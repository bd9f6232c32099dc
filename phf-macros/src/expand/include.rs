//! `phf_include!`: the key-file reader's own expression, with what Cargo and the user must know.

use std::env;
use std::path::PathBuf;

use phf_fks_codegen::files;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::parse::include::Include;

pub fn include(phf: &TokenTree, mut input: Include) -> Result<TokenStream> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let span = input.span;
    // The same wherever the package lies.
    let folder = format!("{}{}", package.display(), std::path::MAIN_SEPARATOR);
    let reword = |message: String, names_option: bool| {
        message.replacen(&folder, "", 1) + if names_option { SPELLING } else { "" }
    };
    let refuse = |message: String| Error::new(span, reword(message, false));
    let report =
        |error: files::Error| Error::new(span, reword(error.to_string(), error.names_option()));

    let path = std::path::absolute(package.join(&input.path));
    let path = path.map_err(|error| refuse(format!("{}: {error}", input.path)))?;
    let file = input.options.crate_path("__phf").read(&path);
    let file = file.map_err(report)?;
    let table = file.expression().map_err(report)?;
    let table = table.parse::<TokenStream>();
    let table = table.map_err(|error| refuse(format!("a value is not Rust source: {error}")))?;
    let path = path.into_os_string().into_string();
    let path = path.map_err(|_| refuse("the file's full path is not UTF-8".to_owned()))?;

    let warnings = file.warnings().iter();
    let warnings =
        warnings.map(|warning| warn(span, reword(warning.to_string(), warning.names_option())));
    // Including the file is what makes Cargo watch it. Rust 1.85 cannot `use $crate as __phf`.
    Ok(quote!({
        mod __phf { pub use #phf::*; }
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        #(#warnings)*
        #[allow(clippy::approx_constant, clippy::excessive_precision)]
        #table
    }))
}

/// Added to the reader's messages that name a flag of the command.
const SPELLING: &str = " (in the macro, write `--an-option X` as `an_option = X`)";

/// On stable Rust, a macro can warn only by using something that is deprecated.
fn warn(span: Span, message: String) -> TokenStream {
    let name = Ident::new("KeyFileWarning", span);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            struct #name;
            let _ = #name;
        };
    }
}
