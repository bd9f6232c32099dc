//! The path and options of `phf_include!`.

use std::fmt::Display;
use std::str::FromStr;

use phf_fks_codegen::files::{Emit, Options};
use proc_macro2::Span;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, LitStr, Result, Token, Type};

use super::expect;

pub struct Include {
    pub path: String,
    pub span: Span,
    pub options: Options,
}

type Setter = fn(&mut Options, &Value) -> Result<()>;

/// An option's setter, from the method of [`Options`] and the way to read its value.
macro_rules! set {
    ($method:ident($($value:tt)*)) => {
        |options, value| {
            options.$method(set!(value $($value)*));
            Ok(())
        }
    };
    ($value:ident not) => { !$value.flag()? };
    ($value:ident $read:ident) => { $value.$read()? };
}

/// The options of `phf gen`, with `_` for `-`.
const OPTIONS: [(&str, Setter); 24] = [
    ("format", set!(format(parsed))),
    ("encoding", set!(encoding(text))),
    ("delimiter", set!(delimiter(letter))),
    ("header", set!(header(flag))),
    ("no_header", set!(header(not))),
    ("skip", set!(skip(parsed))),
    ("comment", set!(comment(flag))),
    ("no_comment", set!(comment(not))),
    ("no_quotes", set!(no_quotes(flag))),
    ("keep_spaces", set!(keep_spaces(flag))),
    ("key", set!(key(text))),
    ("value", set!(value(text))),
    ("keys_only", set!(keys_only(flag))),
    ("key_type", set!(key_type(parsed))),
    ("radix", set!(radix(parsed))),
    ("value_type", set!(value_type(parsed))),
    ("value_expr", set!(value_expr(text))),
    ("ignore_case", set!(ignore_case(flag))),
    ("duplicates", set!(duplicates(parsed))),
    ("emit", set!(emit(form))),
    ("seed", set!(seed(parsed))),
    ("force_fks", set!(force_fks(flag))),
    ("compact", set!(compact(flag))),
    ("quiet", set!(quiet(flag))),
];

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
        let name = Ident::parse_any(input)?;
        let Some((option, set)) = OPTIONS.iter().find(|option| name == option.0) else {
            return Err(Error::new(name.span(), unknown(&name)));
        };
        let setting = option.trim_start_matches("no_");
        if given.contains(&setting) {
            return Err(Error::new(name.span(), format!("`{setting}` is set twice")));
        }
        given.push(setting);
        let written = match input.parse::<Option<Token![=]>>()? {
            None => Written::Nothing,
            Some(_) if input.peek(Lit) => Written::Literal(input.parse()?),
            Some(_) => Written::Words(expect(input, "expected a literal, a word or a type")?),
        };
        set(&mut options, &Value { name, written })?;
    }
    Ok(Include {
        path: path.value(),
        span: path.span(),
        options,
    })
}

fn unknown(name: &Ident) -> String {
    if name == "enum" {
        return "an enum is not an expression: generate it from a build script, \
                or with `phf gen --enum`"
            .to_owned();
    }
    let names = OPTIONS.map(|option| option.0).join(", ");
    format!("unknown option `{name}`; expected one of {names}")
}

struct Value {
    name: Ident,
    written: Written,
}

/// What follows an option's `=`.
enum Written {
    Nothing,
    Literal(Lit),
    /// A single word parses as a type too.
    Words(Box<Type>),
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

    /// What a literal holds, or other tokens as they are written.
    fn text(&self) -> Result<String> {
        Ok(match &self.written {
            Written::Nothing => return Err(self.error("expected `=` and a value")),
            Written::Literal(Lit::Str(text)) => text.value(),
            Written::Literal(Lit::Char(letter)) => letter.value().to_string(),
            Written::Literal(Lit::Int(integer)) => integer.base10_digits().to_owned(),
            Written::Literal(other) => other.to_token_stream().to_string(),
            Written::Words(words) => words.to_token_stream().to_string(),
        })
    }

    fn parsed<T: FromStr<Err: Display>>(&self) -> Result<T> {
        self.text()?.parse().map_err(|why| self.error(why))
    }

    fn flag(&self) -> Result<bool> {
        match self.written {
            Written::Nothing => Ok(true),
            _ => self.parsed(),
        }
    }

    fn letter(&self) -> Result<char> {
        let letter = self.text()?.parse();
        letter.map_err(|_| self.error("expected one character, such as `';'` or `'\\t'`"))
    }

    fn form(&self) -> Result<Emit> {
        match self.text()?.parse() {
            Ok(form @ (Emit::Table | Emit::Packed)) => Ok(form),
            _ => Err(self.error("expected `table` or `packed`")),
        }
    }
}
