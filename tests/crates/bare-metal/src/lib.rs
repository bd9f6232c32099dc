//! Every kind of static table, for targets with no operating system. See `scripts/bare-metal`.

#![no_std]

use uncased::UncasedStr;

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

#[derive(PartialEq, Eq, phf::PhfHash)]
pub enum Verb {
    Get,
    Put,
}

const HOME: &str = "/";

static ROUTES: phf::Map<(Verb, &str), u8> =
    phf::phf_map! { (Verb::Get, HOME) => 1, (Verb::Put, "/a") => 2 };
static ORDERED: phf::OrderedMap<&[u8], u8> = phf::phf_ordered_map! { b"a" => 1, b"bc" => 2 };
static LETTERS: phf::OrderedSet<char> = phf::phf_ordered_set! { 'a', 'é', '🦀' };
static HEADERS: phf::Set<&UncasedStr> =
    phf::phf_set! { UncasedStr::new("Host"), UncasedStr::new("Via") };

/// Calls the lookups that the generated modules do not use, so that those are compiled too.
pub fn search(verb: Verb, text: &str, letter: char, file: &[u8]) -> [bool; 5] {
    [
        ROUTES.contains_key(&(verb, text)),
        ORDERED.contains_key(text.as_bytes()),
        LETTERS.contains(&letter),
        HEADERS.contains(UncasedStr::new(text)),
        phf::PackedMap::<u16>::from_bytes(file).is_ok_and(|map| map.contains_key(text)),
    ]
}
