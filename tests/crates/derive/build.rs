//! Generates tables whose keys derive `PhfHash`.

use std::{env, fs};

#[path = "src/keys.rs"]
mod keys;

fn main() {
    let positions = || (0..).map(|position: usize| position.to_string());
    let names =
        phf_codegen::Map::from_iter(keys::names("abracadabra").into_iter().zip(positions()));
    let edges = phf_codegen::OrderedSet::from_iter(keys::edges(200));
    let source = format!(
        "pub static NAMES: phf::Map<Name<'static>, usize> = {};
         pub static EDGES: phf::OrderedSet<Edge<User>> = {};",
        names.build(),
        edges.build()
    );
    fs::write(env::var("OUT_DIR").unwrap() + "/tables.rs", source).unwrap();
}
