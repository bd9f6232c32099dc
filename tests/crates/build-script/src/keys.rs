//! Key sets that the build script and the tests both know.

use std::fmt;
use std::hash::Hasher;

use super::runtime;

/// Distinct strings of every length from 0 to `longest`, in both cases and several scripts.
pub fn words(shortest: usize, longest: usize) -> Vec<String> {
    let lengths = shortest..=longest;
    let mut words = Vec::from_iter(lengths.clone().map(|len| "k".repeat(len)));
    for len in lengths.filter(|len| *len > 0) {
        for (at, letter) in [(0, "A"), (len / 2, "\0"), (len - 1, "\""), (len / 3, "é")] {
            words.push(format!(
                "{}{letter}{}",
                "k".repeat(at),
                "k".repeat(len - 1 - at)
            ));
        }
    }
    words
}

/// The ranges of lengths that lead to each shape of cell.
pub const LENGTHS: [(usize, usize); 6] = [(0, 6), (0, 16), (2, 30), (10, 46), (0, 70), (70, 90)];

/// Text that would end a literal or a comment, or reverse the direction of the line, if it were not
/// escaped.
pub const HOSTILE: [&str; 7] = ["\"", "\\", "*/", "a\r\nb", "\u{202e}x", "{}", "'"];

/// A user's own key type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Route(pub &'static str, pub u16);

impl runtime::PhfHash for Route {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        runtime::PhfHash::phf_hash(&(self.0, self.1), state);
    }
}

impl runtime::FmtConst for Route {
    fn fmt_const(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

/// The lengths of the longest key in the tables that are queried in pieces. They lie on both sides
/// of each size at which a lookup changes how it joins the pieces.
pub const LONGEST: [usize; 6] = [256, 257, 4096, 4097, 4352, 20_000];

/// A hundred short keys, and five of up to `longest` bytes.
pub fn with_long_keys(longest: usize) -> Vec<String> {
    let long = [
        (longest, "A"),
        (longest, "B"),
        (longest - 1, "A"),
        (longest / 2, "A"),
        (200, "A"),
    ];
    let long = long.map(|(len, end)| "x".repeat(len - 1) + end);
    (0..100).map(|i| format!("Key{i}")).chain(long).collect()
}
