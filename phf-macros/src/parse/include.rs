//! The path and options of `phf_include!`.

use std::fmt::Display;

use phf_fks_codegen::files::__private::{Flag, Group};
use phf_fks_codegen::files::{Emit, Options};
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, LitStr, Result, Token, Type};

use super::expect;

pub struct Include {
    pub path: String,
    pub span: Span,
    pub options: Options,
}

/// The flags that `phf_include!` takes. The others ask for items, or name them.
fn is_for_expression(flag: Flag) -> bool {
    flag.declaration().group != Group::Records
        && !matches!(
            flag,
            Flag::Enum
                | Flag::Reverse
                | Flag::KeepRanges
                | Flag::Textbook
                | Flag::Name
                | Flag::CratePath
        )
}

/// The name of a flag in the macro, which has `_` for `-`.
fn spelled(flag: Flag) -> String {
    flag.name().replace('-', "_")
}

pub fn include(input: ParseStream<'_>) -> Result<Include> {
    const PATH: &str = "expected the file's path as a string literal, from the package's folder";
    let path: LitStr = expect(input, PATH)?;
    let mut options = Options::new();
    options.emit(Emit::Table);
    let mut given = Vec::new();
    while !input.is_empty() {
        expect::<Token![,]>(input, "expected `,` before an option")?;
        if input.is_empty() {
            break;
        }
        let name = Ident::parse_any(input)?.unraw();
        let flag = find(&name)?;
        let declaration = flag.declaration();
        let setting = declaration.negates.unwrap_or(flag);
        if given.contains(&setting) && !declaration.repeats {
            let message = format!("`{}` is set twice", spelled(setting));
            return Err(Error::new(name.span(), message));
        }
        given.push(setting);
        let written = match input.parse::<Option<Token![=]>>()? {
            None => Written::Nothing,
            Some(_) if input.peek(Lit) => Written::Literal(input.parse()?),
            Some(_) if input.peek(Token![enum]) => return Err(input.error(NO_ENUM)),
            Some(_) => {
                let words = expect(input, "expected a literal, a word or a type")?;
                Written::Words(words, input.parse()?)
            }
        };
        let value = Value { name, written };
        (declaration.set)(&mut options, &value.text_for(flag)?).map_err(|why| value.error(why))?;
    }
    Ok(Include {
        path: path.value(),
        span: path.span(),
        options,
    })
}

const NO_ENUM: &str =
    "an enum is not an expression: generate it from a build script, or with `phf gen --enum`";

fn find(name: &Ident) -> Result<Flag> {
    let flags = Flag::ALL.iter().copied();
    let message = match flags.clone().find(|&flag| *name == spelled(flag)) {
        Some(flag) if is_for_expression(flag) => return Ok(flag),
        Some(Flag::Enum) => NO_ENUM.to_owned(),
        Some(flag @ (Flag::Record | Flag::Field | Flag::Index | Flag::Reverse)) => format!(
            "`{name}` needs a struct or a function, which is not an expression: \
             generate it from a build script, or with `phf gen {flag}`"
        ),
        _ => {
            let names: Vec<String> = flags
                .filter(|&flag| is_for_expression(flag))
                .map(spelled)
                .collect();
            format!(
                "unknown option `{name}`; expected one of {}",
                names.join(", ")
            )
        }
    };
    Err(Error::new(name.span(), message))
}

struct Value {
    name: Ident,
    written: Written,
}

/// What follows an option's `=`.
enum Written {
    Nothing,
    Literal(Lit),
    /// A single word parses as a type too. The mark makes a value type optional.
    Words(Box<Type>, Option<Token![?]>),
}

impl Value {
    fn error(&self, cause: impl Display) -> Error {
        let place: &dyn ToTokens = match &self.written {
            Written::Nothing => &self.name,
            Written::Literal(literal) => literal,
            Written::Words(words, _) => words,
        };
        Error::new_spanned(place, format!("invalid `{}`: {cause}", self.name))
    }

    /// What a literal holds, or other tokens as they are written.
    fn text(&self) -> Result<String> {
        Ok(match &self.written {
            Written::Nothing => return Err(self.error("expected `=` and a value")),
            Written::Literal(Lit::Str(text)) => text.value(),
            Written::Literal(Lit::Char(letter)) => letter.value().to_string(),
            Written::Literal(Lit::Int(integer)) => integer.base10_digits().to_owned(),
            Written::Literal(other) => other.to_token_stream().to_string(),
            Written::Words(words, mark) => quote!(#words #mark).to_string(),
        })
    }

    /// The value as the command would get it.
    fn text_for(&self, flag: Flag) -> Result<String> {
        if matches!(self.written, Written::Nothing) && flag.declaration().value_name.is_none() {
            return Ok(true.to_string());
        }
        let text = self.text()?;
        match flag {
            // Tokens print with spaces between them.
            Flag::ValueType => Ok(text.replace(' ', "")),
            Flag::Emit if !matches!(text.parse(), Ok(Emit::Table | Emit::Packed)) => {
                Err(self.error("expected `table` or `packed`"))
            }
            _ => Ok(text),
        }
    }
}
