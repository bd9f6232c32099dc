//! The runtime of phf-fks: the table types, their hash, and the FKS construction.
//!
//! Depend on the crate `phf-fks`, which re-exports all of this and adds the macros.

#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "constant/mod.rs"]
pub mod __constant;
#[doc(hidden)]
#[path = "construct/mod.rs"]
pub mod __construct;
mod algebra;
mod batch;
mod bytes;
#[cfg(feature = "dict")]
pub mod dict;
mod format;
#[cfg(feature = "alloc")]
mod frozen;
mod hint;
mod key;
mod listing;
pub mod packed;
mod plan;
mod table;

#[doc(hidden)]
#[path = "v1.rs"]
pub mod __v1;

use __construct as construct;
pub use format::{MAX_KEYS, OpenError};
pub use key::{FmtConst, PhfBorrow, PhfEq, PhfHash};
pub use packed::{map::PackedMap, set::PackedSet};
pub use table::maps::{Map, OrderedMap};
pub use table::sets::{OrderedSet, Set};
#[cfg(feature = "alloc")]
pub use {
    construct::error::BuildError,
    construct::report::{BuildOptions, Expect, Stats},
    frozen::{map::FrozenMap, set::FrozenSet},
    packed::builder::PackedBuilder,
    plan::Method,
};

/// [`Map`] and its iterators.
pub mod map {
    pub use crate::table::iter::{Entries, Keys, Values};
    pub use crate::table::maps::Map;
}

/// [`OrderedMap`] and its iterators.
pub mod ordered_map {
    pub use crate::table::iter::ordered::{Entries, Keys, Values};
    pub use crate::table::maps::OrderedMap;
}

/// [`Set`] and its iterator.
pub mod set {
    pub use crate::table::{iter::Iter, sets::Set};
}

/// [`OrderedSet`] and its iterator.
pub mod ordered_set {
    pub use crate::table::{iter::ordered::Iter, sets::OrderedSet};
}

/// For the sibling crates, which are pinned to this exact version. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use crate::bytes::{read_word, width_of};
    pub use crate::construct::draw;
    pub use crate::format::RawDatum;
    pub use crate::format::{Body, CellKey, HEADER, Image, LONG_MARK, Packed};
    pub use crate::key::{KeyForm, TextKey};
    pub use crate::plan::{CallHasher, Target, TextbookPlan, origin_of, spacing_of, textbook};
    pub use crate::plan::{INLINE, Levels, Placement, Plan, STRETCH, Sample, Seed, TextPlan};
    pub use crate::plan::{Precheck, SourceHash, SourcePlan, Sum, block_rotation, factors};
    pub use crate::table::locator::LONGEST_JOINED;
    #[cfg(feature = "alloc")]
    pub use crate::{
        construct::image::{Built, Contents},
        packed::packer::Packer,
        table::stored::{Stored, filter_place, hash_text},
    };
}
