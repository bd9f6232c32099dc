//! From checked input to code. All hashing and layout is the runtime crate's.

mod computed;
pub mod derive;
#[cfg(feature = "files")]
pub mod include;
mod late_checks;
pub mod matching;
pub mod table;
