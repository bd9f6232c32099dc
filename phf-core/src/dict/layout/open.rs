//! Open addressing, over any probe sequence.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::{iter, mem};

use super::group::{DELETED, EMPTY, Group, PADDING, WIDTH, is_free, tag};
use super::{Code, Found, HashScheme, Layout, Store, filled};
use crate::batch::prefetch_place;
use crate::dict::error::expect_room;
use crate::dict::{ProbeSequence, Reduction};

/// The scheme that keeps each entry in the first free slot of its probe sequence `P`.
///
/// A removal leaves a deletion marker only in a slot that some insertion has gone past. When markers
/// take up a third of the free slots, the next insertion clears them all in place, so churn neither
/// lengthens searches without bound nor grows the table.
pub struct OpenAddressing<P> {
    /// One control byte for each slot, and then the padding.
    controls: Vec<u8>,
    /// One bit for each slot: whether an insertion has probed past it since the last rebuild. Only
    /// such a slot needs a deletion marker.
    passed: Vec<u64>,
    size: usize,
    /// `size - 1` if `size` is a power of two, and otherwise all ones.
    mask: u64,
    /// ⌊(2⁶⁴ − 1) / size⌋, with which `home` computes a remainder without dividing.
    reciprocal: u64,
    /// The number of deletion markers.
    markers: usize,
    sequence: PhantomData<fn() -> P>,
}

impl<P> Clone for OpenAddressing<P> {
    fn clone(&self) -> Self {
        Self {
            controls: self.controls.clone(),
            passed: self.passed.clone(),
            ..*self
        }
    }
}

impl<P: ProbeSequence> OpenAddressing<P> {
    /// The same result as `Code::home`, with a multiplication in place of the division.
    #[inline]
    fn home(&self, reduction: Reduction, code: Code) -> usize {
        if reduction != Reduction::Remainder {
            return code.home(reduction, self.size);
        }
        // The quotient is exact, or one too small.
        let quotient = (u128::from(code.hash()) * u128::from(self.reciprocal)) >> 64;
        let rest = code.hash() - quotient as u64 * self.size as u64;
        rest.min(rest.wrapping_sub(self.size as u64)) as usize
    }

    /// The slots to probe. A scan of every slot follows, in case a user's `ProbeSequence` misses
    /// some.
    #[inline]
    fn sequence(&self, reduction: Reduction, code: Code) -> impl Iterator<Item = usize> + use<P> {
        let size = self.size;
        P::slots(self.home(reduction, code), code.hash(), size)
            .take(size)
            .filter(move |&slot| slot < size)
            .chain(0..size)
    }

    /// The group that starts at a key's home slot, if that slot can be found without a division.
    #[inline(always)]
    fn home_group(&self, reduction: Reduction, code: Code) -> Option<(usize, Group<'_>)> {
        let start = match reduction {
            // At other sizes than powers of two, the mask keeps the whole hash. That passes the
            // bounds check below only if it is less than `size`, and is then its own remainder.
            Reduction::Remainder => usize::try_from(code.hash() & self.mask).ok()?,
            Reduction::HighBits => code.home(reduction, self.size),
        };
        Some((start, Group::at(&self.controls, start)?))
    }

    /// The first slot of each group that a linear search examines. It wraps around forever, unless
    /// the table has no slots.
    #[inline]
    fn starts(&self, reduction: Reduction, code: Code) -> impl Iterator<Item = usize> + use<P> {
        let size = self.size;
        let home = (size > 0).then(|| self.home(reduction, code));
        iter::successors(home, move |start| {
            Some(if start + WIDTH < size {
                start + WIDTH
            } else {
                0
            })
        })
    }

    /// The full linear search, for when the home group does not settle it. It is kept out of line
    /// so that `find` stays small.
    #[cold]
    #[inline(never)]
    fn find_far<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
    ) -> Found<'a, K, V> {
        for start in self.starts(reduction, code) {
            let group = Group::at(&self.controls, start)?;
            for offset in group.equal_to(tag(code, reduction)) {
                if let Some(found) = store.matching(start + offset, code, &is_key) {
                    return Some(found);
                }
            }
            if group.has_empty() {
                break;
            }
        }
        None
    }

    #[inline]
    fn free_in(&self, start: usize) -> Option<usize> {
        let offset = Group::at(&self.controls, start)?.free().next()?;
        Some(start + offset).filter(|&slot| slot < self.size)
    }

    /// The first free slot of a key's sequence. The slots on the way there are noted as passed.
    #[inline(always)]
    fn first_free(&mut self, reduction: Reduction, code: Code) -> usize {
        let near = self.home_group(reduction, code).filter(|_| P::CONTIGUOUS);
        match near.and_then(|(start, _)| self.free_in(start)) {
            Some(slot) => slot,
            None => self.first_free_far(reduction, code),
        }
    }

    #[inline(never)]
    fn first_free_far(&mut self, reduction: Reduction, code: Code) -> usize {
        if P::CONTIGUOUS {
            for start in self.starts(reduction, code) {
                if let Some(slot) = self.free_in(start) {
                    return slot;
                }
                self.pass(start, WIDTH);
            }
        } else {
            for slot in self.sequence(reduction, code) {
                if is_free(self.controls[slot]) {
                    return slot;
                }
                self.pass(slot, 1);
            }
        }
        unreachable!("the capacity is below the size, so a slot is free")
    }

    /// Notes that searches must go on past these slots, even when their entries are gone.
    #[inline]
    fn pass(&mut self, start: usize, slots: usize) {
        let bits = ((1_u128 << slots) - 1) << (start % 64);
        self.passed[start / 64] |= bits as u64;
        self.passed[start / 64 + 1] |= (bits >> 64) as u64;
    }

    #[inline]
    fn occupy(&mut self, slot: usize, tag: u8) -> usize {
        let was = mem::replace(&mut self.controls[slot], tag);
        self.markers -= usize::from(was == DELETED);
        slot
    }

    /// Whether markers fill more than a third of the free slots. At least two slots are free before
    /// an insertion, so below this limit an `EMPTY` one remains afterwards to end searches.
    #[inline]
    fn too_many_markers(&self, len: usize) -> bool {
        self.markers * 3 > self.size - len
    }

    /// Rehashes the entries in place into `size` slots, which clears the deletion markers.
    #[cold]
    fn rehash<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        reduction: Reduction,
        size: usize,
    ) -> Result<(), TryReserveError> {
        store.make_room(size)?;
        let (mut controls, mut passed) = (Vec::new(), Vec::new());
        if size > 0 {
            passed = filled(0, size.div_ceil(64) + 1)?;
            controls = filled(EMPTY, size + WIDTH - 1)?;
            controls[size..].fill(PADDING);
        }
        store.resize(size.max(self.size));
        let old = mem::replace(&mut self.controls, controls);
        (self.size, self.markers, self.passed) = (size, 0, passed);
        self.reciprocal = u64::MAX / size.max(1) as u64;
        self.mask = if size.is_power_of_two() {
            size as u64 - 1
        } else {
            u64::MAX
        };

        let mut start = 0;
        while let Some(group) = Group::at(&old, start) {
            for index in group.occupied().map(|offset| start + offset) {
                if index < size && !is_free(self.controls[index]) {
                    continue;
                }
                // The new slot may still hold an entry that has not moved yet. That entry is then
                // placed next.
                let mut carried = store.cells[index].take();
                while let Some(item) = carried {
                    let slot = self.first_free(reduction, item.code);
                    self.controls[slot] = tag(item.code, reduction);
                    carried = store.cells[slot].replace(item);
                    store.moves += 1;
                }
            }
            start += WIDTH;
        }
        store.resize(size);
        Ok(())
    }
}

impl<P: ProbeSequence> HashScheme for OpenAddressing<P> {}

impl<P: ProbeSequence> Layout for OpenAddressing<P> {
    const DEFAULT_LOAD: f64 = 0.75;
    // Below 1, so that an empty slot always ends a search.
    const HIGHEST_LOAD: f64 = 0.99;

    fn new(_seed: impl FnOnce() -> u64) -> Self {
        Self {
            controls: Vec::new(),
            passed: Vec::new(),
            size: 0,
            mask: u64::MAX,
            reciprocal: 0,
            markers: 0,
            sequence: PhantomData,
        }
    }

    fn unallocated(&self) -> Self {
        Self::new(|| 0)
    }

    fn size(&self) -> usize {
        self.size
    }

    fn size_at_least(&self, min: usize) -> usize {
        P::size_at_least(min).max(min)
    }

    #[inline]
    fn search<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
        mut probe: impl FnMut(),
    ) -> Found<'a, K, V> {
        if self.size == 0 {
            return None;
        }
        if P::CONTIGUOUS {
            // Probes are counted one slot at a time, but a removal may have emptied a slot between
            // an entry and its home, within one group. So find the entry by groups first, and then
            // count up to it.
            let found = self.find(store, reduction, code, is_key);
            let is_last = |slot| found.map_or(self.controls[slot] == EMPTY, |(at, _)| at == slot);
            self.sequence(reduction, code)
                .inspect(|_| probe())
                .any(is_last);
            return found;
        }
        let tag = tag(code, reduction);
        for slot in self.sequence(reduction, code) {
            probe();
            let control = self.controls[slot];
            if control == tag {
                if let Some(found) = store.matching(slot, code, &is_key) {
                    return Some(found);
                }
            } else if control == EMPTY {
                break;
            }
        }
        None
    }

    #[inline(always)]
    fn find<'a, K, V>(
        &self,
        store: &'a Store<K, V>,
        reduction: Reduction,
        code: Code,
        is_key: impl Fn(&K) -> bool,
    ) -> Found<'a, K, V> {
        if !P::CONTIGUOUS {
            return self.search(store, reduction, code, is_key, || ());
        }
        if let Some((start, group)) = self.home_group(reduction, code) {
            if let Some(offset) = group.equal_to(tag(code, reduction)).next() {
                if let Some(found) = store.matching(start + offset, code, &is_key) {
                    return Some(found);
                }
            } else if group.has_empty() {
                return None;
            }
        }
        self.find_far(store, reduction, code, is_key)
    }

    #[inline(always)]
    fn prefetch<K, V>(&self, store: &Store<K, V>, reduction: Reduction, code: Code) {
        if let Some((home, _)) = self.home_group(reduction, code) {
            store.cells.get(home).map(prefetch_place);
        }
    }

    #[inline]
    fn claim<K, V>(&mut self, store: &mut Store<K, V>, reduction: Reduction, code: Code) -> usize {
        if self.too_many_markers(store.len) {
            expect_room(self.rehash(store, reduction, self.size));
        }
        let slot = self.first_free(reduction, code);
        self.occupy(slot, tag(code, reduction))
    }

    #[inline(always)]
    fn claim_if_new(&mut self, len: usize, reduction: Reduction, code: Code) -> Option<usize> {
        if !P::CONTIGUOUS || self.too_many_markers(len) {
            return None;
        }
        let (start, group) = self.home_group(reduction, code)?;
        let tag = tag(code, reduction);
        if group.equal_to(tag).next().is_some() || !group.has_empty() {
            return None;
        }
        // The empty slot comes before any padding.
        let slot = start + group.free().next()?;
        Some(self.occupy(slot, tag))
    }

    #[inline]
    fn release(&mut self, _reduction: Reduction, _code: Code, index: usize) {
        let marked = self.passed[index / 64] & (1 << (index % 64)) != 0;
        self.controls[index] = if marked { DELETED } else { EMPTY };
        self.markers += usize::from(marked);
    }

    fn rebuild<K, V>(
        &mut self,
        store: &mut Store<K, V>,
        reduction: Reduction,
        size: usize,
        _capacity: usize,
    ) -> Result<(), TryReserveError> {
        self.rehash(store, reduction, size)
    }

    fn reset<K, V>(&mut self, _store: &mut Store<K, V>) {
        self.controls[..self.size].fill(EMPTY);
        self.passed.fill(0);
        self.markers = 0;
    }
}
