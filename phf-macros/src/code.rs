//! Makes tokens from templates.

use proc_macro::{Delimiter, Group, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// Parses a template, and puts the named values in place of `$name`.
///
/// With `at span,` first, the compiler's messages about the template's own tokens point there.
macro_rules! code {
    (at $span:expr, $template:expr $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::code::fill(
            $template,
            ::proc_macro::Span::mixed_site().located_at($span),
            &[$((stringify!($name), $crate::code::Tokens::tokens(code!(@ $name $($value)?)))),*],
        )
    };
    (@ $name:ident) => { &$name };
    (@ $name:ident $value:expr) => { &$value };
    ($($rest:tt)*) => { code!(at ::proc_macro::Span::mixed_site(), $($rest)*) };
}

pub(crate) use code;

pub fn fill(template: &str, span: Span, values: &[(&str, TokenStream)]) -> TokenStream {
    fn walk(template: TokenStream, span: Span, values: &[(&str, TokenStream)]) -> TokenStream {
        let (mut template, mut filled) = (template.into_iter(), Vec::new());
        while let Some(mut token) = template.next() {
            match &token {
                TokenTree::Punct(punct) if *punct == '$' => {
                    let name = template.next().expect("a name follows `$`").to_string();
                    let value = values.iter().find(|value| value.0 == name);
                    filled.push(value.expect("each name has a value").1.clone());
                    continue;
                }
                TokenTree::Group(inner) => {
                    token = group(inner.delimiter(), walk(inner.stream(), span, values));
                }
                _ => {}
            }
            token.set_span(span);
            filled.push(token.into());
        }
        filled.into_iter().collect()
    }
    walk(template.parse().expect("templates are Rust"), span, values)
}

/// The same names, but messages about them point at `span`.
pub fn located(tokens: &TokenStream, span: Span) -> TokenStream {
    let tokens = tokens.clone().into_iter().map(|mut token| {
        token.set_span(token.span().located_at(span));
        token
    });
    tokens.collect()
}

pub fn group(delimiter: Delimiter, tokens: TokenStream) -> TokenTree {
    Group::new(delimiter, tokens).into()
}

pub fn punct(symbol: char) -> TokenTree {
    Punct::new(symbol, Spacing::Alone).into()
}

/// An integer that takes its type from its place.
pub fn number(number: usize) -> TokenTree {
    Literal::usize_unsuffixed(number).into()
}

/// What can fill a template. Byte slices and strings become one literal.
pub trait Tokens {
    fn tokens(&self) -> TokenStream;
}

macro_rules! tokens {
    ($($type:ty: |$value:ident| $tokens:expr;)*) => {$(
        impl Tokens for $type {
            fn tokens(&self) -> TokenStream {
                let $value = self;
                $tokens
            }
        }
    )*};
}

tokens! {
    TokenStream: |stream| stream.clone();
    TokenTree: |token| token.clone().into();
    [TokenTree]: |tokens| tokens.iter().cloned().collect();
    [TokenStream]: |streams| streams.iter().cloned().collect();
    Literal: |literal| TokenTree::from(literal.clone()).into();
    usize: |value| number(*value).into();
    u128: |value| Literal::u128_suffixed(*value).tokens();
    bool: |value| code!(if *value { "true" } else { "false" });
    [u8]: |bytes| Literal::byte_string(bytes).tokens();
    String: |text| Literal::string(text).tokens();
}

impl<T> Tokens for Vec<T>
where
    [T]: Tokens,
{
    fn tokens(&self) -> TokenStream {
        self[..].tokens()
    }
}

impl<T: Tokens + ?Sized> Tokens for &T {
    fn tokens(&self) -> TokenStream {
        T::tokens(self)
    }
}
