//! Hashes case-insensitive keys, by lowering their letters into a buffer a chunk at a time.

use core::hash::Hasher;

/// A buffer of up to 64 lowered bytes. It has no hasher, so constant evaluation can use it too.
pub struct Chunk {
    bytes: [u8; 64],
    len: usize,
}

impl Chunk {
    pub const EMPTY: Self = Self {
        bytes: [0; 64],
        len: 0,
    };

    /// Moves bytes from the front of `text` into the chunk until the chunk is full, lowering `A` to
    /// `Z`.
    #[inline]
    pub const fn fill(&mut self, text: &mut &[u8]) {
        while let [byte, rest @ ..] = *text {
            // 0xff is never part of UTF-8: it is the end mark that some versions of unicase add.
            if *byte != 0xff {
                if self.len == self.bytes.len() {
                    return;
                }
                self.bytes[self.len] = byte.to_ascii_lowercase();
                self.len += 1;
            }
            *text = rest;
        }
    }

    /// Empties the chunk, and returns its bytes.
    #[inline]
    pub const fn take(&mut self) -> &[u8] {
        let len = core::mem::replace(&mut self.len, 0);
        self.bytes.split_at(len).0
    }
}

/// Hashes UTF-8 with `A` to `Z` read as `a` to `z`.
#[inline]
pub fn hash_caseless<H: Hasher>(text: &[u8], state: &mut H) {
    Chunker::feed(state, |chunker| chunker.write(text));
}

/// A hasher that lowers the bytes that it is given and passes them to `state` in whole chunks,
/// however they were split among calls.
pub struct Chunker<'a, H> {
    state: &'a mut H,
    chunk: Chunk,
}

impl<'a, H: Hasher> Chunker<'a, H> {
    #[inline]
    pub fn feed(state: &'a mut H, fill: impl FnOnce(&mut Self)) {
        let chunk = Chunk::EMPTY;
        let mut chunker = Self { state, chunk };
        fill(&mut chunker);
        chunker.state.write(chunker.chunk.take());
    }
}

impl<H: Hasher> Hasher for Chunker<'_, H> {
    #[inline]
    fn write(&mut self, mut bytes: &[u8]) {
        self.chunk.fill(&mut bytes);
        while !bytes.is_empty() {
            self.state.write(self.chunk.take());
            // Calling `finish` marks the next chunk as a continuation, and not the next field of a
            // tuple. Unlike any `write`, it does not change the hashes of version 1 tables.
            let _ = self.state.finish();
            self.chunk.fill(&mut bytes);
        }
    }

    fn finish(&self) -> u64 {
        self.state.finish()
    }
}
