//! Dynamic perfect hashing (Dietzfelbinger, Karlin, Mehlhorn, Meyer auf der Heide, Rohnert and
//! Tarjan).
//!
//! A first-level function picks a bucket. A bucket sized for c keys has its own window: c(c − 1) +
//! 1 consecutive cells. A random second-level function then puts its keys in different cells with
//! probability over ½. A collision redraws that function, and doubles c if the bucket has outgrown
//! it. Everything is rebuilt when the windows exceed a linear budget, or after a number of
//! insertions linear in the capacity.

use alloc::collections::{BTreeSet, TryReserveError};
use alloc::vec::Vec;
use core::ops::Range;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, RngExt, SeedableRng};

use super::{Cell, Code, Found, HashScheme, Item, Layout, Store, filled};
use crate::dict::Reduction;
use crate::dict::family::scale;

/// The most random functions to try in one search. Each fails with probability at most ½.
const DRAWS: u8 = 64;

/// Multiply-add-shift, a strongly universal family from 64 bits to 64 bits.
#[derive(Clone, Copy, Default)]
struct Function {
    a: u128,
    b: u128,
}

impl Function {
    fn draw(rng: &mut impl Rng) -> Self {
        Self {
            a: rng.random(),
            b: rng.random(),
        }
    }

    #[inline]
    fn apply(&self, code: Code, size: usize) -> usize {
        let sum = self.a.wrapping_mul(code.hash().into()).wrapping_add(self.b);
        scale((sum >> 64) as u64, size)
    }
}

#[derive(Clone, Copy, Default)]
struct Bucket {
    start: usize,
    width: u32,
    /// An index into `DynamicFks::second`.
    function: u8,
    /// Whether the overflow may hold keys of this bucket.
    overflowed: bool,
}

impl Bucket {
    fn window(&self) -> Range<usize> {
        self.start..self.start + self.width as usize
    }
}

/// An entry during a rebuild: its new bucket (`slot`), and its `index` in the temporary list of
/// entries.
#[derive(Clone, Copy)]
struct Member {
    slot: usize,
    code: Code,
    index: usize,
}

/// The width of a window for `keys` keys.
fn width_for(keys: usize) -> usize {
    let room = keys.next_power_of_two();
    room.saturating_mul(room - 1)
        .saturating_add(usize::from(keys > 0))
}

/// The scheme of [`DynamicPerfectMap`](crate::dict::DynamicPerfectMap).
#[derive(Clone)]
pub struct DynamicFks {
    first: Function,
    /// The second-level functions, drawn as needed. Buckets can share them, since the proof needs
    /// only that the functions one bucket tries are independent of each other.
    second: Vec<Function>,
    buckets: Vec<Bucket>,
    /// The code and cell of each key that is stored outside the windows, usually because its hash
    /// equals another key's.
    overflow: BTreeSet<(Code, usize)>,
    capacity: usize,
    /// Insertions since everything was rebuilt.
    insertions: usize,
    rng: Xoshiro256PlusPlus,
    /// Scratch space for `separate`, kept to save allocations: the codes of one bucket, and which
    /// cells they hit.
    codes: Vec<Code>,
    taken: Vec<bool>,
}

impl DynamicFks {
    /// The most cells that the table may have. A rebuild uses at most half of them.
    ///
    /// A window for l keys has at most 4l(l − 1) + 1 cells, so n keys at load α are expected to
    /// need at most n(4α + 1): a quarter of this.
    fn budget(&self) -> usize {
        let load = self.capacity.div_ceil(self.size().max(1));
        self.capacity.saturating_mul(4 * (4 * load + 1))
    }

    #[inline]
    fn bucket_of(&self, code: Code) -> usize {
        self.first.apply(code, self.size())
    }

    #[inline]
    fn cell_of(&self, bucket: &Bucket, code: Code) -> Option<usize> {
        if bucket.width == 0 {
            return None;
        }
        let function = &self.second[usize::from(bucket.function)];
        Some(bucket.start + function.apply(code, bucket.width as usize))
    }

    /// The index of a second-level function that maps `self.codes` to different cells of a window
    /// of this `width`.
    fn separate(&mut self, width: usize) -> Option<u8> {
        (0..DRAWS).find(|&index| {
            if usize::from(index) == self.second.len() {
                self.second.push(Function::draw(&mut self.rng));
            }
            let function = self.second[usize::from(index)];
            self.taken.clear();
            self.taken.resize(width, false);
            let mut cells = self.codes.iter().map(|&code| function.apply(code, width));
            cells.all(|cell| !core::mem::replace(&mut self.taken[cell], true))
        })
    }

    /// Finds a window and a function for `self.codes`. It reuses the window of `old` if that is
    /// wide enough. `None` if it would exceed the budget, or no function is found.
    fn plan<K, V>(&mut self, store: &mut Store<K, V>, old: Bucket) -> Option<Bucket> {
        let mut bucket = old;
        let width = width_for(self.codes.len());
        if width > old.width as usize {
            if width > self.budget().saturating_sub(store.cells.len()) {
                return None;
            }
            bucket.start = store.cells.len();
            bucket.width = width.try_into().ok()?;
        }
        bucket.function = self.separate(bucket.width as usize)?;
        extend(store, bucket.window().end);
        Some(bucket)
    }

    /// Moves an entry to its cell in `bucket`, or to the overflow if that cell is taken or the
    /// bucket has no window.
    fn put<K, V>(&mut self, store: &mut Store<K, V>, bucket: &Bucket, item: Item<K, V>) {
        let index = match self.cell_of(bucket, item.code) {
            Some(index) if store.cells[index].is_none() => index,
            _ => self.claim_overflow(store, item.code),
        };
        store.cells[index] = Some(item);
        store.moves += 1;
    }

    fn claim_overflow<K, V>(&mut self, store: &mut Store<K, V>, code: Code) -> usize {
        let (index, bucket) = (store.cells.len(), self.bucket_of(code));
        extend(store, index + 1);
        self.buckets[bucket].overflowed = true;
        self.overflow.insert((code, index));
        index
    }

    /// Finds a cell for `code`, rearranging its bucket if need be. Fails if that is over budget.
    fn try_claim<K, V>(&mut self, store: &mut Store<K, V>, code: Code) -> Option<usize> {
        let slot = self.bucket_of(code);
        let old = self.buckets[slot];
        if let Some(index) = self.cell_of(&old, code) {
            match &store.cells[index] {
                None => return Some(index),
                Some(item) if item.code == code => return Some(self.claim_overflow(store, code)),
                Some(_) => {}
            }
        }
        self.codes.clear();
        self.codes.push(code);
        let residents = store.cells[old.window()].iter().flatten();
        self.codes.extend(residents.map(|item| item.code));
        let bucket = self.plan(store, old)?;
        self.buckets[slot] = bucket;
        let residents = store.cells[old.window()]
            .iter_mut()
            .filter_map(Option::take);
        for item in residents.collect::<Vec<_>>() {
            self.put(store, &bucket, item);
        }
        self.cell_of(&bucket, code)
    }

    /// The entries in order of bucket, then of code. A counting sort keeps this linear.
    ///
    /// It uses the empty buckets' `start` fields as its counters, so it allocates only the result.
    fn sort_by_bucket<K, V>(&mut self, items: &[Cell<K, V>]) -> Vec<Member> {
        let (first, size) = (self.first, self.size());
        let members = items.iter().enumerate().filter_map(|(index, cell)| {
            let code = cell.as_ref()?.code;
            let slot = first.apply(code, size);
            Some(Member { slot, code, index })
        });
        let ends = &mut self.buckets;
        let mut sorted: Vec<Member> = members.clone().collect();
        for member in &sorted {
            ends[member.slot].start += 1;
        }
        for slot in 1..size {
            ends[slot].start += ends[slot - 1].start;
        }
        for member in members {
            ends[member.slot].start -= 1;
            sorted[ends[member.slot].start] = member;
        }
        ends.fill(Bucket::default());
        for bucket in sorted.chunk_by_mut(|a, b| a.slot == b.slot) {
            bucket.sort_unstable_by_key(|member| member.code);
        }
        sorted
    }

    /// Draws a first-level function whose windows fit in half the budget. Returns the entries
    /// sorted by bucket, and the number of cells that they need.
    fn draw_first<K, V>(&mut self, items: &[Cell<K, V>]) -> (Vec<Member>, usize) {
        for _ in 0..DRAWS {
            self.first = Function::draw(&mut self.rng);
            let members = self.sort_by_bucket(items);
            let cells = members
                .chunk_by(|a, b| a.slot == b.slot)
                .fold(0, |cells: usize, keys| {
                    let distinct = keys.chunk_by(|a, b| a.code == b.code).count();
                    cells
                        .saturating_add(width_for(distinct))
                        .saturating_add(keys.len() - distinct)
                });
            if cells <= self.budget() / 2 {
                return (members, cells);
            }
        }
        // `plan` keeps to the budget whatever the function, by leaving keys to the overflow.
        (self.sort_by_bucket(items), 0)
    }

    /// Draws every function anew, and packs the windows together.
    #[cold]
    fn rebuild_all<K, V>(&mut self, store: &mut Store<K, V>) {
        let mut items = Vec::with_capacity(store.len);
        items.extend(store.cells.drain(..).filter(Option::is_some));
        self.reset(store);
        let (members, cells) = self.draw_first(&items);
        let cells = cells.max(self.capacity);
        store.cells.shrink_to(cells);
        store.cells.reserve_exact(cells);

        for keys in members.chunk_by(|a, b| a.slot == b.slot) {
            self.codes.clear();
            self.codes.extend(keys.iter().map(|member| member.code));
            self.codes.dedup();
            let bucket = self.plan(store, Bucket::default()).unwrap_or_default();
            self.buckets[keys[0].slot] = bucket;
            for item in keys.iter().filter_map(|member| items[member.index].take()) {
                self.put(store, &bucket, item);
            }
        }
    }
}

/// Grows the store to at least `len` cells. Cells are most of the memory, so the allocation grows
/// by a quarter instead of doubling.
fn extend<K, V>(store: &mut Store<K, V>, len: usize) {
    let more = len.saturating_sub(store.cells.len());
    if len > store.cells.capacity() {
        store.cells.reserve_exact(more + len / 4);
    }
    store.cells.extend((0..more).map(|_| None));
}

impl HashScheme for DynamicFks {}

impl Layout for DynamicFks {
    const DEFAULT_LOAD: f64 = 1.0;
    const HIGHEST_LOAD: f64 = 4.0;
    const SHRINKS: bool = true;

    fn new(seed: impl FnOnce() -> u64) -> Self {
        Self {
            first: Function::default(),
            second: Vec::new(),
            buckets: Vec::new(),
            overflow: BTreeSet::new(),
            capacity: 0,
            insertions: 0,
            rng: Xoshiro256PlusPlus::seed_from_u64(seed()),
            codes: Vec::new(),
            taken: Vec::new(),
        }
    }

    fn unallocated(&self) -> Self {
        Self::new(|| self.rng.clone().next_u64())
    }

    #[inline]
    fn size(&self) -> usize {
        self.buckets.len()
    }

    #[inline]
    fn search<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        _reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
        mut probe: impl FnMut(),
    ) -> Found<'a, K, V> {
        let bucket = self.buckets.get(self.bucket_of(code))?;
        probe();
        let mut examine = |index| {
            probe();
            store.matching(index, code, &is_key)
        };
        let found = self.cell_of(bucket, code).and_then(&mut examine);
        if found.is_some() || !bucket.overflowed {
            return found;
        }
        let mut alike = self.overflow.range((code, 0)..=(code, usize::MAX));
        alike.find_map(|&(_, index)| examine(index))
    }

    fn slot(&self, _reduction: Reduction, code: Code, _index: usize) -> usize {
        self.bucket_of(code)
    }

    fn claim<K, V>(&mut self, store: &mut Store<K, V>, _: Reduction, code: Code) -> usize {
        // A periodic rebuild reclaims the windows that removals have left too wide.
        if self.insertions / 2 >= self.capacity {
            self.rebuild_all(store);
        }
        self.insertions += 1;
        if let Some(index) = self.try_claim(store, code) {
            return index;
        }
        self.rebuild_all(store);
        self.try_claim(store, code)
            .unwrap_or_else(|| self.claim_overflow(store, code))
    }

    #[inline]
    fn release(&mut self, _reduction: Reduction, code: Code, index: usize) {
        self.overflow.remove(&(code, index));
    }

    fn rebuild<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        _: Reduction,
        size: usize,
        capacity: usize,
    ) -> Result<(), TryReserveError> {
        store.make_room(capacity)?;
        self.buckets = filled(Bucket::default(), size)?;
        self.capacity = capacity;
        (self.second, self.codes, self.taken) = Default::default();
        self.rebuild_all(store);
        Ok(())
    }

    fn reset<K, V>(&mut self, store: &mut Store<K, V>) {
        store.cells.clear();
        self.buckets.fill(Bucket::default());
        self.second.clear();
        self.overflow.clear();
        self.insertions = 0;
    }
}

#[cfg(test)]
mod tests;
