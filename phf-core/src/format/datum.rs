//! A key or value without its type.

/// A key or value as bytes or bits. Its [`Kind`](super::Kind) is kept elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RawDatum<'a> {
    /// A string or byte string.
    Text(&'a [u8]),
    /// Anything else: an integer `as u128`, a `char` or `bool` likewise, a float's bits, or 0.
    Bits(u128),
}

impl RawDatum<'_> {
    /// The low 64 bits of a number, which direct indexing uses.
    #[inline(always)]
    pub(crate) const fn number(self) -> Option<u64> {
        match self {
            Self::Text(_) => None,
            Self::Bits(bits) => Some(bits as u64),
        }
    }
}
