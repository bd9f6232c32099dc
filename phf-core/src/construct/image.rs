//! Writes a packed table's bytes.

use alloc::{vec, vec::Vec};
use core::hint;

use super::levels::JOB;
use super::planner::Planned;
use super::report::{BuildOptions, Stats};
use super::texts::Texts;
use super::threads::for_each_job;
use crate::batch::BATCH;
use crate::format::header::{FILE_VERSION, METHODS, SOURCE_VERSION, at, flag};
use crate::format::{self, CellKey, HEADER, Image, Kind, LONG_MARK, MAGIC};
use crate::plan::{INLINE, Placement, Plan, Precheck, SourceHash, TextPlan};

/// A table's bytes, and the statistics of its construction.
pub struct Built {
    /// The table, with no checksum yet.
    pub bytes: Vec<u8>,
    /// The statistics.
    pub stats: Stats,
}

impl Built {
    /// The bytes, split into their sections.
    #[inline]
    pub fn image(&self) -> Image<'_> {
        Image::parse_for_any_target(&self.bytes, SOURCE_VERSION)
            .expect("the builder writes sound tables")
    }

    /// The bytes with their checksum filled in, as a file needs. Generated source has no checksum.
    #[inline]
    pub fn into_file(mut self) -> Vec<u8> {
        let checksum = format::checksum(&self.bytes).to_le_bytes();
        self.bytes[at::CHECKSUM..][..8].copy_from_slice(&checksum);
        self.bytes
    }

    /// Removes the bytes of string values from the table, for source that stores them separately.
    #[inline]
    pub fn take_strings(&mut self) -> Vec<u8> {
        let start = self.bytes.len() - self.image().strings.len();
        self.bytes[at::SECTIONS + 8 * 5..][..8].fill(0);
        self.bytes.split_off(start)
    }
}

/// The entries of a table, in the order in which they were given.
pub struct Contents<'a> {
    /// The type of the keys.
    pub key_kind: Kind,
    /// The type of the values.
    pub value_kind: Kind,
    /// Integer keys lie back to back in `bytes`, at the size of their type, and `ends` is empty.
    pub keys: Texts<'a>,
    /// The values back to back, at the size of their type.
    pub values: &'a [u8],
    /// How many low bytes of each value the table keeps.
    pub value_size: usize,
    /// The bytes of string values.
    pub strings: &'a [u8],
    /// The pointer width that a target needs to hold the `usize` and `isize` values.
    pub pointer_bits: u8,
    /// Whether string keys that differ only in ASCII case are the same key.
    pub caseless: bool,
    /// Whether to make the table smaller, at some cost in lookup speed.
    pub compact: bool,
}

impl Contents<'_> {
    /// Lays the entries out as `planned`.
    #[inline]
    pub fn write(&self, planned: Planned, options: BuildOptions) -> Built {
        let (plan, keys) = (planned.plan(), self.keys);
        let (long_count, long_bytes) = keys.long_keys();
        // A long key does not fit an inline cell, so if most are long, smaller cells that only
        // point to their keys are better.
        let pointing =
            self.key_kind.is_text() && (self.compact || 2 * long_count > keys.ends.len());
        let (text, [index, filter]) = (plan.text(), plan.arrays());
        let flags = (u8::from(text.caseless) * flag::CASELESS)
            | (u8::from(pointing) * flag::POINTING)
            | (u8::from(self.compact) * flag::COMPACT);
        let len_size = text.len_size();
        let key_bytes = keys.bytes.len() + keys.ends.len() * len_size;
        let cell_key = CellKey::of(self.key_kind, text, flags, key_bytes);
        let cell_size = cell_key.size() + self.value_size;
        let sections = [
            plan.keys() * cell_size,
            index.len(),
            filter.len(),
            if pointing { 0 } else { long_bytes },
            key_bytes,
            self.strings.len(),
        ];

        let mut bytes = vec![0; HEADER + sections[0] + sections[1] + sections[2]];
        let (header, rest) = bytes.split_at_mut(HEADER);
        self.write_header(header, &plan, flags, sections, options.seed);
        let (cells, rest) = rest.split_at_mut(sections[0]);
        rest[..sections[1]].copy_from_slice(index);
        rest[sections[1]..].copy_from_slice(filter);
        let order = &planned.order;
        let jobs = cells.chunks_mut(JOB * cell_size).zip(order.chunks(JOB));
        for_each_job(jobs, options.threads, |(), (cells, order)| {
            self.fill(cells, cell_key, text, order);
        });
        if sections[3] > 0 {
            self.append_long_keys(&mut bytes, cell_size, order, sections[3]);
        }
        let mut stats = planned.stats.clone();
        stats.bytes = bytes.len() + key_bytes + self.strings.len();
        // Freeing this first lowers the peak of memory.
        drop(planned);

        bytes.reserve_exact(stats.bytes - bytes.len());
        if !self.key_kind.is_text() {
            bytes.extend_from_slice(keys.bytes);
        }
        let mut position = 0;
        while position < keys.ends.len() {
            let (key, mut i) = (keys.get(position), 0);
            while i < len_size {
                bytes.push((key.len() >> (8 * i)) as u8);
                i += 1;
            }
            bytes.extend_from_slice(key);
            position += 1;
        }
        bytes.extend_from_slice(self.strings);
        Built { bytes, stats }
    }

    #[inline]
    fn write_header(
        &self,
        header: &mut [u8],
        plan: &Plan<'_>,
        flags: u8,
        sections: [usize; 6],
        build_seed: u64,
    ) {
        let text = plan.text();
        let method = METHODS.iter().position(|it| *it == plan.method());
        header[..MAGIC.len()].copy_from_slice(&MAGIC);
        header[at::KEY_KIND] = self.key_kind as u8;
        header[at::VALUE_KIND] = self.value_kind as u8;
        header[at::METHOD] = method.expect("all are listed") as u8;
        header[at::FLAGS] = flags;
        header[at::VALUE_SIZE] = self.value_size as u8;
        header[at::POINTER_BITS] = self.pointer_bits;
        put(header, at::LEN, 4, plan.keys() as u64);
        put(header, at::BUILD_SEED, 8, build_seed);
        if self.key_kind.is_text() {
            put(header, at::SHORTEST, 4, text.shortest as u64);
            put(header, at::LONGEST, 4, text.longest as u64);
        }
        write_plan(header, plan);
        for (number, &len) in sections.iter().enumerate() {
            put(header, at::SECTIONS + 8 * number, 8, len as u64);
        }
    }

    /// Fills zeroed cells with the entries that `order` lists. The offsets of long keys come later.
    #[inline]
    fn fill(&self, cells: &mut [u8], cell_key: CellKey, text: TextPlan, order: &[u32]) {
        let (keys, size) = (self.keys, cell_key.size() + self.value_size);
        let values = (self.values, self.value_kind.size());
        let after_keys = &mut cells[cell_key.size()..];
        gather(after_keys, size, values, self.value_size, order);
        match cell_key {
            CellKey::Number(key_size) => {
                gather(cells, size, (keys.bytes, key_size), key_size, order)
            }
            CellKey::Inline { words } => write_inline(cells, size, words, text, keys, order),
            CellKey::Pointing { hinted, place_size } => {
                let (mut slot, len_size) = (0, text.len_size());
                while slot < order.len() {
                    let (key, cell) = (order[slot] as usize, slot * size);
                    let place = keys.start(key) + key * len_size;
                    put(cells, cell, hinted as usize, keys.len_of(key) as u64);
                    put(cells, cell + hinted as usize, place_size, place as u64);
                    slot += 1;
                }
            }
        }
    }

    /// Appends the section of long keys, and writes each key's offset there into its cell.
    #[inline]
    fn append_long_keys(&self, bytes: &mut Vec<u8>, cell_size: usize, order: &[u32], size: usize) {
        let start = bytes.len();
        bytes.reserve_exact(size);
        bytes.resize(start + size, 0);
        let (front, section) = bytes.split_at_mut(start);
        let (mut slot, mut place) = (0, 0);
        while slot < order.len() {
            let cell = HEADER + slot * cell_size;
            if front[cell + 16] == LONG_MARK {
                let key = self.keys.get(order[slot] as usize);
                put(front, cell, 8, place as u64);
                section[place..place + key.len()].copy_from_slice(key);
                place += key.len();
            }
            slot += 1;
        }
    }
}

/// Writes the fields of the header that depend on the kind of plan.
#[inline]
fn write_plan(header: &mut [u8], plan: &Plan<'_>) {
    let (seed, sample, sample_decides, placement) = match *plan {
        Plan::File(plan) => {
            let (text, placement) = (plan.text, Some(plan.levels.placement));
            (plan.seed, text.sample, text.sample_decides, placement)
        }
        Plan::Source(plan) => {
            (header[at::SUM_BITS], header[at::TERMS]) = match plan.hash {
                SourceHash::Sum(sum) => (if sum.wide { 64 } else { 32 }, sum.terms),
                SourceHash::Folded => (0, 0),
            };
            let (sample, decides) = match plan.precheck {
                Precheck::None => (None, false),
                Precheck::Filter(sample) => (Some(sample), false),
                Precheck::Tags(sample) => (Some(sample), true),
            };
            (plan.seed, sample, decides, Some(plan.levels.placement))
        }
        Plan::Textbook(plan) => ([plan.point, 0], None, false, None),
    };
    let version = match plan.text().version_3 {
        true => SOURCE_VERSION,
        false => FILE_VERSION,
    };
    put(header, at::VERSION, 4, version.into());
    put(header, at::SEED, 8, seed[0]);
    put(header, at::SEED + 8, 8, seed[1]);
    header[at::SAMPLE] = sample.map_or(0, |sample| sample as u8);
    header[at::FLAGS] |= u8::from(sample_decides) * flag::SAMPLE_DECIDES;
    if let Some(Placement::Direct { smallest, shift }) = placement {
        put(header, at::SMALLEST, 8, smallest);
        header[at::SHIFT] = shift as u8;
    }
}

/// Writes the low `size` bytes of `number`.
#[inline(always)]
fn put(bytes: &mut [u8], at: usize, size: usize, number: u64) {
    let mut i = 0;
    while i < size {
        bytes[at + i] = (number >> (8 * i)) as u8;
        i += 1;
    }
}

/// Copies a field of each entry in `order` to its cell. `fields` is an array and its element size,
/// of which the first `size` bytes are copied. Cells are `stride` bytes apart.
#[inline]
fn gather(cells: &mut [u8], stride: usize, fields: (&[u8], usize), size: usize, order: &[u32]) {
    let (fields, field_size) = fields;
    let mut slot = 0;
    while slot < order.len() {
        let (from, to) = (order[slot] as usize * field_size, slot * stride);
        // A copy of a constant size is one instruction, and any other is a call.
        match size {
            0 => return,
            4 => cells[to..to + 4].copy_from_slice(&fields[from..from + 4]),
            8 => cells[to..to + 8].copy_from_slice(&fields[from..from + 8]),
            _ => cells[to..to + size].copy_from_slice(&fields[from..from + size]),
        }
        slot += 1;
    }
}

#[inline]
fn write_inline(
    cells: &mut [u8],
    size: usize,
    words: usize,
    text: TextPlan,
    keys: Texts<'_>,
    order: &[u32],
) {
    let mut batch = [&[][..]; BATCH];
    for (cells, order) in cells.chunks_mut(BATCH * size).zip(order.chunks(BATCH)) {
        // First find the batch's keys, then touch them, then read them, so that the cache misses of
        // each step overlap.
        let (count, mut i) = (order.len(), 0);
        while i < count {
            batch[i] = keys.get(order[i] as usize);
            i += 1;
        }
        let mut touched = 0;
        while i > 0 {
            i -= 1;
            if let [first, .., last] = batch[i] {
                touched ^= *first ^ *last;
            }
        }
        hint::black_box(touched);
        while i < count {
            let (key, cell) = (batch[i], i * size);
            let ([ends, inside], len) = match key.len() {
                len @ ..=INLINE => (text.words(key), len as u8),
                len => ([0, len as u64], LONG_MARK),
            };
            put(cells, cell, 8, ends);
            if words == 2 {
                put(cells, cell + 8, 8, inside);
            }
            cells[cell + 8 * words] = len;
            i += 1;
        }
    }
}
