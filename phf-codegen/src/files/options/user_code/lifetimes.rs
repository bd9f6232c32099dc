//! Makes elided lifetimes explicit. In the type of a `static` they mean `'static`, but in the
//! return type of `get` they would borrow from the key.

use proc_macro2::Span;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, ParenthesizedGenericArguments, Type, TypeFnPtr, TypeReference};

/// The type `ty` with `'static` for each elided lifetime.
pub fn with_static_lifetimes(ty: &str) -> String {
    let Ok(mut parsed) = syn::parse_str::<Type>(ty) else {
        return ty.to_owned();
    };
    let mut filler = Filler { has_filled: false };
    filler.visit_type_mut(&mut parsed);
    if !filler.has_filled {
        return ty.to_owned();
    }
    let mut printed = parsed.to_token_stream().to_string();
    // Tokens print with spaces between them. Those within a string literal must stay.
    if !printed.contains('"') {
        for (spaced, tidy) in [
            ("& ", "&"),
            (" < ", "<"),
            (" >", ">"),
            (" ,", ","),
            (" :: ", "::"),
        ] {
            printed = printed.replace(spaced, tidy);
        }
    }
    printed
}

struct Filler {
    has_filled: bool,
}

impl VisitMut for Filler {
    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        (reference.lifetime).get_or_insert_with(|| Lifetime::new("'_", Span::call_site()));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new("'static", Span::call_site());
            self.has_filled = true;
        }
    }

    // In the type of a function or a closure, an elided lifetime is generic, so it must stay
    // elided.

    fn visit_type_fn_ptr_mut(&mut self, _: &mut TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut ParenthesizedGenericArguments) {
    }
}

#[cfg(test)]
mod tests {
    use super::with_static_lifetimes;

    #[test]
    fn lifetimes_are_filled_in_outside_function_types() {
        for (given, explicit) in [
            ("&[&str]", "&'static [&'static str]"),
            (
                "(&'static u8, Cow<'_, str>)",
                "(&'static u8, Cow<'static, str>)",
            ),
            (
                "(fn(&str, &u8) -> &str, &str)",
                "(fn (&str, &u8) -> &str, &'static str)",
            ),
            (
                "(Option<fn(&str)>, &(dyn Fn(&u8) + Sync))",
                "(Option<fn (&str)>, &'static (dyn Fn (&u8) + Sync))",
            ),
        ] {
            assert_eq!(with_static_lifetimes(given), explicit);
        }
    }
}
