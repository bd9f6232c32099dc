//! Queries that hash in several pieces, which a lookup has to join.

use std::cell::Cell;
use std::hash::Hasher;

use build_script_tests::{LONG, keys};
use phf::{PhfEq, PhfHash};
use unicase::UniCase;

thread_local!(static COMPARISONS: Cell<usize> = const { Cell::new(0) });

/// A string that is written in pieces of `size` bytes.
#[derive(PartialEq, Eq)]
struct Pieces<'a> {
    text: &'a str,
    size: usize,
}

impl PhfHash for Pieces<'_> {
    fn phf_hash<H: Hasher>(&self, state: &mut H) {
        for piece in self.text.as_bytes().chunks(self.size) {
            state.write(piece);
        }
    }
}

impl PhfEq<Pieces<'_>> for &str {
    fn phf_eq(&self, query: &Pieces<'_>) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        *self == query.text
    }
}

impl PhfEq<Pieces<'_>> for UniCase<&str> {
    fn phf_eq(&self, query: &Pieces<'_>) -> bool {
        self.into_inner().phf_eq(query)
    }
}

#[test]
fn a_query_is_compared_with_at_most_one_key() {
    for (longest, (plain, any_case, unicase)) in keys::LONGEST.into_iter().zip(&LONG) {
        let words = keys::with_long_keys(longest);
        let misses = [257, 300, 4096, 4097, longest, longest + 1].map(|len| "x".repeat(len));
        for text in words.iter().chain(&misses) {
            let expected = words
                .iter()
                .position(|word| word == text)
                .map(|at| at as u32);
            for size in [1, 100, 256, usize::MAX] {
                let query = Pieces { text, size };
                let lookups: [&dyn Fn() -> Option<u32>; 3] = [
                    &|| plain.get(&query).copied(),
                    &|| any_case.get(&query).copied(),
                    &|| unicase.get(&query).copied(),
                ];
                for lookup in lookups {
                    COMPARISONS.set(0);
                    assert_eq!(lookup(), expected, "{} of {longest} bytes", text.len());
                    assert!(COMPARISONS.get() <= 1, "{} of {longest} bytes", text.len());
                }
            }

            let upper = text.to_uppercase();
            assert_eq!(plain.get(text.as_str()).copied(), expected);
            assert_eq!(plain.get(upper.as_str()), None);
            assert_eq!(any_case.get(upper.as_str()).copied(), expected);
            assert_eq!(
                unicase.get(&UniCase::new(upper.as_str())).copied(),
                expected
            );
        }
    }
}
