//! The kinds of function that send a query to the only position that can hold it.
//!
//! Code that only some tables need is behind a function pointer, so a program links it only if it
//! has such a table. No pointer's type mentions the key type, which keeps tables covariant in it.

use super::stored::{NOWHERE, Stored, filter_place, hash_text};
use crate::key::Atom;
use crate::plan::{same_text, step_of};

/// The longest key that a table with a generated function may have, from format version 3 on.
///
/// Such a function takes a whole string, so a query that is hashed in pieces has to be joined on the
/// stack. A table with a longer key is [`Stored`], and its hash takes one block at a time.
pub const LONGEST_JOINED: usize = 4096;

/// Whether a query, which comes first, equals a key.
pub type Comparison = fn(&[u8], &[u8]) -> bool;

/// How a table of strings treats `A` to `Z`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    /// They differ from `a` to `z`.
    Sensitive,
    /// The key type ignores case, as `UniCase` does. The hash reads `A` to `Z` as `a` to `z`.
    IgnoredByKeys,
    /// The keys are plain strings, and both the hash and the comparison read `A` to `Z` as `a` to
    /// `z`.
    IgnoredByTable,
}

/// How the keys of a [`Stored`] function were hashed.
#[derive(Clone, Copy)]
pub enum Hashing {
    /// One whole string each, by [`hash_text`].
    Text(Case),
    /// Their calls on a [`CallHasher`](crate::plan::CallHasher).
    Calls,
    /// Their calls on the hasher of format version 1.
    Version1,
}

/// The functions that search a [`Stored`] table with one kind of [`Hashing`].
pub struct Reader {
    /// Gives the position of a string, or else of a number. The two are separate arguments so that
    /// they are passed in registers.
    pub find: fn(&Stored, Option<&[u8]>, u128) -> usize,
    pub same: Comparison,
}

#[derive(Clone, Copy)]
pub enum Locator {
    /// A function that was generated for these strings.
    Text {
        find: fn(&[u8]) -> usize,
        case: Case,
        longest: u32,
    },
    /// A generated function under [`Case::IgnoredByTable`]. It is a separate variant so that the
    /// lookups of other tables need no extra test.
    AnyCase {
        find: fn(&[u8]) -> usize,
        same: Comparison,
        longest: u32,
    },
    /// A function that was generated for these numbers.
    Number {
        find: fn(u64) -> usize,
        /// Whether `find` gives a position only for keys, so that no comparison is needed.
        exact: bool,
    },
    /// The key at position `i` is `smallest + (i << shift)`.
    Run { smallest: u64, shift: u32 },
    /// A function that is stored as data, and not generated as code.
    Stored {
        reader: &'static Reader,
        stored: Stored,
        hashing: Hashing,
    },
    /// No function: the caller tries every entry. Generated source uses it only under `cfg(clippy)`.
    Scan { same: Comparison, case: Case },
}

impl Case {
    /// The `Case` of a table whose key type ignores case if `caseless`.
    pub const fn of_keys(caseless: bool) -> Self {
        if caseless {
            Self::IgnoredByKeys
        } else {
            Self::Sensitive
        }
    }

    /// Whether the hash reads `A` to `Z` as `a` to `z`.
    #[inline(always)]
    pub const fn is_ignored(self) -> bool {
        !matches!(self, Self::Sensitive)
    }
}

impl Locator {
    /// The locator of a stored function. Format version 1 has a [`Reader`] of its own.
    #[inline]
    pub const fn stored(stored: Stored, hashing: Hashing) -> Self {
        let reader = match hashing {
            Hashing::Text(Case::Sensitive) => &Reader {
                find: find_text::<false>,
                same: same::<false>,
            },
            Hashing::Text(_) => &Reader {
                find: find_text::<true>,
                same: same::<true>,
            },
            Hashing::Calls | Hashing::Version1 => &Reader {
                find: find_atom,
                same: same::<false>,
            },
        };
        Self::Stored {
            reader,
            stored,
            hashing,
        }
    }

    /// The position of a string.
    #[inline(always)]
    pub fn text(&self, text: &[u8]) -> usize {
        match self {
            Self::Text { find, .. } | Self::AnyCase { find, .. } => find(text),
            Self::Stored { reader, stored, .. } => (reader.find)(stored, Some(text), 0),
            Self::Number { .. } | Self::Run { .. } | Self::Scan { .. } => NOWHERE,
        }
    }

    /// The position of a number.
    #[inline(always)]
    pub fn number(&self, number: u128) -> usize {
        match *self {
            Self::Number { find, .. } => find(number as u64),
            Self::Run { smallest, shift } => position_in_run(number as u64, smallest, shift),
            Self::Stored {
                reader, ref stored, ..
            } => (reader.find)(stored, None, number),
            // Keys that write single bytes count as strings.
            Self::Text { find, .. } | Self::AnyCase { find, .. } => find(&[number as u8]),
            Self::Scan { .. } => NOWHERE,
        }
    }

    /// How the table treats case. Keys that are not strings have none to ignore.
    #[inline(always)]
    pub fn case(&self) -> Case {
        match *self {
            Self::Text { case, .. }
            | Self::Scan { case, .. }
            | Self::Stored {
                hashing: Hashing::Text(case),
                ..
            } => case,
            Self::AnyCase { .. } => Case::IgnoredByTable,
            Self::Number { .. } | Self::Run { .. } | Self::Stored { .. } => Case::Sensitive,
        }
    }

    /// Compares two strings with the function that the table points to. It is false if the table
    /// points to none.
    #[inline(always)]
    pub fn same_by_pointer(&self, query: &[u8], key: &[u8]) -> bool {
        match self {
            Self::AnyCase { same, .. } | Self::Scan { same, .. } => same(query, key),
            Self::Stored { reader, .. } => (reader.same)(query, key),
            Self::Text { .. } | Self::Number { .. } | Self::Run { .. } => false,
        }
    }
}

/// The position of `number` in a [`Locator::Run`]. It is past the entries if the number is no key.
#[inline(always)]
pub fn position_in_run(number: u64, smallest: u64, shift: u32) -> usize {
    let step = step_of(number, smallest, shift);
    if step > NOWHERE as u64 {
        NOWHERE
    } else {
        step as usize
    }
}

/// A [`Comparison`].
#[inline(always)]
pub fn same<const CASELESS: bool>(query: &[u8], key: &[u8]) -> bool {
    same_text(query, key, CASELESS)
}

#[inline(always)]
fn find_text<const CASELESS: bool>(stored: &Stored, text: Option<&[u8]>, _: u128) -> usize {
    let Some(text) = text else { return NOWHERE };
    let (stored, filter) = stored.split_filter();
    let (byte, bit) = filter_place(text, CASELESS, filter.len());
    if byte >= filter.len() || filter[byte] & bit == 0 {
        return NOWHERE;
    }
    stored.find(
        #[inline(always)]
        |seed| hash_text(seed, text, CASELESS),
    )
}

#[inline(always)]
fn find_atom(stored: &Stored, text: Option<&[u8]>, number: u128) -> usize {
    stored.find(
        #[inline(always)]
        |seed| Atom::either(text, number).hash(seed),
    )
}
