//! Tables that were generated on the host, searched on the target.
//!
//! `scripts/targets` runs these tests on big-endian and 32-bit targets, and `scripts/emulated` runs
//! the generated ones as WebAssembly and on Cortex-M.

extern crate alloc;

mod files;
mod macro_keys;
mod oracle;
mod run_time;

use std::collections::HashMap as Model;

/// A module for each key set, with a test for each way to make a table: see `build/ways.rs`.
#[allow(
    dead_code,
    reason = "the tests call only part of each standalone module"
)]
#[allow(
    clippy::redundant_closure,
    reason = "one template serves all key types"
)]
mod generated {
    use uncased::UncasedStr;
    use unicase::UniCase;

    use crate::oracle;

    include!(concat!(env!("OUT_DIR"), "/generated.rs"));
}
