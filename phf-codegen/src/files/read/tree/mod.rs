//! Finds the rows in a tree of arrays and objects: JSON, TOML or YAML.

#[cfg(any(feature = "toml", feature = "yaml"))]
mod arena;
mod deeper;
mod flatten;
#[cfg(feature = "json")]
pub mod json;
mod members;
mod node;
mod path;
mod records;
mod shape;
mod strays;
#[cfg(feature = "toml")]
pub mod toml;
#[cfg(feature = "yaml")]
pub mod yaml;
