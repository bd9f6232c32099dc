//! Lays out the tables that need no runtime: standalone modules, C headers and `phf_match!`.
//!
//! Nothing but its own lookup reads such a table, so it is bound by no format.

mod grouped;

use phf_fks_core::__private::{Built, Contents, Packer};
use phf_fks_core::packed::Kind;
use phf_fks_core::{BuildError, BuildOptions};

pub use self::grouped::{Field, Grouped};
use crate::plan::{by_length::PlanByLength, source};

/// From this many keys on, cells that are padded to 16 bytes miss the cache so often that grouped ones
/// are as quick.
const MANY_KEYS: usize = 1 << 16;

/// A table for generated source that has no dependency.
#[cfg_attr(not(feature = "text-files"), allow(dead_code))]
pub struct SourceTable {
    pub(crate) key_kind: Kind,
    pub(crate) value_kind: Kind,
    pub(crate) len: usize,
    /// The pointer width that a target needs to hold the table's `usize` and `isize` values.
    pub(crate) pointer_bits: u8,
    /// The bytes of string values.
    pub(crate) strings: Vec<u8>,
    pub(crate) cells: Cells,
}

/// How a [`SourceTable`] holds its entries.
pub(crate) enum Cells {
    /// As a `PackedMap` does.
    Packed(Built),
    Grouped(Grouped),
}

impl SourceTable {
    /// Runs the construction, and chooses the layout.
    pub fn new(packer: &Packer, options: BuildOptions) -> Result<Self, BuildError> {
        let contents = packer.contents()?;
        let plan = suits_groups(&contents).then(|| PlanByLength::new(&contents, options));
        // If that failed, the other construction has more tries, and names the cause of its failure.
        let Some(plan) = plan.flatten() else {
            return source::pack(packer, options).map(Self::from);
        };
        Ok(Self {
            key_kind: contents.key_kind,
            value_kind: contents.value_kind,
            len: packer.count(),
            pointer_bits: contents.pointer_bits,
            strings: contents.strings.to_vec(),
            cells: Cells::Grouped(Grouped::new(&contents, plan)),
        })
    }
}

impl From<Built> for SourceTable {
    fn from(mut built: Built) -> Self {
        let (strings, image) = (built.take_strings(), built.image());
        Self {
            key_kind: image.key_kind,
            value_kind: image.value_kind,
            len: image.len,
            pointer_bits: image.pointer_bits,
            strings,
            cells: Cells::Packed(built),
        }
    }
}

/// Whether these keys are better in cells that are grouped by length.
fn suits_groups(contents: &Contents<'_>) -> bool {
    let (keys, count) = (contents.keys, contents.keys.ends.len());
    // Each length up to the longest has a row. A lone key of many kilobytes would make most of them empty.
    let rows = Grouped::USUAL_ROW * keys.unsampled(false).longest;
    let has_room = rows <= 1024.max(keys.bytes.len() / 4);
    let is_quick = count >= MANY_KEYS || 2 * keys.long_keys().0 > count;
    count > 0 && has_room && (contents.compact || is_quick)
}
