//! How case-insensitive keys hash.

use core::hash::Hasher;

/// Longer than any cell, so a key that fits a cell is one `write`, as [`super::Text`] needs.
pub const CHUNK: usize = 64;

/// Hashes UTF-8 with `A` to `Z` read as `a` to `z`.
#[inline]
pub fn hash_caseless<H: Hasher>(text: &[u8], state: &mut H) {
    Chunks::feed(state, |chunks| chunks.write(text));
}

/// Passes case-folded bytes on in chunks, however they arrive.
pub struct Chunks<'a, H> {
    state: &'a mut H,
    chunk: [u8; CHUNK],
    len: usize,
}

impl<'a, H: Hasher> Chunks<'a, H> {
    #[inline]
    pub fn feed(state: &'a mut H, fill: impl FnOnce(&mut Self)) {
        let (chunk, len) = ([0; CHUNK], 0);
        let mut chunks = Self { state, chunk, len };
        fill(&mut chunks);
        chunks.state.write(&chunks.chunk[..chunks.len]);
    }
}

impl<H: Hasher> Hasher for Chunks<'_, H> {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        // 0xff is never part of UTF-8: it is the end mark that some versions of unicase add.
        for byte in bytes.iter().filter(|byte| **byte != 0xff) {
            if self.len == self.chunk.len() {
                self.state.write(&self.chunk);
                self.len = 0;
            }
            self.chunk[self.len] = byte.to_ascii_lowercase();
            self.len += 1;
        }
    }

    fn finish(&self) -> u64 {
        self.state.finish()
    }
}
