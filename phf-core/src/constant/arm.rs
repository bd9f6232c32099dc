//! The lookup of `phf_match!`.

use crate::format::Image;
use crate::kernel::Table;
use crate::table::index::select;

/// A packed table from strings to `u32`. With narrower numbers the compiler drops the hint not to
/// branch on hit or miss.
pub struct Arms(Table<'static>);

impl Arms {
    /// A table that the macro wrote.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(Image::generated(bytes).table)
    }

    /// The number of `key`, or 0.
    #[inline(always)]
    pub fn find(&self, key: &[u8]) -> u32 {
        let (number, difference) = self.0.compare_text(key, size_of::<u32>());
        select(difference == 0, number as u32, 0)
    }
}
