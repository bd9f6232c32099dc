//! The builders of `PackedMap` and `PackedSet`.

use std::fmt;
use std::marker::PhantomData;

use phf_fks_core::__private::{Built, Packer, RawDatum};
use phf_fks_core::packed::{Kind, Pack};

use crate::Error;
use crate::common::{Settings, builder_methods, display_methods};
use crate::emit::literal::Const;
use crate::emit::packed::initialiser;
use crate::plan::source;

/// A built [`PackedMap`] or [`PackedSet`], which displays as its initialiser.
pub struct DisplayPacked<'a> {
    path: &'a str,
    is_set: bool,
    built: Built,
    /// The bytes of string values, which the source stores in a static of their own.
    strings: Vec<u8>,
}

impl<'a> DisplayPacked<'a> {
    pub(crate) fn new(path: &'a str, is_set: bool, mut built: Built) -> Self {
        let strings = built.take_strings();
        Self {
            path,
            is_set,
            built,
            strings,
        }
    }
}

impl fmt::Display for DisplayPacked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = initialiser(&self.built, &self.strings, self.is_set, self.path);
        f.write_str(&source)
    }
}

impl fmt::Debug for DisplayPacked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DisplayPacked").field(self.stats()).finish()
    }
}

display_methods!([] DisplayPacked<'_>, built);

/// A key as Rust source, for a message.
fn spell(kind: Kind, key: RawDatum<'_>) -> String {
    match key {
        RawDatum::Text(text) if kind == Kind::Str => {
            Const(&*String::from_utf8_lossy(text)).to_string()
        }
        RawDatum::Text(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        RawDatum::Bits(bits) => match (kind, char::from_u32(bits as u32)) {
            (Kind::Char, Some(letter)) => Const(letter).to_string(),
            (Kind::U128, _) => bits.to_string(),
            _ => (bits as i128).to_string(),
        },
    }
}

macro_rules! builder {
    ($(#[$doc:meta])* $name:ident<$($param:ident),+> of $value:ty, $is_set:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name<$($param),+> {
            packer: Packer,
            settings: Settings,
            entry: PhantomData<fn() -> ($($param,)+)>,
        }

        impl<$($param: Pack),+> $name<$($param),+> {
            /// A builder with no entries.
            pub fn new() -> Self {
                Self {
                    // A float or `bool` key fails here, at compile time.
                    packer: const { Packer::new(K::KIND, <$value>::KIND) },
                    settings: Settings::default(),
                    entry: PhantomData,
                }
            }

            /// Makes string keys match whatever the case of their ASCII letters.
            pub fn ignore_ascii_case(&mut self, ignore: bool) -> &mut Self {
                self.packer.caseless = ignore;
                self
            }

            /// Stores each key's text once, and numbers in as few bytes as hold them: a smaller
            /// table, with slower lookups.
            pub fn compact(&mut self, compact: bool) -> &mut Self {
                self.packer.compact = compact;
                self
            }

            builder_methods!(DisplayPacked<'_>);

            /// Builds the table, or tells why not.
            ///
            /// # Errors
            ///
            /// If two keys are equal, or the table passes a limit.
            pub fn try_build(&self) -> Result<DisplayPacked<'_>, Error> {
                let built = source::pack(&self.packer, self.settings.options).map_err(|cause| {
                    Error::new(cause, |position| spell(K::KIND, self.packer.key(position)))
                })?;
                Ok(DisplayPacked::new(&self.settings.path, $is_set, built))
            }
        }

        impl<$($param: Pack),+> Default for $name<$($param),+> {
            fn default() -> Self {
                Self::new()
            }
        }
    };
}

builder! {
    /// Builds the source of a `phf::PackedMap`: one byte string, which compiles quickly at any size.
    ///
    /// ```
    /// let mut ports = phf_fks_codegen::PackedMap::new();
    /// ports.entry("http", 80_u16).entry("https", 443);
    /// let source = format!("static PORTS: phf::PackedMap<u16> = {};", ports.build());
    /// # assert_eq!(ports.build().stats().keys, 2);
    /// ```
    PackedMap<K, V> of V, false
}

builder! {
    /// Builds the source of a `phf::PackedSet`: one byte string, which compiles quickly at any size.
    PackedSet<K> of (), true
}

impl<K: Pack, V: Pack> PackedMap<K, V> {
    /// Adds an entry. The value is the value itself, not its source.
    pub fn entry(&mut self, key: K, value: V) -> &mut Self {
        self.packer.push(key.datum(), value.datum());
        self
    }
}

impl<K: Pack> PackedSet<K> {
    /// Adds a key.
    pub fn entry(&mut self, key: K) -> &mut Self {
        self.packer.push(key.datum(), ().datum());
        self
    }
}

impl<K: Pack, V: Pack> FromIterator<(K, V)> for PackedMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut builder = Self::new();
        for (key, value) in entries {
            builder.entry(key, value);
        }
        builder
    }
}

impl<K: Pack> FromIterator<K> for PackedSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut builder = Self::new();
        for key in keys {
            builder.entry(key);
        }
        builder
    }
}
