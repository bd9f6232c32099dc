//! The key sets. Together they reach each key type, value type, method, sample and form of cell.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use phf::__private::{draw, factors};

use crate::case::Case;

/// Too many keys for the single-level shortcut.
const MANY: u8 = 190;

/// Bits that differ in every byte, so that a wrong order or width of bytes shows.
fn noise(position: u8) -> u128 {
    (u128::from(position) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835)
}

/// Up to `count` strings, of each of these lengths in turn.
fn words(lengths: RangeInclusive<usize>, count: u8) -> Vec<String> {
    let word = |(position, len): (u8, usize)| {
        let letters = noise(position).to_le_bytes().into_iter().cycle().take(len);
        String::from_iter(letters.map(|byte| char::from(b'a' + byte % 26)))
    };
    let words: BTreeSet<_> = (0..count).zip(lengths.cycle()).map(word).collect();
    words.into_iter().collect()
}

fn borrowed(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}

fn strings() -> Vec<Case> {
    let mut any = words(0..=130, MANY + 1);
    any.push("long ".repeat(60));
    any.extend(["\0", "a\0\0", "é", "日本語のキー", "\"\\"].map(String::from));
    let any = borrowed(&any);
    let bytes = Vec::from_iter(any.iter().map(|word| word.as_bytes()));
    let same_head = Vec::from_iter((0..20).map(|i| format!("a common head of 25 bytes{i}")));
    let of_lengths = |lengths: RangeInclusive<usize>| {
        let name = format!("lengths_{}_to_{}", lengths.start(), lengths.end());
        Case::new(&name, &borrowed(&words(lengths, 40)), |i| noise(i) as u32)
    };
    let mut cases = Vec::from([0..=6, 4..=16, 8..=32, 10..=47, 30..=63].map(of_lengths));
    cases.extend([
        Case::new("any_length", &any, |i| any[usize::from(i) / 2]),
        Case::new("bytes", &bytes, |i| bytes[usize::from(i) / 8]),
        Case::new("same_head", &borrowed(&same_head), |i| i % 3 == 0),
        Case::caseless("caseless", &any, |i| noise(i) as u16),
        Case::caseless("caseless_short", &borrowed(&words(1..=15, 30)), |i| i),
    ]);
    cases
}

/// For each kind of sample, sets in which only the sample is hashed and sets in which it feeds a
/// filter, with one level and with two.
fn sampled() -> Vec<Case> {
    let sets = [
        ("three", "a bc def"),
        ("four", "ab ac bcd a-key-that-no-cell-holds"),
        ("narrow_filters", "a xaxxx xbxxx"),
        ("middle", "ab xxxxaxxx xxxxbxxx nine-long"),
        (
            "three_filters",
            "a b c xxaxxxxxxxxx xxbxxxxxxxxx a-key-that-no-cell-holds",
        ),
        ("four_filters", "abcd efgh ijkl xxaxxxxxxxxx xxbxxxxxxxxx"),
    ];
    let mut cases = Vec::new();
    for (number, (name, keys)) in sets.into_iter().enumerate() {
        let keys = Vec::from_iter(keys.split(' '));
        let case = |suffix: &str, caseless: bool| match caseless {
            true => Case::caseless(&format!("{name}{suffix}"), &keys, |i| u32::from(i) << 12),
            false => Case::new(&format!("{name}{suffix}"), &keys, |i| u32::from(i) << 12),
        };
        cases.extend([
            case("", number % 3 == 1),
            case("_fks", number % 2 == 0).varied(false, true),
            case("_compact", number % 2 == 1).varied(true, number < 3),
        ]);
    }
    let any = words(0..=300, MANY);
    let any = borrowed(&any);
    cases.extend([
        Case::new("compact", &any, |i| any[usize::from(i) / 2]).varied(true, false),
        Case::new("compact_wide", &[1, 1 << 100, u128::MAX], |i| {
            noise(i) >> 30
        })
        .varied(true, true),
        Case::new("compact_signed", &[-7, 0, 9_i16], i128::from).varied(true, false),
        Case::new("lone", &["only"], |i| i).varied(false, true),
    ]);
    cases
}

/// The ends of each type's range and keys all over it, with values of the same type.
fn integers() -> Vec<Case> {
    macro_rules! spread {
        ($($type:ident within $range:ident),*) => {vec![$({
            let number = |position| noise(position) as $range as $type;
            let ends = [$range::MIN as $type, 0, $range::MAX as $type];
            let keys: BTreeSet<_> = (0..MANY).map(number).chain(ends).collect();
            Case::new(concat!("spread_", stringify!($type)), &Vec::from_iter(keys), number)
        }),*]};
    }
    spread! {
        u8 within u8, u16 within u16, u32 within u32, u64 within u64, u128 within u128,
        i8 within i8, i16 within i16, i32 within i32, i64 within i64, i128 within i128,
        usize within u32, isize within i32
    }
}

/// Sets that get direct indexing or a single level.
fn shortcuts() -> Vec<Case> {
    let gaps = Vec::from_iter((0..20_usize).map(|i| 70_000 + 12 * i));
    let letters = ['\0', 'a', 'é', '語', '🦀', char::MAX];
    vec![
        Case::new("dense", &Vec::from_iter(-10..10_isize), |i| {
            f32::from(i) / 3.0
        }),
        Case::new("gaps", &gaps, |i| f64::from(i) / 7.0),
        Case::new("few", &[1, 1 << 8, 1 << 32, u64::MAX], |i| i),
        Case::new("chars", &letters, |i| letters[5 - usize::from(i)]),
    ]
}

/// Sets on which the usual hash, a 32-bit sum, fails, so that each of the fallback hashes is used.
fn fallbacks() -> Vec<Case> {
    // For each seed that the builder tries, a key with the same 32-bit sum as the key 0.
    let twin_of_zero = |attempt| {
        let [low, high, ..] = factors(draw(0, attempt)).map(|factor| factor as u32);
        // Inverts `low` modulo 2³² by Newton's method. Each step doubles the number of correct
        // bits.
        let refine =
            |inverse: u32, _| inverse.wrapping_mul(2_u32.wrapping_sub(low.wrapping_mul(inverse)));
        u64::from((0..4).fold(low, refine).wrapping_mul(high).wrapping_neg()) | 1 << 32
    };
    let others = (0..MANY - 64).map(|position| noise(position) as u64);
    let numbers = Vec::from_iter((0..64).map(twin_of_zero).chain([0, 1 << 32]).chain(others));

    // The block's two positions are 64 blocks apart, so its rotation comes full circle and both
    // sums collide.
    let (zeros, block) = ("\0".repeat(16 * 64), "0123456789abcdef");
    let twins = [
        format!("{zeros}{block}{zeros}"),
        format!("{block}{zeros}{zeros}"),
    ];
    let texts = [words(1..=20, MANY), twins.into()].concat();
    vec![
        Case::new("wide_sum", &numbers, |i| i),
        Case::new("folded", &borrowed(&texts), |i| i),
    ]
}

pub fn all() -> Vec<Case> {
    let groups = [strings(), sampled(), integers(), shortcuts(), fallbacks()];
    groups.into_iter().flatten().collect()
}
