//! The lookup of `phf_match!`.

use crate::format::Image;
use crate::kernel::Table;

/// A packed table from strings to numbers of `SIZE` bytes.
pub struct Arms<const SIZE: usize>(Table<'static>);

impl<const SIZE: usize> Arms<SIZE> {
    /// A table that the macro wrote.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(Image::generated(bytes).table)
    }

    /// The number of `key`, or 0.
    #[inline(always)]
    pub fn find(&self, key: &[u8]) -> u64 {
        if key.len() > self.0.shape.width() {
            return self.0.find_text(key, SIZE).unwrap_or(0) as u64;
        }
        let Some((_, number, difference)) = self.0.probe(self.0.shape, key, SIZE) else {
            return 0;
        };
        // Any difference is made larger than any number. A choice between the number and 0 would
        // become a branch, because the compiler sees which arm 0 leads to.
        (number as u64).saturating_sub(difference | difference << 32)
    }
}
