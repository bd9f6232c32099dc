//! The construction, the packed format and the frozen tables, through the public interface.
#![cfg(feature = "std")]

mod construction;
mod damage;
mod frozen;
mod keys;
mod packed;
mod reference;
