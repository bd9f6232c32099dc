//! Key sets that between them reach every kind of plan, for the tests of Rust and of C output.

use phf_fks_core::__private::{draw, factors};

/// A key file, and the type of its keys.
type KeySet = (String, &'static str);

/// Two keys whose one nonzero block lies 64 blocks apart. A sum has rotated all the way round in
/// between, so only the folded hash tells them apart.
fn rotated_twins() -> String {
    let zeros = "\0".repeat(16 * 64);
    let block = "0123456789abcdef";
    format!("\0{zeros}{block}{zeros}\n\0{block}{zeros}{zeros}\nab\nabcde\nabcdefghijk")
}

/// Pairs of integers, one for each seed that a sum is tried with, that collide under that seed.
fn colliding_numbers() -> String {
    let pair = |attempt| {
        let [low, high, ..] = factors(draw(0, attempt));
        format!("{high}\n{}\n", low << 32)
    };
    (0..64).map(pair).collect()
}

/// From no key to seven of each length up to 70, with capitals among them.
fn every_length() -> String {
    let key = |len: usize, number| {
        let letter = |at| char::from(b"aBcdEfg"[(number + at * len) % 7]);
        String::from_iter((0..len).map(letter)) + "\n"
    };
    let keys = (1..=70).flat_map(|len| (0..len * 5 % 8).map(move |number| key(len, number)));
    keys.collect()
}

pub fn key_sets() -> Vec<KeySet> {
    let long = |len: usize| "x".repeat(len);
    let strings = [
        "a bc def".to_owned(),
        "ab ac bcdefghijk".to_owned(),
        "in inn xaxxx xbxxx abab ababab".to_owned(),
        "abcd xxxaxxxx xxxbxxxx".to_owned(),
        format!("a b c xxaxxxxxxxxx xxbxxxxxxxxx {} [@_`{{", long(20)),
        format!("ab cd {}", long(300)),
        format!("{0}a{0}{0} {0}b{0}{0} {0}c{0}{0}", long(9)),
        "only".to_owned(),
        rotated_twins(),
        // With this much text, so long a key does not keep the cells from being grouped by length.
        (0..40).fold(rotated_twins(), |keys, number| {
            format!("{keys} {number:02000}")
        }),
        every_length(),
    ];
    let mut sets = Vec::from_iter(strings.map(|keys| (keys.replace(' ', "\n"), "bytes")));
    // The larger set is grouped by length, and its largest group needs origins and a 64-bit sum.
    for count in [40_000, 66_000] {
        let numbered = (0..count).map(|number| format!("key{number}\n"));
        sets.push((numbered.collect(), "bytes"));
    }
    for ty in ["u8", "i32", "usize", "i128"] {
        sets.extend(["0\n1\n2", "4\n8\n20"].map(|keys| (keys.to_owned(), ty)));
    }
    let spread = (0..9000_u64)
        .map(|n| format!("{}\n", (n * n) << 21))
        .collect();
    sets.extend([
        ("-1\n1000\n-30000".to_owned(), "i16"),
        (format!("1\n{}\n{}", 1_u128 << 70 | 1, u128::MAX), "u128"),
        (u128::MAX.to_string(), "u128"),
        ("7".to_owned(), "u16"),
        (colliding_numbers(), "u64"),
        (spread, "u64"),
    ]);
    sets
}
