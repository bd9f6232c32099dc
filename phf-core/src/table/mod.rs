//! The static tables that hand out references to their keys and values.

pub mod index;
pub mod iter;
pub mod maps;
pub mod replay;
pub mod sets;
pub mod stored;
