//! The keys that the fixtures were generated from. A key's value is its position.

/// Sets that cover tags, a filter, each length at which a key is read differently, cells that point
/// to long keys, and a key that is too long for a generated lookup.
pub fn texts() -> Vec<Vec<String>> {
    let listed = ["a bc def", "in inn xxaxxxxxxxxx xxbxxxxxxxxx"];
    let mut sets = Vec::from_iter(listed.map(|keys| keys.split(' ').map(String::from).collect()));
    let letters = |len: usize| String::from_iter(('A'..='Z').chain('0'..='9').cycle().take(len));
    sets.push([0, 1, 3, 4, 8, 9, 16, 17, 32, 33].map(letters).into());
    sets.push([2, 17, 40, 300].map(letters).into());
    sets.push([0, 5, 256, 257, 4097].map(letters).into());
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
