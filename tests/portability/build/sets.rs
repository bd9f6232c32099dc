//! The key sets. Together they reach each key type, value type, method and shape of cell.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::case::Case;

/// Too many keys for the single-level shortcut.
const MANY: u8 = 130;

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
    any.extend(["\0", "a\0\0", "é", "日本語のキー", "\"\\"].map(String::from));
    let any = borrowed(&any);
    let bytes = Vec::from_iter(any.iter().map(|word| word.as_bytes()));
    let same_head = Vec::from_iter((0..20).map(|i| format!("a common head of 25 bytes{i}")));
    let of_lengths = |lengths: RangeInclusive<usize>| {
        let name = format!("lengths_{}_to_{}", lengths.start(), lengths.end());
        Case::new(&name, &borrowed(&words(lengths, 40)), |i| noise(i) as u32)
    };
    let mut cases = Vec::from([0..=6, 4..=15, 8..=31, 10..=47, 30..=63].map(of_lengths));
    cases.extend([
        Case::new("any_length", &any, |i| any[usize::from(i) / 2]),
        Case::new("bytes", &bytes, |i| bytes[usize::from(i) / 8]),
        Case::new("same_head", &borrowed(&same_head), |i| i % 3 == 0),
        Case::caseless("caseless", &any, |i| noise(i) as u16),
        Case::caseless("caseless_short", &borrowed(&words(1..=15, 30)), |i| i),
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

pub fn all() -> Vec<Case> {
    let groups = [strings(), integers(), shortcuts()];
    groups.into_iter().flatten().collect()
}
