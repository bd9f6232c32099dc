//! The builders' errors. `tests/crates/build-script` compiles and runs what they build.

use phf_fks_codegen::{BuildError, Map, OrderedSet, PackedMap, PackedSet, Set};

#[test]
fn a_duplicate_is_named_with_both_positions() {
    let map = Map::from_iter([("a", "1"), ("b\n", "2"), ("b\n", "3")]);
    let error = map.try_build().unwrap_err();
    assert_eq!(
        error.cause(),
        BuildError::Duplicate {
            first: 1,
            second: 2
        }
    );
    assert_eq!(
        error.to_string(),
        r#"duplicate key `"b\n"`: entry 2 repeats entry 1, `"b\n"` (counting from 0)"#
    );
}

#[test]
fn packed_duplicates_are_spelled_as_their_type() {
    let mut map = PackedMap::from_iter([("Host", 1), ("HOST", 2)]);
    let errors = [
        (
            map.ignore_ascii_case(true).try_build().err(),
            r#"`"HOST"`: entry 1 repeats entry 0, `"Host"`"#,
        ),
        (PackedSet::from_iter([-3_i8, -3]).try_build().err(), "`-3`"),
        (
            PackedSet::from_iter([u128::MAX; 2]).try_build().err(),
            "`3402823669",
        ),
        (PackedSet::from_iter(['x', 'x']).try_build().err(), "`'x'`"),
        (
            PackedSet::from_iter([b"\xff"; 2]).try_build().err(),
            r#"`b"\xff"`"#,
        ),
    ];
    for (error, expected) in errors {
        let message = error.unwrap().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
#[should_panic = "duplicate key `7`"]
fn build_panics_on_a_duplicate() {
    OrderedSet::new().entry(7).entry(7).build();
}

#[test]
fn a_map_does_not_depend_on_the_order_of_its_entries() {
    for count in [20, 2000] {
        let keys = || (0..count).map(|i| format!("key{i}"));
        let (forward, backward) = (Set::from_iter(keys()), Set::from_iter(keys().rev()));
        assert_eq!(forward.build().to_string(), backward.build().to_string());
    }
}

#[test]
fn generated_source_is_ascii() {
    let keys = ["\u{202e}", "é", "\r"];
    assert!(Set::from_iter(keys).build().to_string().is_ascii());
    assert!(PackedSet::from_iter(keys).build().to_string().is_ascii());
}
