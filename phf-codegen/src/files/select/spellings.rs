//! Numbers as the file spells them, for messages about keys that have been parsed.

use std::collections::HashSet;

use crate::files::messages::{Advice, joined, quoted, shell_word};
use crate::files::model::{Datum, DatumList, parse_bits, parse_range, rank};
use crate::files::options::{Flag, Type};

/// The text of each item of a column. It is empty if the items are text anyway.
pub(super) struct Spellings {
    pub texts: DatumList,
    pub lines: Vec<u32>,
    /// The column's name in the file, or else its number.
    pub title: String,
    pub radix: Option<u32>,
}

impl Spellings {
    /// For items that the file does not have, such as positions.
    pub(super) fn none() -> Self {
        Self {
            texts: DatumList::new(Type::Bytes),
            lines: Vec::new(),
            title: String::new(),
            radix: None,
        }
    }

    /// The items on `line` that are, or whose range holds, the key with these `bits`.
    fn of(&self, ty: Type, bits: u128, line: u32) -> impl DoubleEndedIterator<Item = &[u8]> {
        let holds = move |text: &&[u8]| {
            let single = || parse_bits(text, ty, self.radix).ok().map(|bits| [bits; 2]);
            let ends = parse_range(text, ty, self.radix).or_else(single);
            ends.is_some_and(|[first, last]| {
                (rank(ty, first)..=rank(ty, last)).contains(&rank(ty, bits))
            })
        };
        let on_line = (0..self.texts.len()).filter(move |&item| self.lines[item] == line);
        on_line.map(|item| self.texts.bytes(item)).filter(holds)
    }

    /// How the file spells the two `keys` at `positions`, which are on these `lines`.
    pub(super) fn pair(
        &self,
        keys: &DatumList,
        positions: [usize; 2],
        lines: [u32; 2],
    ) -> [String; 2] {
        let of = |which: usize| self.of(keys.ty(), keys.bits(positions[which]), lines[which]);
        // If both are on one line, they are its first match and its last.
        let found = [of(0).next(), of(1).next_back()];
        [0, 1].map(|which| match found[which] {
            Some(text) if parse_bits(text, keys.ty(), self.radix).is_ok() => {
                String::from_utf8_lossy(text).into()
            }
            range => self.within(range.unwrap_or_default(), keys.get(positions[which])),
        })
    }

    /// Spells `key`, which the file has only within a `range`, as the range's first end is spelled.
    fn within(&self, range: &[u8], key: Datum<'_>) -> String {
        let range = String::from_utf8_lossy(range);
        let has_prefix = matches!(range.get(..2), Some("0x" | "0X" | "U+" | "u+"));
        let (prefix, rest) = range.split_at(if has_prefix { 2 } else { 0 });
        let digits = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
        let (bits, is_hex) = (key.bits(), self.radix == Some(16) || has_prefix);
        match key {
            Datum::Signed(..0) => key.to_string(),
            _ if is_hex && rest.contains(char::is_lowercase) => {
                format!("{prefix}{bits:0digits$x}")
            }
            _ if is_hex => format!("{prefix}{bits:0digits$X}"),
            _ if self.radix == Some(8) => format!("{bits:o}"),
            _ if self.radix == Some(2) => format!("{bits:b}"),
            _ if self.radix == Some(10) => bits.to_string(),
            _ => key.to_string(),
        }
    }
}

/// The advice to leave out the rows of another table, if `key` seems to start one.
///
/// A file such as pci.ids has keys of four hexadecimal digits, and then rows that all start with a
/// word such as `C`. `keys` are the texts of the column `title`.
pub(super) fn other_table(keys: &DatumList, title: &str, key: &[u8]) -> Option<Advice> {
    const MOST_WORDS: usize = 12;

    let width = (keys.len() > 0).then(|| keys.bytes(0).len())?;
    let is_usual = |text: &[u8]| text.len() == width && text.iter().all(u8::is_ascii_hexdigit);
    let usual = keys.texts().take_while(|text| is_usual(text)).count();
    let mut seen = HashSet::new();
    let others = keys.texts().skip(usual).filter(|text| seen.insert(*text));
    let words = Vec::from_iter(others.take(MOST_WORDS + 1));
    let is_word = |text: &&[u8]| {
        !text.is_empty() && !is_usual(text) && text.iter().all(u8::is_ascii_alphabetic)
    };
    let repeat = words.len() < keys.len() - usual;
    let are_few = usual >= 2 && words.len() <= MOST_WORDS.min(usual);
    if !(repeat && are_few && words.contains(&key) && words.iter().all(is_word)) {
        return None;
    }
    let (flag, column) = (Flag::Where, shell_word(title));
    let condition = |word: &&[u8]| format!("{flag} {column}!={}", word.escape_ascii());
    let conditions = joined(words.iter().map(condition), " ");
    let text = format!(
        "the rows from {} on look like another table, so use {conditions} to leave them out",
        quoted(words[0])
    );
    Some(Advice::naming(text, vec![flag.name()]))
}
