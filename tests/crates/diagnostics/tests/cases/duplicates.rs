use phf::{Map, Set, phf_map, phf_match, phf_set};
use unicase::{Ascii, UniCase};

static SAME: Map<&str, u8> = phf_map! {
    "a" => 1,
    "b" | "a" => 2,
    "a" => 3,
};

static SPELLED: Set<(&str, u8)> = phf_set! {
    ("A", 0x41),
    ("\x41", b'A'),
};

static BYTES: Set<[u8; 2]> = phf_set! {
    *b"ab",
    [97, 98],
};

static ASCII: Set<Ascii<&str>> = phf_set! {
    Ascii::new("Get"),
    Ascii::new("GET"),
};

static UNICODE: Set<UniCase<&str>> = phf_set! {
    UniCase::unicode("Maße"),
    UniCase::ascii("MASSE"),
};

macro_rules! forward {
    ($($key:expr),*) => { phf_set! { $($key),* } };
}

static FORWARDED: Set<i8> = forward!(-0, 0);

fn main() {
    phf_match!(ignore_ascii_case, match "word" {
        "if" => {}
        "IF" => {}
        _ => {}
    });
}
