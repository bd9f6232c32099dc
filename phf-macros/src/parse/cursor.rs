//! Reads tokens in order.

use proc_macro::{Delimiter, Spacing, Span, TokenStream, TokenTree};

use crate::error::{Error, Result};

pub struct Cursor {
    tokens: std::vec::IntoIter<TokenTree>,
    /// Where a message about a missing token points.
    last: Span,
}

impl Cursor {
    pub fn new(tokens: TokenStream) -> Self {
        Self::over(tokens.into_iter().collect())
    }

    pub fn over(tokens: Vec<TokenTree>) -> Self {
        Self {
            last: tokens.last().map_or_else(Span::call_site, TokenTree::span),
            tokens: tokens.into_iter(),
        }
    }

    /// The tokens that are left.
    pub fn rest(&self) -> &[TokenTree] {
        self.tokens.as_slice()
    }

    pub fn is_empty(&self) -> bool {
        self.rest().is_empty()
    }

    /// Whether a word, or an operator such as `=>`, comes next.
    pub fn sees(&self, text: &str) -> bool {
        length_of(self.rest(), text).is_some()
    }

    /// Moves past a word or an operator, if it comes next.
    pub fn eat(&mut self, text: &str) -> bool {
        match length_of(self.rest(), text) {
            Some(length) => self.tokens.nth(length - 1).is_some(),
            None => false,
        }
    }

    pub fn expect(&mut self, text: &str, message: &str) -> Result<()> {
        if self.eat(text) {
            return Ok(());
        }
        Err(self.error(message))
    }

    /// An error at the next token.
    pub fn error(&self, message: &str) -> Error {
        let span = self.rest().first().map_or(self.last, TokenTree::span);
        Error::new(span, message)
    }
}

impl Iterator for Cursor {
    type Item = TokenTree;

    fn next(&mut self) -> Option<TokenTree> {
        self.tokens.next()
    }
}

/// How many tokens spell `text`, if they start with it.
pub fn length_of(tokens: &[TokenTree], text: &str) -> Option<usize> {
    match (tokens, text.as_bytes()) {
        ([TokenTree::Ident(word), ..], [b'a'..=b'z' | b'_', ..]) => {
            (word.to_string() == text).then_some(1)
        }
        ([TokenTree::Punct(only), ..], [symbol]) if only.as_char() == *symbol as char => Some(1),
        ([TokenTree::Punct(first), TokenTree::Punct(second), ..], [a, b])
            if first.as_char() == *a as char
                && second.as_char() == *b as char
                && first.spacing() == Spacing::Joint =>
        {
            Some(2)
        }
        _ => None,
    }
}

/// The tokens inside `token`, if it is a group with this delimiter.
pub fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => {
            Some(group.stream().into_iter().collect())
        }
        _ => None,
    }
}

/// Takes off the invisible groups around a fragment that another macro forwarded.
pub fn unwrapped(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    while let [only] = &tokens[..] {
        match inside(only, Delimiter::None) {
            Some(inner) => tokens = inner,
            None => break,
        }
    }
    tokens
}
