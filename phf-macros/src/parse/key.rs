//! Parses keys, and evaluates the parts that are literals.

use proc_macro2::{Delimiter, Group, Literal, Span, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, ExprPath, Lit, Result, Token};

use super::expression::{expression, list, unwrapped};
use super::{error, stream};

pub struct Key {
    pub tokens: Vec<TokenTree>,
    /// The key itself, or the fields of a tuple at any depth.
    pub leaves: Vec<Leaf>,
}

pub struct Leaf {
    /// Where the leaf is within nested tuples: at each level, the field's number and the number of
    /// fields. Empty if the key is not a tuple.
    pub path: Vec<(usize, usize)>,
    pub span: Span,
    /// The leaf's type, if it is a literal.
    pub ty: Option<&'static str>,
    pub content: Content,
}

pub enum Content {
    /// A string or byte string.
    Text(Vec<u8>),
    /// An array of literals that could be bytes. Only the table's type says whether they are.
    Array {
        bytes: Vec<u8>,
        tokens: Vec<TokenTree>,
    },
    /// A case-insensitive string, folded.
    Folded(Vec<u8>),
    /// A `char`, byte or `bool`.
    Code(u32),
    Integer(Integer),
    /// An expression for the compiler to evaluate.
    Computed(Vec<TokenTree>),
    /// A case-insensitive string whose text is an expression for the compiler to evaluate.
    ComputedCaseless {
        text: Vec<TokenTree>,
        unicode: bool,
    },
}

/// An integer literal, which may be beyond the range of any one type.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Integer {
    pub negative: bool,
    pub magnitude: u128,
}

impl Integer {
    /// The value `as u128`.
    pub fn bits(self) -> u128 {
        match self.negative {
            true => self.magnitude.wrapping_neg(),
            false => self.magnitude,
        }
    }

    /// Wraps it to the type of its suffix, as the compiler does. Reporting the overflow is left to the
    /// lint `overflowing_literals`.
    fn wrap(&mut self, ty: &str) {
        let Ok(spare) = ty[1..].parse::<u32>().map(|bits| 128 - bits) else {
            return;
        };
        let top = self.bits() << spare;
        self.negative = ty.starts_with('i') && (top as i128) < 0;
        self.magnitude = match self.negative {
            true => (top as i128 >> spare).unsigned_abs(),
            false => top >> spare,
        };
    }
}

impl Key {
    pub fn new(tokens: Vec<TokenTree>) -> Result<Self> {
        let mut leaves = Vec::with_capacity(1);
        evaluate(&tokens, &[], &mut leaves)?;
        Ok(Self { tokens, leaves })
    }

    /// Takes one key, or several with `|` between them.
    pub fn alternatives(input: ParseStream<'_>, keys: &mut Vec<Self>) -> Result<()> {
        input.parse::<Option<Token![|]>>()?;
        let tokens = expression(input, Parse::parse, "expected a key")?;
        if let [TokenTree::Literal(_)] = tokens[..] {
            keys.push(Self::new(tokens)?);
            return Ok(());
        }
        let is_bar =
            |token: &TokenTree| matches!(token, TokenTree::Punct(bar) if bar.as_char() == '|');
        for tokens in tokens.split(is_bar) {
            match tokens {
                [] => return Err(input.error("expected one `|` between keys")),
                [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                    (|inner: ParseStream<'_>| Self::alternatives(inner, keys))
                        .parse2(group.stream())?;
                }
                _ => keys.push(Self::new(tokens.to_vec())?),
            }
        }
        Ok(())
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
            let (fields, comma) = list(group)?;
            return match &fields[..] {
                [] => Err(error(tokens, "`()` cannot be a key")),
                [only] if !comma => evaluate(only, path, leaves),
                _ => fields.iter().enumerate().try_for_each(|(number, field)| {
                    evaluate(field, &[path, &[(number, fields.len())]].concat(), leaves)
                }),
            };
        }
    }
    let (ty, content) = (literal_type(tokens), constant(tokens)?);
    let mut content = content.unwrap_or_else(|| Content::Computed(tokens.to_vec()));
    if let (Content::Integer(integer), Some(ty)) = (&mut content, ty) {
        integer.wrap(ty);
    }
    leaves.push(Leaf {
        path: path.to_vec(),
        span: tokens[0].span(),
        ty,
        content,
    });
    Ok(())
}

const INTEGERS: [&str; 12] = [
    "u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128", "usize", "isize",
];

/// The type of a literal, or of a negated one. An integer without a suffix is an `{integer}`.
fn literal_type(tokens: &[TokenTree]) -> Option<&'static str> {
    let text = match tokens {
        [TokenTree::Literal(token)] => token.to_string(),
        [TokenTree::Ident(word)] => return (word == "true" || word == "false").then_some("bool"),
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            return literal_type(&unwrapped(tokens));
        }
        [TokenTree::Punct(sign), _] if sign.as_char() == '-' => return literal_type(&tokens[1..]),
        _ => return None,
    };
    Some(match text.as_bytes() {
        [b'"' | b'r', ..] => "&str",
        [b'\'', ..] => "char",
        [b'b', b'\'', ..] => "u8",
        [b'b', ..] => "&[u8]",
        _ => (INTEGERS.into_iter().find(|ty| text.ends_with(ty))).unwrap_or("{integer}"),
    })
}

/// The value of `tokens`, or `None` if only the compiler can evaluate them.
fn constant(tokens: &[TokenTree]) -> Result<Option<Content>> {
    Ok(match tokens {
        [TokenTree::Literal(token)] => Some(literal(token)?),
        [TokenTree::Ident(word)] => {
            let truth = word.to_string().parse::<bool>();
            truth.ok().map(|truth| Content::Code(truth.into()))
        }
        [TokenTree::Group(group)] => match group.delimiter() {
            Delimiter::None => constant(&unwrapped(tokens))?,
            Delimiter::Bracket => array(group)?,
            _ => None,
        },
        [TokenTree::Punct(sign), _] => match (sign.as_char(), constant(&tokens[1..])?) {
            ('-', Some(Content::Integer(mut integer))) => {
                integer.negative = !integer.negative;
                Some(Content::Integer(integer))
            }
            ('*', text @ Some(Content::Text(_))) => text,
            ('&', Some(Content::Array { bytes, .. })) => {
                let tokens = tokens.to_vec();
                Some(Content::Array { bytes, tokens })
            }
            _ => None,
        },
        [function @ .., TokenTree::Group(last)] if last.delimiter() == Delimiter::Parenthesis => {
            caseless(function, last)?
        }
        _ => None,
    })
}

fn literal(token: &Literal) -> Result<Content> {
    // Most keys are such strings, and macros run unoptimised.
    if let [b'"', plain @ .., b'"'] = token.to_string().as_bytes() {
        if !plain.contains(&b'\\') {
            return Ok(Content::Text(plain.to_vec()));
        }
    }
    let refuse = |message: &str| Error::new(token.span(), message);
    Ok(match Lit::new(token.clone()) {
        Lit::Str(text) => Content::Text(text.value().into()),
        Lit::ByteStr(bytes) => Content::Text(bytes.value()),
        Lit::Char(letter) => Content::Code(letter.value().into()),
        Lit::Byte(byte) => Content::Code(byte.value().into()),
        Lit::Int(integer) if !integer.suffix().starts_with('f') => {
            let digits = integer.base10_digits();
            let magnitude = digits.trim_start_matches('-').parse();
            Content::Integer(Integer {
                negative: digits.starts_with('-'),
                magnitude: magnitude.map_err(|_| refuse("no integer type holds this key"))?,
            })
        }
        Lit::Int(_) | Lit::Float(_) => return Err(refuse("a float cannot be a key")),
        _ => return Err(refuse("this cannot be a key: use a string or byte string")),
    })
}

fn array(group: &Group) -> Result<Option<Content>> {
    // `[byte; count]` is not a list, so it is left to the compiler.
    let Ok((elements, _)) = list(group) else {
        return Ok(None);
    };
    let mut bytes = Vec::new();
    for element in elements {
        let may_be_byte = matches!(literal_type(&element), Some("u8" | "{integer}"));
        bytes.push(match constant(&element)? {
            Some(Content::Code(byte)) if may_be_byte => byte as u8,
            Some(Content::Integer(it)) if may_be_byte && !it.negative && it.magnitude < 256 => {
                it.magnitude as u8
            }
            _ => return Ok(None),
        });
    }
    let tokens = vec![group.clone().into()];
    Ok(Some(Content::Array { bytes, tokens }))
}

/// A call of `UniCase::unicode`, `UniCase::ascii`, `Ascii::new` or `UncasedStr::new`.
fn caseless(function: &[TokenTree], arguments: &Group) -> Result<Option<Content>> {
    let Some((feature, enabled, unicode)) = constructor(function) else {
        return Ok(None);
    };
    if !enabled {
        let message = format!("this key needs the feature `{feature}` of phf-fks");
        return Err(error(function, message));
    }
    let Ok([text]) = <[_; 1]>::try_from(list(arguments)?.0) else {
        return Err(error(function, "expected one string as the argument"));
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
    let path = syn::parse2::<ExprPath>(stream(function)).ok()?.path;
    let mut names = path.segments.iter().rev().map(|it| it.ident.to_string());
    let (name, owner) = (names.next()?, names.next()?);
    match (owner.as_str(), name.as_str()) {
        ("UniCase", "unicode" | "ascii") | ("Ascii", "new") => {
            Some(("unicase", cfg!(feature = "unicase"), name == "unicode"))
        }
        ("UncasedStr", "new") => Some(("uncased", cfg!(feature = "uncased"), false)),
        _ => None,
    }
}
