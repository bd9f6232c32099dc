//! Runs on the host, and writes a test for each key set and each way to make a table of it.

mod case;
mod key_file;
mod sets;
mod ways;

use std::path::PathBuf;
use std::{env, fs};

use key_file::KeyFile;

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").unwrap().into()
}

/// The binary files that the tests open by name.
fn binary_files() {
    let entries = (0..40_000_u32).map(|i| (format!("key {i}"), i.to_string()));
    KeyFile::new("large", "str", "u32", entries).generate("binary");
    let entries = [(1_u64 << 32, 1), (7, 2)].map(|(k, v)| (k.to_string(), v.to_string()));
    KeyFile::new("wide_key", "usize", "u8", entries).generate("binary");
    let entries = [("low".to_owned(), (-1_i64 << 32).to_string())];
    KeyFile::new("wide_value", "str", "isize", entries).generate("binary");
}

fn main() {
    let mut paths = Vec::new();
    let module = |case| ways::module(case, &mut paths);
    let cases = sets::all();
    let modules: String = cases.iter().map(module).collect();
    // tests/crates/emulated has no test harness, so it needs a list.
    let list = String::from_iter(paths.iter().map(|path| format!("({path:?}, {path}),\n")));
    let list = format!("#[cfg(not(test))]\npub static TESTS: &[(&str, fn())] = &[{list}];\n");
    fs::write(out_dir().join("generated.rs"), modules + &list).unwrap();
    binary_files();
    println!("cargo::rerun-if-changed=../portability/build");
    println!("cargo::rerun-if-env-changed=PHF_CLI");
}
