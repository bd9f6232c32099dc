//! Ranges of keys, expanded or kept.

use phf_fks_codegen::files::{Duplicates, Emit, Type};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{entries, named};

#[test]
fn kept_ranges_answer_as_expanded_ones() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(20);
    for _ in 0..100 {
        let row = |row: i32| {
            let first: i8 = rng.random();
            format!(
                "{first}..{},v{}\n",
                first.saturating_add(rng.random_range(0..60)),
                row % 4
            )
        };
        let text: String = (0..6).map(row).collect();
        for rule in [
            Duplicates::Error,
            Duplicates::First,
            Duplicates::Last,
            Duplicates::All,
        ] {
            let csv = named("r.csv").with(|o| o.key_type(Type::I8).duplicates(rule));
            let expanded = csv.with(|o| o.ranges(true)).1.parse("r.csv", &text);
            let kept = csv.with(|o| o.keep_ranges(true)).1.parse("r.csv", &text);
            let [expanded, kept] = [expanded, kept].map(|file| file.map(|file| entries(&file)));
            assert_eq!(kept, expanded, "{text}");
        }
    }
}

#[test]
fn surrogates_are_left_out_wherever_they_fall() {
    let csv = named("r.csv").with(|o| o.key_type(Type::Char).radix(16).header(false));
    for csv in [
        csv.with(|o| o.ranges(true)),
        csv.with(|o| o.keep_ranges(true)),
    ] {
        csv.gives(
            "41..42,a\nD800..DFFF,b\nE000,c\n",
            &["A=a", "B=a", "\u{e000}=c"],
        );
        csv.gives(
            "D7FF..D900,a\nDA00..E000,b\n",
            &["\u{d7ff}=a", "\u{e000}=b"],
        );
        csv.gives("D7FF..E000,a\n", &["\u{d7ff}=a", "\u{e000}=a"]);
        csv.refuses("D800,a\n", &["surrogate"]);
    }
}

#[test]
fn a_kept_range_may_hold_every_key() {
    let kept = named("r.csv").with(|o| o.key_type(Type::U128).keep_ranges(true));
    let file = kept.read(format!("0..{},a\n", u128::MAX));
    assert_eq!(
        (file.len(), file.entries().nth(3).unwrap().0.to_string()),
        (usize::MAX, "3".into())
    );
    let nested: String = (0..3000)
        .map(|n| format!("{n}..{},a\n", 9000 - n))
        .collect();
    kept.refuses(nested, &["overlap", "limit"]);
    kept.with(|o| o.emit(Emit::Table))
        .refuses("1,a\n", &["standalone", "--ranges"]);
}

#[test]
fn many_expanded_keys_suggest_keeping_the_ranges() {
    let ranges = named("r.csv").with(|o| o.key_type(Type::U32).ranges(true));
    let warnings = |case: &crate::Case, text| case.read(text).warnings().to_vec();
    crate::assert_mentions(
        &warnings(&ranges, "1..5000,a\n")[0].to_string(),
        &["5000 keys", "--keep-ranges"],
    );
    assert_eq!(warnings(&ranges, "1..50,a\n"), []);
    assert_eq!(
        warnings(&ranges.with(|o| o.emit(Emit::Packed)), "1..5000,a\n"),
        []
    );
    ranges.refuses("0..4000000000,a\n", &["limit", "--keep-ranges"]);
}

#[test]
fn kept_ranges_are_refused_as_an_expression() {
    let mut options = phf_fks_codegen::files::Options::new();
    options.key_type(Type::U8).keep_ranges(true);
    let file = options.parse("ports.txt", "1..9\n").unwrap();
    let error = file.expression().unwrap_err().to_string();
    assert!(
        error.contains("kept ranges is not an expression"),
        "{error}"
    );
}
