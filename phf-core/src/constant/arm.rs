//! The lookup of `phf_match!`.

use core::mem::ManuallyDrop;

use crate::format::Image;
use crate::kernel::Table;
use crate::table::index::select;

/// A packed table from strings to `u32`.
pub struct Arms(Table<'static>);

impl Arms {
    /// A table that the macro wrote.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(Image::generated(bytes).table)
    }

    /// Whether `key` is in the table, and its number. If not: 0, 1 or another key's number.
    #[inline(always)]
    pub fn find(&self, key: &[u8]) -> (bool, u32) {
        let (number, difference) = self.0.compare_text(key, size_of::<u32>());
        (difference == 0, number as u32)
    }
}

/// One of two constants, without a branch. The other is not dropped, as if it had not been made.
#[inline(always)]
pub fn choose<T>(found: bool, value: T, other: T) -> T {
    let [value, other] = [ManuallyDrop::new(value), ManuallyDrop::new(other)];
    ManuallyDrop::into_inner(select(found, value, other))
}
