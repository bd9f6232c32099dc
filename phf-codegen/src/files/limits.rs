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

/// How many times its own size a YAML file may have with its aliases written out. Up to 16 MiB,
/// any growth is allowed.
pub const ALIAS_GROWTH: usize = 100;
