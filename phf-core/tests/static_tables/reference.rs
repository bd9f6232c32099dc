//! A second reader of table files, written from `docs/format.md` a byte at a time.

pub struct File<'a> {
    pub method: u8,
    pub len: usize,
    pub seed: [u64; 2],
    pub blocks: usize,
    caseless: bool,
    pub digest: u8,
    pub cells: &'a [u8],
    pub words: &'a [u8],
}

pub fn number(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |n, byte| n << 8 | *byte as u64)
}

fn mix(seed: [u64; 2], block: &[u8]) -> u64 {
    let product = (number(&block[..8]) ^ seed[0]) as u128 * (number(&block[8..]) ^ seed[1]) as u128;
    product as u64 ^ (product >> 64) as u64
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let field = |at: usize, size: usize| number(&bytes[at..at + size]);
        let (cells, rest) = bytes[128..].split_at(field(64, 8) as usize);
        File {
            method: bytes[14],
            len: field(24, 4) as usize,
            seed: [field(32, 8), field(40, 8)],
            blocks: bytes[56] as usize,
            caseless: bytes[15] & 1 != 0,
            digest: bytes[15] / 2,
            cells,
            words: &rest[..field(72, 8) as usize],
        }
    }

    /// The head and blocks of a key that fits a cell.
    pub fn inline(&self, key: &[u8]) -> Option<Vec<u8>> {
        let (key, len) = (&self.lowered(key)[..], key.len());
        let mut cell = match len {
            _ if len > 15 + 16 * self.blocks => return None,
            0 => [&[0; 9][..], &[1], &[0; 6]].concat(),
            1..4 => [&[key[0], key[len / 2], key[len - 1]][..], &[0; 13]].concat(),
            4..8 => [&key[..4], &key[len - 4..]].concat().repeat(2),
            _ => [&key[..8], &key[len - 8..]].concat(),
        };
        cell[8] = len as u8;
        for block in 0..self.blocks {
            let end = len.min(24 + 16 * block);
            cell.extend(if len < 16 {
                &[0; 16]
            } else {
                &key[end - 16..end]
            });
        }
        Some(cell)
    }

    fn lowered(&self, key: &[u8]) -> Vec<u8> {
        match self.caseless {
            true => key.to_ascii_lowercase(),
            false => key.to_vec(),
        }
    }

    pub fn hash_text(&self, key: &[u8]) -> u64 {
        if let Some(cell) = self.inline(key) {
            let sum = |half: usize| {
                let words = cell.chunks(8).skip(half).step_by(2).map(number);
                words.fold(0, u64::wrapping_add).to_le_bytes()
            };
            let hashed = match self.digest {
                0 => cell.clone(),
                1 => cell[..16].to_vec(),
                _ => [sum(0), sum(1)].concat(),
            };
            let step = |hash: u64, block| hash.rotate_left(23) ^ mix(self.seed, block);
            return hashed.chunks(16).fold(0, step);
        }
        let (key, last) = (self.lowered(key), key.len() - 16);
        let starts = (0..last.max(1)).step_by(16).chain([last]);
        starts.fold(self.hash_integer(key.len() as i128), |hash, at| {
            mix([hash, self.seed[1]], &key[at..at + 16])
        })
    }

    pub fn hash_integer(&self, key: i128) -> u64 {
        mix(self.seed, &key.to_le_bytes())
    }

    pub fn bucket(&self, hash: u64) -> usize {
        (((hash % (1 << 32)) * self.len as u64) >> 32) as usize
    }

    /// The cells in a bucket's window.
    pub fn window(&self, bucket: usize) -> usize {
        self.words[4 * bucket] as usize + 1
    }

    pub fn slot(&self, hash: u64, integer: i128) -> usize {
        let listed = |cell: usize| number(&self.words[2 * cell..][..2]) as usize;
        match self.method {
            0 => {
                let bucket = self.bucket(hash);
                let word = &self.words[4 * bucket..][..4];
                let start = (bucket - bucket % 16384) as i64 + number(&word[2..]) as i16 as i64;
                start as usize + (hash.rotate_right(word[1] as u32) as u8 & word[0]) as usize
            }
            1 => listed((hash % (self.words.len() as u64 / 2)) as usize),
            _ => {
                let distance = (integer as u64).wrapping_sub(self.seed[0]);
                let step = distance.rotate_right(self.seed[1] as u32) as usize;
                if self.words.is_empty() {
                    step
                } else {
                    listed(step)
                }
            }
        }
    }

    pub fn cell(&self, slot: usize) -> &'a [u8] {
        let size = self.cells.len() / self.len;
        &self.cells[slot * size..][..size]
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
