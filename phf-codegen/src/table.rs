//! The builders of `Map`, `Set`, `OrderedMap` and `OrderedSet`.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use phf_fks_core::__constant::Atoms;
use phf_fks_core::__private::{BuiltIndex, KeyForm, build_index, build_index_as};
use phf_fks_core::{BuildError, BuildOptions, FmtConst, PhfHash};

use crate::Error;
use crate::common::{Settings, builder_methods, display_methods};
use crate::emit::index::{IndexSource, Positions, index_source};
use crate::emit::literal::Const;

/// The index of a macro's keys. It is not generic, so Cargo compiles it here, in parallel with syn.
pub fn index_for_macro(
    keys: &[Atoms<'_>],
    form: KeyForm,
    options: BuildOptions,
) -> Result<BuiltIndex, BuildError> {
    build_index_as(keys, form, options)
}

/// Keys, and the source of their values. A set has no values.
#[derive(Clone, Debug)]
struct Entries<K> {
    keys: Vec<K>,
    values: String,
    /// Where each value ends in `values`.
    ends: Vec<usize>,
}

impl<K> Entries<K> {
    fn value(&self, position: usize) -> &str {
        match (position, &self.ends[..]) {
            (_, []) => "()",
            (0, ends) => &self.values[..ends[0]],
            (_, ends) => &self.values[ends[position - 1]..ends[position]],
        }
    }
}

/// A built table of any of the four types.
struct BuiltTable<'a, K> {
    path: &'a str,
    entries: &'a Entries<K>,
    index: BuiltIndex,
}

impl<'a, K: PhfHash + Eq + FmtConst> BuiltTable<'a, K> {
    fn build(entries: &'a Entries<K>, settings: &'a Settings) -> Result<Self, Error> {
        let spell = |position: usize| Const(&entries.keys[position]).to_string();
        let index =
            build_index(&entries.keys, settings.options).map_err(|e| Error::new(e, spell))?;
        Ok(Self {
            path: &settings.path,
            entries,
            index,
        })
    }
}

impl<K: FmtConst> BuiltTable<'_, K> {
    // Struct literals and constants alone, so that a reference to the table is `'static` anywhere.

    fn write_map(&self, f: &mut fmt::Formatter<'_>, name: &str, ordered: bool) -> fmt::Result {
        let ty = format!("{}::{name}::<_, _>", self.path);
        write!(f, "{ty} {{\n    entries: ")?;
        self.write_entries(f, ordered)?;
        f.write_str(",\n    index: ")?;
        self.write_index(f, &ty, ordered)?;
        f.write_str(",\n}")
    }

    fn write_set(&self, f: &mut fmt::Formatter<'_>, name: &str, ordered: bool) -> fmt::Result {
        let ty = format!("{}::{name}::<_>", self.path);
        write!(f, "const {{ {ty}::__v2(\n    const {{ ")?;
        self.write_entries(f, ordered)?;
        f.write_str(" },\n    ")?;
        self.write_index(f, &ty, ordered)?;
        f.write_str(",\n) }")
    }

    fn write_index(&self, f: &mut fmt::Formatter<'_>, ty: &str, ordered: bool) -> fmt::Result {
        let positions = if ordered {
            Positions::AsGiven
        } else {
            Positions::BySlot
        };
        let IndexSource { items, calls } = index_source(&self.index, positions);
        write!(f, "const {{\n{items}{ty}::__V2{calls}\n    }}")
    }

    fn write_entries(&self, f: &mut fmt::Formatter<'_>, ordered: bool) -> fmt::Result {
        f.write_str("&[\n")?;
        for (slot, &position) in self.index.order.iter().enumerate() {
            let position = if ordered { slot } else { position as usize };
            f.write_str("        (")?;
            self.entries.keys[position].fmt_const(f)?;
            f.write_str(", ")?;
            f.write_str(self.entries.value(position))?;
            f.write_str("),\n")?;
        }
        f.write_str("    ]")
    }
}

macro_rules! builder {
    ($name:ident, $display:ident, $write:ident, $ordered:literal) => {
        #[doc = concat!("Builds the source of a `phf::", stringify!($name), "`.")]
        #[derive(Clone, Debug)]
        pub struct $name<'a, K> {
            entries: Entries<K>,
            settings: Settings,
            /// rust-phf's builders borrow their values, so callers may name a lifetime.
            borrow: PhantomData<&'a str>,
        }

        impl<K: PhfHash + Eq + FmtConst> $name<'_, K> {
            /// A builder with no entries.
            pub fn new() -> Self {
                Self {
                    entries: Entries {
                        keys: Vec::new(),
                        values: String::new(),
                        ends: Vec::new(),
                    },
                    settings: Settings::default(),
                    borrow: PhantomData,
                }
            }

            builder_methods!($display<'_, K>);

            /// Builds the table, or tells why not.
            ///
            /// # Errors
            ///
            /// If two keys are equal or hash alike, or there are too many.
            pub fn try_build(&self) -> Result<$display<'_, K>, Error> {
                BuiltTable::build(&self.entries, &self.settings).map($display)
            }
        }

        impl<K: PhfHash + Eq + FmtConst> Default for $name<'_, K> {
            fn default() -> Self {
                Self::new()
            }
        }

        #[doc = concat!("A built [`", stringify!($name), "`], which displays as its initialiser.")]
        pub struct $display<'a, K>(BuiltTable<'a, K>);

        impl<K: FmtConst> fmt::Display for $display<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.$write(f, stringify!($name), $ordered)
            }
        }

        impl<K> fmt::Debug for $display<'_, K> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($display)).field(&self.0.index.stats).finish()
            }
        }

        display_methods!([K: FmtConst] $display<'_, K>, 0.index);
    };
}

builder!(Map, DisplayMap, write_map, false);
builder!(OrderedMap, DisplayOrderedMap, write_map, true);
builder!(Set, DisplaySet, write_set, false);
builder!(OrderedSet, DisplayOrderedSet, write_set, true);

/// For a key file, whose `usize`s reach the builder as wider integers, or as source.
#[cfg(feature = "text-files")]
macro_rules! needing {
    ($($display:ident)*) => {$(
        impl<K> $display<'_, K> {
            pub(crate) fn needing(mut self, pointer_bits: u8) -> Self {
                self.0.index.pointer_bits = pointer_bits;
                self
            }
        }
    )*};
}

#[cfg(feature = "text-files")]
needing!(DisplayMap DisplaySet);

macro_rules! entry_methods {
    ($map:ident, $set:ident) => {
        impl<K: PhfHash + Eq + FmtConst> $map<'_, K> {
            /// Adds an entry. `value` is a constant expression, and is written as it stands.
            pub fn entry<'v>(&mut self, key: K, value: impl Into<Cow<'v, str>>) -> &mut Self {
                let entries = &mut self.entries;
                entries.keys.push(key);
                entries.values.push_str(&value.into());
                entries.ends.push(entries.values.len());
                self
            }
        }

        impl<'v, K, V> FromIterator<(K, V)> for $map<'_, K>
        where
            K: PhfHash + Eq + FmtConst,
            V: Into<Cow<'v, str>>,
        {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
                let mut builder = Self::new();
                for (key, value) in entries {
                    builder.entry(key, value);
                }
                builder
            }
        }

        impl<K: PhfHash + Eq + FmtConst> $set<'_, K> {
            /// Adds a key.
            pub fn entry(&mut self, key: K) -> &mut Self {
                self.entries.keys.push(key);
                self
            }
        }

        impl<K: PhfHash + Eq + FmtConst> FromIterator<K> for $set<'_, K> {
            fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
                let mut builder = Self::new();
                builder.entries.keys.extend(keys);
                builder
            }
        }
    };
}

entry_methods!(Map, Set);
entry_methods!(OrderedMap, OrderedSet);
