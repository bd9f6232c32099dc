//! Searches each kind of static table with neither std nor an allocator.
//!
//! That is with `panic = "abort"`, as `scripts/no-std` builds it. Otherwise it is an ordinary
//! program, because the rest of the workspace turns std on.

#![cfg_attr(panic = "abort", no_std, no_main)]

#[cfg(panic = "abort")]
mod bare;

use uncased::UncasedStr;

#[allow(dead_code)]
mod standalone {
    include!(concat!(env!("OUT_DIR"), "/standalone"));
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/table"));
}

mod packed {
    include!(concat!(env!("OUT_DIR"), "/packed"));
}

static FILE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/binary"));

const HTTP: &str = "http";

static LITERALS: phf::Map<&str, u16> = phf::phf_map! { "http" => 80, "https" => 443 };
static CONSTANTS: phf::OrderedMap<&str, u16> = phf::phf_ordered_map! { HTTP => 80, "https" => 443 };
static CASELESS: phf::Map<&UncasedStr, u16> = phf::phf_map! {
    UncasedStr::new("HTTP") => 80,
    UncasedStr::new("HTTPS") => 443,
};
static INCLUDED: phf::Map<&str, u16> =
    phf::phf_include!("ports.csv", key = "name", value = "port", value_type = u16);

fn main() {
    let file = phf::PackedMap::<u16>::from_bytes(FILE).unwrap();
    for (name, port) in [("http", Some(80)), ("https", Some(443)), ("ftp", None)] {
        let answers = [
            standalone::get(name),
            table::TABLE.get(name).copied(),
            packed::TABLE.get(name),
            file.get(name),
            LITERALS.get(name).copied(),
            CONSTANTS.get(name).copied(),
            CASELESS.get(UncasedStr::new(name)).copied(),
            INCLUDED.get(name).copied(),
            phf::phf_match!(match name {
                "http" => Some(80),
                "https" => Some(443),
                _ => None,
            }),
        ];
        assert!(answers.iter().all(|answer| *answer == port));
    }
}
