//! The builders of `Map`, `Set`, `OrderedMap` and `OrderedSet`.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use phf_fks_core::__constant::Atoms;
use phf_fks_core::__private::{KeyForm, TextKey};
use phf_fks_core::{BuildError, BuildOptions, FmtConst, PhfHash};

use crate::Error;
use crate::common::{Settings, builder_methods, display_methods};
use crate::emit::index::{IndexSource, Positions, index_source, scan_calls};
use crate::emit::literal::Const;
use crate::plan::index::{BuiltIndex, IndexKeys};

/// The index of a macro's keys. It is not generic, so Cargo compiles it here, in parallel with syn.
pub fn index_for_macro(
    keys: &[Atoms<'_>],
    form: KeyForm,
    ignore_case: bool,
    options: BuildOptions,
) -> Result<BuiltIndex, BuildError> {
    IndexKeys::new(keys, form).build(ignore_case, options)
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
    fn build(
        entries: &'a Entries<K>,
        settings: &'a Settings,
        ignore_case: bool,
    ) -> Result<Self, Error> {
        let spell = |position: usize| Const(&entries.keys[position]).to_string();
        let keys = IndexKeys::new(&entries.keys, K::__FORM);
        let index = keys.build(ignore_case, settings.options);
        let index = index.map_err(|cause| Error::new(cause, spell))?;
        Ok(Self {
            path: &settings.path,
            entries,
            index,
        })
    }
}

impl<K: FmtConst> BuiltTable<'_, K> {
    // The source has only struct literals and `const` blocks, and no bare call. So Rust promotes a
    // reference to the table to `'static` wherever it is written.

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
        let positions = match ordered {
            true => Positions::AsGiven,
            false => Positions::BySlot,
        };
        let IndexSource { items, calls } = index_source(&self.index, positions);
        if items.is_empty() {
            return write!(f, "const {{ {ty}::__V2{calls} }}");
        }
        // No generated lookup passes all of clippy's lints, and an `#[allow]` is an error under a
        // user's `#![forbid]`. So under clippy a linear scan takes the lookup's place.
        let scan = scan_calls(&self.index);
        write!(f, "const {{\n#[cfg(clippy)] {{ {ty}::__V2{scan} }}\n")?;
        write!(f, "#[cfg(not(clippy))] {{\n{items}{ty}::__V2{calls}\n")?;
        f.write_str("}\n    }")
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
    ($(#[$example:meta])* $name:ident, $display:ident, $write:ident, $ordered:literal) => {
        #[doc = concat!("Builds the source of a `phf::", stringify!($name), "`.")]
        ///
        $(#[$example])*
        #[derive(Clone, Debug)]
        pub struct $name<'a, K> {
            entries: Entries<K>,
            settings: Settings,
            ignore_case: bool,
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
                    ignore_case: false,
                    borrow: PhantomData,
                }
            }

            builder_methods!($display<'_, K>);

            /// Makes the table match `A` to `Z` in either case, for keys that are strings or byte
            /// strings. It keeps the keys as given, and those that differ only in case are duplicates.
            pub fn ignore_ascii_case(&mut self, ignore: bool) -> &mut Self
            where
                K: TextKey,
            {
                self.ignore_case = ignore;
                self
            }

            /// Builds the table, or tells why not.
            ///
            /// # Errors
            ///
            /// If two keys are equal or hash alike, or there are too many.
            pub fn try_build(&self) -> Result<$display<'_, K>, Error> {
                BuiltTable::build(&self.entries, &self.settings, self.ignore_case).map($display)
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

builder! {
    /// ```
    /// # use phf_fks_codegen as phf_codegen;
    /// let mut methods = phf_codegen::Map::new();
    /// methods.entry("GET", "Method::Get").entry("PUT", "Method::Put");
    /// let source = format!("static METHODS: phf::Map<&str, Method> = {};", methods.build());
    /// assert!(source.contains(r#"("GET", Method::Get)"#));
    /// ```
    Map, DisplayMap, write_map, false
}

builder! {
    /// ```
    /// # use phf_fks_codegen as phf_codegen;
    /// let mut sizes = phf_codegen::OrderedMap::new();
    /// sizes.entry('S', "36").entry('M', "40");
    /// let source = format!("static SIZES: phf::OrderedMap<char, u8> = {};", sizes.build());
    /// assert!(source.find("('S', 36)") < source.find("('M', 40)"));
    /// ```
    OrderedMap, DisplayOrderedMap, write_map, true
}

builder! {
    /// ```
    /// # use phf_fks_codegen as phf_codegen;
    /// let mut headers = phf_codegen::Set::new();
    /// headers.ignore_ascii_case(true).entry("Host").entry("Date");
    /// let source = format!("static HEADERS: phf::Set<&str> = {};", headers.build());
    ///
    /// // The table ignores case, so this key is a duplicate.
    /// assert!(headers.entry("HOST").try_build().is_err());
    /// ```
    Set, DisplaySet, write_set, false
}

builder! {
    /// ```
    /// # use phf_fks_codegen as phf_codegen;
    /// let levels = phf_codegen::OrderedSet::from_iter(["info", "warn", "error"]);
    /// let source = format!("static LEVELS: phf::OrderedSet<&str> = {};", levels.build());
    /// assert!(source.find(r#"("warn""#) < source.find(r#"("error""#));
    /// ```
    OrderedSet, DisplayOrderedSet, write_set, true
}

/// Adds a setter for the pointer width that a table needs. A key file's `usize`s reach the builder
/// as wider integers or as source, so the builder cannot work the width out.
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
