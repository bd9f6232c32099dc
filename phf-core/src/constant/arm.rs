//! The lookup of `phf_match!`.

use crate::PackedMap;
use crate::packed::PackedValue;

/// The number that `table` has for `key`, or 0.
#[inline(always)]
pub fn arm<N>(table: &PackedMap<'static, N, &'static [u8]>, key: &[u8]) -> N
where
    N: PackedValue<'static> + Default,
{
    table.get(key).unwrap_or_default()
}
