//! Evaluates keys, as far as their spelling allows.

use litrs::Literal;
use proc_macro::{Delimiter, Span, TokenTree};

use super::cursor::{Cursor, inside};
use super::expression::{Until, path_names};
use crate::error::{Error, Place, Result};

pub struct Key {
    pub tokens: Vec<TokenTree>,
    /// The key itself, or the fields of a tuple at any depth.
    pub leaves: Vec<Leaf>,
}

pub struct Leaf {
    /// The way to it through tuples: each field's number, and how many fields there are.
    pub path: Vec<(usize, usize)>,
    pub span: Span,
    pub content: Content,
}

pub enum Content {
    /// A string or byte string.
    Text(Vec<u8>),
    /// An array of integers, which are taken for bytes.
    Array(Vec<u8>),
    /// A case-insensitive string, folded.
    Folded(Vec<u8>),
    /// A `char`, byte or `bool`.
    Code(u32),
    Integer {
        negative: bool,
        magnitude: u128,
    },
    /// An expression for the compiler to evaluate.
    Computed(Vec<TokenTree>),
    /// The same, as the text of a case-insensitive string.
    ComputedCaseless {
        text: Vec<TokenTree>,
        unicode: bool,
    },
}

impl Key {
    /// Takes one key, or several with `|` between them.
    pub fn alternatives(input: &mut Cursor, keys: &mut Vec<Self>) -> Result<()> {
        input.eat("|");
        loop {
            let tokens = input.expression(Until::Alternative, "expected a key")?;
            match &tokens[..] {
                [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                    let mut inner = Cursor::new(group.stream());
                    Self::alternatives(&mut inner, keys)?;
                    if !inner.is_empty() {
                        return Err(inner.error("expected the end of the key"));
                    }
                }
                _ => {
                    let mut leaves = Vec::with_capacity(1);
                    evaluate(&tokens, &[], &mut leaves)?;
                    keys.push(Self { tokens, leaves });
                }
            }
            if !input.eat("|") {
                return Ok(());
            }
        }
    }

    pub fn place(&self) -> Place {
        self.tokens[..].into()
    }

    /// The key as it was written, shortened for a message.
    pub fn spelling(&self) -> String {
        let mut text = String::new();
        for token in self.tokens.iter().map(TokenTree::to_string) {
            // The compiler would space out `a :: b` and `- 1`.
            let is_word = |letter: char| letter.is_alphanumeric() || letter == '_';
            if text.ends_with(is_word) && token.starts_with(is_word) {
                text.push(' ');
            }
            text.push_str(&token);
        }
        match text.char_indices().nth(60) {
            Some((end, _)) => format!("`{}...`", &text[..end]),
            None => format!("`{text}`"),
        }
    }
}

fn evaluate(tokens: &[TokenTree], path: &[(usize, usize)], leaves: &mut Vec<Leaf>) -> Result<()> {
    if let [TokenTree::Group(group)] = tokens {
        if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) {
            let mut inner = Cursor::new(group.stream());
            let comma = matches!(inner.rest(), [.., TokenTree::Punct(last)] if *last == ',');
            let fields = inner.list()?;
            return match &fields[..] {
                [] => Err(Error::new(tokens, "`()` cannot be a key")),
                [only] if !comma => evaluate(only, path, leaves),
                _ => fields.iter().enumerate().try_for_each(|(number, field)| {
                    evaluate(field, &[path, &[(number, fields.len())]].concat(), leaves)
                }),
            };
        }
    }
    leaves.push(Leaf {
        path: path.to_vec(),
        span: tokens[0].span(),
        content: match constant(tokens)? {
            Some(content) => content,
            None => Content::Computed(tokens.to_vec()),
        },
    });
    Ok(())
}

/// What `tokens` hold, unless only the compiler can tell.
pub fn constant(tokens: &[TokenTree]) -> Result<Option<Content>> {
    Ok(match tokens {
        [TokenTree::Literal(token)] => Some(literal(token)?),
        [TokenTree::Ident(word)] => {
            let truth = word.to_string().parse::<bool>();
            truth.ok().map(|truth| Content::Code(truth.into()))
        }
        [TokenTree::Group(group)] => match group.delimiter() {
            Delimiter::None => constant(&Vec::from_iter(group.stream()))?,
            Delimiter::Bracket => array(Cursor::new(group.stream()))?,
            _ => None,
        },
        [TokenTree::Punct(sign), operand @ ..] if operand.len() == 1 => {
            match (sign.as_char(), constant(operand)?) {
                (
                    '-',
                    Some(Content::Integer {
                        negative,
                        magnitude,
                    }),
                ) => {
                    let negative = !negative;
                    Some(Content::Integer {
                        negative,
                        magnitude,
                    })
                }
                ('*', text @ Some(Content::Text(_))) => text,
                ('&', array @ Some(Content::Array(_))) => array,
                _ => None,
            }
        }
        [function @ .., last] => match inside(last, Delimiter::Parenthesis) {
            Some(arguments) => caseless(function, arguments)?,
            None => None,
        },
        [] => None,
    })
}

fn literal(token: &proc_macro::Literal) -> Result<Content> {
    let refuse = |message: &str| Error::new(token.span(), message);
    let text = token.to_string();
    // Most keys are such strings, and macros run unoptimised.
    if let [b'"', plain @ .., b'"'] = text.as_bytes() {
        if !plain.contains(&b'\\') {
            return Ok(Content::Text(plain.to_vec()));
        }
    }
    let unsigned = text.strip_prefix('-');
    let parsed = Literal::parse(unsigned.unwrap_or(&text));
    Ok(
        match parsed.map_err(|error| refuse(&format!("invalid literal: {error}")))? {
            Literal::String(text) => Content::Text(text.value().into()),
            Literal::ByteString(bytes) => Content::Text(bytes.value().into()),
            Literal::Char(letter) => Content::Code(letter.value().into()),
            Literal::Byte(byte) => Content::Code(byte.value().into()),
            Literal::Integer(integer) if !integer.suffix().starts_with('f') => {
                let magnitude = integer.value();
                Content::Integer {
                    negative: unsigned.is_some(),
                    magnitude: magnitude.ok_or_else(|| refuse("no integer type holds this key"))?,
                }
            }
            Literal::Integer(_) | Literal::Float(_) => {
                return Err(refuse("a float cannot be a key"));
            }
            _ => return Err(refuse("this cannot be a key: use a string or byte string")),
        },
    )
}

fn array(mut elements: Cursor) -> Result<Option<Content>> {
    let mut bytes = Vec::new();
    for element in elements.list()? {
        let byte = match constant(&element)? {
            Some(Content::Code(code)) => u8::try_from(code).ok(),
            Some(Content::Integer {
                negative,
                magnitude,
            }) => u8::try_from(magnitude).ok().filter(|_| !negative),
            _ => return Ok(None),
        };
        let message = "an array key holds `u8`, and this is out of its range";
        bytes.push(byte.ok_or_else(|| Error::new(&element[..], message))?);
    }
    Ok(Some(Content::Array(bytes)))
}

/// A call of `UniCase::unicode`, `UniCase::ascii`, `Ascii::new` or `UncasedStr::new`.
fn caseless(function: &[TokenTree], arguments: Vec<TokenTree>) -> Result<Option<Content>> {
    let Some((feature, enabled, unicode)) = constructor(function) else {
        return Ok(None);
    };
    if !enabled {
        let message = format!("this key needs the feature `{feature}` of phf-fks");
        return Err(Error::new(function, message));
    }
    let Ok([text]) = <[_; 1]>::try_from(Cursor::over(arguments).list()?) else {
        return Err(Error::new(function, "expected one string as the argument"));
    };
    Ok(Some(match constant(&text)? {
        #[cfg(feature = "unicase")]
        Some(Content::Text(text)) if unicode => {
            let text = unicase::UniCase::unicode(String::from_utf8_lossy(&text));
            Content::Folded(text.to_folded_case().into())
        }
        Some(Content::Text(text)) => Content::Folded(text.to_ascii_lowercase()),
        _ => Content::ComputedCaseless { text, unicode },
    }))
}

/// The feature that a constructor needs, whether that is on, and whether it folds all of Unicode.
fn constructor(function: &[TokenTree]) -> Option<(&'static str, bool, bool)> {
    let names = path_names(function)?;
    let [owner, name] = names.last_chunk()?;
    match (owner.as_str(), name.as_str()) {
        ("UniCase", "unicode" | "ascii") | ("Ascii", "new") => {
            Some(("unicase", cfg!(feature = "unicase"), name == "unicode"))
        }
        ("UncasedStr", "new") => Some(("uncased", cfg!(feature = "uncased"), false)),
        _ => None,
    }
}
