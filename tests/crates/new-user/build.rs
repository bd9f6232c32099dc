//! The build script of the crate that `scripts/packages` makes outside the checkout.

fn main() {
    let mut ports = phf_codegen::Map::new();
    ports.entry("http", "80").entry("https", "443");
    let source = format!("static PORTS: phf::Map<&str, u16> = {};", ports.build());
    std::fs::write(std::env::var("OUT_DIR").unwrap() + "/ports.rs", source).unwrap();
}
