//! The path and options of `phf_include!` and `phf_items!`.

use std::fmt::Display;

use phf_fks_codegen::files::__private::{Flag, Group};
use phf_fks_codegen::files::{Emit, Options};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::token::Bracket;
use syn::{Error, Ident, Lit, LitStr, Result, Token, Type};

use super::expect;

pub struct Include {
    /// The file, and then those of `also`, which are not yet among the options.
    pub paths: Vec<String>,
    pub span: Span,
    pub options: Options,
}

/// What a macro expands to.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    /// `phf_include!`: one table.
    Expression,
    /// `phf_items!`: what `phf gen` writes.
    Items,
}

impl Position {
    /// Whether this macro accepts `flag`. Options that generate types or functions need
    /// `phf_items!`.
    fn takes(self, flag: Flag) -> bool {
        use Flag::{Derive, Enum, KeepRanges, Name, Reverse, Textbook};
        let needs_items = flag.declaration().group == Group::Records
            || [Enum, Reverse, KeepRanges, Textbook, Name, Derive].contains(&flag);
        // The macro knows the path of its own crate.
        flag != Flag::CratePath && (self == Self::Items || !needs_items)
    }

    /// The values of `emit`. The first is the default.
    fn forms(self) -> &'static [Emit] {
        match self {
            Self::Expression => &[Emit::Table, Emit::Packed],
            Self::Items => &[Emit::Standalone, Emit::Table, Emit::Packed],
        }
    }
}

/// The name of a flag in the macro, which has `_` for `-`.
fn spelled(flag: Flag) -> String {
    flag.name().replace('-', "_")
}

pub fn include(input: ParseStream<'_>, position: Position) -> Result<Include> {
    const PATH: &str = "expected the file's path as a string literal, from the package's folder";
    let path: LitStr = expect(input, PATH)?;
    let mut options = Options::new();
    options.emit(position.forms()[0]);
    let (mut given, mut paths) = (Vec::new(), vec![path.value()]);
    while !input.is_empty() {
        expect::<Token![,]>(input, "expected `,` before an option")?;
        if input.is_empty() {
            break;
        }
        let name = Ident::parse_any(input)?.unraw();
        let flag = find(&name, position)?;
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
            Some(_)
                if input.peek(Token![enum])
                    && flag == Flag::ValueType
                    && position == Position::Expression =>
            {
                return Err(input.error(needs_items("an enum")));
            }
            Some(_) => Written::Words(words(input)?),
        };
        let value = Value { name, written };
        let text = value.text_for(flag, position)?;
        match flag {
            Flag::Also => paths.push(text),
            _ => (declaration.set)(&mut options, &text).map_err(|why| value.error(why))?,
        }
    }
    Ok(Include {
        paths,
        span: path.span(),
        options,
    })
}

fn needs_items(what: &str) -> String {
    format!("{what} needs a type or a function, which is not an expression: use `phf_items!`")
}

fn find(name: &Ident, position: Position) -> Result<Flag> {
    let flags = Flag::ALL.iter().copied();
    let message = match flags.clone().find(|&flag| *name == spelled(flag)) {
        Some(flag) if position.takes(flag) => return Ok(flag),
        Some(flag) if Position::Items.takes(flag) => needs_items(&format!("`{name}`")),
        _ => {
            let names =
                Vec::from_iter(flags.filter(|&it| position.takes(it)).map(spelled)).join(", ");
            format!("unknown option `{name}`; expected one of {names}")
        }
    };
    Err(Error::new(name.span(), message))
}

/// Parses a word or a type, and the `?` that makes a value type optional.
fn words(input: ParseStream<'_>) -> Result<TokenStream> {
    // `enum` and `[enum]` do not parse as Rust types, so take them as a single token tree.
    let mut words = match input.peek(Token![enum]) || input.peek(Bracket) {
        true => input.parse::<TokenTree>()?.into(),
        false => expect::<Type>(input, "expected a literal, a word or a type")?.into_token_stream(),
    };
    input.parse::<Option<Token![?]>>()?.to_tokens(&mut words);
    Ok(words)
}

struct Value {
    name: Ident,
    written: Written,
}

/// What follows an option's `=`.
enum Written {
    Nothing,
    Literal(Lit),
    Words(TokenStream),
}

impl Value {
    fn error(&self, cause: impl Display) -> Error {
        let place: &dyn ToTokens = match &self.written {
            Written::Nothing => &self.name,
            Written::Literal(literal) => literal,
            Written::Words(words) => words,
        };
        Error::new_spanned(place, format!("invalid `{}`: {cause}", self.name))
    }

    /// The content of a literal, or the text of other tokens.
    fn text(&self) -> Result<String> {
        Ok(match &self.written {
            Written::Nothing => return Err(self.error("expected `=` and a value")),
            Written::Literal(Lit::Str(text)) => text.value(),
            Written::Literal(Lit::Char(letter)) => letter.value().to_string(),
            Written::Literal(Lit::Int(integer)) => integer.base10_digits().to_owned(),
            Written::Literal(other) => other.to_token_stream().to_string(),
            Written::Words(words) => words.to_string(),
        })
    }

    /// The value as it would be written on the command line.
    fn text_for(&self, flag: Flag, position: Position) -> Result<String> {
        if matches!(self.written, Written::Nothing) && flag.declaration().value_name.is_none() {
            return Ok(true.to_string());
        }
        let text = self.text()?;
        match flag {
            // Tokens print with spaces between them.
            Flag::ValueType => Ok(text.replace(' ', "")),
            Flag::Emit if !position.forms().iter().any(|form| form.name() == text) => {
                let forms = Vec::from_iter(position.forms().iter().map(|it| format!("`{it}`")));
                Err(self.error(format!("expected {}", forms.join(" or "))))
            }
            _ => Ok(text),
        }
    }
}
