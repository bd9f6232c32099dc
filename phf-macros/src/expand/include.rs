//! Expands `phf_include!` and `phf_items!`: the source that the key-file reader generates, plus
//! items that make Cargo watch the file and that show the reader's warnings.

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;

use phf_fks_codegen::files::{self, KeyFile};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Result};

use crate::parse::include::Include;

/// The placeholder for the runtime crate's path in generated source.
const CRATE: &str = "__phf";

pub fn include(phf: &TokenTree, input: Include) -> Result<TokenStream> {
    let uncased = format!("{CRATE}::__constant::UncasedStr");
    let Loaded {
        file,
        mut source,
        notes,
    } = load(phf, input, |file| file.expression_with(&uncased))?;
    if file.has_uncased_keys() && file.key_parts() == 1 {
        source = with_uncased_keys(phf, source, file.is_set());
    }
    // An `allow` is an error under the user's `forbid`, so only a table that may need one has it.
    let allow = file
        .may_have_floats()
        .then(|| quote!(#[allow(clippy::approx_constant, clippy::excessive_precision)]));
    Ok(quote!({ #notes #allow #source }))
}

/// Wraps a `table` of `&UncasedStr`, so that one that is declared with another key type gives an error
/// that names the option for it.
fn with_uncased_keys(phf: &TokenTree, table: TokenStream, is_set: bool) -> TokenStream {
    let typed = format_ident!("typed_{}", if is_set { "set" } else { "map" });
    quote! {
        const {
            let (__phf_key, __phf_value) = (::core::option::Option::None, ::core::option::Option::None);
            #phf::__constant::#typed(__phf_key, __phf_value, {
                #phf::__constant::is_uncased(__phf_key);
                // With a key type of its own, the table gives one mismatch and not one for each entry.
                let __phf_table = #phf::__constant::#typed(::core::option::Option::None, __phf_value, const { #table });
                __phf_table
            })
        }
    }
}

pub fn items(phf: &TokenTree, input: Include) -> Result<TokenStream> {
    let Loaded { source, notes, .. } = load(phf, input, KeyFile::items)?;
    Ok(quote!(#notes #source))
}

struct Loaded {
    file: KeyFile,
    source: TokenStream,
    /// Items that make Cargo watch the file, and that show the reader's warnings.
    notes: TokenStream,
}

/// Reads the file, and has `generate` turn it into source.
fn load(
    phf: &TokenTree,
    input: Include,
    generate: impl FnOnce(&KeyFile) -> std::result::Result<String, files::Error>,
) -> Result<Loaded> {
    let (span, mut options) = (input.span, input.options);
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    // This prefix is removed from messages, so that they do not depend on where the package is.
    let folder = format!("{}{}", package.display(), std::path::MAIN_SEPARATOR);
    let reword = |message: String, names_option: bool| {
        message.replace(&folder, "") + if names_option { SPELLING } else { "" }
    };
    let refuse = |message: String| Error::new(span, reword(message, false));
    let report =
        |error: files::Error| Error::new(span, reword(error.to_string(), error.names_option()));

    let full_path = |path: &String| {
        let full = std::path::absolute(package.join(path));
        let full = full.map_err(|error| refuse(format!("{path}: {error}")))?;
        let full = full.into_os_string().into_string();
        full.map_err(|_| refuse("the file's full path is not UTF-8".to_owned()))
    };
    let paths = Result::<Vec<_>>::from_iter(input.paths.iter().map(full_path))?;
    for other in &paths[1..] {
        options.also(other);
    }
    let file = options.crate_path(CRATE).read(&paths[0]).map_err(report)?;
    let source = generate(&file).map_err(report)?.parse::<TokenStream>();
    let source = source.map_err(|error| refuse(format!("a value is not Rust source: {error}")))?;

    let mut lints = Vec::new();
    for warning in file.warnings() {
        let message = reword(warning.to_string(), warning.names_option());
        match warning.is_lint() {
            true => lints.push(lint(span, message)),
            false => print_warning(&message),
        }
    }
    let notes = quote! {
        #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*
        #(#lints)*
    };
    Ok(Loaded {
        file,
        source: with_crate(source, phf),
        notes,
    })
}

/// Replaces [`CRATE`] in `tokens` by the macro's `$crate` token, which cannot be parsed from text.
fn with_crate(tokens: TokenStream, phf: &TokenTree) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(name) if name == CRATE => phf.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), with_crate(group.stream(), phf)).into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}

/// Added to the reader's messages that name a flag of the command.
const SPELLING: &str = " (in the macro, write `--an-option X` as `an_option = X`)";

/// Shows a warning that no `deny` can turn into an error. Cargo passes the compiler's standard
/// error on, and repeats it while the crate is up to date.
fn print_warning(message: &str) {
    // Cargo caps the lints of a crate from a registry, whose user cannot act on its warnings.
    if !env::args_os().any(|argument| argument == "--cap-lints") {
        let _ = writeln!(io::stderr(), "warning: {message}");
    }
}

/// On stable Rust, a macro can raise a lint only by using something that is deprecated.
fn lint(span: Span, message: String) -> TokenStream {
    let name = Ident::new("KeyFileWarning", span);
    quote! {
        const _: () = {
            #[deprecated(note = #message)]
            struct #name;
            let _ = #name;
        };
    }
}
