//! The options before the entries of a table, or before a `match`.

use phf::{phf_map, phf_match, phf_ordered_map, phf_ordered_set, phf_set};

#[test]
fn an_expectation_changes_no_answer() {
    // "stale" and "style" have the same sample, which rules out tags, so `expect` decides whether
    // there is a filter.
    macro_rules! check {
        ($($option:tt)*) => {{
            let map: phf::Map<&str, u8> = phf_map! { $($option)* "stale" => 0, "style" => 1, "if" => 2 };
            let ordered: phf::OrderedMap<&str, u8> =
                phf_ordered_map! { $($option)* "stale" => 0, "style" => 1, "if" => 2 };
            let set: phf::Set<&str> = phf_set! { $($option)* "stale", "style", "if" };
            let list: phf::OrderedSet<&str> = phf_ordered_set! { $($option)* "stale", "style", "if" };
            for (at, word) in ["stale", "style", "if", "stole", "i", ""].into_iter().enumerate() {
                let value = (at < 3).then_some(at as u8);
                assert_eq!(map.get(word).copied(), value);
                assert_eq!(ordered.get(word).copied(), value);
                assert_eq!(set.contains(word), value.is_some());
                assert_eq!(list.get_index(word), value.map(usize::from));
                let matched = phf_match!($($option)* match word {
                    "stale" => Some(0),
                    "style" => Some(1),
                    "if" => Some(2),
                    _ => None,
                });
                assert_eq!(matched, value);
            }
        }};
    }
    check!(expect = hits,);
    check!(expect = misses,);
    check!(expect = hits, ignore_ascii_case,);
    check!(ignore_ascii_case, expect = misses,);
}

#[test]
fn options_come_in_either_order() {
    assert!(phf_match!(
        expect = hits,
        ignore_ascii_case,
        match "IF" {
            "if" => true,
            _ => false,
        }
    ));
    assert!(phf_match!(
        ignore_ascii_case,
        expect = misses,
        match "IF" {
            "if" => true,
            _ => false,
        }
    ));
}

#[test]
#[allow(non_upper_case_globals)]
fn a_constant_named_like_an_option_is_still_a_key() {
    const expect: &str = "a";
    const ignore_ascii_case: &str = "b";
    let set: phf::Set<&str> = phf_set! { expect, ignore_ascii_case };
    let map: phf::Map<&str, u8> = phf_map! { ignore_ascii_case => 1, expect => 2 };
    assert!(set.contains("a") && set.contains("b"));
    assert_eq!((map["a"], map["b"]), (2, 1));
}
