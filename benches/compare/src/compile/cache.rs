//! Skips work whose inputs have not changed.

use std::fs;
use std::hash::Hash;
use std::path::Path;
use std::time::SystemTime;

use anyhow::Result;

use crate::project::{digest, write_if_changed};

/// Calls `make` unless `product` was last made from the same inputs.
pub fn refresh(product: &Path, inputs: impl Hash, make: impl FnOnce() -> Result<()>) -> Result<()> {
    let stamp = product.with_extension("stamp");
    let inputs = digest(&inputs).to_string();
    if product.exists() && fs::read_to_string(&stamp).is_ok_and(|old| old == inputs) {
        return Ok(());
    }
    // Clear the stamp first, so that an interrupted run leaves nothing that counts as up to date.
    write_if_changed(&stamp, "")?;
    make()?;
    write_if_changed(&stamp, &inputs)
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|file| file.modified()).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_repeated_only_after_a_change_or_a_failure() {
        let folder = std::env::temp_dir().join(format!("compare-cache-{}", std::process::id()));
        let product = folder.join("product");
        let ran = |input: u8, succeeds: bool| {
            let mut ran = false;
            let outcome = refresh(&product, input, || {
                ran = true;
                anyhow::ensure!(succeeds);
                write_if_changed(&product, "made")
            });
            assert_eq!(outcome.is_ok(), succeeds);
            ran
        };
        let runs = [(1, true), (1, true), (2, true), (3, false), (2, true)];
        let runs = runs.map(|(input, succeeds)| ran(input, succeeds));
        fs::remove_dir_all(folder).unwrap();
        assert_eq!(runs, [true, false, true, true, true]);
    }
}
