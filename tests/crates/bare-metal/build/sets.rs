//! The key sets. Between them they reach each way of reading, hashing and placing a key.

use phf_codegen::files::Type;

pub struct Keys {
    pub name: &'static str,
    pub key_type: Type,
    pub caseless: bool,
    /// A key's value is its position.
    pub present: Vec<String>,
    pub absent: Vec<String>,
}

impl Keys {
    /// `key(0)` to `key(count - 1)` are the keys, and the next `count` results are the misses.
    fn new(name: &'static str, key_type: Type, count: i128, key: impl Fn(i128) -> String) -> Self {
        Self {
            name,
            key_type,
            caseless: false,
            present: (0..count).map(&key).collect(),
            absent: (count..2 * count).map(&key).collect(),
        }
    }

    fn numbers(name: &'static str, key_type: Type, count: i128, key: fn(i128) -> i128) -> Self {
        Self::new(name, key_type, count, |n| key(n).to_string())
    }

    pub fn literal(&self, key: &str) -> String {
        match self.key_type {
            Type::Str => format!("{key:?}"),
            key_type => format!("{key}{key_type}"),
        }
    }
}

/// Distinct words of 1 to 18 bytes.
fn word(n: i128) -> String {
    format!("{}{n}", &"qwertyuiopasdf"[..n as usize * 7 % 15])
}

/// Sets that fit every target.
pub fn portable() -> Vec<Keys> {
    let keywords = [
        "fn", "let", "_", "loop", "continue", "if", "lot", "-", "look", "contains",
    ];
    let long = |n| format!("{0}{n}{0}", "-".repeat(n as usize % 20 * 8));
    vec![
        Keys::new("one", Type::Str, 1, word),
        Keys::new("keywords", Type::Str, 5, |n| {
            keywords[n as usize].to_owned()
        }),
        Keys::new("words", Type::Str, 300, word),
        Keys::new("long", Type::Str, 20, long),
        Keys {
            caseless: true,
            ..Keys::new("caseless", Type::Str, 150, word)
        },
        Keys::numbers("dense", Type::I16, 100, |n| n - 50),
        // The absent keys equal present ones in their low 16 bits, or 32.
        Keys::numbers("dense32", Type::U32, 100, |n| n % 100 + n / 100 * (1 << 16)),
        Keys::numbers("dense64", Type::U64, 100, |n| n % 100 + n / 100 * (1 << 32)),
        Keys::numbers("spaced", Type::U32, 100, |n| n << 20),
        Keys::numbers("sparse", Type::U32, 300, |n| n * n * n),
        Keys::numbers("wide", Type::I128, 50, |n| -n.pow(19)),
        // Nearly the largest set that fits a 16-bit target.
        Keys::numbers("fullest", Type::U16, 4_000, |n| n * 7 + n % 3),
        Keys::numbers("sizes", Type::Usize, 100, |n| n * n),
    ]
}

/// Sets that some targets must refuse.
pub fn oversized() -> Vec<Keys> {
    vec![
        // On a 16-bit target an object must be under 32 KiB, and a length under 65,536.
        Keys::new("text40k", Type::Str, 40, |n| format!("{n:01000}")),
        Keys::new("text100k", Type::Str, 100, |n| format!("{n:01000}")),
        Keys::new("strings6k", Type::Str, 6_000, word),
        Keys::numbers("numbers12k", Type::U32, 12_000, |n| n * n),
        Keys::numbers("key17", Type::Usize, 3, |n| n + n / 2 * (1 << 16)),
        Keys::numbers("key33", Type::Usize, 3, |n| n + n / 2 * (1 << 32)),
        Keys::numbers("signed33", Type::Isize, 3, |n| n - n / 2 * (1 << 32)),
    ]
}
