//! Both levels of the construction, for one run of buckets.
//!
//! Everything here is `const`, so the compiler can run it on keys that a macro cannot evaluate.
//! Plain loops also keep it quick in unoptimised build scripts.

use crate::plan::{bucket_of, cell_of, origin_of};

/// The most keys in a bucket. A fuller one turns up once in 10⁹ buckets at most.
pub const MAX_BUCKET: usize = 15;

/// The second-level functions: one for each rotation of the hash.
const ROTATIONS: u32 = 64;

/// How often a part may search all its slots in vain.
const MAX_FAILED_SCANS: u32 = 256;

/// Ends a linked list.
const END: u32 = u32::MAX;

/// The buckets for this many keys: a power of two, which spares a lookup a multiplication, with one
/// to two keys for each. The fewest keys get more, since a window must fit among their slots.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub const fn buckets_for(keys: usize) -> usize {
    match keys {
        0 => 0,
        1..=16 => keys.next_power_of_two(),
        _ => keys.div_ceil(2).next_power_of_two(),
    }
}

/// A run of buckets, and the run of slots that their keys fill.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// The buckets in the whole table.
    pub buckets: u32,
    /// As in [`Placement::TwoLevel`](crate::plan::Placement).
    pub spacing: u32,
    /// A multiple of `STRETCH`.
    pub first_bucket: usize,
    /// The keys in all earlier parts.
    pub first_slot: usize,
    /// The hashes that fall in these buckets.
    pub hashes: &'a [u64],
}

/// What a solved part counted.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct Tally {
    /// How many buckets hold 0, 1, 2, ... keys.
    pub sizes: [u32; MAX_BUCKET + 1],
    /// The second-level functions drawn.
    pub draws: u64,
}

/// Why a seed does not serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setback {
    /// These two keys have one hash. Of all such pairs, this one is complete first.
    Twins(u32, u32),
    /// The buckets are too full, or their windows do not fit.
    Unlucky,
}

/// A bucket as a list of its keys, and as a member of the list of buckets of its size.
#[derive(Clone, Copy)]
pub struct BucketList {
    size: u32,
    first_key: u32,
    next_bucket: u32,
}

impl BucketList {
    /// A bucket with no keys.
    pub const EMPTY: Self = Self {
        size: 0,
        first_key: END,
        next_bucket: END,
    };
}

/// The length of [`Solver::taken`]: a bit a slot, and room to read a window past the end.
#[cfg_attr(not(feature = "__codegen"), inline)]
pub const fn bitmap_words(slots: usize) -> usize {
    slots / 64 + 4
}

/// Selects a cell among a bucket's l², of which it uses the largest power of two.
#[cfg_attr(not(feature = "__codegen"), inline)]
const fn window_mask(size: usize) -> u8 {
    ((1 << (size * size).ilog2()) - 1) as u8
}

/// The memory that solving a part works in, and its results.
pub struct Solver<'a> {
    /// What to solve.
    pub part: Part<'a>,
    /// One for each bucket, all [`BucketList::EMPTY`].
    pub buckets: &'a mut [BucketList],
    /// One for each key: the next key in its bucket.
    pub next_key: &'a mut [u32],
    /// [`bitmap_words`] zeros.
    pub taken: &'a mut [u64],
    /// Out: four bytes for each bucket.
    pub words: &'a mut [u8],
    /// Out: for each slot, the position of its key in `part.hashes`.
    pub order: &'a mut [u32],
}

/// How far the search for free windows has come.
struct Search {
    /// Bitmap words before this one are too full for the bucket size in hand.
    cursor: usize,
    failed_scans: u32,
    draws: u64,
}

impl Solver<'_> {
    /// Gives every key of the part a slot of its own.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    pub const fn solve(&mut self) -> Result<Tally, Setback> {
        self.fill_buckets();
        if let Some(tally) = self.place_all() {
            return Ok(tally);
        }
        Err(self.diagnose())
    }

    /// Links each key into its bucket, backwards, so that the lists run in input order.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn fill_buckets(&mut self) {
        let mut key = self.part.hashes.len();
        while key > 0 {
            key -= 1;
            let number = bucket_of(self.part.hashes[key], self.part.buckets);
            let bucket = &mut self.buckets[number - self.part.first_bucket];
            self.next_key[key] = bucket.first_key;
            bucket.first_key = key as u32;
            bucket.size += 1;
        }
    }

    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn place_all(&mut self) -> Option<Tally> {
        if !self.offsets_fit() {
            return None;
        }
        let mut sizes = [0; MAX_BUCKET + 1];
        let mut lists = [END; MAX_BUCKET + 1];
        let mut sum_of_squares = 0;
        let mut number = self.buckets.len();
        while number > 0 {
            number -= 1;
            let size = self.buckets[number].size as usize;
            if size > MAX_BUCKET {
                return None;
            }
            self.buckets[number].next_bucket = lists[size];
            lists[size] = number as u32;
            sizes[size] += 1;
            sum_of_squares += size * size;
            // A miss in an empty bucket reads the part's first slot, which stays in the cache.
            self.set_word(number, 0, 0, 0);
        }
        if sum_of_squares > 4 * self.part.hashes.len() {
            return None;
        }

        let mut search = Search {
            cursor: 0,
            failed_scans: 0,
            draws: sizes[1] as u64,
        };
        let mut size = MAX_BUCKET;
        while size > 1 {
            search.cursor = 0;
            let mut number = lists[size];
            while number != END {
                if !self.place_bucket(number as usize, &mut search) {
                    return None;
                }
                number = self.buckets[number as usize].next_bucket;
            }
            size -= 1;
        }
        self.place_singles(lists[1]);
        let draws = search.draws;
        Some(Tally { sizes, draws })
    }

    /// Whether every slot of the part is within a word's reach of every bucket.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn offsets_fit(&self) -> bool {
        const REACH: u64 = 1 << 15;
        let part = self.part;
        let last_bucket = part.first_bucket + self.buckets.len().saturating_sub(1);
        let first_origin = origin_of(part.first_bucket, part.spacing) as u64;
        (part.first_slot + part.hashes.len()) as u64 <= first_origin + REACH
            && origin_of(last_bucket, part.spacing) as u64 <= part.first_slot as u64 + REACH
    }

    /// Draws second-level functions until one has no collision and its cells find room.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn place_bucket(&mut self, number: usize, search: &mut Search) -> bool {
        let bucket = self.buckets[number];
        let mask = window_mask(bucket.size as usize);
        let mut cells = [0; MAX_BUCKET];
        let mut draw = 0;
        while draw < ROTATIONS && search.failed_scans < MAX_FAILED_SCANS {
            // The high half did not choose the bucket, and steps of three read fresh bits.
            let rotation = ((32 + 3 * draw) % ROTATIONS) as u8;
            draw += 1;
            if !self.separate(bucket.first_key, rotation, mask, &mut cells) {
                continue;
            }
            let Some(offset) = self.find_room(&cells, bucket.size as usize, search) else {
                search.cursor = 0;
                search.failed_scans += 1;
                continue;
            };
            let (mut key, mut i) = (bucket.first_key, 0);
            while key != END {
                let slot = offset + cells[i] as usize;
                self.taken[slot / 64] |= 1 << (slot % 64);
                self.order[slot] = key;
                key = self.next_key[key as usize];
                i += 1;
            }
            self.set_word(number, offset, rotation, mask);
            search.draws += draw as u64;
            return true;
        }
        false
    }

    /// Notes each key's cell under `rotation`, and tells whether they all differ.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn separate(&self, mut key: u32, rotation: u8, mask: u8, cells: &mut [u8]) -> bool {
        let (mut i, mut apart) = (0, true);
        while key != END {
            let hash = self.part.hashes[key as usize];
            cells[i] = cell_of(hash, rotation, mask) as u8;
            let mut earlier = 0;
            while earlier < i {
                apart &= cells[earlier] != cells[i];
                earlier += 1;
            }
            key = self.next_key[key as usize];
            i += 1;
        }
        apart
    }

    /// The first offset from the cursor at which all the cells are free, trying 64 at a time.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn find_room(&self, cells: &[u8], size: usize, search: &mut Search) -> Option<usize> {
        while search.cursor * 64 < self.order.len() {
            let (mut blocked, mut i) = (0, 0);
            while i < size {
                let (word, bit) = (search.cursor + cells[i] as usize / 64, cells[i] % 64);
                blocked |= self.taken[word] >> bit | self.taken[word + 1] << 1 << (63 - bit);
                i += 1;
            }
            if blocked != u64::MAX {
                let offset = search.cursor * 64 + blocked.trailing_ones() as usize;
                let inside = offset + (window_mask(size) as usize) < self.order.len();
                return if inside { Some(offset) } else { None };
            }
            search.cursor += 1;
        }
        None
    }

    /// One-key buckets fill the holes, of which there are exactly as many.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn place_singles(&mut self, mut number: u32) {
        let mut word = 0;
        let mut free = !self.taken[0];
        while number != END {
            while free == 0 {
                word += 1;
                free = !self.taken[word];
            }
            let slot = word * 64 + free.trailing_zeros() as usize;
            free &= free - 1;
            let bucket = self.buckets[number as usize];
            self.order[slot] = bucket.first_key;
            self.set_word(number as usize, slot, 0, 0);
            number = bucket.next_bucket;
        }
    }

    #[inline(always)]
    const fn set_word(&mut self, number: usize, offset: usize, rotation: u8, mask: u8) {
        let origin = origin_of(self.part.first_bucket + number, self.part.spacing);
        let distance = (self.part.first_slot + offset) as i32 - origin as i32;
        self.words[4 * number] = mask;
        self.words[4 * number + 1] = rotation;
        self.words[4 * number + 2] = distance as u8;
        self.words[4 * number + 3] = (distance >> 8) as u8;
    }

    /// Looks for equal hashes, which no placement can separate.
    #[cfg_attr(not(feature = "__codegen"), inline)]
    const fn diagnose(&self) -> Setback {
        let mut twins = (END, END);
        let mut number = 0;
        while number < self.buckets.len() {
            let first = self.buckets[number].first_key;
            let (mut later, mut seen) = (first, 0);
            // A longer list fails anyway, and comparing all of it would take quadratic time.
            while later < twins.1 && seen <= MAX_BUCKET {
                let mut earlier = first;
                while self.part.hashes[earlier as usize] != self.part.hashes[later as usize] {
                    earlier = self.next_key[earlier as usize];
                }
                if earlier != later {
                    twins = (earlier, later);
                }
                later = self.next_key[later as usize];
                seen += 1;
            }
            number += 1;
        }
        match twins {
            (_, END) => Setback::Unlucky,
            (earlier, later) => Setback::Twins(earlier, later),
        }
    }
}
