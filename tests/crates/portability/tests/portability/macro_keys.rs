//! The keys that only the macros take.

use unicase::UniCase;

#[test]
fn tuples_and_arrays() {
    static TUPLES: phf::OrderedSet<(u16, &str, isize, bool)> = phf::phf_ordered_set! {
        (0x0102, "a", -1, true),
        (0x0201, "a", -1, true),
        (0x0102, "a key longer than sixteen bytes", 70_000, false),
    };
    assert_eq!(TUPLES.len(), 3);
    for (position, key) in TUPLES.iter().enumerate() {
        assert_eq!(TUPLES.get_index(key), Some(position));
    }
    assert!(!TUPLES.contains(&(0x0102, "a", -1, false)));

    static ARRAYS: phf::Map<[u8; 4], u8> = phf::phf_map! { *b"RIFF" => 1, [0, 0, 1, 2] => 2 };
    let answers = [b"RIFF", b"\0\0\x01\x02", b"FFIR"].map(|key| ARRAYS.get(key));
    assert_eq!(answers, [Some(&1), Some(&2), None]);
}

#[test]
fn unicode_case() {
    static WORDS: phf::Set<UniCase<&str>> = phf::phf_set! {
        UniCase::unicode("Maße"),
        UniCase::ascii("Plain"),
    };
    let answers = ["MASSE", "pLAIN", "Mase"].map(|key| WORDS.contains(&UniCase::new(key)));
    assert_eq!(answers, [true, true, false]);
}

#[test]
fn constants_whose_value_depends_on_the_target() {
    static SIZES: phf::Map<usize, u8> = phf::phf_map! { usize::MAX => 1, 7 => 2 };
    let answers = [usize::MAX, 7, usize::MAX / 2].map(|key| SIZES.get(&key));
    assert_eq!(answers, [Some(&1), Some(&2), None]);

    static OFFSETS: phf::Map<isize, u8> = phf::phf_map! { isize::MIN => 1, -1 => 2 };
    let answers = [isize::MIN, -1, isize::MAX].map(|key| OFFSETS.get(&key));
    assert_eq!(answers, [Some(&1), Some(&2), None]);
}

#[test]
fn enum_variants() {
    #[derive(PartialEq, Eq, phf::PhfHash)]
    enum Level {
        Low = -70_000,
        Zero = 0,
        High = 0x0102_0304,
    }
    static LEVELS: phf::Map<Level, u8> = phf::phf_map! { Level::Low => 1, Level::High => 2 };
    let answers = [Level::Low, Level::High, Level::Zero].map(|key| LEVELS.get(&key));
    assert_eq!(answers, [Some(&1), Some(&2), None]);
}
