/// A table with its keys inline: one cell a slot, holding a key and then its value.
///
/// Sizes are arguments, not fields, so that the caller's types make them constants.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    /// Finds a key's slot.
    pub levels: Levels<'a>,
    /// How string keys are read.
    pub shape: Shape,
    /// The cells, by slot.
    pub cells: &'a [u8],
    /// The keys as they were given, each after its length if it is a string.
    pub keys: &'a [u8],
}

/// The second word in the cell of a key that does not fit it. The first says where the key is.
#[inline(always)]
pub const fn long_mark(len: usize) -> u64 {
    (len as u64) << 8 | 0xff
}

impl<'a> Table<'a> {
    /// The value of a string key.
    #[inline(always)]
    pub fn find_text(&self, key: &[u8], value_size: usize) -> Option<u128> {
        let found = match self.probe(key, value_size) {
            Some((_, value, difference)) => Some((value, difference)),
            None => self.probe_long(key, value_size),
        };
        // No path gives a constant difference, which would make the compiler branch on a miss.
        let (value, difference) = found.unwrap_or((0, key.len() as u64 | 1));
        (difference == 0).then_some(value)
    }

    /// The value of an integer key, extended to 128 bits.
    #[inline(always)]
    pub fn find_number(&self, key: u128, key_size: usize, value_size: usize) -> Option<u128> {
        let hash = hash_number(self.levels.seed, key);
        let slot = self.levels.slot(hash, Some(key as u64));
        let (value, difference) = match slot.and_then(|at| self.cell(at, key_size + value_size)) {
            Some(cell) => {
                let (stored, value) = cell.split_at(key_size);
                let key = key & u128::MAX >> (128 - 8 * key_size);
                let difference = read_number(stored) ^ key;
                (read_number(value), (difference | difference >> 64) as u64)
            }
            None => (0, hash | 1),
        };
        (difference == 0).then_some(value)
    }

    /// For a key that fits a cell: its slot, the value there, and 0 if the key there is the same.
    #[inline(always)]
    pub fn probe(&self, key: &[u8], value_size: usize) -> Option<(usize, u128, u64)> {
        // Where the table is no constant, the commonest shape gets code without loops.
        if self.shape.blocks == 0 {
            self.probe_as(
                Shape {
                    blocks: 0,
                    ..self.shape
                },
                key,
                value_size,
            )
        } else {
            self.probe_as(self.shape, key, value_size)
        }
    }

    #[inline(always)]
    fn probe_as(&self, shape: Shape, key: &[u8], value_size: usize) -> Option<(usize, u128, u64)> {
        if key.len() > shape.width().min(shape.longest) {
            return None;
        }
        let words = shape.words(key);
        let hash = shape.hash_words(self.levels.seed, &words);
        let slot = self.levels.slot(hash, None)?;
        let cell = self.cell(slot, shape.width() + 1 + value_size)?;
        let mut difference = 0;
        for (i, word) in words.iter().enumerate() {
            if i <= shape.blocks {
                let stored = read_block(cell, 16 * i);
                difference |= (word[0] ^ stored[0]) | (word[1] ^ stored[1]);
            }
        }
        let value = read_number(&cell[cell.len() - value_size..]);
        Some((slot, value, difference))
    }

    #[inline(always)]
    fn probe_long(&self, key: &[u8], value_size: usize) -> Option<(u128, u64)> {
        let (shape, [a, b]) = (self.shape, self.levels.seed);
        if key.len() > shape.longest || key.len() <= shape.width() {
            return None;
        }
        let slot = self
            .levels
            .slot(hash_long(a, b, shape.caseless, key), None)?;
        let cell = self.cell(slot, shape.width() + 1 + value_size)?;
        let [at, mark] = read_block(cell, 0);
        if mark != long_mark(key.len()) {
            return None;
        }
        let stored = self.keys.get(at as usize..)?.get(..key.len())?;
        let value = read_number(&cell[cell.len() - value_size..]);
        Some((value, compare_long(stored, key, shape.caseless)))
    }

    /// The `size` bytes of a slot's cell.
    #[inline(always)]
    pub fn cell(&self, slot: usize, size: usize) -> Option<&'a [u8]> {
        self.cells.get(slot.wrapping_mul(size)..)?.get(..size)
    }
}

/// 0 if two keys of one length, at least 16, are the same.
#[inline(never)]
fn compare_long(stored: &[u8], key: &[u8], caseless: bool) -> u64 {
    let differ = |at| {
        let [a, b] = [stored, key].map(|bytes| lower(read_block(bytes, at), caseless));
        (a[0] ^ b[0]) | (a[1] ^ b[1])
    };
    let last = key.len() - 16;
    let (mut difference, mut at) = (differ(last), 0);
    while at < last {
        difference |= differ(at);
        at += 16;
    }
    difference
}

/// A little-endian integer of up to 16 bytes.
#[inline(always)]
pub fn read_number(bytes: &[u8]) -> u128 {
    let half = |bytes: &[u8]| u128::from(read_word(bytes, 0));
    match *bytes {
        [a] => a.into(),
        [a, b] => u16::from_le_bytes([a, b]).into(),
        [_, _, _, _] => (quads(bytes) as u32).into(),
        _ if bytes.len() == 16 => half(bytes) | half(&bytes[8..]) << 64,
        _ => half(bytes),
    }
}

/// Takes the next string from a table's `keys`. Its length comes first, seven bits a byte.
#[inline]
pub fn next_text<'a>(keys: &mut &'a [u8]) -> Option<&'a [u8]> {
    let mut len = 0;
    for (i, &byte) in keys.iter().enumerate().take(5) {
        len |= usize::from(byte & 0x7f) << (7 * i);
        if byte < 0x80 {
            let (key, rest) = keys[i + 1..].split_at_checked(len)?;
            *keys = rest;
            return Some(key);
        }
    }
    None
}
