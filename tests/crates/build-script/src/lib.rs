//! Tables from a real build script. The tests use them from another crate.

use phf as runtime;
use uncased::UncasedStr;
use unicase::{Ascii, UniCase};

use keys::Route;

pub mod keys;

/// A target for `phf_path`, which must work with a module that re-exports only the table types.
mod only_types {
    pub use phf::{OrderedMap, OrderedSet, PackedSet};
}

/// One key set in each table that holds strings.
pub type Strings = (
    phf::Map<&'static str, u32>,
    phf::OrderedMap<&'static str, u32>,
    phf::PackedMap<'static, u32>,
    phf::Map<Ascii<&'static str>, u32>,
);

/// One key set in a plain table, in one that ignores case, and as keys that ignore case.
pub type LongKeys = (
    phf::Map<&'static str, u32>,
    phf::OrderedMap<&'static str, u32>,
    phf::Map<UniCase<&'static str>, u32>,
);

/// A value that needs a coercion, has a destructor, and is a table.
pub type Value = (fn(u8) -> u8, String, phf::Set<u8>);

impl phf::PhfBorrow<Route> for Route {
    fn borrow(&self) -> &Route {
        self
    }
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
