//! Turns `elements.csv` into a module of records, which `src/main.rs` includes.

use phf_codegen::files::{Error, Options};

fn main() -> Result<(), Error> {
    Options::new()
        .record("Element")
        .key("Symbol")
        .field("Symbol")
        .field("Name")
        .field("Number:u8")
        .field("Family:enum")
        .field("kelvin=Melting Point:f32?")
        .field("Oxidation States:[i8]")
        .split(' ')
        .index("Name")
        .index("Number")
        .ignore_case(true)
        .build("elements.csv", "elements.rs")
}
