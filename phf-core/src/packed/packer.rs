//! Builds a packed table whose types are known only by their [`Kind`].

use alloc::{vec, vec::Vec};

use super::item::Datum;
use crate::build::construct::{KeySet, construct};
use crate::build::image::{Built, Contents, write_texts};
use crate::build::report::{BuildError, BuildOptions};
use crate::build::threads::map_jobs;
use crate::build::{MAX_KEYS, shape};
use crate::format::Kind;
use crate::kernel::{Seed, Shape, hash_number, read_number};

/// The keys that one thread hashes, or the cells that it fills, at a time.
const JOB: usize = 1 << 14;

/// Collects entries in the form that the table keeps them in.
#[derive(Clone, Debug)]
pub struct Packer {
    key_kind: Kind,
    value_kind: Kind,
    /// Whether string keys that differ only in ASCII case are the same key.
    pub caseless: bool,
    len: usize,
    keys: Vec<u8>,
    /// Where each string key ends in `keys`.
    ends: Vec<u32>,
    values: Vec<u8>,
    strings: Vec<u8>,
    pointer_bits: u8,
    /// The first limit passed. Later entries are dropped, so memory stays bounded.
    overflow: Option<BuildError>,
}

impl Packer {
    /// Starts a table. `key_kind` must be a string, `char` or integer kind.
    pub const fn new(key_kind: Kind, value_kind: Kind) -> Self {
        assert!(key_kind.is_key(), "keys are strings, chars or integers");
        Self {
            key_kind,
            value_kind,
            caseless: false,
            len: 0,
            keys: Vec::new(),
            ends: Vec::new(),
            values: Vec::new(),
            strings: Vec::new(),
            pointer_bits: 0,
            overflow: None,
        }
    }

    /// Adds an entry, which must be of the table's kinds and within their ranges.
    #[inline]
    pub fn push(&mut self, key: Datum<'_>, value: Datum<'_>) {
        if let (None, Err(error)) = (self.overflow, self.room_for(key, value)) {
            self.overflow = Some(error);
        }
        if self.overflow.is_some() {
            return;
        }
        match key {
            Datum::Text(key) => {
                let mut len = key.len();
                make_room(&mut self.keys, len + 5);
                make_room(&mut self.ends, 1);
                while len >= 0x80 {
                    self.keys.push(len as u8 | 0x80);
                    len >>= 7;
                }
                self.keys.push(len as u8);
                self.keys.extend_from_slice(key);
                self.ends.push(self.keys.len() as u32);
            }
            Datum::Bits(key) => put(&mut self.keys, self.key_kind, key, &mut self.pointer_bits),
        }
        let bits = match value {
            Datum::Text(value) => {
                let start = self.strings.len();
                make_room(&mut self.strings, value.len());
                self.strings.extend_from_slice(value);
                start as u128 | (value.len() as u128) << 32
            }
            Datum::Bits(bits) => bits,
        };
        put(
            &mut self.values,
            self.value_kind,
            bits,
            &mut self.pointer_bits,
        );
        self.len += 1;
    }

    #[inline(always)]
    fn room_for(&self, key: Datum<'_>, value: Datum<'_>) -> Result<(), BuildError> {
        // Five bytes are the most that a key's length takes.
        const ROOM: u64 = u32::MAX as u64 - 5;
        match (key, value) {
            _ if self.len == MAX_KEYS => Err(BuildError::TooManyKeys),
            (Datum::Text(key), _) if self.keys.len() as u64 + key.len() as u64 > ROOM => {
                Err(BuildError::TooMuchText)
            }
            (_, Datum::Text(text)) if self.strings.len() as u64 + text.len() as u64 > ROOM => {
                Err(BuildError::TooMuchText)
            }
            _ => Ok(()),
        }
    }

    /// The key at a position in the input.
    pub fn key(&self, position: usize) -> Datum<'_> {
        let keys = self.view(Shape::PLAIN, 1);
        match self.key_kind.is_text() {
            true => Datum::Text(keys.text(position)),
            false => Datum::Bits(keys.bits(position)),
        }
    }

    fn view(&self, shape: Shape, threads: usize) -> Keys<'_> {
        Keys {
            kind: self.key_kind,
            len: self.len,
            bytes: &self.keys,
            ends: &self.ends,
            shape,
            threads,
        }
    }

    /// Runs the construction and lays the table out.
    pub fn finish(&self, options: BuildOptions) -> Result<Built, BuildError> {
        if let Some(error) = self.overflow {
            return Err(error);
        }
        let mut keys = self.view(Shape::PLAIN, options.threads);
        if self.key_kind.is_text() {
            keys.shape = shape::fit(self.len, |key| keys.text(key), self.caseless);
        }
        let layout = construct(&keys, options)?;
        let contents = Contents {
            key_kind: self.key_kind,
            value_kind: self.value_kind,
            shape: keys.shape,
            build_seed: options.seed,
            pointer_bits: self.pointer_bits,
            keys: self.keys.len(),
            strings: self.strings.len(),
        };
        let mut built = contents.write(&layout, |cells| {
            let cells = cells.chunks_mut(JOB * contents.cell_size());
            let jobs = cells.zip(layout.order.chunks(JOB)).collect();
            map_jobs(jobs, options.threads, |(), (cells, order)| {
                self.fill(&keys, cells, order);
            });
        });
        // Freeing this first lowers the peak of memory.
        drop(layout);
        built.bytes.reserve_exact(contents.keys + contents.strings);
        built.bytes.extend_from_slice(&self.keys);
        built.bytes.extend_from_slice(&self.strings);
        Ok(built)
    }

    fn fill(&self, keys: &Keys<'_>, cells: &mut [u8], order: &[u32]) {
        let size = cells.len() / order.len();
        let value_size = self.value_kind.size();
        gather(
            &mut cells[size - value_size..],
            size,
            &self.values,
            value_size,
            order,
        );
        if !keys.kind.is_text() {
            return gather(cells, size, keys.bytes, keys.kind.size(), order);
        }
        write_texts(cells, size, keys.shape, order, |position| {
            let key = keys.text(position);
            (key, keys.ends[position] as usize - key.len())
        });
    }
}

/// Copies the fields that `order` picks to every `stride`th byte of `cells`.
fn gather(cells: &mut [u8], stride: usize, fields: &[u8], size: usize, order: &[u32]) {
    #[inline(always)]
    fn sized<const N: usize>(cells: &mut [u8], stride: usize, fields: &[u8], order: &[u32]) {
        let mut slot = 0;
        while slot < order.len() {
            let (from, to) = (order[slot] as usize * N, slot * stride);
            cells[to..to + N].copy_from_slice(&fields[from..from + N]);
            slot += 1;
        }
    }
    match size {
        1 => sized::<1>(cells, stride, fields, order),
        2 => sized::<2>(cells, stride, fields, order),
        4 => sized::<4>(cells, stride, fields, order),
        8 => sized::<8>(cells, stride, fields, order),
        16 => sized::<16>(cells, stride, fields, order),
        _ => {}
    }
}

/// Grows by a quarter at a time: doubling could leave as much unused as the entries take.
#[inline(always)]
fn make_room<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more + items.len() / 4);
    }
}

/// Appends a number, and notes whether a 32-bit target could not hold it.
#[inline(always)]
fn put(bytes: &mut Vec<u8>, kind: Kind, bits: u128, pointer_bits: &mut u8) {
    let narrow = match kind {
        Kind::Usize => Kind::U32,
        Kind::Isize => Kind::I32,
        _ => Kind::U128,
    };
    if narrow.extend(bits) != bits {
        *pointer_bits = 64;
    }
    make_room(bytes, kind.size());
    bytes.extend_from_slice(&bits.to_le_bytes()[..kind.size()]);
}

/// The keys of a [`Packer`], as the construction sees them.
struct Keys<'a> {
    kind: Kind,
    len: usize,
    bytes: &'a [u8],
    ends: &'a [u32],
    shape: Shape,
    threads: usize,
}

impl<'a> Keys<'a> {
    #[inline(always)]
    fn text(&self, key: usize) -> &'a [u8] {
        let from = if key == 0 { 0 } else { self.ends[key - 1] };
        // The key follows its length, whose size is known from the two together.
        let (end, mut prefix) = (self.ends[key], 1);
        while (end - from - prefix) as u64 >> (7 * prefix) != 0 {
            prefix += 1;
        }
        &self.bytes[(from + prefix) as usize..end as usize]
    }

    #[inline(always)]
    fn bits(&self, key: usize) -> u128 {
        let size = self.kind.size();
        let bytes = &self.bytes[key * size..][..size];
        self.kind.extend(read_number(bytes))
    }
}

impl KeySet for Keys<'_> {
    fn count(&self) -> usize {
        self.len
    }

    fn hashes(&self, seed: Seed) -> Vec<u64> {
        let mut hashes = vec![0; self.len];
        let jobs = hashes.chunks_mut(JOB).enumerate().collect();
        map_jobs(
            jobs,
            self.threads,
            |(), (job, hashes): (usize, &mut [u64])| {
                let mut i = 0;
                while i < hashes.len() {
                    hashes[i] = match self.kind.is_text() {
                        true => self.shape.hash(seed, self.text(job * JOB + i)),
                        false => hash_number(seed, self.bits(job * JOB + i)),
                    };
                    i += 1;
                }
            },
        );
        hashes
    }

    fn number(&self, key: usize) -> Option<u64> {
        (!self.kind.is_text()).then(|| self.bits(key) as u64)
    }

    fn same(&self, a: usize, b: usize) -> bool {
        match (self.kind.is_text(), self.shape.caseless) {
            (true, true) => self.text(a).eq_ignore_ascii_case(self.text(b)),
            (true, false) => self.text(a) == self.text(b),
            (false, _) => self.bits(a) == self.bits(b),
        }
    }
}
