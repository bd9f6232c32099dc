//! Writes a table's bytes.

use alloc::{vec, vec::Vec};
use core::hint;

use super::construct::Layout;
use super::report::Stats;
use crate::batch::BATCH;
use crate::format::{self, DIGESTS, HEADER, Kind, MAGIC, METHODS, VERSION, at};
use crate::kernel::{Shape, long_mark};

/// A table's bytes, and what building them counted.
pub struct Built {
    /// The table, with no checksum yet.
    pub bytes: Vec<u8>,
    /// The statistics.
    pub stats: Stats,
}

impl Built {
    /// The bytes with their checksum, as a file needs them. Generated source does without.
    pub fn into_file(mut self) -> Vec<u8> {
        let checksum = format::checksum(&self.bytes).to_le_bytes();
        self.bytes[at::CHECKSUM..][..8].copy_from_slice(&checksum);
        self.bytes
    }
}

/// All of a table but its function and its cells.
pub struct Contents {
    pub key_kind: Kind,
    pub value_kind: Kind,
    pub shape: Shape,
    pub build_seed: u64,
    pub pointer_bits: u8,
    /// The lengths of the last two sections.
    pub keys: usize,
    pub strings: usize,
}

impl Contents {
    pub fn cell_size(&self) -> usize {
        format::key_size(self.key_kind, self.shape) + self.value_kind.size()
    }

    /// Writes the table up to its last two sections, which the caller appends.
    /// `fill` is given the cells, zeroed.
    pub fn write(&self, layout: &Layout, fill: impl FnOnce(&mut [u8])) -> Built {
        let (function, shape) = (&layout.function, self.shape);
        let cells = function.len * self.cell_size();
        let sections = [cells, function.words.len(), self.keys, self.strings];
        let mut bytes = vec![0; HEADER + cells + function.words.len()];
        fill(&mut bytes[HEADER..HEADER + cells]);

        let mut put = |at: usize, field: &[u8]| bytes[at..at + field.len()].copy_from_slice(field);
        let method = METHODS.iter().position(|method| *method == function.method);
        let digest = DIGESTS.iter().position(|digest| *digest == shape.digest);
        let flags = 2 * digest.expect("all are listed") as u8 + u8::from(shape.caseless);
        put(0, &MAGIC);
        put(at::VERSION, &VERSION.to_le_bytes());
        put(at::KEY_KIND, &[self.key_kind as u8]);
        put(at::VALUE_KIND, &[self.value_kind as u8]);
        put(at::METHOD, &[method.expect("all are listed") as u8]);
        put(at::FLAGS, &[flags]);
        put(at::LEN, &(function.len as u32).to_le_bytes());
        put(at::LONGEST, &(shape.longest as u32).to_le_bytes());
        put(at::SEED, &function.seed[0].to_le_bytes());
        put(at::SEED + 8, &function.seed[1].to_le_bytes());
        put(at::BUILD_SEED, &self.build_seed.to_le_bytes());
        put(at::BLOCKS, &[shape.blocks as u8]);
        put(at::FLOOR, &[shape.floor as u8]);
        put(at::POINTER_BITS, &[self.pointer_bits]);
        for (len, field) in sections.into_iter().zip((at::SECTIONS..).step_by(8)) {
            put(field, &(len as u64).to_le_bytes());
        }
        put(HEADER + cells, &function.words);
        let mut stats = layout.stats.clone();
        stats.bytes = HEADER + sections.iter().sum::<usize>();
        Built { bytes, stats }
    }
}

/// Writes string keys into zeroed cells of `size` bytes, one for each of `order`.
///
/// `key` gives the key at a position, and its place among the table's keys.
pub fn write_texts<'a>(
    cells: &mut [u8],
    size: usize,
    shape: Shape,
    order: &[u32],
    key: impl Fn(usize) -> (&'a [u8], usize),
) {
    let mut batch = [(&[][..], 0); BATCH];
    for (cells, order) in cells.chunks_mut(BATCH * size).zip(order.chunks(BATCH)) {
        // Each loop follows one pointer, so that its cache misses overlap.
        let (count, mut i) = (order.len(), 0);
        while i < count {
            batch[i] = key(order[i] as usize);
            i += 1;
        }
        let mut touched = 0;
        while i > 0 {
            i -= 1;
            if let [first, .., last] = batch[i].0 {
                touched ^= *first ^ *last;
            }
        }
        hint::black_box(touched);
        while i < count {
            write_text(&mut cells[i * size..], shape, batch[i].0, batch[i].1);
            i += 1;
        }
    }
}

#[inline(always)]
fn write_text(cell: &mut [u8], shape: Shape, key: &[u8], place: usize) {
    let words = if key.len() <= shape.width() {
        shape.words(key)
    } else {
        [[place as u64, long_mark(key.len())], [0; 2], [0; 2], [0; 2]]
    };
    let (mut i, mut rest) = (0, cell);
    while i <= shape.blocks {
        let Some((block, after)) = rest.split_first_chunk_mut() else {
            return;
        };
        *block = (words[i][0] as u128 | (words[i][1] as u128) << 64).to_le_bytes();
        (i, rest) = (i + 1, after);
    }
}
