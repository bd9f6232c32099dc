//! Splits the buckets into parts that fit the cache, and solves them on all cores.
//!
//! The parts depend on the number of keys alone, so threads never change the result.

use alloc::{vec, vec::Vec};
use core::mem;

use super::solve::{BucketList, Part, Setback, Solver, Tally, bitmap_words};
use super::threads::map_jobs;
use crate::plan::{STRETCH, bucket_of};

/// The buckets in a part. The last part has from half as many to half as many again.
const PART_BUCKETS: usize = STRETCH;

/// A table under one seed.
pub struct Solved {
    pub words: Vec<u8>,
    /// The key in each slot.
    pub order: Vec<u32>,
    pub tallies: Vec<Tally>,
}

struct Job<'a> {
    part: Part<'a>,
    words: &'a mut [u8],
    /// The part's keys: in input order before, and in slot order after.
    keys: &'a mut [u32],
}

/// Runs both levels on the keys with these hashes.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub fn solve(
    hashes: Vec<u64>,
    buckets: u32,
    spacing: u32,
    threads: usize,
) -> Result<Solved, Setback> {
    let total = hashes.len();
    // Without a spacing every offset reaches every slot, and one part fits the cache.
    let parts = match spacing {
        0 => 1,
        _ => (buckets as usize + PART_BUCKETS / 2) / PART_BUCKETS,
    };
    let (sizes, hashes, mut order) = group_by_part(hashes, buckets, parts, threads);
    let mut words = vec![0; 4 * buckets as usize];

    let mut jobs = Vec::with_capacity(sizes.len());
    let (mut words_left, mut keys_left) = (&mut words[..], &mut order[..]);
    for (number, &size) in sizes.iter().enumerate() {
        let last = number + 1 == sizes.len();
        let bytes = if last {
            words_left.len()
        } else {
            4 * PART_BUCKETS
        };
        let first_slot = total - keys_left.len();
        let part = Part {
            buckets,
            spacing,
            first_bucket: number * PART_BUCKETS,
            first_slot,
            hashes: &hashes[first_slot..first_slot + size],
        };
        let (words, keys) = (take(&mut words_left, bytes), take(&mut keys_left, size));
        jobs.push(Job { part, words, keys });
    }

    let results = map_jobs(jobs, threads, Scratch::solve);
    let failures = results.iter().filter_map(|result| result.err());
    let earliest = failures.min_by_key(|failure| match failure {
        Setback::Twins(_, later) => *later,
        Setback::Unlucky => u32::MAX,
    });
    if let Some(failure) = earliest {
        return Err(failure);
    }
    Ok(Solved {
        words,
        order,
        tallies: results.into_iter().flatten().collect(),
    })
}

fn take<'a, T>(slice: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = mem::take(slice).split_at_mut(count);
    *slice = rest;
    front
}

/// A stable counting sort. Returns the parts' sizes, the sorted hashes and the key of each.
#[cfg_attr(not(feature = "__codegen"), inline)]
fn group_by_part(
    hashes: Vec<u64>,
    buckets: u32,
    parts: usize,
    threads: usize,
) -> (Vec<usize>, Vec<u64>, Vec<u32>) {
    let total = hashes.len();
    if parts < 2 {
        return (vec![total], hashes, (0..total as u32).collect());
    }
    let part_of = |hash| {
        let part = bucket_of(hash, buckets) / PART_BUCKETS;
        part - (part == parts) as usize
    };
    let mut sizes = vec![0; parts];
    let (mut sorted, mut keys) = (vec![0; total], vec![0; total]);
    // Slices and `while`, because `Vec` indexing and iterators are calls when unoptimised.
    let (hashes, counts) = (&hashes[..], &mut sizes[..]);
    let mut key = 0;
    while key < total {
        counts[part_of(hashes[key])] += 1;
        key += 1;
    }
    // One job for each result, since most of the time goes on touching fresh memory.
    let jobs = vec![(&mut sorted[..], &mut [][..]), (&mut [][..], &mut keys[..])];
    map_jobs(
        jobs,
        threads,
        |(), (sorted, keys): (&mut [u64], &mut [u32])| {
            let ends = sizes.iter().scan(0, |end, size| {
                *end += size;
                Some(*end)
            });
            let ends = &mut ends.collect::<Vec<usize>>()[..];
            let (mut key, of_hashes) = (total, keys.is_empty());
            while key > 0 {
                key -= 1;
                let end = &mut ends[part_of(hashes[key])];
                *end -= 1;
                if of_hashes {
                    sorted[*end] = hashes[key];
                } else {
                    keys[*end] = key as u32;
                }
            }
        },
    );
    (sizes, sorted, keys)
}

/// One thread's working memory, kept from part to part.
#[derive(Default)]
struct Scratch {
    buckets: Vec<BucketList>,
    next_key: Vec<u32>,
    taken: Vec<u64>,
    order: Vec<u32>,
}

impl Scratch {
    #[cfg_attr(not(feature = "__codegen"), inline)]
    fn solve(&mut self, Job { part, words, keys }: Job<'_>) -> Result<Tally, Setback> {
        let mut solver = Solver {
            part,
            buckets: refill(&mut self.buckets, words.len() / 4, BucketList::EMPTY),
            next_key: refill(&mut self.next_key, keys.len(), 0),
            taken: refill(&mut self.taken, bitmap_words(keys.len()), 0),
            order: refill(&mut self.order, keys.len(), 0),
            words,
        };
        let tally = solver.solve().map_err(|failure| match failure {
            Setback::Twins(a, b) => Setback::Twins(keys[a as usize], keys[b as usize]),
            Setback::Unlucky => failure,
        })?;
        let (order, mut slot) = (solver.order, 0);
        while slot < order.len() {
            order[slot] = keys[order[slot] as usize];
            slot += 1;
        }
        keys.copy_from_slice(order);
        Ok(tally)
    }
}

fn refill<T: Copy>(buffer: &mut Vec<T>, len: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.resize(len, value);
    buffer
}
