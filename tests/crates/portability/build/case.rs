//! A key set with its types and entries as text, so that the code that writes the tests is not
//! generic.

use std::fmt::Debug;
use std::hash::Hash;

use phf::packed::Pack;
use phf_codegen::{FmtConst, Map, OrderedMap, PackedMap, PhfHash};
use uncased::UncasedStr;
use unicase::UniCase;

use crate::key_file::KeyFile;

/// A key or a value.
pub trait Item: Pack + Copy + Debug {
    /// The type in Rust source.
    const TYPE: &'static str;
    /// The type on the command line.
    const OPTION: &'static str = Self::TYPE;

    /// The item in a key file.
    fn text(self) -> String;

    /// The item in Rust source.
    fn literal(self) -> String {
        format!("{self:?}")
    }
}

macro_rules! scalars {
    ($($type:ty)*) => {$(
        impl Item for $type {
            const TYPE: &'static str = stringify!($type);

            fn text(self) -> String {
                self.to_string()
            }
        }
    )*};
}

scalars!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char);

impl Item for &str {
    const TYPE: &'static str = "&str";
    const OPTION: &'static str = "str";

    fn text(self) -> String {
        self.to_owned()
    }

    /// Clippy takes `\0` before a digit for an octal escape, so NUL is written as `\x00`.
    fn literal(self) -> String {
        let pieces = self
            .split('\0')
            .map(|piece| piece.escape_debug().to_string());
        format!("\"{}\"", Vec::from_iter(pieces).join("\\x00"))
    }
}

impl Item for &[u8] {
    const TYPE: &'static str = "&[u8]";
    const OPTION: &'static str = "bytes";

    fn text(self) -> String {
        String::from_utf8(self.to_vec()).unwrap()
    }

    fn literal(self) -> String {
        format!("b\"{}\"", self.escape_ascii())
    }
}

pub struct Case {
    pub name: String,
    pub key_type: &'static str,
    pub value_type: &'static str,
    /// Each key and value as a literal.
    pub entries: Vec<(String, String)>,
    pub file: KeyFile,
    /// What the builders of `phf_codegen` wrote.
    pub map: String,
    pub ordered_map: String,
    pub packed_map: String,
}

impl Case {
    /// Gives the key at each position the `value` of that position.
    pub fn new<K, V>(name: &str, keys: &[K], value: impl Fn(u8) -> V) -> Self
    where
        K: Item + PhfHash + FmtConst + Hash + Eq,
        V: Item,
    {
        let entries = numbered(keys, value);
        let literals = entries.iter().map(|(k, v)| (k.literal(), v.literal()));
        let texts = entries.iter().map(|(k, v)| (k.text(), v.text()));
        let sources = entries.iter().map(|(k, v)| (*k, v.literal()));
        Self {
            name: name.to_owned(),
            key_type: K::TYPE,
            value_type: V::TYPE,
            entries: literals.collect(),
            file: KeyFile::new(name, K::OPTION, V::OPTION, texts),
            map: Map::from_iter(sources.clone()).build().to_string(),
            ordered_map: OrderedMap::from_iter(sources).build().to_string(),
            packed_map: PackedMap::from_iter(entries).build().to_string(),
        }
    }

    /// Sets `--compact` and `--force-fks`. They affect only the tables that `phf gen` makes.
    pub fn varied(mut self, compact: bool, force_fks: bool) -> Self {
        (self.file.compact, self.file.force_fks) = (compact, force_fks);
        self
    }

    /// The same, ignoring case: `map` has `UncasedStr` keys, and `ordered_map` has `UniCase` keys.
    pub fn caseless<V: Item>(name: &str, keys: &[&str], value: impl Fn(u8) -> V) -> Self {
        let entries = numbered(keys, &value);
        let sources = || entries.iter().map(|(k, v)| (*k, v.literal()));
        let uncased = Map::from_iter(sources().map(|(k, v)| (UncasedStr::new(k), v)));
        let unicase = OrderedMap::from_iter(sources().map(|(k, v)| (UniCase::new(k), v)));
        let mut packed = PackedMap::from_iter(entries.clone());

        let mut case = Self::new(name, keys, value);
        case.file.ignore_case = true;
        case.map = uncased.build().to_string();
        case.ordered_map = unicase.build().to_string();
        case.packed_map = packed.ignore_ascii_case(true).build().to_string();
        case
    }
}

fn numbered<K: Copy, V>(keys: &[K], value: impl Fn(u8) -> V) -> Vec<(K, V)> {
    let entry = |(position, key): (usize, &K)| (*key, value(position.try_into().unwrap()));
    keys.iter().enumerate().map(entry).collect()
}
