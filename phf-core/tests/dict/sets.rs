//! The sets, against std's `HashSet`.

use std::collections::HashSet;
use std::rc::Rc;

use phf_fks_core::dict::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::model::sorted;

#[allow(clippy::incompatible_msrv, reason = "the tests use current Rust")]
fn replay<L: Scheme, S: HashFamily + Clone>(mut set: TableSet<usize, L, S>) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(5);
    let mut model = HashSet::new();
    for _ in 0..6000 {
        let key = rng.random_range(0..300);
        let pick = |other: &usize| other % 7 == key % 7;
        match rng.random_range(0..400) {
            0..100 => assert_eq!(set.insert(key), model.insert(key)),
            100..130 => assert_eq!(set.checked_insert(key), Ok(model.insert(key))),
            130..160 => assert_eq!(set.replace(key), model.replace(key)),
            160..200 => assert_eq!(set.remove(&key), model.remove(&key)),
            200..240 => assert_eq!(set.take(&key), model.take(&key)),
            240..244 => assert_eq!(sorted(set.extract_if(pick)), sorted(model.extract_if(pick))),
            244 => {
                set.retain(pick);
                model.retain(pick);
            }
            245 => assert_eq!(sorted(set.drain()), sorted(model.drain())),
            246..250 => {
                set.extend(&[key, key / 2]);
                model.extend(&[key, key / 2]);
            }
            250..255 => set.shrink_to(key),
            255..260 => {
                assert_eq!(set.try_reserve(key), model.try_reserve(key));
                assert!(set.capacity() >= set.len() + key);
            }
            260..270 => assert_eq!(sorted(&set), sorted(&model)),
            _ => assert_eq!(set.get(&key), model.get(&key)),
        }
        assert_eq!(
            (set.len(), set.contains(&key)),
            (model.len(), model.contains(&key))
        );
    }
    assert_eq!(sorted(&set.clone().freeze()), sorted(&model));
    assert_eq!(sorted(set), sorted(model));
}

#[test]
fn every_set_agrees_with_std() {
    fn check<L: HashScheme>() {
        replay(TableSet::<_, L>::with_hasher(
            DefaultHashBuilder::with_seed(1),
        ));
        replay(TableSet::<_, L, _>::with_slots_and_hasher(
            7,
            Division::new(),
        ));
    }
    for_each_scheme!(check);
    replay(DirectSet::new());
}

#[test]
fn only_replace_changes_a_stored_key() {
    let (old, new) = (Rc::<str>::from("key"), Rc::<str>::from("key"));
    let mut set = LinearSet::from([old.clone()]);
    assert!(!set.insert(new.clone()));
    assert!(Rc::ptr_eq(&set.replace(new.clone()).unwrap(), &old));
    assert!(Rc::ptr_eq(set.get("key").unwrap(), &new));
    assert_eq!(format!("{set:?}"), r#"{"key"}"#);
    assert_eq!(format!("{:?}", set.drain()), r#"["key"]"#);
}

#[test]
fn direct_sets_keep_their_order_and_the_wider_range() {
    let (mut narrow, mut wide) = (DirectSet::with_range(10), DirectSet::with_range(1 << 21));
    narrow.extend([9, 2, 5]);
    wide.extend([1 << 20, 2]);
    assert_eq!(narrow.checked_insert(10).unwrap_err().key(), 10);
    assert!((&narrow | &wide).into_iter().eq([2, 5, 9, 1 << 20]));
}

#[cfg(feature = "serde")]
#[test]
fn serde_reads_and_writes_a_sequence() {
    let set: ChainedSet<String> = serde_json::from_str(r#"["a", "b", "a"]"#).unwrap();
    assert_eq!(sorted(set), ["a", "b"]);
    let set: DirectSet = serde_json::from_str("[9, 2, 9]").unwrap();
    assert_eq!(serde_json::to_string(&set).unwrap(), "[2,9]");
    let error = serde_json::from_str::<DirectSet>("[2000000]").unwrap_err();
    assert!(error.to_string().starts_with("key 2000000 is outside"));
}
