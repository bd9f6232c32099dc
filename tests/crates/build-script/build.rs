//! Generates a table of each kind, for the tests to compile and search.

use std::fmt::{Display, Write};
use std::{env, fs};

use phf_codegen::{self as runtime, BuildOptions};
use phf_codegen::{Map, OrderedMap, OrderedSet, PackedMap, PackedSet, Set};
use quote::ToTokens;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

#[path = "src/keys.rs"]
mod keys;

struct Source(String);

impl Source {
    fn add(&mut self, name: &str, kind: &str, table: impl Display) {
        writeln!(self.0, "pub static {name}: {kind} = {table};").unwrap();
    }
}

fn numbered<K>(keys: impl IntoIterator<Item = K>) -> impl Iterator<Item = (K, String)> {
    keys.into_iter().zip((0..).map(|i: u32| i.to_string()))
}

fn strings(source: &mut Source) {
    let mut tables = String::new();
    for (shortest, longest) in keys::LENGTHS {
        let words = keys::words(shortest, longest);
        let ascii = numbered(words.iter().map(Ascii::new));
        write!(
            tables,
            "({}, {}, {}, {}),",
            Map::from_iter(numbered(&words)).build(),
            OrderedMap::from_iter(numbered(&words)).build(),
            PackedMap::from_iter(words.iter().zip(0_u32..)).build(),
            Map::from_iter(ascii).build(),
        )
        .unwrap();
    }
    source.add("BY_LENGTH", "[Strings; 6]", format!("[{tables}]"));

    let hostile = Set::from_iter(keys::HOSTILE);
    source.add(
        "HOSTILE",
        "phf::Set<&str>",
        hostile.build().to_token_stream(),
    );
    let hostile = PackedMap::from_iter(keys::HOSTILE.map(|text| (text, text)));
    source.add("PACKED_HOSTILE", "phf::PackedMap<&str>", hostile.build());
    let bytes = PackedSet::from_iter((0..=255).map(|byte| [byte; 3]));
    source.add("PACKED_BYTES", "phf::PackedSet<&[u8]>", bytes.build());
    let slices = Map::from_iter(numbered([&b"\xff\0"[..], b""]));
    source.add("SLICES", "phf::Map<&[u8], u32>", slices.build());
    let arrays = Map::from_iter(numbered([*b"ab", *b"cd"]));
    source.add("ARRAYS", "phf::Map<[u8; 2], u32>", arrays.build());
}

fn long_keys(source: &mut Source) {
    let mut tables = String::new();
    for longest in keys::LONGEST {
        let words = keys::with_long_keys(longest);
        let mut any_case = OrderedMap::from_iter(numbered(&words));
        write!(
            tables,
            "({}, {}, {}),",
            Map::from_iter(numbered(&words)).build(),
            any_case.ignore_ascii_case(true).build(),
            Map::from_iter(numbered(words.iter().map(UniCase::new))).build(),
        )
        .unwrap();
    }
    source.add("LONG", "[LongKeys; 6]", format!("[{tables}]"));
}

fn caseless(source: &mut Source) {
    let long = "Long".repeat(40);
    let ascii = Set::from_iter(["Strasse", "Kelvin", &long].map(UniCase::new));
    source.add("UNICASE_ASCII", "phf::Set<UniCase<&str>>", ascii.build());
    let unicode = Set::from_iter(["Maße", "Élan", "plain"].map(UniCase::new));
    source.add("UNICASE", "phf::Set<UniCase<&str>>", unicode.build());
    let uncased = Set::from_iter(["Host", "Élan", &long].map(UncasedStr::new));
    source.add("UNCASED", "phf::Set<&UncasedStr>", uncased.build());

    let mut headers = Set::from_iter(["Host", "Élan", &long]);
    source.add(
        "ANY_CASE",
        "phf::Set<&str>",
        headers.ignore_ascii_case(true).build(),
    );
    let mut bytes = OrderedSet::from_iter([&b"\xffGet"[..], b"Get"]);
    source.add(
        "ANY_CASE_BYTES",
        "phf::OrderedSet<&[u8]>",
        bytes.ignore_ascii_case(true).build(),
    );
    let mut empty = Map::<&str>::new();
    source.add(
        "ANY_CASE_EMPTY",
        "phf::Map<&str, u8>",
        empty.ignore_ascii_case(true).build(),
    );
}

fn others(source: &mut Source) {
    macro_rules! maps {
        ($($name:ident: $key:ty = $keys:expr;)*) => {$(
            let kind = concat!("phf::Map<", stringify!($key), ", u32>");
            source.add(stringify!($name), kind, Map::<$key>::from_iter(numbered($keys)).build());
        )*};
    }
    maps! {
        EMPTY: &str = [];
        DENSE: i16 = -200..200;
        STEPS: u64 = (0..50).map(|i| 100 + 16 * i);
        WIDE_RUN: u128 = [0, 1 + (1 << 64), 2];
        GAPS: u32 = (0..400).map(|i| 3 * i);
        SPREAD: usize = (0..400).map(|i| 1_000_003 * i);
        SIGNED: isize = [-70_000, -1, 9];
        WIDE: i128 = [i128::MIN, -1, u64::MAX.into(), i128::MAX];
        CHARS: char = ['\'', '\\', '\n', 'é', char::MAX];
        BOOLS: bool = [false, true];
        LISTS: &[u16] = [&[][..], &[0], &[0, 0], &[1, 2]];
        SINGLES: (u8,) = [(1,), (2,)];
        PAIRS: (&str, &str) = [("ab", "c"), ("a", "bc"), ("", "abc")];
        NESTED: ((&str, u8), UniCase<&str>) = [(("a", 1), UniCase::new("B"))];
        ROUTES: keys::Route = [keys::Route("/", 80), keys::Route("/", 443)];
    }
    let mut packed = PackedMap::from_iter((0..400_usize).map(|i| (1_000_003 * i, -(i as isize))));
    packed.options(BuildOptions::new().seed(7));
    source.add(
        "PACKED_SPREAD",
        "phf::PackedMap<isize, usize>",
        packed.build(),
    );
}

fn interface(source: &mut Source) {
    let mut colors = OrderedMap::new();
    for (position, name) in ["red", "green", "blue"].into_iter().enumerate() {
        #[allow(clippy::needless_borrows_for_generic_args)]
        colors.entry(name, &format!("{}", position + 1));
    }
    source.add("COLORS", "phf::OrderedMap<&str, u32>", colors.build());
    let mut slices = OrderedMap::from_iter([(vec![1_u16], "1"), (vec![2, 3], "2")]);
    let slices = slices.phf_path("crate::only_types").build();
    source.add("SLICES_BY_PATH", "phf::OrderedMap<&[u16], u8>", slices);
    let mut bytes = OrderedSet::from_iter([&b"a"[..], b"bc"]);
    let bytes = bytes.phf_path("crate::only_types").build();
    source.add("BYTES_BY_PATH", "phf::OrderedSet<&[u8]>", bytes);
    let mut range = phf_codegen::PackedSet::from_iter(3..9_u8);
    let range = range.phf_path("crate::only_types").compact(true).build();
    source.add("RANGE_BY_PATH", "phf::PackedSet<u8>", range);
    let mut order = OrderedSet::from_iter([30, 10, 20]);
    order.phf_path("crate::only_types");
    source.add("ORDER", "phf::OrderedSet<u8>", order.build());
    for (name, keys, seed) in [
        ("ABC", "abc", 0),
        ("CBA", "cba", 1),
        ("AB", "ab", 0),
        ("XY", "xy", 0),
    ] {
        let mut set = Set::from_iter(keys.chars());
        set.options(BuildOptions::new().seed(seed).force_fks(true));
        source.add(name, "phf::Set<char>", set.build());
    }

    let mut values = Map::new();
    let inner = Set::from_iter([1, 2]).build().to_string();
    values.entry("a", format!("(|n| n + 1, String::new(), {inner})"));
    source.add("VALUES", "phf::Map<&str, Value>", values.build());
    source.0 += &format!("pub fn promoted() -> &'static phf::Set<u8> {{ &{inner} }}\n");
}

fn main() {
    let mut source = Source(String::new());
    for part in [strings, long_keys, caseless, others, interface] {
        part(&mut source);
    }
    fs::write(env::var("OUT_DIR").unwrap() + "/tables.rs", source.0).unwrap();
    println!("cargo::rerun-if-changed=src/keys.rs");
}
