//! `PackedBuilder`, which builds a table file at run time.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::item::Pack;
use super::packer::Packer;
use crate::construct::error::BuildError;
use crate::construct::file_planner;
use crate::construct::report::{BuildOptions, Expect, Stats};

/// Builds the bytes of a table file, which [`PackedMap`](crate::PackedMap) opens.
///
/// Keys are strings, byte strings, integers or `char`s. With `()` for values, the bytes are those
/// of a [`PackedSet`](crate::PackedSet). Entries are copied as they come.
#[derive(Clone, Debug)]
pub struct PackedBuilder<K, V> {
    packer: Packer,
    options: BuildOptions,
    entry: PhantomData<fn(K, V)>,
}

impl<K: Pack, V: Pack> PackedBuilder<K, V> {
    /// A builder with no entries.
    pub fn new() -> Self {
        Self {
            // A float or `bool` key fails here, at compile time.
            packer: const { Packer::new(K::KIND, V::KIND) },
            options: BuildOptions::new(),
            entry: PhantomData,
        }
    }

    /// Adds an entry.
    #[inline]
    pub fn entry(&mut self, key: K, value: V) -> &mut Self {
        self.packer.push(key.datum(), value.datum());
        self
    }

    /// Makes string keys match whatever the case of their ASCII letters.
    pub fn ignore_ascii_case(&mut self, ignore: bool) -> &mut Self {
        self.packer.caseless = ignore;
        self
    }

    /// Stores each key's text once, and numbers in as few bytes as hold them: a smaller table, with
    /// slower lookups.
    pub fn compact(&mut self, compact: bool) -> &mut Self {
        self.packer.compact = compact;
        self
    }

    /// Sets the seed and the other settings of the construction.
    pub fn options(&mut self, options: BuildOptions) -> &mut Self {
        self.options = options.__after(self.options);
        self
    }

    /// Says whether most queries are keys. It changes speed only.
    pub fn expect(&mut self, expect: Expect) -> &mut Self {
        self.options = self.options.expect(expect);
        self
    }

    /// Builds the table, in expected linear time.
    ///
    /// # Errors
    ///
    /// If two keys are equal, or the table passes a limit.
    pub fn build(&self) -> Result<Vec<u8>, BuildError> {
        Ok(self.build_with_stats()?.0)
    }

    /// Builds the table, and gives the statistics of its construction too.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn build_with_stats(&self) -> Result<(Vec<u8>, Stats), BuildError> {
        let built = self.packer.finish(file_planner::plan, self.options)?;
        let stats = built.stats.clone();
        Ok((built.into_file(), stats))
    }
}

impl<K: Pack, V: Pack> Default for PackedBuilder<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Pack, V: Pack> Extend<(K, V)> for PackedBuilder<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.entry(key, value);
        }
    }
}

impl<K: Pack, V: Pack> FromIterator<(K, V)> for PackedBuilder<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut builder = Self::new();
        builder.extend(entries);
        builder
    }
}
