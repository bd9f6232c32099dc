//! Uses the macro, a build script and the installed command's output, as a new user would.

#[allow(dead_code)]
#[rustfmt::skip]
mod keywords;

include!(concat!(env!("OUT_DIR"), "/ports.rs"));

static SIZES: phf::Map<&str, u8> = phf::phf_map! { "small" => 1, "large" => 2 };

fn main() {
    assert_eq!((SIZES.get("large"), SIZES.get("huge")), (Some(&2), None));
    assert_eq!((PORTS.get("https"), PORTS.get("ftp")), (Some(&443), None));
    assert!(keywords::contains("while") && !keywords::contains("whale"));
    println!("All three ways in work.");
}
