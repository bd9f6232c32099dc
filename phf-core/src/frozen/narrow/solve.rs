//! Builds a [`NarrowIndex`] from the keys' hashes.

use alloc::{vec, vec::Vec};

use super::{FACTORS, FUNCTION_BITS, NarrowIndex, OVERHANG, PART, WINDOW};
use super::{bucket_of, mix, place_of};
use crate::construct::threads::for_each_job;

/// The keys in a part, on average. At 2.8 keys a bucket, Σ l² is about 3.8 n.
const PART_KEYS: usize = PART * 14 / 5;

/// The most keys in a part, from what a bucket's offset can reach. It is 14 standard deviations over
/// the average.
const MOST_PART_KEYS: usize = (1 << (16 - FUNCTION_BITS)) - OVERHANG;

/// The most keys in a bucket. Fewer than one bucket in 10¹⁵ has more.
const MOST_BUCKET_KEYS: usize = 24;

/// The buckets in a job. Their hashes fit the cache.
const JOB: usize = 16 * PART;

/// The words of a bitmap of a part's slots, with room for any window to hang over either end.
const WORDS: usize = (MOST_PART_KEYS + 2 * OVERHANG) / 64 + 2;

struct Job<'a> {
    /// The number of its first bucket.
    first_bucket: usize,
    /// The mixed hashes of its keys.
    mixed: &'a [u64],
    /// Output.
    buckets: &'a mut [u16],
    /// Output: how many keys each part has.
    sizes: &'a mut [u32],
    /// Output: Σ l² over its buckets, unless one of them could not be placed.
    sum_of_squares: Option<u64>,
}

impl NarrowIndex {
    /// `None` if two hashes are equal, or by rare chance.
    #[inline]
    pub fn new(hashes: &[u64]) -> Option<Self> {
        let count = hashes.len().div_ceil(PART_KEYS) * PART;
        let (mut buckets, mut origins) = (vec![0; count], vec![0; count / PART]);
        let (mixed, starts) = sort_by_job(hashes, count);
        let chunks = buckets.chunks_mut(JOB).zip(origins.chunks_mut(JOB / PART));
        let mut jobs = Vec::from_iter(chunks.enumerate().map(|(job, (buckets, sizes))| Job {
            first_bucket: job * JOB,
            mixed: &mixed[starts[job]..starts[job + 1]],
            buckets,
            sizes,
            sum_of_squares: None,
        }));
        for_each_job(jobs.iter_mut(), 0, |by_bucket, job| {
            job.sum_of_squares = job.solve(count, by_bucket);
        });
        let sum_of_squares: Option<u64> = jobs.iter().map(|job| job.sum_of_squares).sum();
        if sum_of_squares? > 4 * hashes.len() as u64 {
            return None;
        }
        // So far, the array has the parts' sizes.
        let mut next = (OVERHANG as u32).wrapping_neg();
        for origin in &mut origins {
            (*origin, next) = (next, next.wrapping_add(*origin));
        }
        Some(Self { buckets, origins })
    }
}

/// Mixes the hashes, and sorts them by the job that has their bucket. Gives where each job starts too,
/// and then their number.
#[inline]
fn sort_by_job(hashes: &[u64], buckets: usize) -> (Vec<u64>, Vec<usize>) {
    let mut sorted = vec![0; hashes.len()];
    let mut starts = vec![0; buckets.div_ceil(JOB) + 1];
    let job_of = |mixed| bucket_of(mixed, buckets) / JOB;
    sort(hashes, mix, job_of, &mut starts, &mut sorted);
    (sorted, starts)
}

/// A counting sort of the `converted` items by their `class`. `starts` must have a zero for each class
/// and one more. It ends as where each class starts in `sorted`, and then the number of items.
#[inline(always)]
fn sort(
    items: &[u64],
    converted: impl Fn(u64) -> u64,
    class: impl Fn(u64) -> usize,
    starts: &mut [usize],
    sorted: &mut [u64],
) {
    for &item in items {
        starts[class(converted(item))] += 1;
    }
    for class in 1..starts.len() {
        starts[class] += starts[class - 1];
    }
    for &item in items {
        let item = converted(item);
        let start = &mut starts[class(item)];
        *start -= 1;
        sorted[*start] = item;
    }
}

impl Job<'_> {
    /// Gives Σ l². The table has `count` buckets in all, and `by_bucket` is memory to work in.
    #[inline]
    fn solve(&mut self, count: usize, by_bucket: &mut Vec<u64>) -> Option<u64> {
        let mut starts = vec![0; self.buckets.len() + 1];
        by_bucket.resize(self.mixed.len(), 0);
        let class = |mixed| bucket_of(mixed, count) - self.first_bucket;
        sort(self.mixed, |mixed| mixed, class, &mut starts, by_bucket);
        let mut sum_of_squares = 0;
        for (part, buckets) in self.buckets.chunks_mut(PART).enumerate() {
            let starts = starts[part * PART..].first_chunk()?;
            sum_of_squares += solve_part(by_bucket, starts, buckets)?;
            self.sizes[part] = (starts[PART] - starts[0]) as u32;
        }
        Some(sum_of_squares)
    }
}

/// Fills the `buckets` of one part, the largest first, and gives Σ l². The keys of bucket `i` are those
/// of `mixed` from `starts[i]` to `starts[i + 1]`.
#[inline]
fn solve_part(mixed: &[u64], starts: &[usize; PART + 1], buckets: &mut [u16]) -> Option<u64> {
    const END: u16 = u16::MAX;
    // The buckets of each size form a linked list.
    let (mut firsts, mut next) = ([END; MOST_BUCKET_KEYS + 1], [END; PART]);
    let mut sum_of_squares = 0;
    for bucket in 0..PART {
        let size = starts[bucket + 1] - starts[bucket];
        next[bucket] = core::mem::replace(firsts.get_mut(size)?, bucket as u16);
        sum_of_squares += (size * size) as u64;
    }
    let mut slots = Slots::new(starts[PART] - starts[0])?;
    for size in (0..=MOST_BUCKET_KEYS).rev() {
        let mut bucket = firsts[size];
        slots.cursor = 0;
        while bucket != END {
            let keys = &mixed[starts[bucket as usize]..][..size];
            let (function, offset) = slots.place(keys)?;
            buckets[bucket as usize] = (offset << FUNCTION_BITS | function) as u16;
            bucket = next[bucket as usize];
        }
    }
    Some(sum_of_squares)
}

/// Which slots of a part are taken.
struct Slots {
    /// Bit [`OVERHANG`] is the first slot. The bits on either side of the slots are set.
    taken: [u64; WORDS],
    /// The words before this one are too full for buckets of the current size.
    cursor: usize,
}

impl Slots {
    #[inline]
    fn new(count: usize) -> Option<Self> {
        if count > MOST_PART_KEYS {
            return None;
        }
        let (mut taken, end) = ([u64::MAX; WORDS], OVERHANG + count);
        taken[..end / 64].fill(0);
        taken[end / 64] <<= end % 64;
        taken[0] |= (1 << OVERHANG) - 1;
        Some(Self { taken, cursor: 0 })
    }

    /// Takes a slot for each of a bucket's `keys`. Gives its function, and the bit at which its window
    /// starts.
    #[inline]
    fn place(&mut self, keys: &[u64]) -> Option<(usize, usize)> {
        if keys.is_empty() {
            // Misses then read the part's first entries, which stay in the cache.
            return Some((0, OVERHANG));
        }
        for function in 0..FACTORS.len() {
            let places =
                (keys.iter()).fold(0_u64, |bits, &key| bits | 1 << place_of(key, function));
            if places.count_ones() as usize != keys.len() {
                continue;
            }
            let Some(offset) = self.find_room(places) else {
                self.cursor = 0;
                continue;
            };
            let bits = u128::from(places) << (offset % 64);
            self.taken[offset / 64] |= bits as u64;
            self.taken[offset / 64 + 1] |= (bits >> 64) as u64;
            return Some((function, offset));
        }
        None
    }

    /// The first offset, from the cursor on, at which a window's `places` are all free. It tests 64
    /// offsets at a time.
    #[inline]
    fn find_room(&mut self, places: u64) -> Option<usize> {
        const { assert!(WINDOW == 64) };
        while let Some(&[low, high]) = self.taken.get(self.cursor..)?.first_chunk() {
            let (pair, mut left, mut blocked) =
                (u128::from(high) << 64 | u128::from(low), places, 0);
            while left != 0 {
                blocked |= (pair >> (left.trailing_zeros() % 64)) as u64;
                left &= left - 1;
            }
            if blocked != u64::MAX {
                return Some(self.cursor * 64 + blocked.trailing_ones() as usize);
            }
            self.cursor += 1;
        }
        None
    }
}
