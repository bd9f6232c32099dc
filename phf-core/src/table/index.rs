//! Finds a key's entry: the one mechanism under the four static table types.
//!
//! A table holds a pointer to the function that was generated for it, which gives the only position
//! that can hold a key. The comparison with the entry there is done here, where the key's type is
//! known. The pointer does not mention that type, so a table stays covariant in it.

use core::marker::PhantomData;

use super::replay;
use super::stored::{Hashing, Stored, StoredFind};
use crate::key::KeyForm;
use crate::plan::same_text;
use crate::{PhfEq, PhfHash};

/// A position that no entry has.
pub(crate) const NOWHERE: usize = usize::MAX;

/// Sends each key of a table to its position among the entries.
pub struct Index<K, V> {
    locator: Locator,
    entry: PhantomData<fn() -> (K, V)>,
}

/// What a table of strings is like.
#[derive(Clone, Copy)]
pub(crate) struct TextStyle {
    /// Its function reads `A` to `Z` as `a` to `z`.
    pub caseless: bool,
    /// Some key is longer than [`replay::JOINED`].
    pub long: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Locator {
    Text {
        find: fn(&[u8]) -> usize,
        style: TextStyle,
    },
    Number {
        find: fn(u64) -> usize,
        /// No other 64-bit number has a position.
        exact: bool,
    },
    /// The function reads `stored`. Only a program with such a table links it.
    Stored {
        find: StoredFind,
        stored: Stored,
        hashing: Hashing,
    },
}

/// What source in format version 2 calls, on the table type's `__V2`. It names nothing else, so
/// the type alone needs to be in reach.
impl<K, V> Index<K, V> {
    /// Keys that are one string each, of up to `longest` bytes.
    pub const fn text(self, find: fn(&[u8]) -> usize, caseless: bool, longest: u32) -> Self {
        let long = longest > replay::JOINED as u32;
        let style = TextStyle { caseless, long };
        Self::with(Locator::Text { find, style })
    }

    /// Keys that are one number each. `find` is given its low 64 bits.
    pub const fn number(self, find: fn(u64) -> usize, exact: bool) -> Self {
        Self::with(Locator::Number { find, exact })
    }

    /// Keys of any other kind, with the position for each slot unless they are in slot order.
    pub const fn calls(self, bytes: &'static [u8], positions: &'static [u32]) -> Self {
        Stored { bytes, positions }.index(Hashing::Calls)
    }

    /// Fails to compile where a `usize` or `isize` of this many bits would be cut short.
    pub const fn pointer_bits(self, bits: u32) -> Self {
        assert!(
            bits <= usize::BITS,
            "a `usize` or `isize` in this table does not fit this target"
        );
        self
    }
}

impl<K, V> Index<K, V> {
    pub(crate) const EMPTY: Self = Self::with(Locator::Number {
        find: |_| NOWHERE,
        exact: false,
    });

    const fn with(locator: Locator) -> Self {
        let entry = PhantomData;
        Self { locator, entry }
    }

    pub(crate) const fn stored(stored: Stored, hashing: Hashing, find: StoredFind) -> Self {
        Self::with(Locator::Stored {
            find,
            stored,
            hashing,
        })
    }

    /// The only position that can hold `key`.
    #[inline(always)]
    fn position<T: PhfHash + ?Sized>(
        &self,
        entries: &[(K, V)],
        key: &T,
        is_key: impl Fn(&K) -> bool,
    ) -> usize {
        let locator = &self.locator;
        if const { matches!(T::__FORM, KeyForm::Text) } {
            locator.text(key.__text())
        } else if const { matches!(T::__FORM, KeyForm::Number) } {
            locator.number(key.__number())
        } else if const { matches!(T::__FORM, KeyForm::Caseless) } {
            match locator.caseless(key) {
                Some(position) => position,
                None => replay::position_apart(locator, entries, key, is_key),
            }
        } else {
            replay::position(locator, entries, key, is_key)
        }
    }

    /// Whether an entry has this key. A stored key, such as a `&str`, need not be a query's type.
    #[inline]
    pub(crate) fn holds(&self, entries: &[(K, V)], key: &K) -> bool
    where
        K: Eq + PhfHash,
    {
        let position = self.position(entries, key, |stored| stored == key);
        entries.get(position).is_some_and(|entry| entry.0 == *key)
    }

    /// Finds the entry with this key, and gives it to `take` with its position.
    ///
    /// `entries` is read after the call through the pointer, so no register has to keep it.
    #[inline(always)]
    pub(crate) fn find<'e, T, R>(
        &self,
        entries: &&'e [(K, V)],
        key: &T,
        take: impl Fn(usize, &'e (K, V)) -> R,
    ) -> Option<R>
    where
        T: PhfHash + ?Sized,
        K: PhfEq<T>,
    {
        let locator = &self.locator;
        let position = self.position(entries, key, move |stored| stored.phf_eq(key));
        let entries = *entries;
        if position >= entries.len() {
            return None;
        }
        let entry = &entries[position];
        let Some(stored) = entry.0.__lend() else {
            return entry.0.phf_eq(key).then(|| take(position, entry));
        };
        let same = if const { matches!(T::__FORM, KeyForm::Text) } {
            same_text(key.__text(), stored.__text(), false)
        } else if const { matches!(T::__FORM, KeyForm::Caseless) } {
            same_text(key.__text(), stored.__text(), true)
                || !(key.__folds_as_ascii() && stored.__folds_as_ascii())
                    && seldom(|| entry.0.phf_eq(key))
        } else {
            let exact = matches!(
                (T::__FORM, locator),
                (KeyForm::Number, Locator::Number { exact: true, .. })
            );
            let same = exact | entry.0.phf_eq(key);
            return select(same, Some(take(position, entry)), None);
        };
        if same {
            Some(take(position, entry))
        } else {
            None
        }
    }
}

impl Locator {
    #[inline(always)]
    pub(super) fn text(&self, text: &[u8]) -> usize {
        match self {
            Self::Text { find, .. } => find(text),
            Self::Stored { find, stored, .. } => find(stored, Some(text), 0),
            Self::Number { .. } => NOWHERE,
        }
    }

    #[inline(always)]
    fn number(&self, number: u128) -> usize {
        match self {
            Self::Number { find, .. } => find(number as u64),
            Self::Stored { find, stored, .. } => find(stored, None, number),
            // Keys that write single bytes count as strings.
            Self::Text { find, .. } => find(&[number as u8]),
        }
    }

    /// `None` if the key has to fold itself.
    #[inline(always)]
    fn caseless<T: PhfHash + ?Sized>(&self, key: &T) -> Option<usize> {
        match self {
            Self::Text { style, .. }
            | Self::Stored {
                hashing: Hashing::Text(style),
                ..
            } if style.caseless && key.__folds_as_ascii() => Some(self.text(key.__text())),
            _ => None,
        }
    }
}

/// Keeps code that seldom runs out of its caller.
#[cold]
#[inline(never)]
fn seldom<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Chooses without a branch, on compilers that take the hint.
#[inline(always)]
#[allow(clippy::incompatible_msrv, unused_imports, dead_code)]
pub(crate) fn select<T>(condition: bool, yes: T, no: T) -> T {
    #[inline(always)]
    fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
        if condition { yes } else { no }
    }
    {
        // From Rust 1.88 this brings in the real one, which shadows the one above.
        use core::hint::*;
        select_unpredictable(condition, yes, no)
    }
}
