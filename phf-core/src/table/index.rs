//! Finds a key's entry. All four static table types use this.
//!
//! A table's [`Locator`] gives the only position that can hold a key. The comparison with the entry
//! there is done here, where the key's type is known.

use core::marker::PhantomData;

use super::locator::{Case, Hashing, Locator, position_in_run, same};
use super::replay;
use super::stored::{NOWHERE, Stored};
use crate::hint::select;
use crate::key::{KeyForm, TextKey};
use crate::plan::same_text;
use crate::{PhfEq, PhfHash};

/// Sends each key of a table to its position among the entries.
pub struct Index<K, V> {
    locator: Locator,
    entry: PhantomData<fn() -> (K, V)>,
}

impl<K, V> Clone for Index<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Index<K, V> {}

/// The constructors that source in format version 2 calls, on the table type's constant `__V2`.
/// That way the source needs a path to the table type alone.
impl<K, V> Index<K, V> {
    /// Keys that are one string each, of up to `longest` bytes.
    pub const fn text(self, find: fn(&[u8]) -> usize, caseless: bool, longest: u32) -> Self {
        let case = Case::of_keys(caseless);
        Self::with(Locator::Text {
            find,
            case,
            longest,
        })
    }

    /// Keys that are one number each. `find` is given its low 64 bits.
    pub const fn number(self, find: fn(u64) -> usize, exact: bool) -> Self {
        Self::with(Locator::Number { find, exact })
    }

    /// Keys of any other kind, with the position for each slot unless they are in slot order.
    pub const fn calls(self, bytes: &'static [u8], positions: &'static [u32]) -> Self {
        Self::with(Locator::stored(Stored { bytes, positions }, Hashing::Calls))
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

/// The constructors that format version 3 adds.
impl<K, V> Index<K, V> {
    /// Integer keys, of which the one at position `i` is `smallest + (i << shift)`.
    pub const fn __v3_run(self, smallest: u64, shift: u32) -> Self {
        Self::with(Locator::Run { smallest, shift })
    }

    /// As [`calls`](Self::calls), for strings that are too long for [`text`](Self::text).
    pub const fn __v3_long_text(
        self,
        bytes: &'static [u8],
        positions: &'static [u32],
        caseless: bool,
    ) -> Self {
        let hashing = Hashing::Text(Case::of_keys(caseless));
        Self::with(Locator::stored(Stored { bytes, positions }, hashing))
    }

    /// A linear scan, which replaces the generated function under clippy so that there is nothing
    /// to lint. It must still give right answers, because `cargo clippy` runs the build scripts and
    /// procedural macros that it compiles.
    pub const fn __v3_scan(self) -> Self {
        let (same, case) = (same::<false>, Case::Sensitive);
        Self::with(Locator::Scan { same, case })
    }

    /// Makes a table of plain strings, whose hash ignores case, compare without case too.
    pub const fn __v3_ignore_ascii_case(self) -> Self
    where
        K: TextKey,
    {
        Self::with(match self.locator {
            Locator::Text { find, longest, .. } => Locator::AnyCase {
                find,
                same: same::<true>,
                longest,
            },
            Locator::Stored {
                stored,
                hashing: Hashing::Text(_),
                ..
            } => Locator::stored(stored, Hashing::Text(Case::IgnoredByTable)),
            Locator::Scan { .. } => Locator::Scan {
                same: same::<true>,
                case: Case::IgnoredByTable,
            },
            // The table is empty.
            other => other,
        })
    }
}

impl<K, V> Index<K, V> {
    pub(crate) const EMPTY: Self = Self::with(Locator::Number {
        find: |_| NOWHERE,
        exact: false,
    });

    pub(crate) const fn with(locator: Locator) -> Self {
        let entry = PhantomData;
        Self { locator, entry }
    }

    /// Whether the table was made with `ignore_ascii_case`.
    #[inline]
    pub(crate) fn ignores_case(&self) -> bool {
        self.locator.case() == Case::IgnoredByTable
    }

    /// The only position that can hold `key`, which has this `text` if it is a string.
    #[inline(always)]
    fn position<T: PhfHash + ?Sized>(
        &self,
        entries: &[(K, V)],
        key: &T,
        text: &[u8],
        is_key: impl Fn(&K) -> bool,
    ) -> usize {
        let locator = &self.locator;
        // For the other forms, `replay` sees to a scan.
        if const { matches!(T::__FORM, KeyForm::Text | KeyForm::Number) }
            && matches!(locator, Locator::Scan { .. })
        {
            replay::scan(entries, is_key)
        } else if const { matches!(T::__FORM, KeyForm::Text) } {
            locator.text(text)
        } else if const { matches!(T::__FORM, KeyForm::Number) } {
            locator.number(key.__number())
        } else if const { matches!(T::__FORM, KeyForm::Caseless) } {
            if locator.case().is_ignored() && key.__folds_as_ascii() {
                locator.text(text)
            } else {
                replay::position_out_of_line(locator, entries, key, is_key)
            }
        } else {
            replay::position(locator, entries, key, is_key)
        }
    }

    /// Whether an entry has this key. It takes the stored type, such as `&str`, which need not be a
    /// valid query type.
    #[inline]
    pub(crate) fn contains_stored(&self, entries: &[(K, V)], key: &K) -> bool
    where
        K: Eq + PhfHash,
    {
        let is_key = |stored: &K| {
            if self.ignores_case() {
                self.locator.same_by_pointer(key.__text(), stored.__text())
            } else {
                stored == key
            }
        };
        let position = self.position(entries, key, key.__text(), is_key);
        entries.get(position).is_some_and(|entry| is_key(&entry.0))
    }

    /// Finds the entry with this key, and gives it to `take` with its position.
    ///
    /// `entries` is a double reference so that the slice is loaded after the call of the generated
    /// function, and no register has to be saved for it.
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
        if const { matches!(T::__FORM, KeyForm::Text) } {
            return self.find_text(entries, key.__text(), ByPhfEq(key), take);
        }
        if const { matches!(T::__FORM, KeyForm::Number) } {
            if let Locator::Run { smallest, shift } = self.locator {
                let position = position_in_run(key.__number() as u64, smallest, shift);
                // Read before the test, so that the compiler needs no branch for it.
                let entries = *entries;
                if position >= entries.len() {
                    return None;
                }
                // A position within the run means that the key is there, unless the key type has a
                // custom comparison.
                let entry = &entries[position];
                let same = entry.0.__lend().is_some() || entry.0.phf_eq(key);
                return select(same, Some(take(position, entry)), None);
            }
        }
        // Read once, since in a dev build it takes several calls.
        let text = key.__text();
        let position = self.position(entries, key, text, move |stored| stored.phf_eq(key));
        let entries = *entries;
        if position >= entries.len() {
            return None;
        }
        let entry = &entries[position];
        let Some(stored) = entry.0.__lend() else {
            return entry.0.phf_eq(key).then(|| take(position, entry));
        };
        if const { matches!(T::__FORM, KeyForm::Caseless) } {
            let same = same_text(text, stored.__text(), true)
                || !(key.__folds_as_ascii() && stored.__folds_as_ascii())
                    && out_of_line(|| entry.0.phf_eq(key));
            return if same {
                Some(take(position, entry))
            } else {
                None
            };
        }
        let exact = matches!(
            (T::__FORM, &self.locator),
            (KeyForm::Number, Locator::Number { exact: true, .. })
        );
        let same = exact | entry.0.phf_eq(key);
        select(same, Some(take(position, entry)), None)
    }

    /// [`find`](Self::find) for a query that is the string `text`.
    #[inline(always)]
    pub(crate) fn find_text<'e, R>(
        &self,
        entries: &&'e [(K, V)],
        text: &[u8],
        keys: impl KeyText<K>,
        take: impl Fn(usize, &'e (K, V)) -> R,
    ) -> Option<R> {
        let Locator::Text { find, .. } = self.locator else {
            let (position, entry) = self.find_text_by_pointers(entries, text, keys)?;
            return Some(take(position, entry));
        };
        let position = find(text);
        let entries = *entries;
        if position >= entries.len() {
            return None;
        }
        let entry = &entries[position];
        let same = match keys.text(&entry.0) {
            Some(stored) => same_text(text, stored, false),
            None => keys.is_query(&entry.0),
        };
        if same {
            Some(take(position, entry))
        } else {
            None
        }
    }

    /// [`find_text`](Self::find_text) for the less common locators, which have a function pointer
    /// for the comparison too. If the compiler can see the table, it turns both pointers into
    /// direct calls.
    #[inline]
    fn find_text_by_pointers<'e>(
        &self,
        entries: &'e [(K, V)],
        text: &[u8],
        keys: impl KeyText<K>,
    ) -> Option<(usize, &'e (K, V))> {
        let is_key = |key: &K| match keys.text(key) {
            Some(stored) => self.locator.same_by_pointer(text, stored),
            None => keys.is_query(key),
        };
        let position = match self.locator {
            Locator::Scan { .. } => replay::scan(entries, is_key),
            _ => self.locator.text(text),
        };
        let entry = entries.get(position)?;
        is_key(&entry.0).then_some((position, entry))
    }
}

/// How [`Index::find_text`] compares a stored key with its query.
pub(crate) trait KeyText<K> {
    /// The key's bytes, if comparing those is comparing the key.
    fn text<'k>(&'k self, key: &'k K) -> Option<&'k [u8]>;

    /// The comparison for a key that has no such bytes.
    fn is_query(&self, key: &K) -> bool;
}

/// The comparison for `get`, which uses the key type's [`PhfEq`].
struct ByPhfEq<'q, T: ?Sized>(&'q T);

impl<K: PhfEq<T>, T: PhfHash + ?Sized> KeyText<K> for ByPhfEq<'_, T> {
    #[inline(always)]
    fn text<'k>(&'k self, key: &'k K) -> Option<&'k [u8]> {
        // `?` would be two calls in a dev build.
        match key.__lend() {
            Some(lent) => Some(lent.__text()),
            None => None,
        }
    }

    #[inline(always)]
    fn is_query(&self, key: &K) -> bool {
        key.phf_eq(self.0)
    }
}

/// The comparison for `get_bytes`. Implementing `PhfEq<[u8]>` for `&str` would be simpler, but
/// would break callers' type inference.
pub(crate) struct AsBytes;

impl KeyText<&str> for AsBytes {
    #[inline(always)]
    fn text<'k>(&'k self, key: &'k &str) -> Option<&'k [u8]> {
        Some(key.as_bytes())
    }

    #[inline(always)]
    fn is_query(&self, _: &&str) -> bool {
        false
    }
}

/// Keeps code that seldom runs out of its caller.
#[cold]
#[inline(never)]
fn out_of_line<R>(work: impl FnOnce() -> R) -> R {
    work()
}
