//! The options that may come before a table's entries, or before the `match` of `phf_match!`.

use phf_fks_core::{BuildOptions, Expect};
use proc_macro2::{Ident, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

use super::expect;

const IGNORE_CASE: &str = "ignore_ascii_case";
/// What the key-file macros call it too.
const MISNAMED: &str = "ignore_case";

#[derive(Clone, Copy, Default)]
pub struct Options {
    pub ignore_ascii_case: bool,
    pub expect: Option<Expect>,
}

impl Options {
    /// Parses any number of options, each followed by a comma.
    ///
    /// In a set, `NAME,` is a key that is a constant. `names_are_keys` leaves such a name in the
    /// input, where it would otherwise be reported as an unknown option.
    pub fn parse(input: ParseStream<'_>, names_are_keys: bool) -> Result<Self> {
        let mut options = Self::default();
        while starts_with_option(input, names_are_keys) {
            let name: Ident = input.parse()?;
            let is_repeated = if name == IGNORE_CASE {
                std::mem::replace(&mut options.ignore_ascii_case, true)
            } else if name == "expect" {
                options.expect.replace(expectation(input)?).is_some()
            } else {
                let message = format!(
                    "unknown option `{name}`: the options are `{IGNORE_CASE}`, `expect = hits` \
                     and `expect = misses`; `phf_include!` and `phf_items!` have those of key files"
                );
                return Err(Error::new(name.span(), message));
            };
            if is_repeated {
                let message = format!("the option `{name}` is given twice");
                return Err(Error::new(name.span(), message));
            }
            if name == IGNORE_CASE && input.peek(Token![=]) {
                return Err(input.error(format!("`{IGNORE_CASE}` takes no value")));
            }
            if !input.is_empty() {
                expect::<Token![,]>(input, "expected `,` after the option")?;
            }
        }
        Ok(options)
    }

    /// Refuses an option that comes after the first entry or arm.
    pub fn refuse(input: ParseStream<'_>, place: &str, names_are_keys: bool) -> Result<()> {
        let rest = input.fork();
        let is_option = rest.parse::<Ident>().is_ok_and(|name| {
            let is_bare = rest.is_empty() || rest.peek(Token![,]);
            let is_flag = name == IGNORE_CASE || name == MISNAMED;
            is_flag && is_bare && !names_are_keys || name == "expect" && has_value(&rest)
        });
        match is_option {
            true => Err(input.error(format!(
                "options come {place}, and are `{IGNORE_CASE}`, `expect = hits` and `expect = misses`"
            ))),
            false => Ok(()),
        }
    }

    /// The settings for the construction.
    pub fn build_options(self) -> BuildOptions {
        let options = BuildOptions::new();
        self.expect.map_or(options, |expect| options.expect(expect))
    }
}

/// Whether the input starts with `name =` or `name,`, or with `ignore_ascii_case` and no comma.
fn starts_with_option(input: ParseStream<'_>, names_are_keys: bool) -> bool {
    let rest = input.fork();
    let Ok(name) = rest.parse::<Ident>() else {
        return false;
    };
    if rest.peek(Token![=]) {
        has_value(&rest)
    } else if name == IGNORE_CASE {
        !rest.peek(Token![|]) && !rest.peek(Token![::])
    } else {
        !names_are_keys && rest.peek(Token![,])
    }
}

fn has_value(rest: ParseStream<'_>) -> bool {
    rest.peek(Token![=]) && !rest.peek(Token![=>]) && !rest.peek(Token![==])
}

/// For a key of a set that has an option's name, the item in the runtime's `hints` that says what to do
/// if it is no constant.
pub fn hint_for(key: &[TokenTree]) -> Option<&'static str> {
    match key {
        [TokenTree::Ident(name)] if name == MISNAMED => Some(IGNORE_CASE),
        [TokenTree::Ident(name)] if name == IGNORE_CASE => Some("put_options_before_the_keys"),
        _ => None,
    }
}

/// Parses `= hits` or `= misses`.
fn expectation(input: ParseStream<'_>) -> Result<Expect> {
    const FORM: &str = "expected `expect = hits` or `expect = misses`";
    expect::<Token![=]>(input, FORM)?;
    match expect::<Ident>(input, FORM)? {
        value if value == "hits" => Ok(Expect::Hits),
        value if value == "misses" => Ok(Expect::Misses),
        value => Err(Error::new(value.span(), FORM)),
    }
}
