//! `phf_include!`: the key-file reader's own expression, with what Cargo and the user must know.

use std::env;
use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Result};

use crate::parse::include::Include;

pub fn include(phf: &TokenTree, mut input: Include) -> Result<TokenStream> {
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let span = input.span;
    // The same wherever the package lies.
    let folder = format!("{}{}", package.display(), std::path::MAIN_SEPARATOR);
    let reword = |message: String| reword(message.replacen(&folder, "", 1));
    let refuse = |message: String| Error::new(span, reword(message));

    let path = std::path::absolute(package.join(&input.path));
    let path = path.map_err(|error| refuse(format!("{}: {error}", input.path)))?;
    let file = input.options.crate_path("__phf").read(&path);
    let file = file.map_err(|error| refuse(error.to_string()))?;
    let table = file.expression().map_err(|e| refuse(e.to_string()))?;
    let table = table.parse::<TokenStream>();
    let table = table.map_err(|error| refuse(format!("a value is not Rust source: {error}")))?;
    let path = path.into_os_string().into_string();
    let path = path.map_err(|_| refuse("the file's full path is not UTF-8".to_owned()))?;

    let warnings = file.warnings().iter();
    let warnings = warnings.map(|warning| warn(span, reword(warning.to_string())));
    // Including the file is what makes Cargo watch it. Rust 1.85 cannot `use $crate as __phf`.
    Ok(quote!({
        mod __phf { pub use #phf::*; }
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#path);
        #(#warnings)*
        #[allow(clippy::approx_constant, clippy::excessive_precision)]
        #table
    }))
}

/// The reader's messages name the command's flags.
fn reword(mut message: String) -> String {
    if message.contains(" --") {
        message.push_str(" (in the macro, write `--an-option X` as `an_option = X`)");
    }
    message
}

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
