//! Writes a key file as Rust source: `standalone` a module, and `runtime` a `static` of the runtime
//! crate.

mod compound;
mod distinct;
mod enumeration;
mod extra_lookup;
mod items;
mod literal;
mod module;
mod range_search;
mod record;
pub mod runtime;
pub mod standalone;
mod tuples;
mod value_array;
