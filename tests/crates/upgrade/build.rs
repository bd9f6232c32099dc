#![deny(warnings)]

use std::{env, error::Error, fs, path::Path};

use phf_codegen::files::{Options, Type};

fn main() -> Result<(), Box<dyn Error>> {
    let mut schemes = phf_codegen::Map::new();
    for (scheme, port) in [("http", 80), ("https", 443)] {
        schemes.entry(scheme, port.to_string());
    }
    let path = Path::new(&env::var("OUT_DIR")?).join("schemes.rs");
    fs::write(path, schemes.build().to_string())?;

    let mut options = Options::new();
    options
        .record("Service")
        .key("name")
        .key_type(Type::Str)
        .field("port:u16")
        .field("aliases:[str]")
        .split(' ');
    Ok(options.build("data/services.csv", "services.rs")?)
}
