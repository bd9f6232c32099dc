//! Owned FKS tables, for keys that are known only at run time.

mod buckets;
mod chains;
mod finder;
pub mod hasher;
mod layout;
pub mod map;
mod narrow;
mod permute;
pub mod seed;
#[cfg(feature = "serde")]
pub mod serde;
pub mod set;
