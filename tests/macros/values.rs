//! Values of any syntax, and tables in any place.

use std::marker::PhantomData;
use std::sync::atomic::AtomicU8;

use phf::{Map, OrderedMap, Set, phf_map, phf_ordered_map, phf_set};

struct Pair<A, B>(PhantomData<(A, B)>);

impl<A, B> Pair<A, B> {
    const SIZE: usize = size_of::<A>() + size_of::<B>();
}

trait Number<A, B> {
    const VALUE: usize;
}

impl Number<u8, u8> for () {
    const VALUE: usize = 7;
}

#[test]
fn commas_and_angles_inside_a_value() {
    const ONE: usize = 1;
    type Second<A, B> = <Pair<A, B> as Pick>::Second;
    trait Pick {
        type Second;
    }
    impl<A, B> Pick for Pair<A, B> {
        type Second = B;
    }
    static MAP: OrderedMap<u8, usize> = phf_ordered_map! {
        0 => Pair::<u8, u16>::SIZE,
        1 => <Pair<u8, Option<Option<u8>>>>::SIZE,
        2 => <() as Number<u8, u8>>::VALUE,
        3 => Pair::<fn(u8, u8) -> u8, u8>::SIZE - size_of::<usize>(),
        4 => ONE << 2,
        5 => if ONE < 2 { 5 } else { 6 },
        6 => if ONE > 2 || ONE as u8 <= 1 { 8 } else { 9 },
        7 => 3_u8 as Second<u8, usize>,
        8 => ONE as u8 as usize | 2,
        9 => match ONE { 1 => 10, _ => 11 } + 1,
        10 => 'found: { if ONE == 1 { break 'found 12 } 13 },
        11 => 8 >> ONE,
    };
    assert!(MAP.values().eq(&[3, 3, 7, 1, 4, 5, 8, 3, 3, 11, 12, 4]));
}

#[test]
fn closures_and_functions() {
    type Operation = fn(u8, u8) -> u8;
    static MAP: OrderedMap<&str, Operation> = phf_ordered_map! {
        "or" => |a, b| a | b,
        "less" => |a: u8, b: u8| -> u8 { (a < b).into() },
        "first" => move |a, _| a,
        "max" => u8::max,
    };
    assert!(
        MAP.values()
            .map(|operation| operation(1, 2))
            .eq([3, 1, 1, 2])
    );
    static THUNKS: Map<u8, fn() -> bool> = phf_map! { 0 => || true, 1 => || false };
    assert!(THUNKS[&0]() && !THUNKS[&1]());
}

#[test]
fn forwarded_fragments_keep_their_precedence() {
    struct Point {
        x: i32,
    }
    macro_rules! forward {
        ($sum:expr, $negative:literal, $type:ty, $path:path, $block:block) => {
            phf_ordered_map! {
                $sum * 2 => $sum * 2,
                0 => -$sum + i32::abs($sum * 2) - 6,
                1 => $negative.abs(),
                2 => 1_u8 as $type,
                3 => $path { x: 9 }.x,
                ($sum * 3) => $sum | 4,
                5 => if $sum > 2 $block else { 0 },
            }
        };
    }
    static MAP: OrderedMap<u8, i32> = forward!(1 + 2, -4_i32, i32, Point, { 8 });
    assert!(MAP.values().eq(&[6, -3, 4, 1, 9, 7, 8]));
    assert_eq!([MAP.get_index(&6), MAP.get_index(&9)], [Some(0), Some(5)]);
}

#[test]
fn values_coerce_and_may_have_destructors_or_cells() {
    static SLICES: Map<u8, &[&str]> = phf_map! { 0 => &[], 1 => &["a"], 2 => &["a", "b"] };
    assert_eq!(SLICES[&2], ["a", "b"]);
    static OWNED: Map<u8, Vec<u8>> = phf_map! { 0 => Vec::new() };
    assert!(OWNED[&0].is_empty());
    static COUNTER: AtomicU8 = AtomicU8::new(0);
    static COUNTERS: Map<u8, &AtomicU8> = phf_map! { 0 => &COUNTER };
    assert!(std::ptr::eq(COUNTERS[&0], &COUNTER));
}

#[test]
fn tables_nest() {
    const KEY: &str = "computed";
    static NESTED: Map<&str, Map<&str, Set<u16>>> = phf_map! {
        "a" => phf_map! { "b" => phf_set! { 1, 300 }, KEY => phf_set! {} },
        KEY => phf_map! {},
    };
    assert!(NESTED["a"]["b"].contains(&300));
    assert!(NESTED["a"][KEY].is_empty() && NESTED[KEY].is_empty());
    static BORROWED: Map<u8, Option<&Set<u8>>> = phf_map! { 0 => Some(&phf_set! { 1 }), 1 => None };
    assert!(BORROWED[&0].is_some_and(|set| set.contains(&1)));
}

#[test]
fn tables_stand_in_functions() {
    fn promoted() -> &'static Map<&'static str, Set<u8>> {
        &phf_map! { "a" => phf_set! { 1 } }
    }
    fn generic<T>() -> Map<&'static str, usize> {
        phf_map! { "size" => const { size_of::<T>() } }
    }
    let local = phf_map! { "a" => 1, concat!("b", "c") => 2 };
    assert_eq!(local.get("bc"), Some(&2));
    assert!(promoted()["a"].contains(&1));
    assert_eq!(generic::<u32>()["size"], 4);
    assert!(phf_set! { 'a' }.contains(&'a'));
}

#[test]
fn tables_are_associated_constants() {
    trait Language {
        const WORDS: Set<&'static str>;
    }
    impl Language for () {
        const WORDS: Set<&'static str> = phf_set! { "a", "b" };
    }
    const LEN: usize = <()>::WORDS.len();
    assert_eq!(LEN, 2);
    assert!(<()>::WORDS.contains("b"));
}

#[test]
fn one_static_can_be_initialised_from_another() {
    struct NotClone(u8);
    static MAP: phf::Map<&str, NotClone> = phf::phf_map! { "a" => NotClone(1) };
    static ORDERED: phf::OrderedMap<u8, NotClone> = phf::phf_ordered_map! { 7 => NotClone(2) };
    static SET: phf::Set<&str> = phf::phf_set! { "b" };
    static LIST: phf::OrderedSet<char> = phf::phf_ordered_set! { 'c' };

    static MAP_COPY: phf::Map<&str, NotClone> = MAP;
    static ORDERED_COPY: phf::OrderedMap<u8, NotClone> = ORDERED;
    static SET_COPIES: (phf::Set<&str>, phf::OrderedSet<char>) = (SET, LIST);
    assert_eq!((MAP_COPY["a"].0, ORDERED_COPY[&7].0), (1, 2));
    assert_eq!(Clone::clone(&SET_COPIES), (SET, LIST));
    assert!(SET_COPIES.0.contains("b") && SET_COPIES.1.contains(&'c'));
}
