//! The maps that are compared, and the timed loops.

use std::collections::HashMap;
use std::hash::Hash;
use std::hint::black_box;
use std::mem;
use std::time::Instant;

use phf_fks::dict::{
    ChainedMap, DefaultHashBuilder, DirectMap, DoubleHashMap, DynamicPerfectMap, LinearMap,
    QuadraticMap,
};

use crate::workload::Workload;

pub const OPERATIONS: [&str; 4] = ["insert", "hit", "miss", "churn"];

/// Nanoseconds for each of `OPERATIONS`.
pub type Times = [f64; 4];

pub struct Figures {
    pub times: Times,
    /// Heap bytes per entry, without what the keys own, before and after the churn (removals and
    /// insertions).
    pub bytes: [f64; 2],
}

pub struct Contender<K> {
    pub name: &'static str,
    pub run: fn(&Workload<K>) -> Figures,
}

/// Runs `work`, and returns its result and the nanoseconds that it took.
#[inline(never)]
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64() * 1e9)
}

fn heap_bytes() -> usize {
    let stats = crate::ALLOCATOR.stats();
    stats.bytes_allocated - stats.bytes_deallocated
}

/// The same loops for each map. A macro, since a trait would put a layer around the peers' methods.
macro_rules! contender {
    ($name:expr, $new:expr) => {
        Contender {
            name: $name,
            run: |work| {
                let len = work.keys.len();
                let (mut map, mut insert, mut bytes) = ($new, 0.0, 0);
                for _ in 0..work.builds {
                    // Copying the keys and dropping the last map are not timed.
                    let mut keys = work.keys.clone();
                    map = $new;
                    let before = heap_bytes();
                    let fill = || {
                        for (key, value) in keys.drain(..).zip(0_u64..) {
                            map.insert(key, value);
                        }
                    };
                    insert += timed(fill).1;
                    bytes = heap_bytes() - before;
                    assert_eq!(map.len(), len);
                }

                let look_up = |queries: &[_], expected: u64| {
                    let (sum, time) = timed(|| {
                        let values = queries.iter().filter_map(|key| map.get(key));
                        values.map(|value| value + 1).sum::<u64>()
                    });
                    assert_eq!(sum, expected);
                    time / queries.len() as f64
                };
                let (hit, miss) = (look_up(&work.hits, work.hit_sum), look_up(&work.misses, 0));

                let mut arrivals = work.arrivals.clone();
                let before = heap_bytes();
                let ((), churn) = timed(|| {
                    for (old, new) in work.departures.iter().zip(&mut arrivals) {
                        // The removed key takes the new one's place, so that freeing it is not timed.
                        let (old, value) = map.remove_entry(old).expect("the key is present");
                        map.insert(mem::replace(new, old), value);
                    }
                });
                let churned_bytes = bytes + heap_bytes() - before;
                assert!(map.len() == len && arrivals == work.departures);

                let insert = insert / (work.builds * len) as f64;
                Figures {
                    times: [insert, hit, miss, churn / arrivals.len() as f64],
                    bytes: [bytes, churned_bytes].map(|bytes| bytes as f64 / len as f64),
                }
            },
        }
    };
}

/// The recommended dictionary, and the two maps that its goals name.
pub fn compared<K: Hash + Eq + Clone>() -> [Contender<K>; 3] {
    [
        contender!("`LinearMap`", LinearMap::new()),
        contender!("std, SipHash", HashMap::new()),
        contender!(
            "hashbrown, our hash",
            hashbrown::HashMap::with_hasher(DefaultHashBuilder::new())
        ),
    ]
}

/// The other hash tables.
pub fn hashed<K: Hash + Eq + Clone>() -> Vec<Contender<K>> {
    vec![
        contender!("hashbrown, foldhash", hashbrown::HashMap::new()),
        contender!("`QuadraticMap`", QuadraticMap::new()),
        contender!("`DoubleHashMap`", DoubleHashMap::new()),
        contender!("`ChainedMap`", ChainedMap::new()),
        contender!("`DynamicPerfectMap`", DynamicPerfectMap::new()),
    ]
}

pub fn direct() -> Vec<Contender<usize>> {
    vec![contender!("`DirectMap`", DirectMap::with_range(usize::MAX))]
}
