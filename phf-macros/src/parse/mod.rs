//! From tokens to entries, arms, options and variants.

pub mod attributes;
pub mod cursor;
pub mod derive;
mod expression;
#[cfg(feature = "files")]
pub mod include;
pub mod key;
pub mod matching;
pub mod table;
