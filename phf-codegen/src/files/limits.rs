//! What a key file may hold. Input beyond a limit is refused.

/// The largest key file, in bytes: 1 GiB.
pub const FILE_BYTES: usize = 1 << 30;

/// The most keys in a file, and also the most lines, values in JSON, and fields in all records.
pub const KEYS: usize = phf_fks_core::MAX_KEYS;

/// The longest key, in bytes: 1 MiB.
pub const KEY_BYTES: usize = 1 << 20;

/// The most columns in a row.
pub const COLUMNS: usize = 1 << 16;

/// The deepest nesting of arrays and objects in JSON and YAML, and of brackets and operators in Rust code.
pub const NESTING: usize = 128;

/// The deepest nesting of TOML, which its parser sets.
pub const TOML_NESTING: usize = 80;

/// How many times larger than the file a YAML document may be once its aliases are expanded. The
/// same limit holds for all the keys of `--flatten` together. Up to 16 MiB, any growth is allowed.
pub const ALIAS_GROWTH: usize = 100;

/// The most bytes that a file of this `size` may grow to, by [`ALIAS_GROWTH`].
#[cfg(any(feature = "json", feature = "toml", feature = "yaml"))]
pub(super) fn max_expanded_size(size: usize) -> usize {
    (size.saturating_mul(ALIAS_GROWTH)).clamp(1 << 24, 2 * FILE_BYTES)
}

/// The most pieces that this many overlapping `ranges` may be split into.
pub(super) fn range_pieces(ranges: usize) -> usize {
    ranges.saturating_mul(16).clamp(1 << 20, KEYS)
}
