//! A second reader of table files, written from `docs/format.md` a byte at a time.

pub struct File<'a> {
    header: &'a [u8],
    pub method: u8,
    pub len: usize,
    pub seed: [u64; 2],
    pub cells: &'a [u8],
    pub words: &'a [u8],
    pub filter: &'a [u8],
    long_keys: &'a [u8],
    keys: &'a [u8],
}

pub fn number(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |n, byte| n << 8 | *byte as u64)
}

fn fold(x: u64, y: u64) -> u64 {
    let product = x as u128 * y as u128;
    product as u64 ^ (product >> 64) as u64
}

fn width(largest: usize) -> usize {
    (1..).find(|bytes| largest >> (8 * bytes) == 0).unwrap()
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let (header, mut rest) = bytes.split_at(128);
        let field = |at: usize, size: usize| number(&header[at..at + size]);
        let [cells, words, filter, long_keys, keys] = [0, 1, 2, 3, 4].map(|i| {
            let section;
            (section, rest) = rest.split_at(field(72 + 8 * i, 8) as usize);
            section
        });
        File {
            header,
            method: header[14],
            len: field(24, 4) as usize,
            seed: [field(32, 8), field(40, 8)],
            cells,
            words,
            filter,
            long_keys,
            keys,
        }
    }

    fn flag(&self, bit: u8) -> bool {
        self.header[15] & bit != 0
    }

    fn longest(&self) -> usize {
        number(&self.header[28..32]) as usize
    }

    /// The header's sample code, whether only the sample is hashed, whether the cells point to
    /// their keys, and whether the table is narrow (no key has over 8 bytes).
    pub fn plan(&self) -> (u8, bool, bool, bool) {
        (
            self.header[56],
            self.flag(4),
            self.flag(2),
            self.longest() <= 8,
        )
    }

    fn lowered(&self, key: &[u8]) -> Vec<u8> {
        match self.flag(1) {
            true => key.to_ascii_lowercase(),
            false => key.to_vec(),
        }
    }

    /// The two words that docs/format.md calls the block of a key of up to 16 bytes.
    fn block(&self, key: &[u8]) -> Vec<u8> {
        let (k, len) = (&self.lowered(key)[..], key.len());
        let mut block = match len {
            0 => vec![],
            1..4 => vec![k[0], k[len / 2], k[len - 1]],
            _ if self.longest() <= 8 => [&k[..4], &k[len - 4..]].concat(),
            4..8 => [&k[..4], &k[len - 4..]].concat().repeat(2),
            _ => [&k[..4], &k[len - 4..], &k[4..8], &k[len - 8..len - 4]].concat(),
        };
        block.resize(16, 0);
        block
    }

    fn sample(&self, key: &[u8]) -> u64 {
        let len = key.len();
        let places = match self.header[56] {
            3 => vec![0, len / 2, len - 1],
            _ => vec![0, 1, len - 2, len - 1],
        };
        let case = if self.flag(1) { 0x20 } else { 0 };
        let bytes = Vec::from_iter(places.iter().map(|at| key[*at] | case));
        number(&bytes) | (len as u64) << (8 * bytes.len())
    }

    pub fn passes_filter(&self, key: &[u8]) -> bool {
        self.filter.is_empty() || {
            let bits = (8 * self.filter.len()).ilog2();
            let bit = self.sample(key).wrapping_mul(self.seed[1]) >> (64 - bits);
            self.filter[bit as usize / 8] >> (bit % 8) & 1 == 1
        }
    }

    pub fn hash_text(&self, key: &[u8]) -> u64 {
        match (self.flag(4), self.method) {
            (true, 1) => return self.sample(key).wrapping_mul(self.seed[1]),
            (true, _) => return fold(self.sample(key), self.seed[1]),
            (false, _) => {}
        }
        let (len, lowered) = (key.len(), self.lowered(key));
        let blocks = match len {
            ..=16 => vec![self.block(key)],
            _ => (0..len - 16)
                .step_by(16)
                .chain([len - 16])
                .map(|at| lowered[at..at + 16].to_vec())
                .collect(),
        };
        let salt = self.seed[1].wrapping_mul(len as u64 + 2);
        blocks.iter().fold(self.seed[0], |hash, block| {
            fold(number(&block[..8]) ^ hash, number(&block[8..]) ^ salt)
        })
    }

    pub fn hash_integer(&self, key: i128) -> u64 {
        let high = if matches!(self.header[12], 8 | 14) {
            key >> 64
        } else {
            0
        };
        fold(key as u64 ^ self.seed[0], high as u64 ^ self.seed[1])
    }

    pub fn buckets(&self) -> usize {
        self.words.len() / 4
    }

    pub fn bucket(&self, hash: u64) -> usize {
        (((hash % (1 << 32)) * self.buckets() as u64) >> 32) as usize
    }

    /// The number of slots in a bucket's window.
    pub fn window(&self, bucket: usize) -> usize {
        self.words[4 * bucket] as usize + 1
    }

    pub fn slot(&self, hash: u64, integer: i128) -> usize {
        match self.method {
            0 => {
                let bucket = self.bucket(hash);
                let word = &self.words[4 * bucket..][..4];
                let spacing = if self.len > 32768 {
                    (self.len << 16) / self.buckets()
                } else {
                    0
                };
                let origin = ((bucket - bucket % 8192) * spacing) >> 16;
                let start = origin as i64 + number(&word[2..]) as i16 as i64;
                start as usize + (hash.rotate_right(word[1] as u32) as u8 & word[0]) as usize
            }
            1 if self.flag(4) => {
                let top = hash >> (56 - (self.words.len() / 2).ilog2());
                let cell = &self.words[top as usize / 256 * 2..];
                assert_eq!(cell[0], top as u8);
                cell[1].into()
            }
            1 => self.words[(hash >> (64 - self.words.len().ilog2())) as usize].into(),
            _ => {
                let distance = (integer as u64).wrapping_sub(number(&self.header[64..72]));
                let step = distance.rotate_right(self.header[59].into()) as usize;
                match self.words {
                    [] => step,
                    words => number(&words[2 * step..][..2]) as usize,
                }
            }
        }
    }

    pub fn cell(&self, slot: usize) -> &'a [u8] {
        let size = self.cells.len() / self.len;
        &self.cells[slot * size..][..size]
    }

    pub fn value(&self, slot: usize) -> u64 {
        let cell = self.cell(slot);
        number(&cell[cell.len() - self.header[57] as usize..])
    }

    pub fn holds(&self, slot: usize, key: &[u8]) -> bool {
        let (cell, len) = (self.cell(slot), key.len());
        if self.flag(2) {
            let (hint, rest) = cell.split_at(usize::from(!self.flag(8)));
            let record = &self.keys[number(&rest[..width(self.keys.len())]) as usize..];
            let (stored_len, text) = record.split_at(width(self.longest()));
            return hint.iter().all(|byte| *byte == len as u8)
                && number(stored_len) == len as u64
                && text.starts_with(key);
        }
        if len > 16 {
            let text = &self.long_keys[number(&cell[..8]) as usize..];
            return (number(&cell[8..16]), cell[16]) == (len as u64, 255) && text.starts_with(key);
        }
        let size = if self.longest() <= 8 { 8 } else { 16 };
        cell[..size] == self.block(key)[..size] && cell[size] == len as u8
    }
}

pub fn checksum(bytes: &[u8]) -> u64 {
    let words = bytes.chunks_exact(8);
    let rest = words.remainder().chunks(1);
    let pieces = words.chain(rest).enumerate().filter(|(i, _)| *i != 2);
    pieces.fold(0, |sum, (_, piece)| {
        let x = (sum ^ number(piece)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (x ^ (x >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}
