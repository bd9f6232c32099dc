// A dependency's lints are off, and its tables must fail all the same.
#![allow(overflowing_literals)]

use phf::{Set, phf_set};

static HIGH: Set<u8> = phf_set! { 255, 256 };
static LOW: Set<(char, i8)> = phf_set! { ('a', -128), ('a', -129), ('a', 127) };
static CONDITIONAL: Set<i16> = phf_set! { #[cfg(all())] 0x8000 };
static MIXED: Set<u8> = phf_set! { u8::MAX, 300 };
static ARRAY: Set<[i8; 1]> = phf_set! { [128] };
static HUGE: Set<u128> = phf_set! { 0x1_0000_0000_0000_0000_0000_0000_0000_0000 };

fn main() {}
