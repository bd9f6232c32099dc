//! Splits the buckets into parts that fit the cache, and solves them on all cores.
//!
//! The parts depend on the number of keys alone, so threads never change the result.

use alloc::{vec, vec::Vec};
use core::mem;

use super::solve::SeedFailure::{EqualHashes, NoFit};
use super::solve::{BucketList, Counts, Part, SeedFailure, Solver, Windows, bitmap_len};
use super::threads::for_each_job;
use crate::plan::{STRETCH, bucket_of};

/// The number of buckets in a part. The last part has between 0.5 and 1.5 times as many.
const PART_BUCKETS: usize = STRETCH;

/// The result of both levels under one seed.
pub struct Solved {
    pub index: Vec<u8>,
    /// For each slot, the position of its key in the input.
    pub order: Vec<u32>,
    pub counts: Counts,
}

struct Job<'a> {
    part: Part<'a>,
    index: &'a mut [u8],
    /// The positions of the part's keys: in input order before solving, and in slot order after.
    keys: &'a mut [u32],
    result: Result<Counts, SeedFailure>,
}

/// Runs both levels on the keys with these hashes.
#[inline]
pub fn solve(
    hashes: Vec<u64>,
    buckets: u32,
    spacing: u32,
    windows: Windows,
    threads: usize,
) -> Result<Solved, SeedFailure> {
    let total = hashes.len();
    // A spacing of 0 means a small table: it fits the cache, and an offset can reach any slot.
    let parts = match spacing {
        0 => 1,
        _ => (buckets as usize + PART_BUCKETS / 2) / PART_BUCKETS,
    };
    let (sizes, hashes, mut order) = group_by_part(hashes, buckets, parts, threads);
    let mut index = vec![0; 4 * buckets as usize];

    let mut jobs = Vec::with_capacity(sizes.len());
    let (mut index_left, mut keys_left) = (&mut index[..], &mut order[..]);
    for (number, &size) in sizes.iter().enumerate() {
        let last = number + 1 == sizes.len();
        let bytes = if last {
            index_left.len()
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
            windows,
        };
        let (index, keys) = (take(&mut index_left, bytes), take(&mut keys_left, size));
        jobs.push(Job {
            part,
            index,
            keys,
            result: Err(NoFit),
        });
    }

    for_each_job(jobs.iter_mut(), threads, |scratch, job| {
        job.result = Scratch::solve(scratch, job);
    });
    let (mut counts, mut failure) = (Counts::default(), None);
    for job in &jobs {
        match (job.result, failure) {
            (Ok(part), _) => {
                counts.draws += part.draws;
                for size in 0..part.sizes.len() {
                    counts.sizes[size] += part.sizes[size];
                }
            }
            // Report the equal hashes that come first in the input, whichever part has them.
            (Err(EqualHashes(_, later)), Some(EqualHashes(_, known))) if known < later => {}
            (Err(NoFit), Some(_)) => {}
            (Err(new), _) => failure = Some(new),
        }
    }
    match failure {
        Some(failure) => Err(failure),
        None => Ok(Solved {
            index,
            order,
            counts,
        }),
    }
}

fn take<'a, T>(slice: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (front, rest) = mem::take(slice).split_at_mut(count);
    *slice = rest;
    front
}

/// Sorts the hashes by part, with a stable counting sort. Returns the size of each part, the sorted
/// hashes, and the position in the input of each.
#[inline]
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
    // One job fills `sorted` and another `keys`, since most of the time goes on page faults.
    let jobs = [(&mut sorted[..], &mut [][..]), (&mut [][..], &mut keys[..])];
    for_each_job(jobs.into_iter(), threads, |(), (sorted, keys)| {
        let ends = &mut sizes.clone()[..];
        for part in 1..parts {
            ends[part] += ends[part - 1];
        }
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
    });
    (sizes, sorted, keys)
}

/// One thread's working memory, which it reuses for each part.
#[derive(Default)]
struct Scratch {
    buckets: Vec<BucketList>,
    next_key: Vec<u32>,
    taken: Vec<u64>,
    order: Vec<u32>,
}

impl Scratch {
    #[inline]
    fn solve(&mut self, job: &mut Job<'_>) -> Result<Counts, SeedFailure> {
        let (part, index, keys) = (job.part, &mut *job.index, &mut *job.keys);
        let mut solver = Solver {
            part,
            buckets: refill(&mut self.buckets, index.len() / 4, BucketList::EMPTY),
            next_key: refill(&mut self.next_key, keys.len(), 0),
            taken: refill(&mut self.taken, bitmap_len(keys.len()), 0),
            order: refill(&mut self.order, keys.len(), 0),
            index,
        };
        let counts = solver.solve().map_err(|failure| match failure {
            EqualHashes(a, b) => EqualHashes(keys[a as usize], keys[b as usize]),
            NoFit => failure,
        })?;
        let (order, mut slot) = (solver.order, 0);
        while slot < order.len() {
            order[slot] = keys[order[slot] as usize];
            slot += 1;
        }
        keys.copy_from_slice(order);
        Ok(counts)
    }
}

fn refill<T: Copy>(buffer: &mut Vec<T>, len: usize, value: T) -> &mut [T] {
    buffer.clear();
    buffer.resize(len, value);
    buffer
}
