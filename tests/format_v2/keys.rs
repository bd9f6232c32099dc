//! The keys that the fixtures were generated from. A key's value is its position.

/// Sets that cover each use of a sample (hashed alone, in a filter, or none), each kind of cell
/// (narrow, inline and pointing), and each length at which a key is read differently.
pub fn texts() -> Vec<Vec<String>> {
    let listed = [
        "a bc def",
        "ab ac bcd a-key-that-no-cell-holds",
        "a b c xxaxxxxxxxxx xxbxxxxxxxxx",
        "abcd efgh ijkl xxaxxxxxxxxx xxbxxxxxxxxx",
    ];
    let mut sets = Vec::from_iter(listed.map(|keys| keys.split(' ').map(String::from).collect()));
    let letters = |len: usize| String::from_iter(('A'..='Z').chain('0'..='9').cycle().take(len));
    sets.push(
        [0, 1, 3, 4, 7, 8, 9, 15, 16, 17, 32, 33]
            .map(letters)
            .into(),
    );
    sets.push([2, 17, 40, 64, 65, 300].map(letters).into());
    sets
}

/// Consecutive numbers, a range with gaps, and scattered numbers.
pub fn numbers() -> [Vec<i64>; 3] {
    let set = |key: fn(i64) -> i64| (-10..10).map(key).collect();
    [
        set(|n| 5 + 8 * n),
        set(|n| 3 * n - 7),
        set(|n| n * n * n * 1_000_000_007),
    ]
}

pub const WIDE: [i128; 4] = [i128::MIN, -1, 1 << 64, i128::MAX];

pub const TUPLES: [(&str, char); 3] = [
    ("", 'é'),
    ("Maße", 'a'),
    (
        "A key that is longer than the 64 bytes that are folded at a time, by far",
        'b',
    ),
];
