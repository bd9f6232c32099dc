//! Keys and values that misbehave.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use phf_fks_core::dict::*;

use crate::seeded;

thread_local! {
    /// How many more calls of user code succeed before one panics.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

fn burn() {
    let left = FUSE.get();
    FUSE.set(left.and_then(|left| left.checked_sub(1)));
    if left == Some(0) {
        // Unlike `panic!`, this prints nothing.
        resume_unwind(Box::new(()));
    }
}

/// Its `Hash`, `Eq`, `Clone` and `Drop` can all panic, and pairs of them share a hash.
struct Bomb(usize);

impl Bomb {
    fn new(id: usize) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(id)
    }
}

impl Hash for Bomb {
    fn hash<H: Hasher>(&self, state: &mut H) {
        burn();
        (self.0 / 2).hash(state);
    }
}

impl PartialEq for Bomb {
    fn eq(&self, other: &Self) -> bool {
        burn();
        self.0 == other.0
    }
}

impl Eq for Bomb {}

impl Clone for Bomb {
    fn clone(&self) -> Self {
        burn();
        Self::new(self.0)
    }
}

impl Drop for Bomb {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
        burn();
    }
}

/// Runs a fixed series of operations many times, with a panic in a different call of user code each
/// time, and checks the map afterwards.
fn survives_panics<K: Hash + Eq + Clone, L: Scheme, S: HashFamily + Clone>(
    new: impl Fn() -> Table<K, Bomb, L, S>,
    key: fn(usize) -> K,
) {
    let fill = |map: &mut Table<_, _, L, S>| map.extend((0..14).map(|id| (key(id), Bomb::new(id))));
    for fuse in 0.. {
        let mut map = new();
        FUSE.set(Some(fuse));
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            fill(&mut map);
            (0..5).for_each(|id| drop(map.remove(&key(3 * id))));
            map.entry(key(20)).or_insert_with(|| Bomb::new(20).clone());
            map.retain(|_, value| value.clone().0 % 4 != 0);
            map.extract_if(|_, value| value.clone().0 % 5 == 0).next();
            map.shrink_to_fit();
            drop(map.clone());
            fill(&mut map);
            map.drain().next();
            fill(&mut map);
            map.clear();
        }));
        FUSE.set(None);

        assert_eq!(map.iter().count(), map.len());
        assert_eq!(
            (0..=20).filter(|&id| map.contains_key(&key(id))).count(),
            map.len()
        );
        assert!(map.iter().all(|(key, value)| map[key].0 == value.0));
        fill(&mut map);
        assert!((0..14).all(|id| map.remove(&key(id)).is_some_and(|value| value.0 == id)));
        drop(map);
        // Unwinding out of a destructor may leak the value being returned, but nothing more.
        assert!((0..=1).contains(&ALIVE.replace(0)), "fuse {fuse}");
        match outcome {
            Ok(()) => return assert!(fuse > 40),
            Err(payload) => assert!(payload.is::<()>(), "the map itself panicked"),
        }
    }
}

#[test]
fn a_panic_in_user_code_leaves_a_usable_map() {
    fn check<L: HashScheme>() {
        survives_panics(|| seeded::<_, _, L>(1), Bomb::new);
    }
    for_each_scheme!(check);
    survives_panics(DirectMap::new, |id| id);
}

#[test]
fn a_constant_hash_costs_linear_time_and_space() {
    #[derive(PartialEq, Eq)]
    struct Constant(usize);
    impl Hash for Constant {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }
    fn check<L: HashScheme>() {
        let mut map = seeded::<_, _, L>(2);
        for id in 0..3000 {
            assert_eq!(map.insert(Constant(id), id), None);
            if id >= 200 {
                assert_eq!(map.remove(&Constant(id - 200)), Some(id - 200));
            }
        }
        assert!(map.slot_count() <= 800 && map.moves() <= 9000);
        assert!((200..=map.slot_count()).contains(&map.probes(&Constant(0))));
        assert_eq!(Dictionary::freeze(map).get(&Constant(2999)), Some(&2999));
    }
    for_each_scheme!(check);
}

#[test]
fn a_leaked_drain_or_an_impossible_reservation_leaves_a_usable_map() {
    fn check<L: HashScheme>() {
        let mut map = seeded::<u32, u32, L>(3);
        map.insert(1, 1);
        assert!(catch_unwind(AssertUnwindSafe(|| map.reserve(usize::MAX))).is_err());
        assert_eq!(map.insert(1, 2), Some(1));
        std::mem::forget(map.drain());
        assert_eq!((map.len(), map.insert(1, 3), map[&1]), (0, None, 3));
    }
    for_each_scheme!(check);
}
