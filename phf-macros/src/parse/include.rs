//! The path and options of `phf_include!`.

use std::fmt::Display;
use std::str::FromStr;

use phf_fks_codegen::files::{Emit, Options, ValueType};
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
const OPTIONS: [(&str, Setter); 32] = [
    ("format", set!(format(parsed))),
    ("encoding", set!(encoding(text))),
    ("delimiter", |options, value| {
        match &*value.text()? {
            "whitespace" => options.whitespace(true),
            _ => options.delimiter(value.letter()?),
        };
        Ok(())
    }),
    ("merge_delimiters", set!(merge_delimiters(flag))),
    ("header", set!(header(flag))),
    ("no_header", set!(header(not))),
    ("skip", set!(skip(parsed))),
    ("comment", set!(comment(flag))),
    ("no_comment", set!(comment(not))),
    ("comment_prefix", set!(comment_prefix(text))),
    ("inline_comments", set!(inline_comments(flag))),
    ("no_quotes", set!(no_quotes(flag))),
    ("keep_spaces", set!(keep_spaces(flag))),
    ("where", set!(filter(text))),
    ("skip_empty", set!(skip_empty(flag))),
    ("ranges", set!(ranges(flag))),
    ("key", set!(key(text))),
    ("value", set!(value(text))),
    ("keys_only", set!(keys_only(flag))),
    ("key_type", set!(key_type(parsed))),
    ("radix", set!(radix(parsed))),
    ("value_type", set!(values_as(value_type))),
    ("value_radix", set!(value_radix(parsed))),
    ("split", set!(split(letter))),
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
        let name = Ident::parse_any(input)?.unraw();
        let Some((option, set)) = OPTIONS.iter().find(|option| name == option.0) else {
            return Err(Error::new(name.span(), unknown(&name)));
        };
        let setting = option.trim_start_matches("no_");
        if given.contains(&setting) && !matches!(setting, "where" | "comment_prefix") {
            return Err(Error::new(name.span(), format!("`{setting}` is set twice")));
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
        set(&mut options, &Value { name, written })?;
    }
    Ok(Include {
        path: path.value(),
        span: path.span(),
        options,
    })
}

const NO_ENUM: &str =
    "an enum is not an expression: generate it from a build script, or with `phf gen --enum`";

fn unknown(name: &Ident) -> String {
    if name == "enum" {
        return NO_ENUM.to_owned();
    }
    if ["record", "field", "index", "reverse"]
        .iter()
        .any(|items| name == items)
    {
        return format!(
            "`{name}` needs a struct or a function, which is not an expression: \
             generate it from a build script, or with `phf gen --{name}`"
        );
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

    fn parsed<T: FromStr<Err: Display>>(&self) -> Result<T> {
        self.text()?.parse().map_err(|why| self.error(why))
    }

    fn value_type(&self) -> Result<ValueType> {
        // Tokens print with spaces between them.
        self.text()?
            .replace(' ', "")
            .parse()
            .map_err(|why| self.error(why))
    }

    fn flag(&self) -> Result<bool> {
        match self.written {
            Written::Nothing => Ok(true),
            _ => self.parsed(),
        }
    }

    fn letter(&self) -> Result<char> {
        let letter = match &*self.text()? {
            "tab" => Ok('\t'),
            "space" => Ok(' '),
            text => text.parse(),
        };
        letter.map_err(|_| self.error("expected one character, such as `';'` or `'\\t'`"))
    }

    fn form(&self) -> Result<Emit> {
        match self.text()?.parse() {
            Ok(form @ (Emit::Table | Emit::Packed)) => Ok(form),
            _ => Err(self.error("expected `table` or `packed`")),
        }
    }
}
