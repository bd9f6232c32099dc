//! A key set for each kind of plan.

pub enum Keys {
    Text(Vec<String>),
    Bytes(Vec<&'static [u8]>),
    Numbers(Vec<u64>),
    Signed(Vec<isize>),
    Wide(Vec<u128>),
    Pairs(Vec<(u8, char)>),
}

/// An option of the macros and the builders. It is left out for rust-phf, which lacks it.
#[derive(Clone, Copy, PartialEq)]
pub enum Tuning {
    None,
    IgnoreCase,
    Hits,
    Misses,
}

pub struct KeySet {
    pub keys: Keys,
    pub tuning: Tuning,
}

impl Keys {
    /// The key type, and each key as source.
    pub fn spelled(&self) -> (&'static str, Vec<String>) {
        fn each<K>(keys: &[K], spell: impl Fn(&K) -> String) -> Vec<String> {
            keys.iter().map(spell).collect()
        }
        match self {
            Self::Text(keys) => ("&str", each(keys, |key| format!("{key:?}"))),
            Self::Bytes(keys) => (
                "&[u8]",
                each(keys, |key| format!("b\"{}\"", key.escape_ascii())),
            ),
            Self::Numbers(keys) => ("u64", each(keys, |key| format!("{key}_u64"))),
            Self::Signed(keys) => ("isize", each(keys, |key| format!("{key}_isize"))),
            Self::Wide(keys) => ("u128", each(keys, |key| format!("{key}_u128"))),
            Self::Pairs(keys) => (
                "(u8, char)",
                each(keys, |(a, b)| format!("({a}_u8, {b:?})")),
            ),
        }
    }
}

fn texts(keys: &[&str]) -> Keys {
    Keys::Text(keys.iter().map(|key| key.to_string()).collect())
}

/// Strings that have their number where `pattern` has `#`.
fn numbered(count: usize, pattern: &str) -> Keys {
    let key = |number: usize| pattern.replace('#', &number.to_string());
    Keys::Text((0..count).map(key).collect())
}

pub fn small() -> Vec<KeySet> {
    use Tuning::{Hits, IgnoreCase, Misses, None};
    let sets = [
        (texts(&[]), None),
        (texts(&["if"]), None),
        // One level. In the first two sets every key has its own sample, and in the others not.
        (texts(&["else", "if", "continue"]), None),
        (
            texts(&["a", "if", "a key of more than sixteen bytes"]),
            Misses,
        ),
        (texts(&["stale", "style", "if"]), None),
        (texts(&["stale", "style", ""]), Hits),
        (texts(&["Host", "Content-Security-Policy"]), IgnoreCase),
        (
            texts(&["stale", "STYLE", "", "Content-Security-Policy"]),
            IgnoreCase,
        ),
        // Two levels, with and without distinct samples.
        (numbered(260, "#-#"), None),
        (numbered(190, "#x"), None),
        (
            numbered(190, "a key # of more than sixteen bytes"),
            IgnoreCase,
        ),
        (texts(&["if", &"long".repeat(100)]), None),
        (texts(&["if", &"long".repeat(1100)]), IgnoreCase),
        (Keys::Bytes(vec![b"\xff\0", b"get"]), None),
        // One key, consecutive runs, a range with gaps, and sets that are hashed in one level and
        // in two.
        (Keys::Numbers(vec![7]), None),
        (Keys::Numbers(vec![16, 32, 48]), None),
        (Keys::Numbers(vec![2, 0, 1]), None),
        (Keys::Numbers(vec![1, 2, 5]), None),
        (Keys::Numbers(vec![9000, 1, 700]), None),
        (Keys::Numbers((0..100).map(|i| i * 97).collect()), None),
        (Keys::Signed(vec![-200, 0, 900]), None),
        (Keys::Wide(vec![1, 900]), None),
        (Keys::Pairs(vec![(2, 'a'), (1, 'b'), (200, 'c')]), None),
    ];
    sets.map(|(keys, tuning)| KeySet { keys, tuning }).into()
}

/// Sets that are too large for a 16-bit target, so that their lookups have an assertion about the
/// target.
pub fn large() -> Vec<KeySet> {
    let (keys, tuning) = (numbered(4100, "k#"), Tuning::None);
    vec![KeySet { keys, tuning }]
}
