//! Both levels of the construction, for one range of buckets.
//!
//! The first level puts each key in a bucket. The second gives each bucket a *window* of
//! consecutive slots, and a rotation of the hash that sends its keys to different places in that
//! window. Windows may overlap, as long as no two keys take the same slot.
//!
//! Everything here is `const`, so the compiler can run it on keys that a macro cannot evaluate.
//! Plain loops also keep it quick in unoptimised build scripts.

use crate::plan::{bucket_of, origin_of, place_in_window};

/// The most keys that a bucket may hold. At most one bucket in 10⁹ gets more, and fails the seed.
pub const MAX_BUCKET: usize = 15;

/// The number of second-level functions: one for each rotation of the hash.
const ROTATIONS: u32 = 64;

/// How many searches of all a part's slots may find no room, before the seed is given up.
const MAX_FAILED_SCANS: u32 = 256;

/// Ends a linked list.
const END: u32 = u32::MAX;

/// The usual number of buckets for n keys. It is a power of two, which saves a lookup a
/// multiplication: from n/2 up to n, or from n up to 2n for 16 keys or fewer. So few keys need
/// small buckets, because a bucket's window must fit within the n slots.
#[inline]
pub const fn buckets_for(keys: usize) -> usize {
    match keys {
        0 => 0,
        1..=16 => keys.next_power_of_two(),
        _ => keys.div_ceil(2).next_power_of_two(),
    }
}

/// A range of buckets, and the range of slots that their keys fill.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// The number of buckets in the whole table.
    pub buckets: u32,
    /// As in [`Placement::TwoLevel`](crate::plan::Placement).
    pub spacing: u32,
    /// A multiple of `STRETCH`.
    pub first_bucket: usize,
    /// The number of keys in all earlier parts.
    pub first_slot: usize,
    /// The hashes that fall in these buckets.
    pub hashes: &'a [u64],
    /// How long its windows may be.
    pub windows: Windows,
}

/// The length of the window of a bucket with l keys.
#[derive(Clone, Copy)]
pub enum Windows {
    /// l², rounded down to a power of two. Table files keep to this, since their statistics come from
    /// building the same bytes again.
    Exact,
    /// The same, but no longer than the part. If no rotation separates a bucket's keys, the window is
    /// doubled. So a seed seldom fails, whether the part has three keys or the table has millions.
    Flexible,
}

/// Statistics of a solved part, or their sums over all parts.
#[derive(Clone, Copy, Default)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub struct Counts {
    /// How many buckets hold 0, 1, 2, ... keys.
    pub sizes: [usize; MAX_BUCKET + 1],
    /// How many second-level functions were tried.
    pub draws: u64,
}

/// Why a seed gives no perfect hash function.
#[derive(Clone, Copy)]
pub enum SeedFailure {
    /// The keys at these two positions have equal hashes. If several pairs do, this is the one
    /// whose later key comes first.
    EqualHashes(u32, u32),
    /// The buckets are too full, or their windows do not fit.
    NoFit,
}

/// A bucket: the head of the linked list of its keys, and a link in the list of the buckets of the
/// same size.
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
#[inline]
pub const fn bitmap_len(slots: usize) -> usize {
    slots / 64 + 4
}

/// The mask that selects a place in the window of a bucket with l = `size` keys. The window's
/// length is l², rounded down to a power of two.
#[inline]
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
    /// A bit for each slot that is taken. It starts as [`bitmap_len`] zeros.
    pub taken: &'a mut [u64],
    /// Output: four bytes for each bucket.
    pub index: &'a mut [u8],
    /// Output: for each slot, the position of its key in `part.hashes`.
    pub order: &'a mut [u32],
}

/// The state of the search for free slots.
struct Search {
    /// The elements of the bitmap before this one are too full for buckets of the current size.
    cursor: usize,
    failed_scans: u32,
    draws: u64,
}

impl Solver<'_> {
    /// Gives every key of the part a slot of its own.
    #[inline]
    pub const fn solve(&mut self) -> Result<Counts, SeedFailure> {
        self.fill_buckets();
        if let Some(counts) = self.place_all() {
            return Ok(counts);
        }
        Err(self.find_equal_hashes())
    }

    /// Links each key into its bucket, backwards, so that the lists run in input order.
    #[inline]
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

    #[inline]
    const fn place_all(&mut self) -> Option<Counts> {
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
            self.write_bucket(number, 0, 0, 0);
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
            let masks = self.masks(size);
            let mut number = lists[size];
            while number != END {
                if !self.place_bucket(number as usize, masks, &mut search) {
                    return None;
                }
                number = self.buckets[number as usize].next_bucket;
            }
            size -= 1;
        }
        self.place_singles(lists[1]);
        let draws = search.draws;
        Some(Counts { sizes, draws })
    }

    /// The mask of the window of a bucket with `size` keys, and the one to try if that fails.
    #[inline]
    const fn masks(&self, size: usize) -> (u8, u8) {
        let mask = window_mask(size);
        match self.part.windows {
            Windows::Exact => (mask, mask),
            Windows::Flexible => {
                let widest = ((1_usize << (self.order.len() | 1).ilog2()) - 1) as u8;
                (mask & widest, (mask << 1 | 1) & widest)
            }
        }
    }

    /// Whether a bucket's 16-bit offset can reach every slot of the part, from every origin in it.
    #[inline]
    const fn offsets_fit(&self) -> bool {
        const REACH: u64 = 1 << 15;
        let part = self.part;
        let last_bucket = part.first_bucket + self.buckets.len().saturating_sub(1);
        let first_origin = origin_of(part.first_bucket, part.spacing) as u64;
        (part.first_slot + part.hashes.len()) as u64 <= first_origin + REACH
            && origin_of(last_bucket, part.spacing) as u64 <= part.first_slot as u64 + REACH
    }

    /// Tries second-level functions until one separates the bucket's keys and finds them free
    /// slots.
    #[inline]
    const fn place_bucket(
        &mut self,
        number: usize,
        (usual, wider): (u8, u8),
        search: &mut Search,
    ) -> bool {
        let bucket = self.buckets[number];
        let mut places = [0; MAX_BUCKET];
        let mut draw = 0;
        let draws = if wider == usual {
            ROTATIONS
        } else {
            2 * ROTATIONS
        };
        while draw < draws && search.failed_scans < MAX_FAILED_SCANS {
            let mask = if draw < ROTATIONS { usual } else { wider };
            // Start with the high half of the hash, since the low half chose the bucket. Each step
            // of three brings in new bits.
            let rotation = ((32 + 3 * draw) % ROTATIONS) as u8;
            draw += 1;
            if !self.places_differ(bucket.first_key, rotation, mask, &mut places) {
                continue;
            }
            let Some(offset) = self.find_room(&places, bucket.size as usize, mask, search) else {
                search.cursor = 0;
                search.failed_scans += 1;
                continue;
            };
            let (mut key, mut i) = (bucket.first_key, 0);
            while key != END {
                let slot = offset + places[i] as usize;
                self.taken[slot / 64] |= 1 << (slot % 64);
                self.order[slot] = key;
                key = self.next_key[key as usize];
                i += 1;
            }
            self.write_bucket(number, offset, rotation, mask);
            search.draws += draw as u64;
            return true;
        }
        false
    }

    /// Writes each key's place in the window under `rotation`, and returns whether they all differ.
    #[inline]
    const fn places_differ(&self, mut key: u32, rotation: u8, mask: u8, places: &mut [u8]) -> bool {
        let (mut i, mut differ) = (0, true);
        while key != END {
            let hash = self.part.hashes[key as usize];
            places[i] = place_in_window(hash, rotation, mask) as u8;
            let mut earlier = 0;
            while earlier < i {
                differ &= places[earlier] != places[i];
                earlier += 1;
            }
            key = self.next_key[key as usize];
            i += 1;
        }
        differ
    }

    /// The first window offset, from the cursor on, at which all the `places` are free. It tests 64
    /// offsets at a time.
    #[inline]
    const fn find_room(
        &self,
        places: &[u8],
        size: usize,
        mask: u8,
        search: &mut Search,
    ) -> Option<usize> {
        while search.cursor * 64 < self.order.len() {
            let (mut blocked, mut i) = (0, 0);
            while i < size {
                let (element, bit) = (search.cursor + places[i] as usize / 64, places[i] % 64);
                blocked |= self.taken[element] >> bit | self.taken[element + 1] << 1 << (63 - bit);
                i += 1;
            }
            if blocked != u64::MAX {
                let offset = search.cursor * 64 + blocked.trailing_ones() as usize;
                let inside = offset + (mask as usize) < self.order.len();
                return if inside { Some(offset) } else { None };
            }
            search.cursor += 1;
        }
        None
    }

    /// Puts the one-key buckets in the remaining slots, of which there are exactly as many.
    #[inline]
    const fn place_singles(&mut self, mut number: u32) {
        let mut element = 0;
        let mut free = !self.taken[0];
        while number != END {
            while free == 0 {
                element += 1;
                free = !self.taken[element];
            }
            let slot = element * 64 + free.trailing_zeros() as usize;
            free &= free - 1;
            let bucket = self.buckets[number as usize];
            self.order[slot] = bucket.first_key;
            self.write_bucket(number as usize, slot, 0, 0);
            number = bucket.next_bucket;
        }
    }

    #[inline(always)]
    const fn write_bucket(&mut self, number: usize, offset: usize, rotation: u8, mask: u8) {
        let origin = origin_of(self.part.first_bucket + number, self.part.spacing);
        let distance = (self.part.first_slot + offset) as i32 - origin as i32;
        self.index[4 * number] = mask;
        self.index[4 * number + 1] = rotation;
        self.index[4 * number + 2] = distance as u8;
        self.index[4 * number + 3] = (distance >> 8) as u8;
    }

    /// Explains a failure. It looks for equal hashes, which no second-level function can separate.
    #[inline]
    const fn find_equal_hashes(&self) -> SeedFailure {
        let mut pair = (END, END);
        let mut number = 0;
        while number < self.buckets.len() {
            let first = self.buckets[number].first_key;
            let (mut later, mut seen) = (first, 0);
            // A longer list fails anyway, and comparing all of it would take quadratic time.
            while later < pair.1 && seen <= MAX_BUCKET {
                let mut earlier = first;
                while self.part.hashes[earlier as usize] != self.part.hashes[later as usize] {
                    earlier = self.next_key[earlier as usize];
                }
                if earlier != later {
                    pair = (earlier, later);
                }
                later = self.next_key[later as usize];
                seen += 1;
            }
            number += 1;
        }
        match pair {
            (_, END) => SeedFailure::NoFit,
            (earlier, later) => SeedFailure::EqualHashes(earlier, later),
        }
    }
}
