//! Makes Rust identifiers of keys, fields and the names of columns.

use std::collections::{HashMap, HashSet};

use crate::files::options::Type;

/// Names are cut to this length, before they are made distinct.
const LONGEST: usize = 80;

/// Valid, distinct names of variants, one for each key.
pub(crate) fn variants(keys: impl Iterator<Item = String>) -> Vec<String> {
    distinct(keys.map(|key| natural_name(&key)).collect())
}

/// Makes `names` distinct: of several equal ones, the first stays and the others are numbered from
/// 2.
pub(crate) fn distinct(mut names: Vec<String>) -> Vec<String> {
    // For each name in use, the last number that was added to it.
    let mut taken: HashMap<String, usize> = HashMap::with_capacity(names.len());
    let clashes: Vec<usize> = (0..names.len())
        .filter(|&index| taken.insert(names[index].clone(), 1).is_some())
        .collect();
    for index in clashes {
        let name = &mut names[index];
        let ends_in_digit = name.ends_with(|c: char| c.is_ascii_digit());
        let joint = if ends_in_digit { "_" } else { "" };
        let numbered = |number: usize| format!("{name}{joint}{number}");
        let mut number = taken[name.as_str()] + 1;
        while taken.contains_key(&numbered(number)) {
            number += 1;
        }
        let distinct = numbered(number);
        taken.insert(distinct.clone(), 1);
        taken.insert(std::mem::replace(name, distinct), number);
    }
    names
}

/// The name of the error that parsing the enum `name` gives.
fn error_type(name: &str) -> String {
    format!("Parse{name}Error")
}

/// Adds a number to an enum's name if that name, or the name of its `Parse...Error`, clashes with
/// another generated type. `names[first_enum..]` are the enums, and any name before them is the
/// record's.
pub(crate) fn avoid_error_types(names: &mut [String], first_enum: usize) {
    let wanted: HashSet<String> = names.iter().cloned().collect();
    let (records, enums) = names.split_at_mut(first_enum);
    let mut taken: HashSet<String> = records.iter().cloned().collect();
    for name in enums {
        let (stem, mut number) = (name.clone(), 1);
        while taken.contains(name)
            || taken.contains(&error_type(name))
            || (number > 1 && wanted.contains(name))
        {
            number += 1;
            *name = format!("{stem}{number}");
        }
        taken.extend([name.clone(), error_type(name)]);
    }
}

/// The variant name for a key: `content-type` gives `ContentType`, and `+=` gives `PlusEq`.
fn natural_name(key: &str) -> String {
    let mut name = String::new();
    let mut rest = key;
    let is_word = |c: char| c.is_ascii_alphanumeric();
    while let Some(c) = rest.chars().next().filter(|_| name.len() < LONGEST) {
        let word_len = rest.find(|c| !is_word(c)).unwrap_or(rest.len());
        let (taken, after) = rest.split_at(word_len.max(c.len_utf8()));
        if word_len > 0 {
            name.push(c.to_ascii_uppercase());
            if taken.contains(|c: char| c.is_ascii_lowercase()) {
                name.push_str(&taken[1..]);
            } else {
                name.push_str(&taken[1..].to_ascii_lowercase());
            }
        } else {
            let joins_words = matches!(c, ' ' | '-' | '_' | '.' | '/')
                && key[..key.len() - rest.len()].ends_with(is_word)
                && after.starts_with(is_word);
            if !joins_words {
                name.push_str(&symbol_name(c));
            }
        }
        rest = after;
    }
    name.truncate(LONGEST);
    match name.as_str() {
        "" => "Empty".to_owned(),
        // `Self` is a keyword, and `ALL` is a constant of the generated enum.
        "Self" | "ALL" => name + "Key",
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("N{name}"),
        _ => name,
    }
}

fn symbol_name(c: char) -> String {
    const SYMBOLS: &str = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~\t\n";
    const NAMES: &str = "Space Bang Quote Hash Dollar Percent Amp Apostrophe LParen RParen Star Plus Comma \
        Minus Dot Slash Colon Semi Lt Eq Gt Question At LBracket Backslash RBracket Caret Underscore \
        Backtick LBrace Pipe RBrace Tilde Tab Newline";
    match SYMBOLS.find(c).and_then(|at| NAMES.split(' ').nth(at)) {
        Some(name) => name.to_owned(),
        None => format!("U{:04x}", u32::from(c)),
    }
}

/// `Port Number` and `portNumber` give `port_number`. `None` if there is no ASCII letter or digit.
pub(crate) fn snake_case(text: &str) -> Option<String> {
    let (bytes, mut name) = (text.as_bytes(), String::new());
    for (at, &byte) in bytes.iter().enumerate() {
        if !byte.is_ascii_alphanumeric() || name.len() >= LONGEST {
            continue;
        }
        let starts_word = match (&bytes[..at], &bytes[at + 1..]) {
            ([.., last], _) if !last.is_ascii_alphanumeric() => true,
            // `HTTPCode` is two words, and `IDs` is one.
            ([.., b'A'..=b'Z' | b'0'..=b'9'], [b'a'..=b'z', b'a'..=b'z', ..])
            | ([.., b'a'..=b'z'], _) => byte.is_ascii_uppercase(),
            _ => false,
        };
        if starts_word && !name.is_empty() {
            name.push('_');
        }
        name.push(byte.to_ascii_lowercase().into());
    }
    match name.chars().next()? {
        '0'..='9' => Some(format!("n{name}")),
        _ if is_field(&name) => Some(name),
        _ => Some(name + "_"),
    }
}

/// Whether `name` is an ASCII word that can name a field, if need be as a raw identifier.
pub(crate) fn is_field(name: &str) -> bool {
    is_word(name) && !matches!(name, "_" | "self" | "Self" | "super" | "crate")
}

/// Whether `text` has the form of an ASCII identifier or keyword.
pub(crate) fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// The name of the enum of a field.
pub(crate) fn enum_of(field: &str) -> String {
    let name = natural_name(field.trim_matches('_'));
    if is_reserved_type(&name) {
        name + "Value"
    } else {
        name
    }
}

/// Whether a generated type of this name would shadow a primitive type or a common item of the
/// prelude.
pub(crate) fn is_reserved_type(name: &str) -> bool {
    const PRELUDE: &str =
        "Box Clone Copy Default ExactSizeIterator From Into Iterator Option Result String Vec";
    Type::NAMES.contains(&name) || PRELUDE.split(' ').any(|reserved| reserved == name)
}

/// The words that any edition reserves.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self Self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == word)
}
