use phf::{Set, phf_set};

#[derive(PartialEq, Eq)]
enum Plain {
    One,
}

struct Ascii;

impl Ascii {
    const fn new(_: &str) -> Self {
        Self
    }
}

const ACCENT: &str = "É";

static MIXED: Set<&str> = phf_set! { "a", 1 };
static FLOAT: Set<f32> = phf_set! { 1.5 };
static C_STRING: Set<&std::ffi::CStr> = phf_set! { c"a" };
static UNDERIVED: Set<Plain> = phf_set! { Plain::One };
static NAMESAKE: Set<Ascii> = phf_set! { Ascii::new("a") };
static NO_FEATURE: Set<&str> = phf_set! { UncasedStr::new("a") };
static UNFOLDED: Set<unicase::UniCase<&str>> = phf_set! { unicase::UniCase::unicode(ACCENT) };

fn main() {}

static UNLIKE: phf::Set<char> = phf::phf_set! { 'x', 120u32 };

static WRAPPED: phf::Set<i8> = phf::phf_set! { 0xff_i8, -1 };

static UNPACKABLE: Option<phf::PackedMap<String>> = match phf::PackedMap::from_bytes(b"") {
    Ok(map) => Some(map),
    Err(_) => None,
};
