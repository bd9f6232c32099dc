// build.rs
use std::{env, error::Error, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut ports = phf_codegen::PackedMap::new();
    ports.entry("http", 80_u16).entry("https", 443);
    let path = env::var("OUT_DIR")? + "/ports.rs";
    Ok(fs::write(path, ports.try_build()?.to_string())?)
}
