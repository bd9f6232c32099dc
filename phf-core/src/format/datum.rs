//! A key or value apart from its type.

/// A key or value whose [`Kind`](super::Kind) is known apart from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawDatum<'a> {
    /// A string or byte string.
    Text(&'a [u8]),
    /// Anything else: an integer `as u128`, a `char` or `bool` likewise, a float's bits, or 0.
    Bits(u128),
}

impl RawDatum<'_> {
    /// What direct indexing goes by.
    #[inline(always)]
    pub(crate) const fn number(self) -> Option<u64> {
        match self {
            Self::Text(_) => None,
            Self::Bits(bits) => Some(bits as u64),
        }
    }
}
