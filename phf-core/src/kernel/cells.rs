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
        answer(self.compare_text(key, value_size))
    }

    /// The value in a string key's slot (0 or 1 if it has none), and 0 if the key there is the same.
    #[inline(always)]
    pub fn compare_text(&self, key: &[u8], value_size: usize) -> (u128, u64) {
        let (shape, levels) = (self.shape, self.levels);
        match self.probe(shape, key, value_size) {
            Some((_, value, difference)) => (value, difference),
            None if key.len() <= shape.width() || key.len() > shape.longest => {
                absent(key.len() as u64)
            }
            None => {
                // By parts: a reference would keep a constant table's pointers in the program.
                let numbers = (levels.method, levels.len, levels.seed, shape, value_size);
                let (end, difference) =
                    probe_long(key, levels.words, self.cells, self.keys, numbers);
                let value = self.cells.get(end.wrapping_sub(value_size)..end);
                (value.map_or(end as u128 & 1, read_number), difference)
            }
        }
    }

    /// The value of an integer key, extended to 128 bits.
    #[inline(always)]
    pub fn find_number(&self, key: u128, key_size: usize, value_size: usize) -> Option<u128> {
        answer(
            self.probe_number(key, key_size, value_size)
                .unwrap_or_else(|| absent(key as u64)),
        )
    }

    #[inline(always)]
    fn probe_number(&self, key: u128, key_size: usize, value_size: usize) -> Option<(u128, u64)> {
        let hash = hash_number(self.levels.seed, key);
        let slot = self.levels.slot(hash, Some(key as u64))?;
        let (stored, value) = self.cell(slot, key_size + value_size)?.split_at(key_size);
        let difference = match self.levels.slot_in_run(key as u64) {
            Some(slot) if key_size <= 8 => u128::from(slot >= self.levels.len as u64),
            _ => read_number(stored) ^ (key & u128::MAX >> (128 - 8 * key_size)),
        };
        Some((read_number(value), (difference | difference >> 64) as u64))
    }

    /// For a key that fits a cell: its slot, the value there, and 0 if the key there is the same.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn probe(&self, shape: Shape, key: &[u8], value_size: usize) -> Option<(usize, u128, u64)> {
        // Where the table is no constant, this one branch spares many.
        match shape.blocks {
            0 => self.probe_as(Shape { blocks: 0, ..shape }, key, value_size),
            1 => self.probe_as(Shape { blocks: 1, ..shape }, key, value_size),
            2 => self.probe_as(Shape { blocks: 2, ..shape }, key, value_size),
            _ => self.probe_as(Shape { blocks: 3, ..shape }, key, value_size),
        }
    }

    #[inline(always)]
    fn probe_as(&self, shape: Shape, key: &[u8], value_size: usize) -> Option<(usize, u128, u64)> {
        if key.len() > shape.width() || key.len() > shape.longest {
            rare();
            return None;
        }
        let words = shape.words(key);
        let hash = shape.hash_words(self.levels.seed, &words);
        let slot = self.levels.slot(hash, None)?;
        let cell = self.cell(slot, shape.width() + 1 + value_size)?;
        let differ = |i: usize| match i <= shape.blocks {
            true => difference(words[i], read_block(cell, 16 * i)),
            false => 0,
        };
        let value = read_number(&cell[cell.len() - value_size..]);
        Some((slot, value, differ(0) | differ(1) | differ(2) | differ(3)))
    }

    /// The `size` bytes of a slot's cell.
    #[inline(always)]
    pub fn cell(&self, slot: usize, size: usize) -> Option<&'a [u8]> {
        self.cells.get(slot.wrapping_mul(size)..)?.get(..size)
    }
}

/// The value, if the keys had no difference.
#[inline(always)]
fn answer((value, difference): (u128, u64)) -> Option<u128> {
    (difference == 0).then_some(value)
}

/// A value of 0 or 1, and a difference that has an odd number of ones, so is not 0. The compiler cannot
/// see either: if it knew the outcome on one path, it would branch on it on them all.
#[inline(always)]
fn absent(any: u64) -> (u128, u64) {
    (any as u128 & 1, any ^ any.rotate_left(1) ^ 1)
}

#[inline(always)]
fn difference(a: Block, b: Block) -> u64 {
    (a[0] ^ b[0]) | (a[1] ^ b[1])
}

/// For a key that does not fit a cell: where its slot's cell ends, and 0 if the key there is the same.
#[cold]
#[inline(never)]
fn probe_long(
    key: &[u8],
    words: &[u8],
    cells: &[u8],
    keys: &[u8],
    (method, len, seed, shape, value_size): (Method, usize, Seed, Shape, usize),
) -> (usize, u64) {
    let levels = Levels {
        method,
        len,
        seed,
        words,
    };
    let table = Table {
        levels,
        shape,
        cells,
        keys,
    };
    let probe = || {
        let slot = levels.slot(hash_long(seed, shape.caseless, key), None)?;
        let cell = table.cell(slot, shape.width() + 1 + value_size)?;
        let [at, mark] = read_block(cell, 0);
        // Under another mark any bytes will do, and a mask is quicker than a wrong guess.
        let other_mark = mark ^ long_mark(key.len());
        let at = at & u64::from(other_mark == 0).wrapping_neg();
        let stored = keys.get(at as usize..)?.get(..key.len())?;
        let block = |bytes, at| lower(read_block(bytes, at), shape.caseless);
        let differ = |at| difference(block(stored, at), block(key, at));
        let last = key.len() - 16;
        let ends = other_mark | differ(0) | differ(last);
        let difference = (16..last)
            .step_by(16)
            .fold(ends, |all, at| all | differ(at));
        Some(((slot + 1) * cell.len(), difference))
    };
    probe().unwrap_or((0, 1))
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
