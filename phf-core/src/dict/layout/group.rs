//! Control bytes, one for each slot of an open-addressing table, and SIMD-style matching of a group
//! of them at once.

use super::Code;
use crate::dict::Reduction;

/// A slot that ends a search.
pub const EMPTY: u8 = 0;
/// A deletion marker (tombstone): an insertion may reuse the slot, but a search continues past it.
pub const DELETED: u8 = 1;
/// The bytes after the last slot, which let a group start at any slot. Searches pass over them.
pub const PADDING: u8 = DELETED;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable as lanes;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2 as lanes;

/// The slots in a group.
pub const WIDTH: usize = lanes::WIDTH;

/// The control byte of an occupied slot: the high bit, and seven hash bits other than those that
/// chose the slot.
#[inline]
pub fn tag(code: Code, reduction: Reduction) -> u8 {
    match reduction {
        Reduction::Remainder => (code.0.get() >> 56) as u8,
        Reduction::HighBits => (code.0.get() >> 24) as u8 | 0x80,
    }
}

#[inline]
pub fn is_free(control: u8) -> bool {
    control & 0x80 == 0
}

/// The control bytes of `WIDTH` neighbouring slots.
#[derive(Clone, Copy)]
pub struct Group<'a>(&'a [u8; WIDTH]);

impl<'a> Group<'a> {
    #[inline]
    pub fn at(controls: &'a [u8], start: usize) -> Option<Self> {
        let bytes = controls.get(start..start.checked_add(WIDTH)?)?;
        bytes.first_chunk().map(Self)
    }

    #[inline]
    pub fn equal_to(self, control: u8) -> Offsets {
        Offsets(lanes::equal_to(self.0, control))
    }

    #[inline]
    pub fn has_empty(self) -> bool {
        self.equal_to(EMPTY).0 != 0
    }

    #[inline]
    pub fn occupied(self) -> Offsets {
        Offsets(lanes::high_bits(self.0))
    }

    #[inline]
    pub fn free(self) -> Offsets {
        Offsets(lanes::high_bits(self.0) ^ lanes::ALL)
    }
}

/// Some of the slots of a group, as offsets from its start, in order.
pub struct Offsets(lanes::Mask);

impl Iterator for Offsets {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let offset = self.0.trailing_zeros() / lanes::STRIDE;
        self.0 &= self.0 - 1;
        Some(offset as usize)
    }
}

/// Matches eight control bytes in a `u64`. A mask has the high bit set in each matching byte.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    pub type Mask = u64;
    pub const WIDTH: usize = 8;
    pub const STRIDE: u32 = 8;
    pub const ALL: Mask = Mask::from_le_bytes([0x80; WIDTH]);

    #[inline]
    pub fn equal_to(bytes: &[u8; WIDTH], byte: u8) -> Mask {
        let difference = Mask::from_le_bytes(*bytes) ^ Mask::from_le_bytes([byte; WIDTH]);
        // The sum carries into a byte's high bit unless its other bits are all zero.
        !(((difference & !ALL) + !ALL) | difference) & ALL
    }

    #[inline]
    pub fn high_bits(bytes: &[u8; WIDTH]) -> Mask {
        Mask::from_le_bytes(*bytes) & ALL
    }
}

/// Matches sixteen control bytes in an SSE2 vector. A mask has one bit for each slot.
///
/// With this `unsafe`, churn on integers takes a third less time than with `portable`.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
mod sse2 {
    use core::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};

    pub type Mask = u16;
    pub const WIDTH: usize = 16;
    pub const STRIDE: u32 = 1;
    pub const ALL: Mask = Mask::MAX;

    #[inline]
    pub fn equal_to(bytes: &[u8; WIDTH], byte: u8) -> Mask {
        // SAFETY: the target has SSE2, and the unaligned load reads exactly the 16 borrowed bytes.
        unsafe {
            let vector = _mm_loadu_si128(bytes.as_ptr().cast());
            _mm_movemask_epi8(_mm_cmpeq_epi8(vector, _mm_set1_epi8(byte as i8))) as Mask
        }
    }

    #[inline]
    pub fn high_bits(bytes: &[u8; WIDTH]) -> Mask {
        // SAFETY: as above.
        unsafe { _mm_movemask_epi8(_mm_loadu_si128(bytes.as_ptr().cast())) as Mask }
    }
}

#[test]
fn each_way_of_examining_a_group_marks_the_right_slots() {
    macro_rules! check {
        ($lanes:ident) => {
            for (fill, byte) in (0..=u16::MAX).map(|pair| pair.to_le_bytes().into()) {
                let mut bytes = [fill; $lanes::WIDTH];
                bytes[usize::from(fill / 2 + byte / 2) % $lanes::WIDTH] = byte;
                let mask_of = |chosen: &dyn Fn(u8) -> bool| -> $lanes::Mask {
                    let slots = (1..).zip(bytes).filter(|&(_, control)| chosen(control));
                    slots.fold(0, |mask, (nth, _)| mask | 1 << (nth * $lanes::STRIDE - 1))
                };
                assert_eq!(
                    $lanes::equal_to(&bytes, byte),
                    mask_of(&|other| other == byte)
                );
                assert_eq!($lanes::high_bits(&bytes), mask_of(&|other| !is_free(other)));
            }
        };
    }
    check!(portable);
    check!(lanes);
}
