//! The key sets that need no files. They are the same on every run.

use std::iter::repeat_with;

use fastrand::Rng;

use crate::keys::{KeySet, distinct};

const C_KEYWORDS: &str = "auto break case char const continue default do double else enum extern \
    float for goto if inline int long register restrict return short signed sizeof static struct \
    switch typedef union unsigned void volatile while _Alignas _Alignof _Atomic _Bool _Complex \
    _Generic _Imaginary _Noreturn _Static_assert _Thread_local";

/// String sets from tiny to large, with short and long keys.
pub fn string_sets() -> Vec<KeySet> {
    let keywords = C_KEYWORDS.split(' ').map(str::to_owned).collect();
    let header = |rng: &mut Rng| phrase(rng, 1..=3, "-");
    let identifier = |rng: &mut Rng| phrase(rng, 1..=2, "_");
    let name = |rng: &mut Rng| phrase(rng, 2..=5, " ").to_uppercase();
    vec![
        KeySet::new("c-keywords", keywords),
        KeySet::new("headers", draw(100, header)),
        KeySet::new("identifiers", draw(1_000, identifier)),
        KeySet::new("long-names", draw(10_000, name)),
        KeySet::new("words", words(50_000)),
    ]
}

/// Code points, and random, evenly spaced and dense integers.
pub fn integer_sets() -> Vec<KeySet> {
    let lower_case = ('\0'..=char::MAX).filter(|c| c.is_lowercase()).take(2_000);
    // Shuffled, because in sorted order a compiler can compute a key's position and keep no table.
    let set = |name, mut keys: Vec<u32>| {
        Rng::with_seed(0).shuffle(&mut keys);
        KeySet::new(name, keys.iter().map(u32::to_string).collect())
    };
    vec![
        set("code-points", lower_case.map(u32::from).collect()),
        KeySet::new("random-u32", draw(2_000, |rng| rng.u32(..).to_string())),
        KeySet::new("random-u64", draw(20_000, |rng| rng.u64(..).to_string())),
        set("evenly-spaced", (0..2_000).map(|i| i * 4_096).collect()),
        set("dense", (1_000..3_000).collect()),
    ]
}

/// Made-up words of about nine letters, like those of a large dictionary.
pub fn words(count: usize) -> Vec<String> {
    draw(count, |rng| phrase(rng, 1..=2, ""))
}

fn draw(count: usize, mut key: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(count as u64);
    distinct(repeat_with(|| key(&mut rng)))
        .take(count)
        .collect()
}

fn phrase(rng: &mut Rng, words: std::ops::RangeInclusive<usize>, separator: &str) -> String {
    let words: Vec<String> = (0..rng.usize(words)).map(|_| word(rng)).collect();
    words.join(separator)
}

fn word(rng: &mut Rng) -> String {
    const LETTERS: [&[u8]; 2] = [b"bcddfghkllmnnprrsssttvw", b"aaeeeiioouy"];
    let first = rng.usize(..2);
    (first..first + rng.usize(2..=8))
        .map(|at| LETTERS[at % 2])
        .map(|letters| char::from(letters[rng.usize(..letters.len())]))
        .collect()
}
