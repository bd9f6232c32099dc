//! The path and options of `phf_include!`.

use std::fmt::Display;
use std::str::FromStr;

use phf_fks_codegen::files::{Emit, Options};
use proc_macro::{Span, TokenStream, TokenTree};

use super::cursor::{Cursor, unwrapped};
use super::key::{Content, constant};
use crate::error::{Error, Place, Result};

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
const OPTIONS: [(&str, Setter); 23] = [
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
    ("quiet", set!(quiet(flag))),
];

pub fn include(mut input: Cursor) -> Result<Include> {
    const PATH: &str = "expected the file's path as a string literal, from the package's folder";
    let first = input.rest().get(..1).unwrap_or_default();
    let span = Place::from(first).0;
    let Some(Content::Text(path)) = constant(first)? else {
        return Err(input.error(PATH));
    };
    let path = String::from_utf8(path).map_err(|_| input.error(PATH))?;
    input.next();

    let mut options = Options::new();
    options.emit(Emit::Table);
    let mut given = Vec::new();
    while !input.is_empty() {
        input.expect(",", "expected `,` before an option")?;
        let Some(token) = input.next() else { break };
        let (name, place) = (token.to_string(), token.span());
        let Some((name, set)) = OPTIONS.iter().find(|option| option.0 == name) else {
            return Err(Error::new(place, unknown(&name)));
        };
        let setting = name.trim_start_matches("no_");
        if given.contains(&setting) {
            return Err(Error::new(place, format!("`{setting}` is set twice")));
        }
        given.push(setting);
        let tokens = if input.eat("=") {
            Some(unwrapped(value(&mut input)))
        } else {
            None
        };
        set(
            &mut options,
            &Value {
                name,
                place,
                tokens,
            },
        )?;
    }
    Ok(Include {
        path,
        span,
        options,
    })
}

fn unknown(name: &str) -> String {
    if name == "enum" {
        return "an enum is not an expression: generate it from a build script, \
                or with `phf gen --enum`"
            .to_owned();
    }
    let names = OPTIONS.map(|option| option.0).join(", ");
    format!("unknown option `{name}`; expected one of {names}")
}

/// Takes a literal, a word or a type.
fn value(input: &mut Cursor) -> Vec<TokenTree> {
    let (mut tokens, mut depth) = (Vec::new(), 0);
    while !input.is_empty() && (depth > 0 || !input.sees(",")) {
        depth += i32::from(input.sees("<")) - i32::from(input.sees(">"));
        let length = 1 + usize::from(input.sees("->"));
        tokens.extend(input.take(length));
    }
    tokens
}

struct Value {
    name: &'static str,
    place: Span,
    /// `None` if there is no `=`.
    tokens: Option<Vec<TokenTree>>,
}

impl Value {
    fn error(&self, cause: impl Display) -> Error {
        let place = match self.tokens.as_deref() {
            None | Some([]) => self.place.into(),
            Some(tokens) => Place::from(tokens),
        };
        Error::new(place, format!("invalid `{}`: {cause}", self.name))
    }

    /// What a literal holds, or other tokens as they are written.
    fn text(&self) -> Result<String> {
        let tokens = match self.tokens.as_deref() {
            None | Some([]) => return Err(self.error("expected `=` and a value")),
            Some(tokens) => tokens,
        };
        let content = match tokens {
            [TokenTree::Literal(_)] => constant(tokens)?,
            _ => None,
        };
        match content {
            Some(Content::Text(text)) => String::from_utf8(text).map_err(|why| self.error(why)),
            Some(Content::Code(code)) => Ok(char::from_u32(code).into_iter().collect()),
            Some(Content::Integer {
                negative: false,
                magnitude,
            }) => Ok(magnitude.to_string()),
            _ => Ok(TokenStream::from_iter(tokens.iter().cloned()).to_string()),
        }
    }

    fn parsed<T: FromStr<Err: Display>>(&self) -> Result<T> {
        self.text()?.parse().map_err(|why| self.error(why))
    }

    fn flag(&self) -> Result<bool> {
        self.tokens.as_ref().map_or(Ok(true), |_| self.parsed())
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
