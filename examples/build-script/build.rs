//! Writes two tables, which `src/main.rs` includes.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // A `Map` holds values of any type, given as source.
    let mut methods = phf_codegen::Map::new();
    for name in ["Get", "Head", "Post", "Put", "Delete"] {
        methods.entry(name.to_uppercase(), format!("Method::{name}"));
    }

    // A `PackedMap` holds plain values, and compiles quickly however many there are.
    let mut ports = phf_codegen::PackedMap::new();
    ports.ignore_ascii_case(true);
    ports
        .entry("http", 80_u16)
        .entry("https", 443)
        .entry("ftp", 21);

    let source = format!(
        "static METHODS: phf::Map<&str, Method> = {};\n\
         static PORTS: phf::PackedMap<u16> = {};\n",
        methods.try_build()?,
        ports.try_build()?,
    );
    fs::write(
        PathBuf::from(env::var("OUT_DIR")?).join("tables.rs"),
        source,
    )?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
