//! The keys that the fixtures were generated from. A key's value is its position.

/// Keys of each length up to `longest` at which the layout changes, and one too long for any cell.
/// With `middles`, some differ only in their middle bytes, so the whole cell must be hashed.
pub fn texts(longest: usize, middles: bool) -> Vec<String> {
    let lengths = [0, 1, 3, 4, 7, 8, 15, 16, 24, 31, 32, 40, 47, 48, 63];
    let lengths = lengths.into_iter().filter(|len| *len <= longest);
    let mut keys = Vec::new();
    for len in lengths.chain([80]) {
        let key = String::from_iter(('A'..='Z').chain('a'..='z').cycle().take(len));
        if middles && (1..=longest).contains(&len) {
            keys.push(format!("{}_{}", &key[..len / 2], &key[len / 2 + 1..]));
        }
        keys.push(key);
    }
    if longest == 15 {
        // With this many short keys, the builder picks small cells, so even a slightly longer key
        // is stored outside its cell.
        keys.extend((0..20).map(|n| n.to_string()));
        keys.push("sixteen bytes...".to_owned());
    }
    keys
}

pub fn run() -> Vec<i64> {
    (-10..10).map(|n| 5 + 8 * n).collect()
}

pub fn gaps() -> Vec<i64> {
    (0..20).map(|n| 3 * n - 7).collect()
}

pub fn scattered() -> Vec<i64> {
    (-10..10).map(|n| n * n * n * 1_000_000_007).collect()
}

pub const WIDE: [i128; 4] = [i128::MIN, -1, 1 << 64, i128::MAX];
pub const LISTS: [&[u16]; 3] = [&[], &[0], &[1, 2]];
pub const TUPLES: [(&str, char, bool); 3] = [("", 'é', true), ("ab", 'c', false), ("a", 'b', true)];
pub const UNICODE: [&str; 3] = [
    "Maße",
    "plain",
    "Élan, in a key that is longer than the 64 bytes that are folded at a time",
];
