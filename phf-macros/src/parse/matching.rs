//! The input of `phf_match!`.

use proc_macro::{Delimiter, TokenTree};

use super::attributes::Attributes;
use super::cursor::{Cursor, inside, unwrapped};
use super::expression::{Until, is_block};
use super::key::{Content, Key};
use crate::error::{Error, Result};

pub struct Match {
    pub caseless: bool,
    pub subject: Vec<TokenTree>,
    pub arms: Vec<Arm>,
}

pub struct Arm {
    pub attributes: Attributes,
    /// The name that the arm gives the subject.
    pub binding: Option<TokenTree>,
    /// Each is one [`Content::Text`], or [`Content::Folded`] if case is ignored. `_` has none.
    pub keys: Vec<Key>,
    /// Empty if there is no `if`.
    pub guard: Vec<TokenTree>,
    pub body: Vec<TokenTree>,
}

pub fn matching(mut input: Cursor) -> Result<Match> {
    const FORM: &str = "expected `match word { ... }`, alone or after `ignore_ascii_case,`";
    let caseless = input.eat("ignore_ascii_case");
    if caseless {
        input.expect(",", FORM)?;
    }
    let mut tokens: Vec<_> = input.collect();
    if matches!(tokens.last(), Some(TokenTree::Punct(last)) if *last == ',') {
        tokens.pop();
    }
    let mut input = Cursor::over(unwrapped(tokens));
    input.expect("match", FORM)?;
    let body = input.rest().last();
    let Some(body) = body.and_then(|body| inside(body, Delimiter::Brace)) else {
        return Err(input.error(FORM));
    };
    let mut head = Cursor::over(input.rest()[..input.rest().len() - 1].to_vec());
    let subject = head.expression(Until::Comma, FORM)?;
    if !head.is_empty() {
        return Err(head.error(FORM));
    }

    let (mut body, mut arms) = (Cursor::over(body), Vec::new());
    while !body.is_empty() {
        arms.push(arm(&mut body, caseless)?);
    }
    if !arms
        .iter()
        .any(|arm| arm.keys.is_empty() && arm.guard.is_empty())
    {
        let message = "no arm takes the other strings: add `_ => ...`";
        return Err(Error::new(&subject[..], message));
    }
    Ok(Match {
        caseless,
        subject,
        arms,
    })
}

fn arm(input: &mut Cursor, caseless: bool) -> Result<Arm> {
    let attributes = Attributes::parse(input)?;
    let (mut binding, mut keys) = (None, Vec::new());
    if matches!(input.rest(), [_, TokenTree::Punct(at), ..] if *at == '@') {
        binding = input.next();
        input.next();
    }
    match input
        .rest()
        .first()
        .and_then(|next| inside(next, Delimiter::Parenthesis))
    {
        Some(inner) => {
            input.next();
            let mut inner = Cursor::over(inner);
            Key::alternatives(&mut inner, &mut keys)?;
            if !inner.is_empty() {
                return Err(inner.error("expected `|` or `)`"));
            }
        }
        None => Key::alternatives(input, &mut keys)?,
    }
    if let [Key { tokens, .. }] = &keys[..] {
        if let [name @ TokenTree::Ident(_)] = &tokens[..] {
            // By convention a name in capitals is a constant, and not meant as a binding.
            let text = name.to_string();
            if text == "_" || binding.is_none() && !text.starts_with(char::is_uppercase) {
                binding = binding.or((text != "_").then(|| name.clone()));
                keys.clear();
            }
        }
    }
    keys.iter_mut()
        .try_for_each(|key| text_only(key, caseless))?;

    let mut guard = Vec::new();
    if input.eat("if") {
        guard = input.expression(Until::Comma, "expected a condition after `if`")?;
    }
    input.expect("=>", "expected `=>` after the pattern")?;
    let body = input.expression(Until::Comma, "expected an expression after `=>`")?;
    if !input.eat(",") && !input.is_empty() && !body.last().is_some_and(is_block) {
        return Err(input.error("expected `,` between arms"));
    }
    Ok(Arm {
        attributes,
        binding,
        keys,
        guard,
        body,
    })
}

fn text_only(key: &mut Key, caseless: bool) -> Result<()> {
    if let ([TokenTree::Literal(_)], [leaf]) = (&key.tokens[..], &mut key.leaves[..]) {
        if let Content::Text(text) = &leaf.content {
            if caseless {
                leaf.content = Content::Folded(text.to_ascii_lowercase());
            }
            return Ok(());
        }
    }
    let message = "expected a string or byte-string literal, `_` or a binding; \
                   `phf_map!` takes other keys";
    Err(Error::new(key.place(), message))
}
