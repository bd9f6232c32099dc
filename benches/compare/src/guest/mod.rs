//! Runs contenders that were compiled for 32-bit targets. They export the functions of
//! templates/guest.rs, and get a copy of the queries in their own memory.

mod thumb;
mod wasm;

pub use thumb::{Core, Thumb, emulator_is_installed};
pub use wasm::Wasm;

fn little_endian(bytes: &[u8]) -> Vec<u64> {
    let words = bytes.as_chunks().0.iter();
    words.map(|&word| u64::from_le_bytes(word)).collect()
}
