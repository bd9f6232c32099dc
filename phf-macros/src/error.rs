//! Messages that point at the user's tokens.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::code::group;

pub type Result<T> = std::result::Result<T, Error>;

/// The first and last span of some tokens. Stable Rust cannot join them.
#[derive(Clone, Copy)]
pub struct Place(pub Span, pub Span);

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

impl From<&[TokenTree]> for Place {
    fn from(tokens: &[TokenTree]) -> Self {
        match tokens {
            // A forwarded fragment is shown where it was written.
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                Self::from(&Vec::from_iter(group.stream())[..])
            }
            [only] => only.span().into(),
            [first, .., last] => Self(first.span(), last.span()),
            [] => Span::call_site().into(),
        }
    }
}

/// One message or more.
pub struct Error(Vec<(Place, String)>);

impl Error {
    pub fn new(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self(vec![(place.into(), message.into())])
    }

    /// Fails with all of `errors`, if there are any.
    pub fn all(errors: Vec<Self>) -> Result<()> {
        if errors.is_empty() {
            return Ok(());
        }
        Err(Self(errors.into_iter().flat_map(|error| error.0).collect()))
    }

    pub fn into_items(self) -> TokenStream {
        let mut items = Vec::<TokenTree>::new();
        for (Place(first, last), message) in self.0 {
            let mut bang = Punct::new('!', Spacing::Alone);
            bang.set_span(first);
            let message = TokenTree::from(Literal::string(&message));
            let mut body = Group::new(Delimiter::Brace, message.into());
            body.set_span(last);
            let name = Ident::new("compile_error", first);
            items.extend([name.into(), bang.into(), body.into()]);
        }
        items.into_iter().collect()
    }
}

/// The expression, or a block that ends in an error and so fits any type without a second one.
pub fn or_report(expression: Result<TokenStream>) -> TokenStream {
    expression.unwrap_or_else(|error| group(Delimiter::Brace, error.into_items()).into())
}
