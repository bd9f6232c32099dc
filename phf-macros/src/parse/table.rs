//! The entries of the four table macros.

use proc_macro::TokenTree;

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::expression::Until;
use super::key::Key;
use crate::error::Result;

/// One key with its value. `a | b => value` is two of them.
pub struct Entry {
    pub attributes: Attributes,
    pub key: Key,
    /// Empty in a set.
    pub value: Vec<TokenTree>,
}

pub fn entries(mut input: Cursor, map: bool) -> Result<Vec<Entry>> {
    let (mut entries, mut keys) = (Vec::new(), Vec::new());
    while !input.is_empty() {
        let attributes = Attributes::parse(&mut input)?;
        Key::alternatives(&mut input, &mut keys)?;
        let mut value = Vec::new();
        if map {
            input.expect("=>", "expected `=>` and a value after the key")?;
            value = input.expression(Until::Comma, "expected a value after `=>`")?;
        } else if input.sees("=>") {
            return Err(input.error("a set has no values: use a map, or remove this"));
        }
        if !input.is_empty() {
            input.expect(",", "expected `,` between entries")?;
        }
        let last = keys.pop().expect("there is a key");
        if !keys.is_empty() {
            entries.extend(keys.drain(..).map(|key| Entry {
                attributes: attributes.clone(),
                key,
                value: value.clone(),
            }));
        }
        entries.push(Entry {
            attributes,
            key: last,
            value,
        });
    }
    Ok(entries)
}
