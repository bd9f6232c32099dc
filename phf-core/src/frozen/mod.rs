//! Owned FKS tables, for keys that are known only at run time.

mod layout;
pub mod map;
pub mod set;
