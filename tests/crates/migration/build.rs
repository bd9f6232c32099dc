//! A build script that was written for rust-phf, in any series from 0.11.

use std::{env, fs};

fn main() {
    let mut ports = phf_codegen::Map::new();
    ports.entry("http", "80").entry("https", "443");
    let mut source = format!("pub static PORTS: phf::Map<&str, u16> = {};", ports.build());

    #[cfg(feature = "unicase")]
    {
        let mut set = phf_codegen::Set::new();
        set.entry(unicase::UniCase::new("Host"));
        source += &format!("static UNICASE: phf::Set<UniCase<&str>> = {};", set.build());
    }
    #[cfg(feature = "uncased")]
    {
        let mut set = phf_codegen::Set::new();
        set.entry(uncased::UncasedStr::new("Host"));
        source += &format!("static UNCASED: phf::Set<&UncasedStr> = {};", set.build());
    }
    source += "\n";
    fs::write(env::var("OUT_DIR").unwrap() + "/tables.rs", source).unwrap();
}
