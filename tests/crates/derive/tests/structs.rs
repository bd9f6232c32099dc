//! `#[derive(PhfHash)]` on structs.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hasher};

use derive_tests::{EDGES, NAMES, keys};
use phf::PhfHash;

#[test]
fn borrowed_fields_answer_short_lived_queries() {
    let expected: HashMap<_, _> = keys::names("abracadabra").into_iter().zip(0..).collect();
    assert_eq!(NAMES.len(), expected.len());
    for word in ["abracadabra", "abracadabro", "abra"].map(String::from) {
        for name in keys::names(&word) {
            assert_eq!(NAMES.get(&name), expected.get(&name), "{name:?}");
        }
    }
}

#[test]
fn generic_and_nested_structs_are_written_and_found() {
    assert!(EDGES.iter().eq(&keys::edges(200)));
    for (position, edge) in keys::edges(400).iter().enumerate() {
        assert_eq!(EDGES.get_index(edge), (position < 200).then_some(position));
    }
}

fn hash(key: impl PhfHash) -> u64 {
    let mut hasher = DefaultHasher::new();
    key.phf_hash(&mut hasher);
    hasher.finish()
}

#[test]
fn a_struct_hashes_as_the_tuple_of_its_fields() {
    #[derive(PhfHash)]
    struct Two<'a, 'b, T: ?Sized>(&'a T, &'b T);
    #[derive(PhfHash)]
    struct Projected<I: Iterator>(I::Item);
    #[derive(PhfHash)]
    struct Tree<'a, T>(T, &'a [Tree<'a, T>]);

    assert_eq!(hash(Two("a", "b")), hash(("a", "b")));
    assert_eq!(hash(Projected::<std::str::Chars>('a')), hash('a'));
    let leaves: &[(u8, &[u32])] = &[(2, &[])];
    assert_eq!(hash(Tree(1_u8, &[Tree(2, &[])])), hash((1_u8, leaves)));
}
