//! Checks the dictionaries against what the theory of each scheme predicts.

use phf_fks_core::dict::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::seeded;

#[test]
fn the_worked_examples_come_out_slot_for_slot() {
    fn slots<P: ProbeSequence>() -> [u32; 7] {
        let mut map =
            Table::<_, _, OpenAddressing<P>, _>::with_slots_and_hasher(7, Division::new());
        map.set_max_load_factor(0.9).unwrap();
        for key in [12_u32, 55, 5, 15, 2, 19] {
            map.insert(key, ());
        }
        assert_eq!(map.slot_count(), 7);
        let mut slots = [0; 7];
        map.keys()
            .for_each(|key| slots[map.slot_of(key).unwrap()] = *key);
        slots
    }
    assert_eq!(slots::<Linear>(), [5, 15, 2, 19, 0, 12, 55]);
    assert_eq!(slots::<Quadratic>(), [19, 15, 2, 0, 5, 12, 55]);
    assert_eq!(slots::<DoubleHash>(), [5, 15, 2, 19, 0, 12, 55]);

    let mut chained = ChainedMap::with_slots_and_hasher(7, Division::new());
    chained.extend([12_u32, 55, 5, 15, 2, 19].map(|key| (key, ())));
    assert!(
        chained
            .keys()
            .all(|key| chained.slot_of(key) == Some(*key as usize % 7))
    );
    // The newest key heads its chain.
    assert_eq!(
        [19, 5, 12, 26, 0].map(|key| chained.probes(&key)),
        [1, 2, 3, 3, 0]
    );
}

#[test]
fn every_sequence_visits_every_slot() {
    fn visits_all<P: ProbeSequence>(home: usize, hash: u64, size: usize) {
        let mut seen = vec![false; size];
        assert_eq!(P::slots(home, hash, size).next(), Some(home));
        for slot in P::slots(home, hash, size) {
            assert!(
                !std::mem::replace(&mut seen[slot], true),
                "slot {slot} of {size} twice"
            );
        }
        assert!(seen.iter().all(|&seen| seen), "size {size}");
    }
    fn check<P: ProbeSequence>() {
        for size in (1..100).map(P::size_at_least) {
            (0..size).for_each(|n| visits_all::<P>(n, n as u64, size));
        }
        let mut map = seeded::<u8, u8, OpenAddressing<P>>(0);
        while map.slot_count() < 200_000 {
            map.reserve(map.capacity() + 1);
            visits_all::<P>(map.slot_count() - 1, u64::MAX >> 1, map.slot_count());
        }
    }
    check::<Linear>();
    check::<Quadratic>();
    check::<DoubleHash>();
}

#[test]
fn growth_doubles_and_moves_at_most_three_entries_an_insertion() {
    fn grow<L: Scheme, S: HashFamily>(mut map: Table<usize, (), L, S>) {
        let mut present_at_growths = 0;
        for key in 0..20_000 {
            let slots = map.slot_count();
            map.insert(key, ());
            if map.slot_count() != slots {
                assert!((2 * slots..=2 * slots + slots / 2 + 7).contains(&map.slot_count()));
                present_at_growths += key as u64;
            }
            assert!(present_at_growths <= 2 * map.len() as u64);
            assert!(map.moves() >= present_at_growths);
            // The cost of rebuilding FKS buckets is bounded only on average, which says little for
            // a few keys.
            assert!(
                key < 100 || map.moves() <= 3 * map.len() as u64,
                "{} for {key}",
                map.moves()
            );
        }
        assert!(present_at_growths >= 10_000);
    }
    fn check<L: HashScheme>() {
        (0..5).for_each(|seed| grow(seeded::<_, _, L>(seed)));
    }
    for_each_scheme!(check);
    grow(DirectMap::new());
}

#[test]
fn endless_churn_neither_grows_nor_slows_a_full_table() {
    fn check<L: HashScheme>() {
        let mut map = seeded::<usize, (), L>(6);
        map.reserve(300);
        let (len, slots) = (map.capacity(), map.slot_count());
        map.extend((0..len).map(|key| (key, ())));
        let miss_cost = |map: &Table<_, _, L>| {
            (1..=500)
                .map(|n| map.probes(&(usize::MAX - n)))
                .sum::<usize>()
        };
        let (fresh, steps) = (miss_cost(&map), 60 * len);
        let mut churned = Vec::new();
        for key in 0..steps {
            assert_eq!(map.remove(&key), Some(()));
            map.insert(key + len, ());
            if key % 500 == 0 {
                churned.push(miss_cost(&map));
            }
        }
        assert_eq!(map.slot_count(), slots);
        let mean = churned.iter().sum::<usize>() / churned.len();
        assert!(mean <= 3 * fresh, "{fresh} probes became {mean}");
        assert!(
            map.moves() <= 12 * steps as u64,
            "{} moves in {steps} steps",
            map.moves()
        );
    }
    for_each_scheme!(check);
}

#[test]
fn a_removal_leaves_a_marker_only_where_an_insertion_has_passed() {
    let mut map = QuadraticMap::with_slots_and_hasher(7, Division::new());
    // These keys take slots 0, 1 and 6. No insertion probes past slot 6, so it needs no marker.
    map.extend([0_u32, 7, 14].map(|key| (key, ())));
    map.remove(&14);
    assert_eq!((map.probes(&6), map.probes(&28)), (1, 3));
    map.retain(|_, ()| false);
    assert_eq!((map.probes(&6), map.probes(&28)), (1, 3));

    // `clear` also forgets which slots were probed past, so these keys never cause a rebuild.
    map.clear();
    map.extend([(2, ()), (3, ())]);
    for key in [0, 1, 6] {
        map.insert(key, ());
        map.remove(&key);
    }
    assert_eq!((map.probes(&28), map.moves()), (1, 0));
}

#[test]
fn dynamic_fks_needs_two_probes_at_worst() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    // `Division` leaves these regular keys unchanged, so only the scheme's own functions mix them.
    let mut map = DynamicPerfectMap::with_hasher(Division::new());
    for round in 0..20 {
        for _ in 0..1000 {
            let key = rng.random_range(0..4000_u64) << 40;
            if rng.random_ratio(round % 4, 4) {
                map.remove(&key);
            } else {
                map.insert(key, ());
            }
        }
        assert_eq!((0..5000).map(|key| map.probes(&(key << 40))).max(), Some(2));
    }
}

#[test]
fn dynamic_fks_shrinks_as_it_empties_but_keeps_what_was_reserved() {
    let mut map = seeded::<u32, (), DynamicFks>(8);
    map.extend((0..5000).map(|key| (key, ())));
    let moves = map.moves();
    for key in 0..5000 {
        assert_eq!(map.remove(&key), Some(()));
        assert!(map.slot_count() <= 8 * map.len().max(8));
    }
    assert!(map.moves() - moves <= 5000);
    map.extend((0..5000).map(|key| (key, ())));
    map.retain(|&key, ()| key < 10);
    assert!(map.slot_count() <= 80);
    map.reserve(1000);
    map.insert(1, ());
    map.remove(&1);
    assert!(map.capacity() >= 1000);
}

#[test]
fn chains_have_poisson_lengths() {
    const N: usize = 1 << 16;
    let mut map = seeded::<usize, (), Chaining>(9);
    map.extend((0..N).map(|key| (key, ())));
    assert_eq!(map.slot_count(), N);
    let mut lengths = vec![0; N];
    map.keys()
        .for_each(|key| lengths[map.slot_of(key).unwrap()] += 1);
    for (length, factorial) in [(0, 1.0), (1, 1.0), (2, 2.0), (3, 6.0)] {
        let share = lengths.iter().filter(|&&other| other == length).count() as f64 / N as f64;
        assert!(
            (share * std::f64::consts::E * factorial - 1.0).abs() < 0.05,
            "{length}: {share}"
        );
    }
    let ln = (N as f64).ln();
    assert!(
        lengths
            .iter()
            .all(|&length| f64::from(length) <= 3.0 * ln / ln.ln())
    );
}
